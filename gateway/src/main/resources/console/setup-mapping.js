// Where each column of the file goes, and the values that are the same in every row.

import { h } from "preact";
import { useState } from "preact/hooks";
import { counted } from "./format.js";
import { LEFT_OUT, columnOf, entries, entryOf, mapColumn, tableOf, targetOf, withEntries } from "./setup.js";
import { ValuesDialog } from "./setup-values.js";
import { TargetPicker } from "./target-picker.js";
import { button, card, el, input, row, table } from "./ui.js";

const MATCHED = ["option", "options", "category"];

/** @param {Editor & {source: Source}} props */
export function MappingEditor({ setup, update, sample, kinds, source }) {
  const [dialog, setDialog] = useState(/** @type {{column?: string, values?: Target} | null} */ (null));
  const close = () => setDialog(null);
  const { header, target_details: targets } = sample;
  /** @param {string} code */
  const details = (code) => targets.find((target) => target.code === code || target.aliases.includes(code));
  /** @param {string} code */
  const label = (code) => details(code)?.label ?? code;
  /** @param {[string, string][]} pairs */
  const map = (pairs) =>
    update(pairs.reduce((next, [column, target]) => mapColumn(next, header, column, target), setup));
  const suggested = Object.entries(sample.suggestions).filter(
    ([column, target]) =>
      !targetOf(setup, header, column) && !entries(setup).some((entry) => entry.target_path === target),
  );
  /** @param {string} column @param {number} at */
  const columnRow = (column, at) => {
    const target = targetOf(setup, header, column);
    const goes = target || (sample.targets.includes(columnOf(column)) ? columnOf(column) : "");
    const suggestion = suggested.find(([name]) => name === column);
    const field = details(goes);
    const swaps = Object.keys(tableOf(setup, goes)?.parameters?.map ?? {}).length;
    return row(
      at,
      el("strong", column),
      el("span.clip.muted", sample.rows.map((one) => one.cells[at]).find(Boolean)),
      el(
        goes && goes !== LEFT_OUT ? "button.choose" : "button.choose.muted",
        { type: "button", "aria-label": `${column} goes to`, onClick: () => setDialog({ column }) },
        goes === LEFT_OUT ? "Left out" : goes ? label(goes) : setup.import.preset ? "As the preset says" : "Not mapped",
      ),
      suggestion
        ? button(`Use ${label(suggestion[1])}`, () => map([suggestion]), { kind: "quiet" })
        : field &&
            MATCHED.includes(field.kind) &&
            button(
              swaps ? `${counted(swaps, "value")} matched…` : "Match values…",
              () => setDialog({ values: { ...field, code: goes } }),
              {
                kind: "quiet",
                name: `Match the values of ${field.label}`,
              },
            ),
    );
  };
  /** Constants, columns that this file lacks, and paths. @param {Entry} entry */
  const otherRow = (entry) => {
    const name = label(entry.target_path);
    /** @param {string} value */
    const change = (value) =>
      update(
        withEntries(
          setup,
          entries(setup).map((one) => (one === entry ? { ...entry, target_value: value } : one)),
        ),
      );
    return row(
      `to ${entry.target_path}`,
      entry.source_path ? el("code", [entry.source_path].flat().join(", ")) : el("span.muted", "The same in every row"),
      entry.source_path
        ? el("span.muted", "Not among this file's columns")
        : input(String(entry.target_value ?? ""), change, { "aria-label": `Value of ${name}` }),
      name,
      button(
        "Remove",
        () =>
          update(
            withEntries(
              setup,
              entries(setup).filter((one) => one !== entry),
            ),
          ),
        { kind: "quiet", name: `Remove ${name}` },
      ),
    );
  };
  const column = dialog?.column;
  return card(
    "Columns",
    suggested.length > 1 &&
      el(
        "div.toolbar",
        button(`Use all ${suggested.length} suggestions`, () => map(suggested)),
      ),
    table(
      "Columns",
      ["In the file", "For example", "Goes to", ""],
      [
        ...header.map((name, at) => name.trim() && columnRow(name, at)),
        ...entries(setup)
          .filter((entry) => !header.some((name) => entryOf(setup, name) === entry))
          .map(otherRow),
      ],
    ),
    el(
      "div.toolbar",
      button("Add a constant…", () => setDialog({})),
    ),
    dialog?.values
      ? h(ValuesDialog, { setup, update, kinds, source, target: dialog.values, onClose: close })
      : column !== undefined
        ? h(TargetPicker, {
            title: `Where does ${column} go?`,
            targets,
            others: [
              ["", "Keep its name"],
              [LEFT_OUT, "Leave it out"],
            ],
            onPick: (target) => map([[column, target]]),
            onClose: close,
          })
        : dialog &&
          h(TargetPicker, {
            title: "Which field is the same in every row?",
            targets: targets.filter(({ code }) => !entries(setup).some((entry) => entry.target_path === code)),
            onPick: (target) =>
              update(withEntries(setup, [...entries(setup), { target_path: target, target_value: "" }])),
            onClose: close,
          }),
  );
}
