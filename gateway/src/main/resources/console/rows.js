// An import's rows, a page at a time.

import { useState } from "preact/hooks";
import { get, importPath } from "./api.js";
import { words } from "./format.js";
import { plainly } from "./labels.js";
import { useLoad, usePages } from "./load.js";
import { badge, el, empty, input, link, loading, pager, row, select, table } from "./ui.js";

/** What a list of an import's rows goes by. While rows move, it is fetched now and then, and not at each step. @param {Status} status */
export const refresh = (status) => ({
  keys: [
    status.uuid,
    status.phase,
    status.finished_at,
    (status.stage === "approval" || status.finished_at) && status.counts,
  ],
  every: status.finished_at || status.stage === "approval" ? undefined : 4000,
});

/** @param {Status} status @param {string} query @param {number} size @param {Child} none @param {(rows: Row[], reload: () => void) => Child} show */
export function useRows(status, query, size, none, show) {
  const pages = usePages([query]);
  const { keys, every } = refresh(status);
  const rows = useLoad(
    () =>
      /** @type {Promise<Page<Row>>} */ (
        get(`${importPath(status.uuid)}/operations?${query}&pageSize=${size}&after=${pages.after}`)
      ),
    [...keys, query, pages.after],
    { every, delay: /(search|keyPart)=[^&]/.test(query) ? 300 : 0 },
  );
  return loading(rows, (page) => [
    page.items.length === 0 ? none : show(page.items, rows.reload),
    pager(pages, page, size),
  ]);
}

/** @param {string} key */
export const historyLink = (key) => (key ? link(`history/${encodeURIComponent(key)}`, key) : "–");

/** @param {{status: Status}} props */
export function RowsTab({ status }) {
  const [outcome, setOutcome] = useState("");
  const [key, setKey] = useState("");
  const outcomes = ["completed", "unchanged", "skipped", "failed", "pending"].map(
    (name) => /** @type {[string, string]} */ ([name, words(name)]),
  );
  return el(
    "section.card",
    el(
      "div.toolbar",
      input(key, setKey, { type: "search", placeholder: "Part of a SKU", "aria-label": "SKU" }),
      select(outcome, setOutcome, [["", "Any outcome"], ...outcomes], "Outcome"),
    ),
    useRows(status, `status=${outcome}&keyPart=${encodeURIComponent(key)}`, 50, empty("No such rows"), (rows) =>
      table(
        "Rows",
        ["Line", "Key", "Outcome", "Note"],
        rows.map((one) =>
          row(one.uuid, one.line, historyLink(one.key), badge(one.status), plainly(one.result_message ?? "")),
        ),
        "grid",
      ),
    ),
  );
}
