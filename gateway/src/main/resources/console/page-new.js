// A new import: choose a source, set it up on its first rows, and start it.

import { h } from "preact";
import { useState } from "preact/hooks";
import { post, upload } from "./api.js";
import { TYPES } from "./format.js";
import { useAction, useLoad } from "./load.js";
import { mappingEditor, rulesEditor, settingsEditor } from "./setup-editors.js";
import { columnOf, feedOf, isComplete, requestOf } from "./setup.js";
import {
  Dialog,
  button,
  card,
  el,
  empty,
  field,
  form,
  go,
  heading,
  importPage,
  input,
  loading,
  notice,
  table,
  useSession,
} from "./ui.js";

/** The last set-up outlasts the page, so that a user can come back from a preview and change it. @type {{source: Source, setup: Setup} | null} */
let kept = null;

export function NewImportPage() {
  const { read_only, stores } = useSession();
  const [draft, setDraft] = useState(kept);
  kept = draft;
  if (read_only) return empty("This token may only read", "Sign in with another to import.");
  const store = stores.includes("default") ? "" : (stores[0] ?? "");
  if (!draft)
    return h(SourcePicker, {
      onSource: (source) =>
        setDraft({
          source,
          setup: {
            options: { importType: "auto", importBehaviour: "add", store },
            format: {},
            guards: {},
            mapping: {},
            rules: [],
          },
        }),
    });
  return h(SetupForm, {
    ...draft,
    update: (change) => setDraft({ ...draft, setup: { ...draft.setup, ...change } }),
    onReset: () => setDraft(null),
  });
}

/** @param {{onSource: (source: Source) => void}} props */
function SourcePicker({ onSource }) {
  const [url, setUrl] = useState("");
  const [share, setShare] = useState(0);
  const action = useAction();
  /** @param {FileList | null | undefined} files */
  const take = (files) => {
    const file = files?.[0];
    if (file)
      action.run(async () =>
        onSource({ label: file.name, sourceType: "local_file", sourceDefinition: await upload(file, setShare) }),
      );
  };
  return [
    heading("New import", "Nothing reaches the store until you say so."),
    notice("bad", action.error),
    el(
      "section.card",
      el(
        "label.drop",
        {
          onDragOver: (/** @type {DragEvent} */ event) => event.preventDefault(),
          onDrop: (/** @type {DragEvent} */ event) => (event.preventDefault(), take(event.dataTransfer?.files)),
        },
        el("input.hidden", {
          type: "file",
          "aria-label": "File",
          onChange: (/** @type {{target: HTMLInputElement}} */ event) => take(event.target.files),
        }),
        el("strong", action.busy ? `Uploading… ${Math.round(share * 100)}%` : "Drop a file here, or choose one"),
        el("span.muted", "CSV, a workbook, JSON or XML, also zipped with its images"),
      ),
      form(
        () => onSource({ label: url.trim(), sourceType: "http", sourceDefinition: url.trim() }),
        el(
          "div.rule",
          field(
            "Or paste a URL, such as a Google Sheets link",
            input(url, setUrl, { type: "url", required: true, placeholder: "https://" }),
          ),
          el("button.plain", "Read it"),
        ),
      ),
    ),
  ];
}

/** @param {{source: Source, setup: Setup, update: (change: Partial<Setup>) => void, onReset: () => void}} props */
function SetupForm({ source, setup, update, onReset }) {
  const request = requestOf(source, setup);
  const sample = useLoad(() => /** @type {Promise<Sample>} */ (post("V1/import/sample", request)), [request], {
    delay: 250,
  });
  const [copying, setCopying] = useState(false);
  const action = useAction();
  const { data } = sample;
  const disabled =
    action.busy || sample.busy || Boolean(sample.error || data?.problem) || !setup.rules.every(isComplete);
  /** @param {string} mode */
  const start = (mode) => () =>
    action.run(async () =>
      go(importPage((await post("V1/import/csv", { ...request, import: { ...request.import, mode } })).uuid)),
    );
  return [
    heading(
      "New import",
      [el("strong", source.label), data && ` ${described(data)}`],
      button("Choose another source", onReset),
    ),
    settingsEditor(setup, update, data, useSession().stores),
    data && [mappingEditor(setup, update, data), rulesEditor(setup, update, data)],
    card(
      "First rows",
      loading(sample, (shown) => [
        notice("warn", shown.problem),
        shown.warnings.map((warning) => notice("info", warning)),
        sampleTable(shown, setup),
      ]),
    ),
    notice("bad", action.error),
    el(
      "div.actions.sticky",
      button("Copy as a feed…", () => setCopying(true), { disabled }),
      button("Run", start("apply"), { disabled }),
      button("Preview", start("approval"), { kind: "primary", disabled }),
    ),
    copying &&
      h(FeedDialog, { text: feedOf(source, setup, data?.import_type ?? "auto"), onClose: () => setCopying(false) }),
  ];
}

/** @param {Sample} sample */
function described({ format, import_type: type }) {
  /** @type {Record<string, string>} */
  const names = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
  return `was read as ${format.data_format.toUpperCase()}${format.delimiter ? ` with ${names[format.delimiter] ?? format.delimiter}` : ""}${type ? `, and holds ${(TYPES[type] ?? type).toLowerCase()}` : ""}.`;
}

/** The rows after mapping and rules, each changed cell with what it was. @param {Sample} sample @param {Setup} setup */
function sampleTable(sample, setup) {
  const converted = sample.columns.length > 0;
  const columns = converted ? sample.columns : sample.header;
  const rows = converted ? sample.converted : sample.rows;
  const origins = columns.map((column) => {
    const mapped = sample.header.findIndex((name) => setup.mapping[name] === column);
    return mapped >= 0 ? mapped : sample.header.findIndex((name) => columnOf(name) === column);
  });
  if (rows.length === 0) return empty("The source has a header, but no rows");
  return table(
    "First rows",
    ["Line", ...columns],
    rows.flatMap((one, at) => [
      el(
        one.skipped ? "tr.muted" : "tr",
        el("td", one.line),
        columns.map((column, place) => {
          const before = converted ? (sample.rows[at].cells[origins[place]] ?? "") : one.cells[place];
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
          el(one.error ? "td.bad" : "td.muted", { colSpan: columns.length }, one.error ?? one.skipped),
        ),
    ]),
  );
}

/** @param {{text: string, onClose: () => void}} props */
function FeedDialog({ text, onClose }) {
  const [copied, setCopied] = useState(false);
  const action = useAction();
  const copy = () =>
    action.run(async () => {
      if (!navigator.clipboard) throw new Error("The browser allows copying only over HTTPS. Select the text instead.");
      await navigator.clipboard.writeText(text);
      setCopied(true);
    });
  return h(
    Dialog,
    { title: "This import as a feed", onClose },
    el("p", "Add this to sluice.yml, set its schedule and source, and restart the gateway."),
    el("pre", { tabIndex: 0 }, text),
    notice("bad", action.error),
    el("div.actions", button("Close", onClose), button(copied ? "Copied" : "Copy", copy, { kind: "primary" })),
  );
}
