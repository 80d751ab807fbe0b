// One import: its progress, what can be done with it, and tabs for its rows.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, importPath, post } from "./api.js";
import { ChangesTab, guardNotices } from "./changes.js";
import { FailuresTab } from "./failures.js";
import { HINDRANCES, counted, number, starter, state, title, when } from "./format.js";
import { hear, useLive } from "./live.js";
import { useAction, useLoad } from "./load.js";
import { bar, legend, pace, plot, stages } from "./progress.js";
import { RowsTab } from "./rows.js";
import {
  Dialog,
  badge,
  button,
  confirmation,
  el,
  go,
  heading,
  importPage,
  link,
  loading,
  notice,
  useSession,
} from "./ui.js";

/** @param {{uuid: string, tab?: string}} props */
export function ImportPage({ uuid, tab }) {
  const { statuses } = useLive();
  const loaded = useLoad(() => /** @type {Promise<Status>} */ (get(importPath(uuid))), [uuid]);
  return loading({ ...loaded, data: statuses.get(uuid) ?? loaded.data }, (status) => {
    const shown = tab ?? "changes";
    const tabs = { changes: "Changes", failures: `Failures (${number(status.counts.failed)})`, rows: "All rows" };
    const guarded = new Set([status.waiting, ...status.guards.map((guard) => guard.message)]);
    return [
      h(Controls, { status }),
      notice("bad", status.stopped && status.phase !== "cancelled" && status.errors[0]),
      notice("warn", status.waiting),
      notice(
        "info",
        status.phase === "awaiting_approval" && "Nothing more is written until you approve these changes.",
      ),
      notice("info", status.mode === "preview" && "This is a preview. Nothing is written to the store."),
      notice("info", status.sandbox && "This ran on the built-in sandbox, and changed no real store."),
      guardNotices(status),
      el(
        "section.card",
        { "aria-label": "Progress" },
        stages(status),
        bar(status),
        legend(status),
        pace(status),
        plot(status),
      ),
      Object.entries(status.hindered).map(([cause, count]) =>
        notice(
          "warn",
          el(
            "span",
            `${counted(count, "new product")} ${HINDRANCES[cause] ?? cause}. `,
            link("explain", "Look one up"),
          ),
        ),
      ),
      status.warnings.filter((warning) => !guarded.has(warning)).map((warning) => notice("warn", warning)),
      el(
        "nav.tabs",
        { "aria-label": "Rows" },
        Object.entries(tabs).map(([key, label]) =>
          el("a", { href: `#/${importPage(uuid)}/${key}`, "aria-current": key === shown && "page" }, label),
        ),
      ),
      h(shown === "failures" ? FailuresTab : shown === "rows" ? RowsTab : ChangesTab, { status }),
    ];
  });
}

/** @param {{status: Status}} props */
function Controls({ status }) {
  const [asking, setAsking] = useState("");
  const action = useAction();
  const close = () => setAsking("");
  /** @param {string} verb */
  const act = (verb) => () => action.run(async () => hear(await post(`${importPath(status.uuid)}/${verb}`)));
  const disabled = action.busy;
  const waits = status.phase === "awaiting_approval";
  const buttons = status.finished_at
    ? [
        status.stopped && status.phase !== "cancelled" && button("Try again", act("retry"), { disabled }),
        status.mode !== "preview" &&
          status.counts.completed + status.counts.failed + status.ways.length > 0 &&
          button("Undo…", () => setAsking("undo")),
      ]
    : [
        button("Cancel…", () => setAsking("cancel"), { disabled }),
        waits
          ? button("Approve", act("approve"), { kind: "primary", disabled })
          : status.phase === "paused"
            ? button("Resume", act("resume"), { kind: "primary", disabled })
            : button("Pause", act("pause"), { disabled }),
      ];
  return [
    heading(
      title(status),
      [
        badge(state(status)),
        ` Started ${when(status.created_at)} by ${starter(status.user_id)}, for the store ${status.store}.`,
        status.approved_by && ` Approved by ${starter(status.approved_by)}.`,
        status.undoes && [" It takes back ", link(importPage(status.undoes), "this import"), "."],
      ],
      !useSession().read_only && buttons,
    ),
    notice("bad", action.error),
    asking === "cancel" &&
      confirmation(
        "Cancel this import?",
        "What has reached the store stays there, and can be undone. The other rows are skipped.",
        "Cancel the import",
        act("cancel"),
        close,
      ),
    asking === "undo" && h(UndoDialog, { status, onClose: close }),
  ];
}

/** @param {{status: Status, onClose: () => void}} props */
function UndoDialog({ status, onClose }) {
  const path = `${importPath(status.uuid)}/undo`;
  const limits = useLoad(() => /** @type {Promise<{warnings: string[]}>} */ (get(path)), [path]);
  const action = useAction();
  /** @param {string} mode */
  const start = (mode) => () => action.run(async () => go(importPage((await post(path, { mode })).uuid)));
  const disabled = action.busy || !limits.data;
  return h(
    Dialog,
    { title: "Undo this import?", onClose },
    el("p", "A new import puts the earlier values back. Values that have changed since are left alone."),
    loading(limits, ({ warnings }) => warnings.map((warning) => notice("warn", warning))),
    notice("bad", action.error),
    el(
      "div.actions",
      button("Back", onClose),
      button("Preview the undo", start("approval"), { disabled }),
      button("Undo", start("apply"), { kind: "danger", disabled }),
    ),
  );
}
