// The rules of a set-up. The gateway says which there are, and what each takes.

import { h } from "preact";
import { useState } from "preact/hooks";
import { upload } from "./api.js";
import { choicesOf, controls, listOf, withKey } from "./forms.js";
import { useAction } from "./load.js";
import { Pairs } from "./pairs.js";
import { NO_VALUE, columnOf, entries, entryOf, isComplete, leavesOut } from "./setup.js";
import { OPERATORS, ruleLine } from "./setup-summary.js";
import { button, card, el, field, input, notice, select } from "./ui.js";

/** The one parameter that means something when it is empty. */
const REPLACEMENT = "replace";

/** @param {Editor} props */
export function RulesEditor({ setup, update, sample, kinds }) {
  const [open, setOpen] = useState(-1);
  const rules = setup.converting_rules.filter((rule) => !leavesOut(rule, sample.header));
  // Columns are left out last, so that the rules can still read them.
  const change = (/** @type {Rule[]} */ changed) =>
    update({
      ...setup,
      converting_rules: [...changed, ...setup.converting_rules.filter((rule) => !rules.includes(rule))],
    });
  const own = [
    ...new Set([
      ...sample.header.filter((name) => name.trim() && !entryOf(setup, name)).map(columnOf),
      ...entries(setup).map((entry) => entry.target_path),
      ...sample.columns,
    ]),
  ];
  const labels = new Map(sample.target_details.map(({ code, label }) => [code, label]));
  /** @type {Choices} */
  const columns = [...new Set([...own, ...labels.keys()])].map((code) => [code, labels.get(code) ?? code]);
  /** @param {string} identifier */
  const add = (identifier) => {
    setOpen(rules.length);
    change([
      ...rules,
      newRule(
        identifier,
        ["arithmetic", "round"].includes(identifier) && own.includes("price") ? ["price"] : [],
        kinds,
      ),
    ]);
  };
  return card(
    "Rules",
    rules.length === 0 &&
      el(
        "p.muted",
        "Rules change cells on their way in, such as by a markup of 30% that ends in .99. They run in order.",
      ),
    rules.map((rule, at) => {
      const kind = kinds.find((one) => one.identifier === rule.identifier);
      const complete = isComplete(rule, kinds);
      const shown = at === open || !complete;
      const condition = rule.condition ? undefined : { operator: "equals" };
      /** @param {Rule} changed */
      const edit = (changed) => (setOpen(at), change(rules.with(at, changed)));
      return el(
        "div.rule-box",
        { role: "group", "aria-label": `Rule ${at + 1}` },
        el(
          "button.opens",
          { type: "button", "aria-expanded": shown, onClick: () => setOpen(shown ? -1 : at) },
          ruleLine(rule, kinds),
        ),
        shown && [
          ruleFields(rule, edit, kind, columns),
          el(
            "div.toolbar",
            kind?.takes_condition &&
              !kind.needs_condition &&
              button(condition ? "Only for some rows…" : "For all rows", () => edit({ ...rule, condition }), {
                kind: "quiet",
              }),
            at > 0 &&
              button("Move up", () => (setOpen(at - 1), change(rules.toSpliced(at - 1, 2, rule, rules[at - 1]))), {
                kind: "quiet",
              }),
            button("Remove", () => (setOpen(-1), change(rules.toSpliced(at, 1))), {
              kind: "quiet",
              name: `Remove rule ${at + 1}`,
            }),
            !complete && el("small.bad", "Fill this rule in, or remove it."),
          ),
        ],
      );
    }),
    el("div.toolbar", select("", add, [["", "Add a rule…"], ...kindChoices(kinds)], "Add a rule")),
  );
}

/** @param {RuleKind[]} kinds @returns {Choices} */
const kindChoices = (kinds) =>
  kinds.toSorted((one, other) => one.label.localeCompare(other.label)).map((kind) => [kind.identifier, kind.label]);

/** @param {string} identifier @param {string[]} columns @param {RuleKind[]} kinds @returns {Rule} */
function newRule(identifier, columns, kinds) {
  const kind = kinds.find((one) => one.identifier === identifier);
  return {
    identifier,
    apply_to: columns,
    parameters: kind?.parameters?.some(({ name }) => name === REPLACEMENT) ? { [REPLACEMENT]: "" } : undefined,
    condition: kind?.needs_condition ? { operator: "equals" } : undefined,
  };
}

/** @param {Rule} rule @param {(rule: Rule) => void} onChange @param {RuleKind | undefined} kind @param {Choices} columns */
function ruleFields(rule, onChange, kind, columns) {
  const { parameters } = rule;
  /** @param {Json} changed */
  const setParameters = (changed) => onChange({ ...rule, parameters: changed });
  return [
    el("small.muted", kind?.help),
    el(
      "div.fields",
      columnList("Column", rule.apply_to, (chosen) => onChange({ ...rule, apply_to: chosen }), columns),
      !kind?.parameters || Array.isArray(parameters)
        ? h(JsonField, { label: "Parameters, as JSON", value: parameters, onChange: setParameters })
        : kind.parameters.map((parameter) => parameterField(parameter, parameters, setParameters, columns)),
    ),
    rule.condition && conditionFields(rule, rule.condition, (condition) => onChange({ ...rule, condition }), columns),
  ];
}

