// Saved set-ups, and their earlier versions.

import { h } from "preact";
import { useState } from "preact/hooks";
import { download, get, remove } from "./api.js";
import { draftOf, openDraft } from "./draft.js";
import { TYPES, starter, when } from "./format.js";
import { useAction, useLoad, usePages } from "./load.js";
import { profilePath, saveProfile, useProfiles, useRuleKinds } from "./profiles.js";
import { summaryOf } from "./setup-summary.js";
import {
  button,
  card,
  confirmation,
  el,
  empty,
  go,
  heading,
  link,
  linkButton,
  loading,
  notice,
  row,
  table,
  useSession,
} from "./ui.js";

const PAGE = 20;

export function ProfilesPage() {
  const session = useSession();
  return [
    heading("Profiles", "Saved settings, columns and rules, for files that come again."),
    el(
      "section.card",
      loading(useProfiles(), (profiles) =>
        profiles.length === 0
          ? empty("No profiles yet", "Set up a new import, and save it as a profile.")
          : table(
              "Profiles",
              ["Profile", "Imports", "Store", "Last saved", ""],
              profiles.map((profile) =>
                row(
                  profile.name,
                  [link(`profiles/${profile.name}`, profile.name), profile.source && el("small.muted", "also a feed")],
                  TYPES[profile.import?.import_type] ?? "Any type",
                  profile.import?.store ?? "default",
                  [when(profile.saved_at), el("small.muted", `by ${starter(profile.saved_by)}`)],
                  !session.read_only && button("Import a file", () => openDraft(session, draftOf(session, profile))),
                ),
              ),
            ),
      ),
    ),
  ];
}

/** @param {Json} settings @param {RuleKind[]} kinds */
export const summary = (settings, kinds) =>
  el(
    "div.summary",
    summaryOf(settings, kinds).map(([title, lines]) =>
      el(
        "div",
        el("h3", title),
        el(
          "ul",
          lines.map((line) => el("li", line)),
        ),
      ),
    ),
  );

/** @param {{name: string}} props */
export function ProfilePage({ name }) {
  const session = useSession();
  const loaded = useLoad(() => /** @type {Promise<Profile>} */ (get(profilePath(name))), [name]);
  const kinds = useRuleKinds().data ?? [];
  const [deleting, setDeleting] = useState(false);
  const action = useAction();
  const admin = session.role === "admin";
  return loading(loaded, (profile) => [
    heading(
      profile.name,
      `Version ${profile.version} of this profile, saved ${when(profile.saved_at)} by ${starter(profile.saved_by)}.`,
      (profile.source ? admin : !session.read_only) && button("Delete…", () => setDeleting(true)),
      button("Export as YAML", () => action.run(() => download(`${profilePath(name)}/yaml`, `${name}.yml`))),
      profile.source
        ? linkButton(`feeds/${name}`, "See its feed")
        : admin && linkButton(`feeds/${name}/edit`, "Make it a feed"),
      !session.read_only &&
        button("Import a file", () => openDraft(session, draftOf(session, profile)), { kind: "primary" }),
    ),
    notice("bad", action.error),
    card(
      "Set-up",
      summary(profile, kinds),
      !session.read_only &&
        el("p.muted", "To change it, choose “Import a file”, make your changes, and save them under this name."),
    ),
    h(Versions, { profile, kinds, onRestored: loaded.reload }),
    deleting &&
      confirmation(
        "Delete this profile?",
        `Its earlier versions go too${profile.source ? ", and so does its feed" : ""}. The imports that it made stay.`,
        "Delete",
        () => action.run(async () => (await remove(profilePath(name)), go("profiles"))),
        () => setDeleting(false),
      ),
  ]);
}

/** @param {{profile: Profile, kinds: RuleKind[], onRestored: () => void}} props */
function Versions({ profile, kinds, onRestored }) {
  const pages = usePages([profile.version]);
  const versions = useLoad(
    async () =>
      /** @type {Profile[]} */ (
        (await get(`${profilePath(profile.name)}/versions?pageSize=${PAGE + 1}&after=${pages.after}`)).items
      ),
    [profile.version, pages.after],
  );
  const action = useAction();
  const mayRestore = !useSession().read_only;
  /** A feed keeps today's source and schedule. @param {Profile} old */
  const restore = (old) =>
    action.run(() =>
      saveProfile(profile.name, profile.version, {
        ...profile,
        format: old.format,
        converting_rules: old.converting_rules,
        import: old.import,
      }).then(onRestored),
    );
  /** @param {Profile} version */
  const lines = (version) => summaryOf(version, kinds).flatMap(([, part]) => part);
  /** @param {Profile} version @param {Profile | undefined} before */
  const differences = (version, before) => {
    if (!before) return el("span.muted", "The first version");
    const [now, then] = [lines(version), lines(before)];
    const all = [
      ...then.filter((line) => !now.includes(line)).map((line) => el("div", el("del", line))),
      ...now.filter((line) => !then.includes(line)).map((line) => el("div", el("ins", line))),
    ];
    return all.length ? all : el("span.muted", "A secret, or the order of the lines");
  };
  return card(
    "Versions",
    notice("bad", action.error),
    loading(versions, (all) => [
      table(
        "Versions",
        ["", "Saved", "What changed", ""],
        all
          .slice(0, PAGE)
          .map((version, at) =>
            row(
              version.version,
              el("strong.nowrap", `Version ${version.version}`),
              [el("span.nowrap", when(version.saved_at)), el("small.muted", `by ${starter(version.saved_by)}`)],
              differences(version, all[at + 1]),
              mayRestore &&
                version.version < profile.version &&
                button("Restore", () => restore(version), { name: `Restore version ${version.version}` }),
            ),
          ),
      ),
      (pages.number > 0 || all.length > PAGE) &&
        el(
          "div.pager",
          pages.number > 0 && button("Newer", pages.back),
          all.length > PAGE && button("Older", () => pages.forward(String(all[PAGE - 1].version))),
        ),
    ]),
  );
}
