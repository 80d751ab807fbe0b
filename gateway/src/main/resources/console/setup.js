// A set-up is a request's format, rules and import, as the API spells them. So what the editors do not know of stays as it is.

import { withKey } from "./forms.js";

/** The target of a column that is not imported. */
export const LEFT_OUT = "-";

/** A header as the gateway spells it. @param {string} header */
export const columnOf = (header) =>
  header
    .trim()
    .toLowerCase()
    .replace(/(?!^_)[\s_-]+/g, "_");

/** @param {unknown} one @param {unknown} other */
const same = (one, other) => typeof one === "string" && typeof other === "string" && columnOf(one) === columnOf(other);

/** The rules stand in the order in which they run. @param {Json} settings @param {string} [store] @returns {Setup} */
export const editable = (settings, store) => ({
  format: settings.format ?? {},
  converting_rules: /** @type {Rule[]} */ (settings.converting_rules ?? [])
    .toSorted((one, other) => (one.sort ?? 0) - (other.sort ?? 0))
    .map((rule) => ({ ...rule, sort: undefined, apply_to: [rule.apply_to].flat() })),
  import: { import_type: "auto", import_behaviour: "add", store, ...settings.import },
});

/** @param {Setup} setup @returns {Entry[]} */
export const entries = (setup) => setup.import.mapping ?? [];

/** @param {Setup} setup @param {Entry[]} mapping @returns {Setup} */
export const withEntries = (setup, mapping) => ({ ...setup, import: withKey(setup.import, "mapping", mapping) });

/** Whether a rule does nothing but leave out columns of the file. @param {Rule} rule @param {string[]} header */
export const leavesOut = (rule, header) =>
  rule.identifier === "remove_field" &&
  !rule.condition &&
  rule.apply_to.length > 0 &&
  rule.apply_to.every((column) => header.includes(column));

/** @param {Setup} setup @param {string} column */
export const entryOf = (setup, column) => entries(setup).find((entry) => same(entry.source_path, column));

/** Where a column of the file goes. Empty if it keeps its name. @param {Setup} setup @param {string[]} header @param {string} column */
export function targetOf(setup, header, column) {
  const entry = entryOf(setup, column);
  if (entry) return entry.target_path;
  const replaced = entries(setup).some((other) => same(other.target_path, column));
  return replaced || setup.converting_rules.some((rule) => leavesOut(rule, header) && rule.apply_to.includes(column))
    ? LEFT_OUT
    : "";
}

/**
 * Sends a column to a target, whose rules stay with it. The column that went there before no longer does.
 * @param {Setup} setup @param {string[]} header @param {string} column @param {string} target @returns {Setup}
 */
export function mapColumn(setup, header, column, target) {
  const taken = entries(setup).find((entry) => same(entry.target_path, target));
  const mapping = entries(setup).filter((entry) => entry !== taken && entry !== entryOf(setup, column));
  if (target && target !== LEFT_OUT)
    mapping.push({ processing_rules: taken?.processing_rules, source_path: column, target_path: target });
  const dropped = setup.converting_rules.filter((rule) => leavesOut(rule, header)).flatMap((rule) => rule.apply_to);
  // A column whose name another has taken is gone already, and the rule would drop that other one.
  const out = [...dropped.filter((other) => other !== column), ...(target === LEFT_OUT ? [column] : [])].filter(
    (name) => !mapping.some((entry) => same(entry.target_path, name)),
  );
  return {
    ...withEntries(setup, mapping),
    converting_rules: [
      ...setup.converting_rules.filter((rule) => !leavesOut(rule, header)),
      ...(out.length ? [{ identifier: "remove_field", apply_to: out }] : []),
    ],
  };
}

/** The rule that maps a column's categories or options to the store's. @param {Setup} setup @param {string} column */
export const tableOf = (setup, column) =>
  setup.converting_rules.find(
    (rule) =>
      rule.identifier === "value_map" && rule.parameters?.each && !rule.condition && rule.apply_to.join() === column,
  );

/** @param {Setup} setup @param {string} column @param {Record<string, string>} map @returns {Setup} */
export function withTable(setup, column, map) {
  const old = tableOf(setup, column);
  const table = Object.keys(map).length
    ? [{ identifier: "value_map", apply_to: [column], parameters: { ...old?.parameters, map, each: true } }]
    : [];
  const rules = setup.converting_rules;
  return { ...setup, converting_rules: old ? rules.toSpliced(rules.indexOf(old), 1, ...table) : [...rules, ...table] };
}

export const NO_VALUE = ["empty", "not_empty"];

/** Whether a rule has all that it needs to be tried. @param {Rule} rule @param {RuleKind[]} kinds */
export function isComplete({ identifier, apply_to: columns, parameters = {}, condition }, kinds) {
  const kind = kinds.find((one) => one.identifier === identifier);
  return (
    columns.length > 0 &&
    (Array.isArray(parameters) ||
      (kind?.parameters ?? []).every(({ name, required }) => !required || parameters[name] !== undefined)) &&
    (condition
      ? NO_VALUE.includes(condition.operator) || String(condition.value ?? condition.values ?? "") !== ""
      : !kind?.needs_condition)
  );
}

/** Rules that are still being filled in are left out. @param {Source} source @param {Setup} setup @param {RuleKind[]} kinds */
export const requestOf = ({ source_type, source_definition }, setup, kinds) => ({
  source: { source_type, source_definition },
  ...setup,
  converting_rules: setup.converting_rules.filter((rule) => isComplete(rule, kinds)),
});