/** @param {string} label @param {string[]} chosen @param {(chosen: string[]) => void} onChange @param {Choices} columns */
const columnList = (label, chosen, onChange, columns) =>
  el(
    "div.field.wide.several",
    el("span", label),
    [...chosen, ""].map((column, at) =>
      select(
        column,
        (next) => onChange(chosen.toSpliced(at, 1, ...(next ? [next] : []))),
        [
          ["", column ? "None" : at ? "And also…" : "Choose…"],
          ...columns.filter(([code]) => code === column || !chosen.includes(code)),
          ...choicesOf(column && !columns.some(([code]) => code === column) ? [column] : []),
        ],
        at ? `${label} ${at + 1}` : label,
      ),
    ),
  );

/** @param {Parameter} parameter @param {Json | undefined} all @param {(all: Json) => void} onChange @param {Choices} columns */
function parameterField({ name, label, kind, example, choices }, all, onChange, columns) {
  const keys = controls(all, onChange);
  const value = all?.[name];
  /** @param {unknown} changed */
  const set = (changed) => keys.set(name, changed);
  switch (kind) {
    case "flag":
      return keys.flag(name, { label });
    case "choice":
      return keys.choice(name, [["", "As usual"], ...choicesOf(choices ?? [])], { label });
    case "column":
      return keys.choice(name, [["", "Choose…"], ...columns], { label });
    case "columns":
      return columnList(label, listOf(value), set, columns);
    case "texts":
      return lines(`${label}, one a line`, value, set);
    case "map":
      return el(
        "div.field.wide",
        el("span", label),
        h(Pairs, { pairs: value, onChange: set, names: ["Value", "Becomes"] }),
      );
    case "table":
      return h(TableField, { label, value, onChange: set });
    case "json":
      return h(JsonField, { label, value, onChange: set });
    default:
      return field(
        label,
        input(String(value ?? ""), (text) => (name === REPLACEMENT ? onChange({ ...all, [name]: text }) : set(text)), {
          placeholder: example ? `Such as ${example}` : undefined,
        }),
      );
  }
}

/** @param {string} label @param {unknown} value @param {(value: string[]) => void} onChange */
const lines = (label, value, onChange) =>
  controls({ text: [value ?? []].flat().join("\n") }, ({ text }) => onChange(text?.split("\n") ?? [])).long("text", {
    label,
    rows: 3,
  });

/** @param {Rule} rule @param {Json} condition @param {(condition: Json | undefined) => void} onChange @param {Choices} columns  */
function conditionFields(rule, condition, onChange, columns) {
  const { values, ...rest } = condition;
  const value = condition.value ?? values;
  const several = ["in", "not_in"].includes(condition.operator) || (Array.isArray(value) && value.length > 1);
  const keys = controls({ ...rest, value }, onChange);
  return el(
    "div.fields",
    keys.choice("column", [["", rule.apply_to.length > 1 ? "Choose…" : "This column"], ...columns], {
      label: "Only where",
    }),
    keys.choice("operator", OPERATORS, { label: "Test" }),
    !NO_VALUE.includes(condition.operator) &&
      (several
        ? lines("Values, one a line", value, (all) => keys.set("value", all))
        : keys.text("value", { label: "Compared with" })),
  );
}

/** @param {{label: string, value: string | undefined, onChange: (value: string) => void}} props */
function TableField({ label, value, onChange }) {
  const action = useAction();
  /** @param {{target: HTMLInputElement}} event */
  const take = ({ target: { files } }) => files?.[0] && action.run(async () => onChange((await upload(files[0])).uuid));
  return el(
    "div.field",
    field(label, input(value ?? "", onChange, { placeholder: "A URL, or upload a file" })),
    el("input", { type: "file", "aria-label": "Upload a table", onChange: take }),
    notice("bad", action.error),
  );
}

/** Text that is no JSON goes to the gateway as it is, which says what is wrong. @param {{label: string, value: unknown, onChange: (value: any) => void}} props */
function JsonField({ label, value, onChange }) {
  const [typed, setTyped] = useState({ value, text: JSON.stringify(value) ?? "" });
  /** @param {Json} changed */
  const change = ({ text = "" }) => {
    let parsed = text || undefined;
    try {
      parsed = JSON.parse(text);
    } catch {
      // It is still being typed.
    }
    setTyped({ value: parsed, text });
    onChange(parsed);
  };
  const text = JSON.stringify(typed.value) === JSON.stringify(value) ? typed.text : JSON.stringify(value);
  return controls(withKey({}, "text", text), change).long("text", { label, rows: 2 });
}
