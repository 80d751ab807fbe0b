// A set-up in a few lines, for those who only want to read it.

import { TYPES, words } from "./format.js";
import { LABELS } from "./labels.js";
import { editable, entries } from "./setup.js";

import { BEHAVIOURS } from "./setup-settings.js";

/** @type {Choices} */
export const OPERATORS = [
  ["equals", "is"],
  ["not_equals", "is not"],
  ["in", "is one of"],
  ["not_in", "is none of"],
  ["contains", "contains"],
  ["not_contains", "does not contain"],
  ["starts_with", "starts with"],
  ["ends_with", "ends with"],
  ["empty", "is blank"],
  ["not_empty", "is filled"],
  ["gt", "is more than"],
  ["gte", "is at least"],
  ["lt", "is less than"],
  ["lte", "is at most"],
];

/** @param {unknown} value @returns {string} */
function text(value) {
  if (typeof value !== "object" || value === null) return value === true ? "yes" : String(value);
  return (
    Array.isArray(value) ? value.map(text) : Object.entries(value).map(([key, inner]) => `${key}: ${text(inner)}`)
  ).join(", ");
}

/** @param {Json} section @returns {string[]} */
const settingLines = (section) =>
  Object.entries(section).map(([key, value]) => `${LABELS[key] ?? words(key)}: ${text(value)}`);

/** @param {Rule} rule @param {RuleKind[]} kinds */
export function ruleLine({ identifier, apply_to: columns, parameters, condition }, kinds) {
  const kind = kinds.find((one) => one.identifier === identifier);
  const operator = OPERATORS.find(([key]) => key === condition?.operator)?.[1];
  /** @param {[string, unknown]} parameter */
  const said = ([name, value]) => {
    const known = kind?.parameters?.find((one) => one.name === name);
    if (known?.kind === "map")
      return Object.entries(value ?? {})
        .map(([from, to]) => `${from} → ${to}`)
        .join(", ");
    return name === "each" ? "" : `${known?.label.toLowerCase() ?? name} ${text(value)}`;
  };
  const given = Object.entries(parameters ?? {})
    .map(said)
    .filter(Boolean)
    .join(", ");
  return [
    `${kind?.label ?? identifier}: ${text(columns)}`,
    given && ` (${given})`,
    condition &&
      `, only where ${condition.column ?? "it"} ${operator ?? condition.operator} ${text(condition.value ?? condition.values ?? "")}`,
  ].join("");
}

/** @param {Json} settings a profile's @param {RuleKind[]} kinds @returns {[string, string[]][]} its parts, each with its lines */
export function summaryOf(settings, kinds) {
  const setup = editable(settings, "default");
  const { import_type: type, import_behaviour: behaviour, guards, ...options } = setup.import;
  const { source, schedule, time_zone, missing, stale_after_hours } = settings;
  delete options.mapping;
  /** @type {[string, string[]][]} */
  const parts = [
    [
      "Settings",
      settingLines({
        import_type: TYPES[type] ?? "told from the columns",
        import_behaviour: BEHAVIOURS.find(([key]) => key === behaviour)?.[1] ?? behaviour,
        ...options,
        ...guards,
        ...setup.format,
      }),
    ],
    [
      "Columns",
      entries(setup).map(
        (entry) =>
          `${entry.source_path ? text(entry.source_path) : `“${entry.target_value}”`} → ${entry.target_path}${entry.processing_rules ? ` (${text(entry.processing_rules)})` : ""}`,
      ),
    ],
    ["Rules", setup.converting_rules.map((rule) => ruleLine(rule, kinds))],
    ["Feed", settingLines(JSON.parse(JSON.stringify({ ...source, schedule, time_zone, missing, stale_after_hours })))],
  ];
  return parts.filter(([, lines]) => lines.length > 0);
}
