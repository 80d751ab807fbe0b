// The import that is being set up. The browser keeps it, so it outlasts a reload.

import { useState } from "preact/hooks";
import { editable } from "./setup.js";
import { go, useSession } from "./ui.js";

/** @param {Session} session */
const keyOf = (session) => `sluice.draft.${session.user_id}`;

/** @param {Session} session @returns {Draft | null} */
export function savedDraft(session) {
  try {
    return JSON.parse(localStorage.getItem(keyOf(session)) ?? "null");
  } catch {
    return null;
  }
}

/** @param {Session} session @param {Draft | null} draft */
export function keepDraft(session, draft) {
  if (draft) localStorage.setItem(keyOf(session), JSON.stringify(draft));
  else localStorage.removeItem(keyOf(session));
}

/** @param {Session} session @param {Json} [settings] a profile's, or an earlier import's @param {Partial<Draft>} [more] @returns {Draft} */
export const newDraft = ({ stores }, settings = {}, more = {}) => ({
  source: null,
  setup: editable(settings, stores.includes("default") ? undefined : stores[0]),
  profile: null,
  run: {},
  ...more,
});

/** @param {Session} session @param {Profile} profile @param {Partial<Draft>} [more] */
export const draftOf = (session, profile, more) =>
  newDraft(session, profile, { profile: { name: profile.name, version: profile.version }, ...more });

/** @param {Session} session @param {Draft} draft */
export function openDraft(session, draft) {
  keepDraft(session, draft);
  go("new");
}

/** One that has been started is there only for its import's page to go back to. @returns {[Draft, (draft: Draft) => void]} */
export function useDraft() {
  const session = useSession();
  const [draft, setDraft] = useState(() => {
    const saved = savedDraft(session);
    return saved && !saved.started ? saved : newDraft(session);
  });
  return [draft, (next) => (keepDraft(session, next), setDraft(next))];
}
