// Taking an import back: now, whole or in part, or at a set time.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, importPath, post, put, remove } from "./api.js";
import { counted, instant, localTime, timeZone, when } from "./format.js";
import { checklist, choicesOf, controls } from "./forms.js";
import { hear } from "./live.js";
import { useAction, useLoad } from "./load.js";
import { Dialog, button, checkbox, el, form, go, importPage, loading, notice, useSession } from "./ui.js";

/** @param {{status: Status, keys: string[], onClose: () => void}} props the keys are those that are ticked; none means all */
export function UndoDialog({ status, keys, onClose }) {
  const path = `${importPath(status.uuid)}/undo`;
  const limits = useLoad(() => /** @type {Promise<{fields: string[]}>} */ (get(path)), [path]);
  const [fields, setFields] = useState(/** @type {string[] | null} */ (null));
  const chosen = { keys: keys.length ? keys : undefined, fields };
  const losses = useLoad(
    async () =>
      fields?.length === 0 ? [] : /** @type {string[]} */ ((await post(`${path}?check=true`, chosen)).warnings),
    [chosen],
  );
  const action = useAction();
  /** @param {string} mode */
  const start = (mode) => () => action.run(async () => go(importPage((await post(path, { mode, ...chosen })).uuid)));
  const disabled = action.busy || losses.busy || Boolean(losses.error) || fields?.length === 0;
  return h(
    Dialog,
    { title: keys.length ? `Undo ${counted(keys.length, "ticked line")}?` : "Undo this import?", onClose },
    el("p", "A new import puts the earlier values back. Values that have changed since are left alone."),
    el(
      "p.muted",
      keys.length
        ? `${keys.slice(0, 10).join(", ")}${keys.length > 10 ? ", …" : ""}`
        : "To undo only some products, tick them under Changes.",
    ),
    loading(limits, (data) => [
      checkbox("All fields", !fields, (all) => setFields(all ? null : [])),
      fields && checklist("Only these fields", fields, setFields, choicesOf(data.fields)),
    ]),
    loading(losses, (warnings) => warnings.map((warning) => notice("warn", warning))),
    notice("bad", action.error),
    el(
      "div.actions",
      button("Back", onClose),
      button("Preview the undo", start("approval"), { disabled }),
      button("Undo", start("apply"), { kind: "danger", disabled }),
    ),
  );
}

/** @param {{status: Status, onClose: () => void}} props */
export function UndoTimeDialog({ status, onClose }) {
  const [given, setGiven] = useState(/** @type {Json} */ ({ undo_at: status.undo_at && localTime(status.undo_at) }));
  const action = useAction();
  return h(
    Dialog,
    { title: "Take this import back later", onClose },
    form(
      () =>
        action.run(
          async () => (
            hear(await put(`${importPath(status.uuid)}/undo-at`, { undo_at: instant(given.undo_at) })),
            onClose()
          ),
        ),
      el("p", "At this time the earlier values come back, with no further approval. No product is deleted."),
      controls(given, setGiven).text("undo_at", {
        type: "datetime-local",
        required: true,
        hint: `In your own zone, ${timeZone}.`,
      }),
      notice("bad", action.error),
      el("div.actions", button("Back", onClose), el("button.primary", { disabled: action.busy }, "Set the time")),
    ),
  );
}

/** Says when an import starts and ends itself. @param {{status: Status}} props */
export function Times({ status }) {
  const [moving, setMoving] = useState(false);
  const action = useAction();
  const mayChange = !useSession().read_only;
  const starts = status.start_at && !status.finished_at && Date.parse(status.start_at) > Date.now();
  const ends = status.undo_at && Date.parse(status.undo_at) > Date.now();
  return [
    notice(
      "info",
      starts &&
        `It ${status.undoes ? "is tried again" : "starts writing"} on ${when(status.start_at)}${status.stage === "scheduled" ? "" : ", once it is checked and approved"}.`,
    ),
    notice("bad", action.error),
    notice(
      "info",
      ends && [
        el("span", `It is taken back on ${when(status.undo_at)}.`),
        mayChange &&
          el(
            "div.actions",
            button("Change the time…", () => setMoving(true)),
            button(
              "Call that off",
              () => action.run(async () => hear(await remove(`${importPath(status.uuid)}/undo-at`))),
              { disabled: action.busy },
            ),
          ),
      ],
    ),
    moving && h(UndoTimeDialog, { status, onClose: () => setMoving(false) }),
  ];
}
