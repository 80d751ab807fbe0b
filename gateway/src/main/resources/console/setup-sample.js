// A source's first rows after mapping and rules, each changed cell with what it was.

import { plainly } from "./labels.js";
import { columnOf, entryOf } from "./setup.js";
import { el, empty, table } from "./ui.js";

/** @param {Sample} sample @param {Setup} setup */
export function sampleTable(sample, setup) {
  const converted = sample.columns.length > 0;
  const columns = converted ? sample.columns : sample.header;
  const rows = converted ? sample.converted : sample.rows;
  const origins = columns.map((column) => {
    const mapped = sample.header.findIndex((name) => entryOf(setup, name)?.target_path === column);
    return mapped >= 0 ? mapped : sample.header.findIndex((name) => columnOf(name) === column);
  });
  if (rows.length === 0) return empty("The source has a header, but no rows");
  return table(
    "First rows",
    ["Line", ...columns.map((column) => sample.target_details.find(({ code }) => code === column)?.label ?? column)],
    rows.flatMap((one, at) => [
      el(
        one.skipped ? "tr.muted" : "tr",
        el("td", one.line),
        columns.map((column, place) => {
          const before = converted ? (sample.rows[at]?.cells[origins[place]] ?? "") : one.cells[place];
          const cell = one.cells[place];
          return el(
            column === one.column ? "td.invalid" : "td",
            el("span.clip", before === cell ? cell : [before && el("del", before), " ", el("ins", cell)]),
          );
        }),
      ),
      (one.error || one.skipped) &&
        el(
          "tr.more",
          el("td"),
          el(one.error ? "td.bad" : "td.muted", { colSpan: columns.length }, plainly(one.error ?? one.skipped ?? "")),
        ),
    ]),
    "grid",
  );
}
