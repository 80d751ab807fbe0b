// The parts of the form for a new import. Each takes the set-up, and a way to change it.

import { TYPES, words } from "./format.js";
import { LEFT_OUT, RULES, columnOf, isComplete } from "./setup.js";
import { button, card, el, field, input, row, select, table } from "./ui.js";

/** @typedef {(change: Partial<Setup>) => void} Update */

/** @param {string[]} names @returns {[string, string][]} */
const choices = (names) => names.map((name) => [name, name]);

/** @param {Setup} setup @param {Update} update @param {"options" | "format" | "guards"} part */
function controls(setup, update, part) {
  /** @param {string} key */
  const setter = (key) => (/** @type {string} */ value) => update({ [part]: { ...setup[part], [key]: value } });
  return {
    /** @param {string} label @param {string} key @param {Record<string, unknown>} [more] */
    text: (label, key, more) => field(label, input(setup[part][key] ?? "", setter(key), more)),
    /** @param {string} label @param {string} key @param {[string, string][]} all */
    choice: (label, key, all) => field(label, select(setup[part][key] ?? "", setter(key), all, label)),
  };
}

/** @param {Setup} setup @param {Update} update @param {Sample | undefined} sample @param {string[]} stores */
export function settingsEditor(setup, update, sample, stores) {
  const options = controls(setup, update, "options");
  const format = controls(setup, update, "format");
  const guards = controls(setup, update, "guards");
  const detected = setup.options.importType === "auto" && sample?.import_type;
  const limit = { type: "number", min: 0, step: "any", placeholder: "No limit" };
  return card(
    "Settings",
    el(
      "div.fields",
      options.choice("Type", "importType", [
        ["auto", detected ? `Detected: ${TYPES[detected] ?? detected}` : "Tell it from the columns"],
        ...Object.entries(TYPES),
      ]),
      options.choice("Behaviour", "importBehaviour", [
        ["add", "Create and update"],
        ["create", "Only create"],
        ["update", "Only update"],
        ["replace", "Update, and replace lists"],
        ["delete", "Delete"],
      ]),
      stores.length > 1 && options.choice("Store", "store", choices(stores)),
    ),
    el(
      "details",
      el("summary", "Format"),
      el(
        "div.fields",
        format.text("Delimiter", "delimiter", { placeholder: "Detected" }),
        format.text("Encoding", "encoding", { placeholder: "Detected" }),
        format.choice("Decimal separator", "decimalSeparator", [
          ["", "Detected"],
          [".", "Point"],
          [",", "Comma"],
        ]),
        format.text("Date format", "dateFormat", { placeholder: "Such as dd/MM/yyyy" }),
        format.text("Sheet", "sheet", { placeholder: "The first" }),
        format.text("Path of the records", "recordPath", { placeholder: "Detected" }),
      ),
    ),
    el(
      "details",
      el("summary", "Images and options"),
      el(
        "div.fields",
        options.text("Images are at", "imagesFileDir", { placeholder: "A URL, or a folder in var/import" }),
        options.choice("Unknown option labels", "createMissingOptions", [
          ["", "Fail the row"],
          ["true", "Create them"],
        ]),
      ),
    ),
    el(
      "details",
      el("summary", "Guards"),
      el("p.muted", "Past a limit, the import waits for approval and writes nothing."),
      el(
        "div.fields",
        guards.text("Largest price move, %", "maxPriceChangePercent", limit),
        guards.text("Most deletes", "maxDeletes", limit),
        guards.text("Largest share out of stock, %", "maxOutOfStockPercent", limit),
      ),
    ),
  );
}

/** @param {Setup} setup @param {Update} update @param {Sample} sample */
export function mappingEditor(setup, update, sample) {
  /** @param {Record<string, string>} more */
  const map = (more) => update({ mapping: { ...setup.mapping, ...more } });
  const open = Object.entries(sample.suggestions).filter(
    ([column, target]) => !setup.mapping[column] && !Object.values(setup.mapping).includes(target),
  );
  const suggested = new Map(open);
  return card(
    "Columns",
    open.length > 1 &&
      el(
        "div.toolbar",
        button(`Use all ${open.length} suggestions`, () => map(Object.fromEntries(open))),
      ),
    table(
      "Columns",
      ["In the file", "For example", "Goes to", ""],
      sample.header.map((column, at) => {
        const known = sample.targets.includes(columnOf(column));
        const suggestion = suggested.get(column);
        return (
          column.trim() &&
          row(
            at,
            el("strong", column),
            el("span.clip.muted", sample.rows.map((one) => one.cells[at]).find(Boolean)),
            select(
              setup.mapping[column] ?? "",
              (target) => map({ [column]: target }),
              [["", known ? columnOf(column) : "Not mapped"], [LEFT_OUT, "Leave it out"], ...choices(sample.targets)],
              `${column} goes to`,
            ),
            suggestion && button(`Use ${suggestion}`, () => map({ [column]: suggestion }), { kind: "quiet" }),
          )
        );
      }),
    ),
  );
}

/** @param {Setup} setup @param {Update} update @param {Sample} sample */
export function rulesEditor(setup, update, sample) {
  const columns = [
    ...new Set(
      sample.header
        .filter((column) => column.trim())
        .map((column) =>
          setup.mapping[column] && setup.mapping[column] !== LEFT_OUT ? setup.mapping[column] : columnOf(column),
        ),
    ),
  ];
  const add = () =>
    update({
      rules: [
        ...setup.rules,
        {
          id: Math.max(0, ...setup.rules.map((rule) => rule.id)) + 1,
          identifier: "arithmetic",
          column: columns.includes("price") ? "price" : "",
          values: {},
        },
      ],
    });
  return card(
    "Rules",
    setup.rules.length === 0 &&
      el(
        "p.muted",
        "Rules change cells on their way in, such as by a markup of 30% that ends in .99. They run in order.",
      ),
    setup.rules.map((rule, at) => {
      /** @param {Partial<RuleDraft>} change */
      const edit = (change) =>
        update({ rules: setup.rules.map((other) => (other === rule ? { ...rule, ...change } : other)) });
      const [, ...parameters] = RULES[rule.identifier];
      const creates = ["template", "default_value"].includes(rule.identifier);
      return el(
        "div.rule",
        { key: rule.id, role: "group", "aria-label": `Rule ${at + 1}` },
        field(
          "Rule",
          select(
            rule.identifier,
            (identifier) => edit({ identifier, values: {} }),
            Object.entries(RULES).map(([key, [name]]) => [key, name]),
            "Rule",
          ),
        ),
        field(
          "Column",
          select(
            rule.column,
            (column) => edit({ column }),
            [
              ["", "Choose…"],
              ...choices(
                [...new Set([...columns, ...(creates ? sample.targets : sample.columns), rule.column])].filter(Boolean),
              ),
            ],
            "Column",
          ),
        ),
        parameters
          .map((name) => name.replace("?", ""))
          .map((name) =>
            field(
              words(name),
              input(rule.values[name] ?? "", (value) => edit({ values: { ...rule.values, [name]: value } }), {
                placeholder: name === "template" ? "{brand} {name}" : "",
              }),
            ),
          ),
        button("Remove", () => update({ rules: setup.rules.filter((other) => other !== rule) }), {
          kind: "quiet",
          name: `Remove rule ${at + 1}`,
        }),
        !isComplete(rule) && el("small.muted", "Fill this rule in, or remove it."),
      );
    }),
    el("div.toolbar", button("Add a rule", add)),
  );
}
