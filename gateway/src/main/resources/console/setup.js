// A new import's set-up, as a request and as a feed.

import { yaml } from "./format.js";

/** Each rule's name, and its parameters. One that ends in ? may be left out. @type {Record<string, [string, ...string[]]>} */
export const RULES = {
  arithmetic: ["Calculate", "multiply?", "divide?", "add?", "subtract?"],
  round: ["Round", "decimals?", "step?", "ending?"],
  string_replace: ["Replace text", "search", "replace?"],
  regex_replace: ["Replace by pattern", "pattern", "replace?"],
  prefix: ["Add a prefix", "value"],
  suffix: ["Add a suffix", "value"],
  default_value: ["Fill blank cells", "value"],
  value_map: ["Swap a value", "from", "to?"],
  template: ["Build from other columns", "template"],
  split: ["Keep a part", "separator", "index"],
  date_format: ["Read dates", "from"],
  trim: ["Trim spaces"],
  uppercase_string: ["Upper case"],
  lowercase_string: ["Lower case"],
  uppercase_first_character: ["Capital first letter"],
  yes_no_to_bool: ["Yes and no to 1 and 0"],
  strip_html: ["Strip HTML"],
  slug: ["Make a URL key"],
  skip_row: ["Skip rows where it is", "equals"],
  keep_matching: ["Keep rows that match", "pattern"],
};

/** The target of a column that is not imported. */
export const LEFT_OUT = "-";

/** A header as the gateway spells it. @param {string} header */
export const columnOf = (header) =>
  header
    .trim()
    .toLowerCase()
    .replace(/(?!^_)[\s_-]+/g, "_");

/** @param {Record<string, string>} values */
const filled = (values) => Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ""));

/** @template {object} T @param {T} value */
const unlessEmpty = (value) => (Object.keys(value).length ? value : undefined);

/** @param {RuleDraft} rule */
export function isComplete({ identifier, column, values }) {
  const [, ...parameters] = RULES[identifier];
  return (
    Boolean(column) &&
    parameters.every((name) => name.endsWith("?") || values[name]) &&
    (parameters.length === 0 || Object.values(values).some(Boolean))
  );
}

/** @param {RuleDraft} rule */
function ruleOf({ identifier, column, values }) {
  const rule = { identifier, applyTo: [column] };
  if (identifier === "skip_row") return { ...rule, condition: { operator: "equals", value: values.equals } };
  if (identifier === "value_map") return { ...rule, parameters: { map: { [values.from]: values.to ?? "" } } };
  return {
    ...rule,
    parameters: unlessEmpty({ ...(identifier.endsWith("_replace") && { replace: "" }), ...filled(values) }),
  };
}

/** @param {Source} source @param {Setup} setup */
export function requestOf({ sourceType, sourceDefinition }, setup) {
  const mapped = Object.entries(filled(setup.mapping));
  const targets = mapped.map(([, target]) => target);
  // A column whose name another has taken is gone already.
  const dropped = mapped
    .filter(([column, target]) => target === LEFT_OUT && !targets.includes(columnOf(column)))
    .map(([column]) => column);
  return {
    source: { sourceType, sourceDefinition },
    format: unlessEmpty(filled(setup.format)),
    convertingRules: unlessEmpty([
      ...setup.rules.filter(isComplete).map(ruleOf),
      ...(dropped.length ? [{ identifier: "remove_field", applyTo: dropped }] : []),
    ]),
    import: {
      ...filled(setup.options),
      mapping: unlessEmpty(
        mapped
          .filter(([, target]) => target !== LEFT_OUT)
          .map(([sourcePath, targetPath]) => ({ sourcePath, targetPath })),
      ),
      guards: unlessEmpty(filled(setup.guards)),
    },
  };
}

/** An uploaded file becomes a folder that such files are put in. @param {Source} source @param {Setup} setup @param {string} type */
export function feedOf(source, setup, type) {
  const request = requestOf(source, { ...setup, options: { ...setup.options, importType: type } });
  const name =
    (source.label.split(/[?#]/)[0].split("/").at(-1) ?? "")
      .replace(/\..*/, "")
      .replace(/[^\w-]+/g, "-")
      .toLowerCase() || "feed";
  const folder = { sourceType: "folder", sourceDefinition: name, match: `*${source.label.match(/\.\w+$/)?.[0] ?? ""}` };
  return `${yaml({ feeds: { [name]: { schedule: "0 3 * * *", timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone, ...request, source: source.sourceType === "http" ? request.source : folder } } })}\n`;
}
