import { useState } from "preact/hooks";
import { get } from "./api.js";
import { changeCells } from "./changes.js";
import { TYPES, starter, when } from "./format.js";
import { useLoad, usePages } from "./load.js";
import { button, el, empty, heading, importPage, link, loading, row, skuSearch, table } from "./ui.js";

const PAGE = 25;

/** @param {{sku: string}} props */
export function HistoryPage({ sku }) {
  const [given, setGiven] = useState(sku);
  const pages = usePages([sku]);
  const history = useLoad(
    async () =>
      /** @type {HistoryEntry[]} */ (
        sku ? (await get(`V1/history?sku=${encodeURIComponent(sku)}&pageSize=${PAGE}&after=${pages.after}`)).items : []
      ),
    [sku, pages.after],
  );
  return [
    heading(
      sku ? `History of ${sku}` : "History",
      "Each import that changed a SKU, newest first.",
      sku && el("a.button.plain", { href: `#/explain/${encodeURIComponent(sku)}` }, "Can shoppers buy it?"),
      skuSearch("history", given, setGiven),
    ),
    loading(history, (entries) => [
      entries.length === 0 &&
        el(
          "section.card",
          sku
            ? empty(
                pages.number ? "Nothing older" : "No import has changed this SKU",
                "Changes made in the store's admin, and imports past their retention, do not show here.",
              )
            : empty("Look up a SKU", "See when its price, stock or any other value changed, and by which import."),
        ),
      entries.map((entry) =>
        el(
          "section.card",
          { key: entry.uuid },
          el(
            "h2",
            link(importPage(entry.uuid), when(entry.time)),
            el(
              "span.muted",
              ` ${TYPES[entry.entity_type] ?? entry.entity_type} by ${starter(entry.user_id)}, store ${entry.store}`,
            ),
          ),
          el(
            "div.even",
            table(
              "Changes",
              ["Field", "From", "To"],
              entry.changes.map((change, at) => row(at, ...changeCells(change))),
            ),
          ),
        ),
      ),
      el(
        "div.pager",
        pages.number > 0 && button("Newer", pages.back),
        entries.length === PAGE && button("Older", () => pages.forward(entries[PAGE - 1].uuid)),
      ),
    ]),
  ];
}
