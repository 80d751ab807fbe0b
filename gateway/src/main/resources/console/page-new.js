// A new import: choose a source, set it up on its first rows, and start it.

import { h } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get, post } from "./api.js";
import { draftOf, newDraft, useDraft } from "./draft.js";
import { TYPES, instant, timeZone } from "./format.js";
import { controls } from "./forms.js";
import { useAction, useLoad } from "./load.js";
import { SaveDialog, profilePath, useProfiles, useRuleKinds } from "./profiles.js";
import { isComplete, requestOf } from "./setup.js";
import { MappingEditor } from "./setup-mapping.js";
import { RulesEditor } from "./setup-rules.js";
import { sampleTable } from "./setup-sample.js";
import { settingsEditor } from "./setup-settings.js";
import { SourcePicker } from "./source-picker.js";
import { button, card, el, empty, go, heading, importPage, link, loading, notice, select, useSession } from "./ui.js";

const UNFILLED = "A rule is not filled in.";

/** @typedef {{draft: Draft, setDraft: (draft: Draft) => void}} Drafting */

export function NewImportPage() {
  const session = useSession();
  const [draft, setDraft] = useDraft();
  const kinds = useRuleKinds();
  if (session.read_only) return empty("You may only look", "Ask an admin for the role of an editor.");
  const { source } = draft;
  if (source) return loading(kinds, (all) => h(SetupForm, { draft, setDraft, source, kinds: all }));
  const basis = draft.profile ? `the profile ${draft.profile.name}` : draft.like && `the set-up of ${draft.like}`;
  return [
    heading("New import", "Nothing reaches the store until you say so."),
    notice(
      "info",
      basis && [
        el("span", `The file that you choose gets ${basis}.`),
        button("Start afresh", () => setDraft(newDraft(session))),
      ],
    ),
    h(SourcePicker, { onSource: (chosen) => setDraft({ ...draft, source: chosen, header: undefined }) }),
  ];
}

/** @param {Drafting & {source: Source, kinds: RuleKind[]}} props */
function SetupForm({ draft, setDraft, source, kinds }) {
  const session = useSession();
  const { setup } = draft;
  const request = requestOf(source, setup, kinds);
  const sample = useLoad(() => /** @type {Promise<Sample>} */ (post("V1/import/sample", request)), [request], {
    delay: 250,
  });
  const [saving, setSaving] = useState(false);
  const [saved, setSaved] = useState("");
  const action = useAction();
  // A request that is refused has no sample, and the editors need one to mend it with.
  const bare = requestOf(source, newDraft(session, { import: { store: setup.import.store } }).setup, kinds);
  const lacking = Boolean(sample.error) && !sample.data;
  const plain = useLoad(
    async () => (lacking ? /** @type {Sample} */ (await post("V1/import/sample", bare)) : undefined),
    [lacking],
  );
  const data = sample.data ?? plain.data;
  useEffect(() => {
    if (!sample.data || draft.header) return;
    // The gateway recognises a preset only while there are no rules, so it is written down.
    const preset = sample.data.preset ?? undefined;
    setDraft({ ...draft, header: sample.data.header, setup: { ...setup, import: { preset, ...setup.import } } });
  }, [sample.data]);
  /** @param {Setup} changed */
  const update = (changed) => (setSaved(""), setDraft({ ...draft, setup: changed }));
  const hindrance =
    sample.error ?? data?.problem ?? (setup.converting_rules.every((rule) => isComplete(rule, kinds)) ? "" : UNFILLED);
  const disabled = action.busy || sample.busy || Boolean(hindrance);
  /** @param {string} mode */
  const start = (mode) => () =>
    action.run(async () => {
      const { name, start_at: from, undo_at: until } = draft.run;
      const { uuid } = await post("V1/import/csv", {
        ...request,
        based_on: draft.profile?.name,
        import: {
          ...request.import,
          mode,
          name: name ?? source.label.split("/").at(-1),
          start_at: instant(from),
          undo_at: instant(until),
        },
      });
      setDraft({ ...draft, started: uuid });
      go(importPage(uuid));
    });
  const run = controls(draft.run, (changed) => setDraft({ ...draft, run: changed }));
  const editor = data && { setup, update, sample: data, kinds };
  return [
    heading(
      "New import",
      [el("strong", source.label), data && ` ${described(data)}`],
      button("Another file", () => setDraft({ ...draft, source: null, like: source.label })),
      button("Start afresh", () => setDraft(newDraft(session))),
    ),
    h(ProfileBar, { draft, setDraft, sample: data }),
    settingsEditor(setup, update, data, session.stores),
    editor && [h(MappingEditor, { ...editor, source }), h(RulesEditor, editor)],
    card(
      "First rows",
      loading(sample, (shown) => [
        notice("warn", shown.problem),
        shown.warnings.map((warning) => notice("info", warning)),
        sampleTable(shown, setup),
      ]),
    ),
    card(
      "Name and times",
      el(
        "div.fields",
        run.text("name", { placeholder: source.label.split("/").at(-1), maxLength: 200 }),
        run.text("start_at", { type: "datetime-local", hint: "Leave it empty to start at once." }),
        run.text("undo_at", { type: "datetime-local", hint: "For a sale: the earlier values then come back." }),
      ),
      (draft.run.start_at || draft.run.undo_at) && el("p.muted", `These times are in your own zone, ${timeZone}.`),
    ),
    el(
      "div.sticky",
      notice("bad", action.error),
      el(
        "div.actions",
        saved
          ? el("span.muted", { role: "status" }, "Saved as ", link(`profiles/${saved}`, saved))
          : hindrance &&
              el("span.muted", hindrance === UNFILLED ? UNFILLED : "See what is missing under “First rows”."),
        button("Save as a profile…", () => setSaving(true), { disabled }),
        button(draft.run.start_at ? "Schedule" : "Run", start("apply"), { disabled }),
        button("Preview", start("approval"), { kind: "primary", disabled }),
      ),
    ),
    saving &&
      h(SaveDialog, {
        draft,
        settings: {
          ...setup,
          import: { ...setup.import, import_type: data?.import_type ?? setup.import.import_type },
          header: draft.header,
        },
        onSaved: ({ name, version }) => (setSaved(name), setDraft({ ...draft, profile: { name, version } })),
        onClose: () => setSaving(false),
      }),
  ];
}

