// An import's failed rows by cause, to be mended all at once or one by one.

import { h } from "preact";
import { useState } from "preact/hooks";
import { download, get, importPath, post, put } from "./api.js";
import { Fixes, useMemory } from "./fixes.js";
import { counted } from "./format.js";
import { plainly } from "./labels.js";
import { hear } from "./live.js";
import { useAction, useLoad } from "./load.js";
import { refresh, useRows } from "./rows.js";
import { button, el, empty, form, input, loading, notice, useSession } from "./ui.js";

const FEW_CELLS = 8;

/** A cause's first message, without its line and its remedy. Where rows differ, without its values. @param {Cause} cause */
function gist({ example, count }) {
  const text = example.replace(/^Line \d+[,:] /, "");
  return (count > 1 ? text.replace(/^(\S+): "[^"]*"/, "$1").replace(/"[^"]*"/g, "…") : text)
    .split(/\. (?=[A-Z])/)[0]
    .replace(/\.$/, "");
}

/** @param {{status: Status}} props */
export function FailuresTab({ status }) {
  const { keys, every } = refresh(status);
  const path = importPath(status.uuid);
  const causes = useLoad(() => /** @type {Promise<{causes: Cause[]}>} */ (get(`${path}/failures`)), keys, { every });
  const [chosen, choose] = useState("");
  const memory = useMemory(status);
  const [fixed, setFixed] = useState("");
  const action = useAction();
  const mayRetry = !useSession().read_only && status.phase !== "cancelled";
  return el(
    "section.card",
    notice("good", fixed),
    loading(causes, ({ causes: all }) => {
      if (all.length === 0)
        return empty("No failed rows", status.finished_at ? "Nothing is left to mend." : "None so far.");
      const editable = mayRetry && !status.undoes;
      const open = all.find((cause) => cause.cause === chosen) ?? all[0];
      return [
        el(
          "div.toolbar",
          button("Download the failed rows", () => action.run(() => download(`${path}/failed.csv`, "failed.csv"))),
          mayRetry &&
            button("Send all again", () => action.run(async () => hear(await post(`${path}/retry`))), {
              disabled: action.busy,
            }),
        ),
        notice("bad", action.error),
        all.map((cause) =>
          el(
            "div.cause",
            { key: cause.cause },
            el(
              "button",
              { type: "button", "aria-expanded": cause === open, onClick: () => choose(cause.cause) },
              el("strong", `${counted(cause.count, "row")}: `),
              gist(cause),
            ),
            cause === open && [
              editable &&
                cause.fixes.length > 0 &&
                h(Fixes, { status, cause, memory, onFixed: (what) => (setFixed(what), causes.reload()) }),
              el("p.example.muted", plainly(cause.example)),
              el(
                "details.one-by-one",
                { open: cause.count === 1 || !editable },
                el("summary", editable ? "Mend the rows one by one" : "The rows"),
                h(FailedRows, { status, cause, editable }),
              ),
            ],
          ),
        ),
      ];
    }),
  );
}

/** @param {{status: Status, cause: Cause, editable: boolean}} props */
function FailedRows({ status, cause, editable }) {
  return useRows(status, `status=failed&cause=${cause.cause}`, 10, null, (rows) =>
    rows.map((row) => h(FailedRow, { key: row.uuid + row.serialized_data, row, status, editable })),
  );
}

/** @param {{row: Row, status: Status, editable: boolean}} props */
function FailedRow({ row, status, editable }) {
  const bad = row.error_column;
  const [cells, setCells] = useState(
    /** @type {Record<string, string>} */ ({
      ...(bad && !status.undoes ? { [bad]: "" } : {}),
      ...JSON.parse(row.serialized_data),
    }),
  );
  const [all, showAll] = useState(row.error_code === "bad_row");
  const action = useAction();
  const send = () =>
    action.run(async () => {
      await put(`V1/import/operation-id/${row.uuid}`, { serialized_data: JSON.stringify(cells) });
      hear(await get(importPath(status.uuid)));
    });
  const names = Object.keys(cells);
  const shown = names.filter((name, at) => all || name === bad || at < FEW_CELLS);
  return el(
    "div.failed-row",
    form(
      send,
      el("p", plainly(row.result_message ?? "")),
      el(
        "div.cells",
        shown.map((name) =>
          el(
            "label.field",
            el("span", name),
            input(cells[name], (text) => setCells({ ...cells, [name]: text }), {
              readOnly: !editable,
              "aria-invalid": name === bad,
              "aria-label": `${name}, line ${row.line}`,
            }),
          ),
        ),
      ),
      notice("bad", action.error),
      el(
        "div.toolbar",
        editable && el("button.primary", { disabled: action.busy }, "Send again"),
        shown.length < names.length && button(`Show all ${names.length} cells`, () => showAll(true), { kind: "quiet" }),
      ),
    ),
  );
}
