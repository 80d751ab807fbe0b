// Saving a set-up as a profile.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, put } from "./api.js";
import { useAction, useLoad } from "./load.js";
import { Dialog, button, el, field, form, input, notice } from "./ui.js";

/** @param {string} name */
export const profilePath = (name) => `V1/profiles/${encodeURIComponent(name)}`;

/** @param {string} name @param {number} version the one that it was made from, or 0 @param {Json} settings @returns {Promise<Profile>} */
export const saveProfile = (name, version, settings) => put(`${profilePath(name)}?ifVersion=${version}`, settings);

export const useProfiles = () => useLoad(async () => /** @type {Profile[]} */ ((await get("V1/profiles")).items), []);

export const useRuleKinds = () => useLoad(async () => /** @type {RuleKind[]} */ ((await get("V1/rules")).items), []);

/** A name as the API takes it. @param {string} text */
export const asName = (text) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w-]+/g, "-")
    .slice(0, 100);

/** A file's name without its folder, its ending and its date. @param {string} file */
export const nameFor = (file) =>
  asName((file.split("/").at(-1) ?? "").replace(/\.\w+$/, "").replace(/[\W_]*\d[\d\W_]*$/, "")).toLowerCase();

/** @param {{draft: Draft, settings: Json, onSaved: (profile: Profile) => void, onClose: () => void}} props */
export function SaveDialog({ draft, settings, onSaved, onClose }) {
  const [name, setName] = useState(draft.profile?.name ?? nameFor(draft.source?.label ?? ""));
  const action = useAction();
  const known = draft.profile?.name === name ? draft.profile : null;
  // A feed keeps its source and its schedule.
  const save = () =>
    action.run(async () => {
      onSaved(
        await saveProfile(name, known?.version ?? 0, { ...(known && (await get(profilePath(name)))), ...settings }),
      );
      onClose();
    });
  return h(
    Dialog,
    { title: "Save as a profile", onClose },
    form(
      save,
      el(
        "p",
        "A profile keeps these settings, columns and rules. Sluice offers it for the next file with this header.",
      ),
      field(
        "Name",
        input(name, (text) => setName(asName(text)), { required: true, autofocus: true }),
        known && `This makes version ${known.version + 1}. Another name makes a new profile.`,
      ),
      notice("bad", action.error),
      el("div.actions", button("Back", onClose), el("button.primary", { disabled: action.busy }, "Save")),
    ),
  );
}
