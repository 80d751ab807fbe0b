// The settings of a set-up, other than its mapping and rules.

import { TYPES } from "./format.js";
import { choicesOf, controls } from "./forms.js";
import { LABELS } from "./labels.js";
import { button, card, el } from "./ui.js";

/** @type {Choices} */
export const BEHAVIOURS = [
  ["add", "Create and update"],
  ["create", "Only create"],
  ["update", "Only update"],
  ["replace", "Update, and replace lists"],
  ["delete", "Delete"],
];

/** @type {Choices} */
const PRESETS = [
  ["", "None"],
  ["shopify", "Shopify export"],
  ["woocommerce", "WooCommerce export"],
  ["google", "Google Merchant feed"],
  ["bmecat", "BMEcat"],
  ["yml", "YML catalogue"],
];

/** A folded part of a form, which says how many of its settings are in use. @param {string} title @param {unknown[]} values @param {...Child} children */
export function fold(title, values, ...children) {
  const used = values.filter((value) => value !== undefined).length;
  return el(
    "details",
    el("summary", title, used > 0 && el("span.badge.info", `${used} set`)),
    el("div.column", ...children),
  );
}

/** @param {Controls} options @param {string[]} stores @param {string | null} [detected] the type that the columns tell */
export const basics = (options, stores, detected) => [
  options.choice("import_type", [
    ["auto", detected ? `Detected: ${TYPES[detected] ?? detected}` : "Tell it from the columns"],
    ...Object.entries(TYPES),
  ]),
  options.choice("import_behaviour", BEHAVIOURS),
  stores.length > 1 &&
    options.choice(
      "store",
      stores.map((store) => [store === "default" ? "" : store, store]),
    ),
];

/** @param {Controls} guards */
export function guardFields(guards) {
  const limit = { inputmode: "decimal", placeholder: "No limit" };
  return [
    el("p.muted", "Past a limit, the import waits for approval and writes nothing."),
    el(
      "div.fields",
      ["max_price_change_percent", "max_deletes", "max_out_of_stock_percent"].map((key) => guards.text(key, limit)),
    ),
  ];
}

/** @param {Controls} format */
const formatFields = (format) =>
  el(
    "div.fields",
    ["delimiter", "encoding", "enclosure"].map((key) => format.text(key, { placeholder: "Detected" })),
    format.text("escape", { placeholder: "None" }),
    format.choice("decimal_separator", [
      ["", "Detected"],
      [".", "Point"],
      [",", "Comma"],
    ]),
    format.text("date_format", { placeholder: "Such as dd/MM/yyyy" }),
    format.text("multiple_value_separator", { placeholder: "A comma" }),
    format.choice("header", [
      ["", "Names the columns"],
      ["false", "Is data already"],
    ]),
    format.text("sheet", { placeholder: "The first" }),
    format.text("record_path", { placeholder: "Detected" }),
    format.text("entry", { placeholder: "Detected" }),
  );

/** @param {Setup} setup @param {Controls} options @param {Sample | undefined} sample */
function supplierFields(setup, options, sample) {
  const labels = new Map(sample?.target_details.map(({ code, label }) => [code, label]));
  /** @param {string[]} [codes] @returns {Choices} */
  const labelled = (codes = []) => codes.map((code) => [code, labels.get(code) ?? code]);
  const variants = controls(setup.import.variants, (changed) =>
    options.set("variants", changed.group_by ? changed : undefined),
  );
  const columns = sample?.columns.length ? sample.columns : (sample?.header ?? []);
  return [
    el(
      "div.fields",
      options.choice("match_by", [["", "SKU"], ...labelled(sample?.match_by)], {
        hint: "A barcode, where the file has no SKUs of yours.",
      }),
      variants.choice("group_by", [["", "No variants"], ...choicesOf(columns)], {
        hint: "Rows that share this column's value become one product.",
      }),
      setup.import.variants && [
        variants.text("sku", { label: LABELS["variants.sku"], placeholder: "The shared value" }),
        variants.text("name", { label: LABELS["variants.name"], placeholder: "Such as {brand} {name}" }),
      ],
    ),
    setup.import.variants && variants.several("vary_by", labelled(sample?.vary_by)),
    options.flag("keep_edits"),
    options.several("only_on_create", labelled(columns.filter((column) => column !== "sku" && labels.has(column)))),
  ];
}

/** @param {Setup} setup @param {(setup: Setup) => void} update @param {Sample | undefined} sample @param {string[]} stores */
export function settingsEditor(setup, update, sample, stores) {
  const given = setup.import;
  const options = controls(given, (changed) => update({ ...setup, import: changed }));
  return card(
    "Settings",
    el(
      "div.fields",
      basics(options, stores, given.import_type === "auto" ? sample?.import_type : null),
      options.choice("preset", PRESETS),
    ),
    fold(
      "Format",
      Object.values(setup.format),
      formatFields(controls(setup.format, (format) => update({ ...setup, format }))),
    ),
    fold(
      "Variants, barcodes and edits",
      [given.variants, given.match_by, given.keep_edits, given.only_on_create],
      supplierFields(setup, options, sample),
    ),
    fold(
      "Images, options and bad rows",
      [
        given.images_file_dir,
        given.zero_special_price,
        given.validation_strategy,
        given.allowed_error_count,
        given.create_missing_options,
        given.create_missing_groups,
        given.create_options,
      ],
      el(
        "div.fields",
        options.text("images_file_dir", { placeholder: "A URL, or a folder in var/import" }),
        options.choice("zero_special_price", [
          ["", "Means no offer"],
          ["free", "Is free of charge"],
        ]),
        options.choice("validation_strategy", [
          ["", "Import the others"],
          ["stop-on-error", "Write nothing"],
        ]),
        options.text("allowed_error_count", {
          inputmode: "numeric",
          placeholder: given.validation_strategy ? "0" : "Any number",
        }),
      ),
      options.flag("create_missing_options"),
      options.flag("create_missing_groups"),
      given.create_options &&
        el(
          "div.toolbar",
          el(
            "span",
            `${LABELS.create_options}: ${Object.entries(given.create_options)
              .map(([column, labels]) => labels.join(", ") || `any of ${column}`)
              .join(", ")}.`,
          ),
          button("Forget them", () => options.set("create_options", undefined), { kind: "quiet" }),
        ),
    ),
    fold("Guards", Object.values(given.guards ?? {}), guardFields(options.within("guards"))),
  );
}
