// Takes rows out of a store, as a file that imports again.

import { useState } from "preact/hooks";
import { download, get, storePath } from "./api.js";
import { TYPES, instant } from "./format.js";
import { checklist, choicesOf, controls } from "./forms.js";
import { useAction, useLoad } from "./load.js";
import { found, grouped } from "./target-picker.js";
import { card, checkbox, el, empty, form, heading, input, link, loading, notice, useSession } from "./ui.js";

const EXPORTED = Object.keys(TYPES).filter((type) => type !== "customer_composite");

export function ExportPage() {
  const { stores } = useSession();
  const [what, setWhat] = useState(
    /** @type {Json} */ ({ store: stores.includes("default") ? "default" : stores[0], type: "product", format: "csv" }),
  );
  const [rows, setRows] = useState(/** @type {Json} */ ({}));
  const [columns, setColumns] = useState(/** @type {string[] | null} */ (null));
  const [search, setSearch] = useState("");
  const { store, type, format } = what;
  const choices = useLoad(
    () => /** @type {Promise<ExportChoices>} */ (get(`${storePath(store)}/export/choices?type=${type}`)),
    [store, type],
  );
  const action = useAction();
  if (!store) return empty("No store is in reach", link("stores", "See the stores"));
  const keys = controls(what, (changed) => {
    if (changed.store !== store || changed.type !== type) (setRows({}), setColumns(null));
    setWhat(changed);
  });
  const filters = controls(rows, setRows);
  /** @param {string | undefined} text */
  const lines = (text) =>
    text
      ?.split("\n")
      .map((line) => line.trim())
      .filter(Boolean);
  const start = () =>
    action.run(() =>
      download(`${storePath(store)}/export`, `${store}-${type}-${new Date().toLocaleDateString("sv")}.${format}`, {
        ...rows,
        type,
        format,
        skus: lines(rows.skus),
        emails: lines(rows.emails),
        orders: lines(rows.orders),
        changed_since: instant(rows.changed_since),
        columns:
          columns &&
          choices.data?.columns.filter(({ code, key }) => key || columns.includes(code)).map(({ code }) => code),
      }),
    );
  /** @param {ExportChoices} data @returns {Record<string, Child>} */
  const filterFields = (data) => ({
    category: filters.choice("category", [["", "Any"], ...choicesOf(data.categories)], {
      hint: "With those below it.",
    }),
    attributeSet: filters.choice("attribute_set", [["", "Any"], ...choicesOf(data.attribute_sets)]),
    changedSince: filters.text("changed_since", {
      type: "datetime-local",
      hint: rows.changed_since && data.notes?.changedSince,
    }),
    skus: filters.long("skus", { label: "Only these SKUs, one a line", rows: 2 }),
    emails: filters.long("emails", { label: "Only these e-mail addresses, one a line", rows: 2 }),
    orders: filters.long("orders", { label: "Only these order numbers, one a line", rows: 2 }),
  });
  return [
    heading("Export", "A file of what the store holds. You can change it, and import it again."),
    form(
      start,
      card(
        "File",
        el(
          "div.fields",
          stores.length > 1 && keys.choice("store", choicesOf(stores)),
          keys.choice(
            "type",
            EXPORTED.map((one) => [one, TYPES[one]]),
            { label: "What" },
          ),
          keys.choice("format", [
            ["csv", "CSV"],
            ["xlsx", "Excel (XLSX)"],
          ]),
        ),
      ),
      loading(choices, (data) => [
        data.filters.length > 0 &&
          card(
            "Rows",
            el(
              "div.fields",
              Object.entries(filterFields(data)).map(([key, control]) => data.filters.includes(key) && control),
            ),
          ),
        card(
          "Columns",
          checkbox("All columns", !columns, (all) => setColumns(all ? null : [])),
          columns && [
            el(
              "p.muted",
              `These always come: ${data.columns
                .filter(({ key }) => key)
                .map(({ label }) => label)
                .join(", ")}.`,
            ),
            el(
              "div.toolbar",
              input(search, setSearch, {
                type: "search",
                placeholder: "Search the columns",
                "aria-label": "Search the columns",
              }),
            ),
            grouped(
              found(
                data.columns.filter(({ key }) => !key),
                search,
              ),
            ).map(([group, members]) => {
              const codes = members.map(({ code }) => code);
              return checklist(
                group,
                columns.filter((code) => codes.includes(code)),
                (chosen) => setColumns([...columns.filter((code) => !codes.includes(code)), ...chosen]),
                members.map(({ code, label }) => [code, label]),
              );
            }),
          ],
        ),
      ]),
      el(
        "div.sticky",
        notice("bad", action.error),
        el(
          "div.actions",
          el("button.primary", { disabled: action.busy || choices.busy }, action.busy ? "Exporting…" : "Export"),
        ),
      ),
    ),
  ];
}
