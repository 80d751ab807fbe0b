// A set-up in a few lines, for those who only want to read it.

import { TYPES, words } from "./format.js";
import { LABELS } from "./labels.js";
import { editable, entries } from "./setup.js";
import { OPERATORS } from "./setup-rules.js";
import { BEHAVIOURS } from "./setup-settings.js";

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
function ruleLine({ identifier, apply_to: columns, parameters, condition }, kinds) {
  const operator = OPERATORS.find(([key]) => key === condition?.operator)?.[1];
  return [
    `${kinds.find((kind) => kind.identifier === identifier)?.label ?? identifier}: ${text(columns)}`,
    text(parameters ?? "") && ` (${text(parameters)})`,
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
