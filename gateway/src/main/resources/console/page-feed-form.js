// Makes or changes a feed: a profile with a source and a schedule.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get } from "./api.js";
import { ScheduleEditor } from "./feed-schedule.js";
import { SourceEditor } from "./feed-source.js";
import { timeZone } from "./format.js";
import { choicesOf, controls } from "./forms.js";
import { useAction, useLoad } from "./load.js";
import { asName, profilePath, saveProfile, useProfiles } from "./profiles.js";
import { editable } from "./setup.js";
import { basics, fold, guardFields } from "./setup-settings.js";
import { card, el, field, form, go, heading, input, linkButton, loading, notice, select, useSession } from "./ui.js";

/** @param {{name?: string}} props none for a new feed */
export function FeedFormPage({ name }) {
  const profile = useLoad(async () => (name ? /** @type {Profile} */ (await get(profilePath(name))) : null), [name]);
  return loading(profile, (saved) => h(FeedForm, { saved }));
}

/** @param {{saved: Profile | null}} props */
function FeedForm({ saved }) {
  const { stores } = useSession();
  const store = stores.includes("default") ? undefined : stores[0];
  const [version] = useState(saved?.version ?? 0);
  const [name, setName] = useState(saved?.name ?? "");
  const [basis, setBasis] = useState("");
  const [settings, setSettings] = useState(
    /** @type {Json} */ (
      saved?.source
        ? saved
        : {
            ...editable(saved ?? {}, store),
            source: { source_type: "http" },
            schedule: "0 3 * * *",
            time_zone: timeZone,
          }
    ),
  );
  const profiles = useProfiles().data ?? [];
  const action = useAction();
  const keys = controls(settings, setSettings);
  const options = keys.within("import");
  /** @param {string} chosen */
  const copy = (chosen) => {
    setBasis(chosen);
    setSettings({ ...settings, ...editable(profiles.find((profile) => profile.name === chosen) ?? {}, store) });
  };
  const save = () => action.run(async () => (await saveProfile(name, version, settings), go(`feeds/${name}`)));
  return [
    heading(
      saved ? `${saved.source ? "Edit the feed" : "Make a feed of"} ${saved.name}` : "New feed",
      "A feed fetches its file by itself, and imports what is new.",
    ),
    form(
      save,
      card(
        "Import",
        el(
          "div.fields",
          !saved && [
            field(
              "Name",
              input(name, (text) => setName(asName(text)), { required: true }),
            ),
            field(
              "Columns and rules",
              select(
                basis,
                copy,
                [["", "None: the columns fit already"], ...choicesOf(profiles.map((profile) => profile.name))],
                "Columns and rules",
              ),
              "Copied from a profile.",
            ),
          ],
          basics(options, stores),
          options.choice(
            "mode",
            [
              ["", "Write at once"],
              ["approval", "Wait for approval"],
            ],
            { label: "Each run" },
          ),
        ),
        fold("Guards", Object.values(settings.import?.guards ?? {}), guardFields(options.within("guards"))),
        fold(
          "Missing products and silence",
          [settings.missing, settings.stale_after_hours],
          el(
            "div.fields",
            keys.choice(
              "missing",
              [
                ["", "Stay as they are"],
                ["out_of_stock", "Go out of stock"],
                ["disable", "Are disabled"],
              ],
              { label: "Products that it no longer has" },
            ),
            keys.text("stale_after_hours", { inputmode: "decimal", placeholder: "Never" }),
          ),
        ),
      ),
      h(SourceEditor, { name, source: settings.source, onChange: (source) => keys.set("source", source) }),
      h(ScheduleEditor, { settings, onChange: setSettings }),
      el(
        "div.sticky",
        notice("bad", action.error),
        el(
          "div.actions",
          linkButton(saved?.source ? `feeds/${name}` : "feeds", "Back"),
          el("button.primary", { disabled: action.busy }, "Save the feed"),
        ),
      ),
    ),
  ];
}