/** Offers the profile that the header is known from, or any other. @param {Drafting & {sample: Sample | undefined}} props */
function ProfileBar({ draft, setDraft, sample }) {
  const session = useSession();
  const profiles = useProfiles().data ?? [];
  const action = useAction();
  /** @param {string} name */
  const use = (name) =>
    action.run(async () =>
      setDraft(
        draftOf(session, await get(profilePath(name)), { source: draft.source, header: draft.header, run: draft.run }),
      ),
    );
  const name = draft.profile?.name ?? sample?.profile;
  const [added, gone] =
    sample && sample.profile === name ? [sample.new_columns ?? [], sample.gone_columns ?? []] : [[], []];
  const others = profiles.filter((profile) => profile.name !== name);
  if (!name && others.length === 0) return null;
  return [
    notice("bad", action.error),
    notice(added.length + gone.length ? "warn" : "info", [
      el(
        "span",
        name
          ? [
              draft.profile ? "This goes by the profile " : "A file like this was imported with the profile ",
              el("strong", name),
              ".",
            ]
          : "No profile knows this header.",
        added.length > 0 && el("div", `New in this file: ${added.join(", ")}.`),
        gone.length > 0 && el("div", `Gone from this file: ${gone.join(", ")}.`),
      ),
      el(
        "div.actions",
        others.length > 0 &&
          select(
            "",
            use,
            [
              ["", name ? "Use another…" : "Use a profile…"],
              ...others.map((profile) => /** @type {[string, string]} */ ([profile.name, profile.name])),
            ],
            "Profile",
          ),
        name && !draft.profile && button("Use this profile", () => use(name), { kind: "primary" }),
      ),
    ]),
  ];
}

/** @param {Sample} sample */
function described({ format, import_type: type }) {
  /** @type {Record<string, string>} */
  const names = { ",": "commas", ";": "semicolons", "\t": "tabs", "|": "bars" };
  return `was read as ${format.data_format.toUpperCase()}${format.delimiter ? ` with ${names[format.delimiter] ?? format.delimiter}` : ""}${type ? `, and holds ${(TYPES[type] ?? type).toLowerCase()}` : ""}.`;
}
