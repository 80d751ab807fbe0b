// Maps the distinct categories or options of a whole file to the store's.

import { h } from "preact";
import { useState } from "preact/hooks";
import { post } from "./api.js";
import { counted, number } from "./format.js";
import { withKey } from "./forms.js";
import { useLoad } from "./load.js";
import { requestOf, tableOf, withTable } from "./setup.js";
import { Dialog, badge, button, checkbox, el, empty, input, loading, notice, row, table } from "./ui.js";

/** @param {Omit<Editor, "sample"> & {source: Source, target: Target, onClose: () => void}} props */
export function ValuesDialog({ setup, update, kinds, source, target, onClose }) {
  const rules = setup.converting_rules;
  const own = tableOf(setup, target.code);
  const [map, setMap] = useState(/** @type {Record<string, string>} */ (own?.parameters?.map ?? {}));
  const [all, showAll] = useState(false);
  const values = useLoad(
    () =>
      /** @type {Promise<Values>} */ (
        post("V1/import/values", {
          ...requestOf(source, { ...setup, converting_rules: own ? rules.slice(0, rules.indexOf(own)) : rules }, kinds),
          column: target.code,
        })
      ),
    [],
  );
  const categories = target.kind === "category";
  return h(
    Dialog,
    { title: `The values of ${target.label}`, onClose, wide: true },
    el(
      "p.muted",
      categories
        ? "A category that stays unmatched is created."
        : "A row fails if the store lacks its option, unless you let Sluice create options.",
    ),
    loading(values, ({ items, choices, truncated }) => {
      const unknown = items.filter((item) => !item.known);
      const suggested = unknown.filter((item) => item.suggestion && !(item.value in map));
      const shown = all ? items : items.filter((item) => !item.known || item.value in map);
      return [
        notice("warn", truncated && `The file has more than these ${number(items.length)} values.`),
        el(
          "div.toolbar",
          suggested.length > 0 &&
            button(`Use ${counted(suggested.length, "suggestion")}`, () =>
              setMap({ ...map, ...Object.fromEntries(suggested.map((item) => [item.value, item.suggestion ?? ""])) }),
            ),
          unknown.length < items.length &&
            checkbox(`Also show the ${number(items.length - unknown.length)} that the store has`, all, showAll),
        ),
        el(
          "datalist",
          { id: "store-values" },
          choices.map((value) => el("option", { value })),
        ),
        shown.length === 0
          ? empty("The store has every value of this file")
          : table(
              "Values",
              ["In the file", "Rows", "In the store", ""],
              shown.map(({ value, count, known, suggestion }) => {
                const to = map[value];
                return row(
                  value,
                  value,
                  number(count),
                  input(to ?? "", (text) => setMap(withKey(map, value, text)), {
                    list: "store-values",
                    placeholder: suggestion && !known ? `${suggestion}?` : "As it is",
                    "aria-label": `${value} becomes`,
                  }),
                  badge(
                    to === ""
                      ? "dropped"
                      : (to === undefined ? known : choices.includes(to))
                        ? "ok"
                        : categories
                          ? "new"
                          : "unknown",
                  ),
                );
              }),
            ),
      ];
    }),
    el(
      "div.actions",
      button("Back", onClose),
      button("Use this table", () => (update(withTable(setup, target.code, map)), onClose()), { kind: "primary" }),
    ),
  );
}
