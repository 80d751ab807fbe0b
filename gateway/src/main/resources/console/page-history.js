import { useState } from "preact/hooks";
import { get, query } from "./api.js";
import { changeTable } from "./changes.js";
import { TYPES, starter, when } from "./format.js";
import { useLoad, usePages } from "./load.js";
import { historyLink } from "./rows.js";
import { badge, button, el, empty, heading, importPage, link, linkButton, loading, skuSearch } from "./ui.js";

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
  const part = given.trim();
  const similar = useLoad(
    async () => (part ? /** @type {string[]} */ ((await get(`V1/history/keys?${query({ search: part })}`)).items) : []),
    [part],
    { delay: 250 },
  ).data?.filter((key) => key.toLowerCase() !== sku.toLowerCase());
  return [
    heading(
      sku ? `History of ${sku}` : "History",
      "Each import that changed a SKU, newest first.",
      sku && linkButton(`explain/${encodeURIComponent(sku)}`, "Can shoppers buy it?"),
      skuSearch("history", given, setGiven),
    ),
    Boolean(similar?.length) &&
      el(
        "ul.chips",
        { "aria-label": "SKUs that fit" },
        similar?.map((key) => el("li", historyLink(key))),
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
            : empty(
                "Look up a SKU, or a part of one",
                "See when its price, stock or any other value changed, and by which import.",
              ),
        ),
      entries.map((entry) =>
        el(
          "section.card",
          { key: entry.uuid },
          el(
            "h2",
            link(importPage(entry.uuid), entry.name ?? TYPES[entry.entity_type] ?? entry.entity_type),
            " ",
            entry.undoes && badge("undo"),
            el(
              "small.muted",
              `${when(entry.time)}, by ${starter(entry.user_id)}${entry.approved_by ? `, approved by ${starter(entry.approved_by)}` : ""}, in the store ${entry.store}`,
            ),
          ),
          changeTable(entry.changes),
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
