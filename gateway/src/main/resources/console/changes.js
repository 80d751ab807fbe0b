// What an import changes, from and to.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, importPath } from "./api.js";
import { counted, number } from "./format.js";
import { useLoad } from "./load.js";
import { historyLink, refresh, useRows } from "./rows.js";
import { plainly } from "./labels.js";
import { badge, button, checkbox, el, empty, figure, input, loading, notice, row, table } from "./ui.js";

const LONGEST = 160;
const IN_A_LINE = 3;
/** A change of one of these is a creation or a deletion. */
const NAMES = ["sku", "path", "email", "attribute_code"];

/** @param {string} tag @param {string | null} text */
function value(tag, text) {
  if (text === null) return el("span.muted", "none");
  return text.length > LONGEST
    ? el("details", el("summary", el(tag, `${text.slice(0, LONGEST)}…`)), text)
    : el(tag, text);
}

/** @param {Change} change @returns {Child[]} its field, from and to */
const changeCells = (change) => [
  [change.field, change.store_view && el("small.muted", `in ${change.store_view}`)],
  value("del", change.from),
  value("ins", change.to),
];

/** @param {Change[]} changes */
export const changeTable = (changes) =>
  table(
    "Values",
    ["Field", "From", "To"],
    changes.map((change, at) => row(at, ...changeCells(change))),
    "even",
  );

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
    "grid",
  );

/** @param {Status} status */
export const guardNotices = (status) =>
  status.guards.map((guard) =>
    notice(
      "warn",
      el(
        "details",
        { open: status.phase === "awaiting_approval" && guard.rows.length <= 5 },
        el("summary", el("strong", "A guard has tripped. "), plainly(guard.message)),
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

/** @param {string} text */
const start = (text) => (text.length > 30 ? `${text.slice(0, 30)}…` : text);

/** A row's changes in a few words, prices first. @param {Change[]} changes */
function gist(changes) {
  const naming = changes.find(({ field }) => NAMES.includes(field));
  /** @param {Change} change */
  const rank = ({ field }) => (field.endsWith("price") ? 0 : field === "name" ? 1 : 2);
  const others = changes.filter((change) => change !== naming).toSorted((one, other) => rank(one) - rank(other));
  if (naming && naming.to === null) return badge("deleted");
  return [
    naming && naming.from === null && [badge("new"), " "],
    others
      .slice(0, IN_A_LINE)
      .map(({ field, from, to, store_view: view }) =>
        el(
          "span.gist",
          el("span.muted", view ? `${field} in ${view} ` : `${field} `),
          from !== null && [el("del", start(from)), " "],
          to === null ? el("span.muted", "none") : el("ins", start(to)),
          " ",
        ),
      ),
    others.length > IN_A_LINE && el("span.muted", `and ${others.length - IN_A_LINE} more`),
  ];
}

/** @param {{one: Row, status: Status, tick: Child}} props */
function ChangeLine({ one, status, tick }) {
  const [open, setOpen] = useState(false);
  return [
    row(
      "line",
      tick,
      el("span.muted", one.line),
      [historyLink(one.key), one.status === "failed" && [" ", badge("failed")]],
      [
        el("button.opens", { type: "button", "aria-expanded": open, onClick: () => setOpen(!open) }, gist(one.changes)),
        status.undoes && one.result_message && el("small.muted", one.result_message),
      ],
    ),
    open && el("tr.more", el("td", { colSpan: 4 }, changeTable(one.changes))),
  ];
}

/** @param {{status: Status, ticked: string[], setTicked?: (keys: string[]) => void, onUndo: () => void}} props lines can be ticked if they can be undone */
export function ChangesTab({ status, ticked, setTicked, onUndo }) {
  const [search, setSearch] = useState("");

  const atRest = status.finished_at || status.phase === "awaiting_approval" || status.stage === "scheduled";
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
      setTicked &&
        ticked.length > 0 && [
          button(`Undo ${counted(ticked.length, "ticked line")}…`, onUndo),
          button("Untick all", () => setTicked([]), { kind: "quiet" }),
        ],
    ),
    useRows(status, `changed=true&search=${encodeURIComponent(search)}`, 25, none, (rows) =>
      table(
        "Changes",
        ["", "Line", "Key", "Changes"],
        rows.map((one) =>
          h(ChangeLine, {
            key: one.uuid,
            one,
            status,
            tick:
              setTicked &&
              checkbox(
                `Tick ${one.key}`,
                ticked.includes(one.key),
                (on) => setTicked(on ? [...ticked, one.key] : ticked.filter((key) => key !== one.key)),
                true,
              ),
          }),
        ),
        "lines",
      ),
    ),
  );
}
