// One import: its progress, what can be done with it, and tabs for its rows.

import { h } from "preact";
import { useRef, useState } from "preact/hooks";
import { get, importPath, post } from "./api.js";
import { ChangesTab, guardNotices } from "./changes.js";
import { newDraft, openDraft, savedDraft } from "./draft.js";
import { FailuresTab } from "./failures.js";
import { HINDRANCES, counted, kindOf, number, starter, state, title, typeOf, when } from "./format.js";
import { hear, useLive } from "./live.js";
import { useAction, useLoad } from "./load.js";
import { marks } from "./page-imports.js";

import { bar, legend, pace, plot, stages } from "./progress.js";
import { RowsTab } from "./rows.js";
import { Times, UndoDialog, UndoTimeDialog } from "./undo.js";
import { badge, button, confirmation, el, heading, importPage, link, loading, notice, useSession } from "./ui.js";

/** @param {{uuid: string, tab?: string}} props */
export function ImportPage({ uuid, tab }) {
  const { statuses } = useLive();
  const loaded = useLoad(() => /** @type {Promise<Status>} */ (get(importPath(uuid))), [uuid]);
  const [asking, setAsking] = useState("");
  const [ticked, setTicked] = useState(/** @type {string[]} */ ([]));
  const firstTab = useRef("changes");
  const mayWrite = !useSession().read_only;
  return loading({ ...loaded, data: statuses.get(uuid) ?? loaded.data }, (status) => {
    const { failed, total } = status.counts;
    const allFailed = failed > 0 && failed === total && Boolean(status.finished_at);
    // The tab stays while its rows are being mended.
    if (allFailed) firstTab.current = "failures";
    const shown = tab ?? firstTab.current;
    const tabs = { changes: "Changes", failures: `Failures (${number(status.counts.failed)})`, rows: "All rows" };
    const guarded = new Set([status.waiting, ...status.guards.map((guard) => guard.message)]);
    return [
      h(Controls, { status, asking, setAsking }),
      ["undo", "undo-ticked"].includes(asking) &&
        h(UndoDialog, { status, keys: asking === "undo" ? [] : ticked, onClose: () => setAsking("") }),
      h(Times, { status }),
      notice("bad", status.stopped && status.phase !== "cancelled" && status.errors[0]),
      notice("warn", status.waiting),
      notice("warn", allFailed && "Every row has failed. You can mend them below."),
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
      shown === "changes"
        ? h(ChangesTab, {
            status,
            ticked,
            setTicked: mayWrite && status.can_undo ? setTicked : undefined,
            onUndo: () => setAsking("undo-ticked"),
          })
        : h(shown === "failures" ? FailuresTab : RowsTab, { status }),
    ];
  });
}

/** @param {{status: Status, asking: string, setAsking: (dialog: string) => void}} props */
function Controls({ status, asking, setAsking }) {
  const session = useSession();
  const action = useAction();
  const close = () => setAsking("");
  const path = importPath(status.uuid);
  /** @param {string} verb */
  const act = (verb) => () => action.run(async () => hear(await post(`${path}/${verb}`)));
  const again = () =>
    action.run(async () => openDraft(session, newDraft(session, await get(`${path}/setup`), { like: title(status) })));
  const draft = savedDraft(session);
  const goBack = () =>
    action.run(async () => {
      if (!status.finished_at) await post(`${path}/cancel`);
      if (draft) openDraft(session, { ...draft, started: undefined });
    });
  const disabled = action.busy;
  const waits = status.phase === "awaiting_approval";
  const scheduled = state(status) === "scheduled";
  const buttons = status.finished_at
    ? [
        status.stopped && status.phase !== "cancelled" && button("Try again", act("retry"), { disabled }),
        draft?.started === status.uuid &&
          kindOf(status) === "preview" &&
          button("Change the set-up", goBack, { disabled }),
        !status.undoes && button("Run again with a new file", again, { disabled }),
        status.can_undo && !status.undoes && !status.undo_at && button("Undo later…", () => setAsking("undo-at")),
        status.can_undo && button("Undo…", () => setAsking("undo")),
      ]
    : [
        waits && draft?.started === status.uuid && button("Cancel and change the set-up", goBack, { disabled }),
        button(scheduled ? "Call off…" : "Cancel…", () => setAsking("cancel"), { disabled }),
        waits
          ? button("Approve", act("approve"), { kind: "primary", disabled })
          : status.phase === "paused"
            ? button("Resume", act("resume"), { kind: "primary", disabled })
            : !scheduled && button("Pause", act("pause"), { disabled }),
      ];
  return [
    heading(
      title(status),
      [
        marks(status),
        badge(state(status)),
        ` ${typeOf(status)} for the store ${status.store}, started ${when(status.created_at)} by ${starter(status.user_id)}.`,
        status.approved_by && ` Approved by ${starter(status.approved_by)}.`,
        status.undoes && [" It takes back ", link(importPage(status.undoes), "this import"), "."],
        status.undone_by.length > 0 && [" See ", link(importPage(status.undone_by.at(-1) ?? ""), "its undo"), "."],
      ],
      !session.read_only && buttons,
    ),
    notice("bad", action.error),
    asking === "cancel" &&
      confirmation(
        scheduled ? "Call this import off?" : "Cancel this import?",
        scheduled
          ? "Nothing has been written, and nothing will be."
          : `What has reached the store stays there, and ${status.type_has_undo ? "can" : "cannot"} be undone. The other rows are skipped.`,
        scheduled ? "Call it off" : "Cancel the import",
        act("cancel"),
        close,
      ),
    asking === "undo-at" && h(UndoTimeDialog, { status, onClose: close }),
  ];
}
