// What an import changes, from and to.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, importPath } from "./api.js";
import { number } from "./format.js";
import { useLoad } from "./load.js";
import { historyLink, refresh, useRows } from "./rows.js";
import { badge, el, empty, figure, input, loading, notice, row, table } from "./ui.js";

const LONGEST = 160;

/** @param {string} tag @param {string | null} text */
function value(tag, text) {
  if (text === null) return el("span.muted", "none");
  return text.length > LONGEST
    ? el("details", el("summary", el(tag, `${text.slice(0, LONGEST)}…`)), text)
    : el(tag, text);
}

/** @param {Change} change @returns {Child[]} its field, from and to */
export const changeCells = (change) => [
  [change.field, change.store_view && el("small.muted", `in ${change.store_view}`)],
  value("del", change.from),
  value("ins", change.to),
];

/** @param {string} name @param {Move[]} moves */
const moveTable = (name, moves) =>
  table(
    name,
    ["Line", "Key", "Field", "From", "To", ...("percent" in moves[0] ? ["Move"] : [])],
    moves.map((move, at) =>
      row(
        at,
        move.line,
        historyLink(move.key),
        ...changeCells(move),
        ...("percent" in move
          ? [typeof move.percent === "number" ? `${move.percent > 0 ? "+" : ""}${number(move.percent)}%` : "from 0"]
          : []),
      ),
    ),
  );

/** @param {Status} status */
export const guardNotices = (status) =>
  status.guards.map((guard) =>
    notice(
      "warn",
      el(
        "details",
        { open: status.phase === "awaiting_approval" && guard.rows.length <= 5 },
        el("summary", el("strong", "A guard has tripped. "), guard.message),
        moveTable(guard.guard, guard.rows),
        guard.count > guard.rows.length && el("p", `These are the first ${guard.rows.length}.`),
      ),
    ),
  );

/** @param {{status: Status}} props */
function Figures({ status }) {
  const summary = useLoad(
    () => /** @type {Promise<Summary>} */ (get(`${importPath(status.uuid)}/summary`)),
    refresh(status).keys,
  );
  return loading(summary, (data) => [
    el(
      "div.figures",
      figure("Creates", number(data.creates)),
      figure("Updates", number(data.updates)),
      figure("Deletes", number(data.deletes)),
    ),
    el(
      "ul.chips",
      Object.entries(data.updates_by_field).map(([name, count]) => el("li", `${name} `, el("strong", number(count)))),
    ),
    data.largest_price_moves.length > 0 &&
      el("details", el("summary", "Largest price moves"), moveTable("Largest price moves", data.largest_price_moves)),
  ]);
}

/** @param {{status: Status}} props */
export function ChangesTab({ status }) {
  const [search, setSearch] = useState("");
  const atRest = status.finished_at || status.phase === "awaiting_approval";
  const none = search
    ? empty("No change matches", "Search by SKU, field or value.")
    : atRest
      ? empty(
          "No changes",
          status.counts.unchanged ? "The store already holds these values." : "No row changed a value.",
        )
      : empty("No changes yet", "They show here as the rows are compared with the store.");
  return el(
    "section.card",
    atRest && h(Figures, { status }),
    el(
      "div.toolbar",
      input(search, setSearch, {
        type: "search",
        placeholder: "Search SKUs, fields and values",
        "aria-label": "Search the changes",
      }),
    ),
    useRows(status, `changed=true&search=${encodeURIComponent(search)}`, 25, none, (rows) =>
      table(
        "Changes",
        ["Line", "Key", "Field", "From", "To"],
        rows.flatMap((one) =>
          one.changes.map((change, at) =>
            el(
              at ? "tr.more" : "tr",
              { key: one.uuid + at },
              at === 0 && [
                el("td", { rowSpan: one.changes.length }, one.line),
                el(
                  "td",
                  { rowSpan: one.changes.length },
                  historyLink(one.key),
                  one.status === "failed" && el("small", badge("failed")),
                  status.undoes && el("small.muted", one.result_message),
                ),
              ],
              changeCells(change).map((cell) => el("td", null, cell)),
            ),
          ),
        ),
      ),
    ),
  );
}
