import { h } from "preact";
import { useState } from "preact/hooks";
import { download, get, post, remove } from "./api.js";
import { draftOf, openDraft } from "./draft.js";
import { testSource } from "./feed-source.js";
import { size, when } from "./format.js";
import { inSnakeCase } from "./forms.js";
import { useAction, useLoad } from "./load.js";
import { useImportList } from "./page-imports.js";
import { summary } from "./page-profiles.js";
import { profilePath, useRuleKinds } from "./profiles.js";
import {
  badge,
  button,
  card,
  confirmation,
  el,
  empty,
  figure,
  go,
  heading,
  importPage,
  link,
  linkButton,
  loading,
  notice,
  row,
  table,
  useSession,
} from "./ui.js";

const useFeeds = () => useLoad(async () => /** @type {Feed[]} */ ((await get("V1/feeds")).items), [], { every: 2000 });

/** @param {Feed} feed */
const schedule = (feed) =>
  feed.problem
    ? badge("unavailable")
    : feed.schedule_words
      ? [feed.schedule_words, el("small.muted", feed.time_zone)]
      : "Only when asked";

/** @param {Feed} feed */
const nextRun = (feed) => (feed.paused ? badge("paused") : when(feed.next_run));

/** @param {Feed} feed */
const lastRun = ({ last_run: run }) =>
  run
    ? [
        run.imports.length
          ? link(importPage(run.imports[run.imports.length - 1]), badge(run.status))
          : badge(run.status),
        el("small.muted", when(run.time)),
      ]
    : "Never";

/** Runs a feed, and goes to its import if it made one. */
function useRunner() {
  const action = useAction();
  const [message, setMessage] = useState("");
  const mayRun = !useSession().read_only;
  /** @param {Feed} feed @param {boolean} force */
  const run = (feed, force) =>
    action.run(async () => {
      setMessage("");
      const answer = await post(`V1/feeds/${feed.name}/run?force=${force}`);
      if (answer.imports.length) go(importPage(answer.imports[0]));
      else setMessage(`${feed.name}: ${answer.message}`);
    });
  return {
    notices: [notice("bad", action.error), notice("info", action.busy ? "Fetching…" : message)],
    /** @param {Feed} feed @param {string} kind */
    button: (feed, kind, force = false) =>
      mayRun &&
      button(force ? "Run even if unchanged" : "Run now", () => run(feed, force), {
        kind,
        disabled: action.busy || feed.running || Boolean(feed.problem),
      }),
  };
}

export function FeedsPage() {
  const runner = useRunner();
  const admin = useSession().role === "admin";
  return [
    heading("Feeds", "Imports that run by themselves.", admin && linkButton("new-feed", "New feed", "primary")),
    runner.notices,
    el(
      "section.card",
      loading(useFeeds(), (feeds) =>
        feeds.length === 0
          ? empty("No feeds yet", admin ? "Make a new one, or make a profile into one." : "An admin can make one.")
          : table(
              "Feeds",
              ["Feed", "Schedule", "Last run", "Next run", "Store", ""],
              feeds.map((feed) =>
                row(
                  feed.name,
                  [link(`feeds/${feed.name}`, feed.name), !feed.editable && el("small.muted", "from sluice.yml")],
                  schedule(feed),
                  lastRun(feed),
                  nextRun(feed),
                  feed.store,
                  runner.button(feed, "plain"),
                ),
              ),
            ),
      ),
    ),
  ];
}

/** @param {{name: string}} props */
export function FeedPage({ name }) {
  const runner = useRunner();
  const imports = useImportList(`feed=${encodeURIComponent(name)}`, empty("It has imported nothing yet"));
  const all = useFeeds();
  const kinds = useRuleKinds().data ?? [];
  return loading(all, (feeds) => {
    const feed = feeds.find((one) => one.name === name);
    if (!feed) return empty("There is no such feed", link("feeds", "See all feeds"));
    return [
      heading(
        feed.name,
        `A feed into the store ${feed.store}.`,
        runner.button(feed, "plain", true),
        runner.button(feed, "primary"),
      ),
      runner.notices,
      feed.editable
        ? h(Upkeep, { feed, onChange: all.reload })
        : notice("info", "This feed is defined in sluice.yml, and can be changed only there."),
      notice("bad", feed.problem ?? (feed.last_run?.status !== "unchanged" && feed.last_run?.message)),
      notice("info", feed.waiting && ["Waits until ", when(feed.waiting.until), ". ", feed.waiting.reason]),
      el(
        "section.card",
        el(
          "div.figures",
          figure("Schedule", schedule(feed)),
          figure("Last run", lastRun(feed)),
          figure("Last good run", when(feed.last_good_run)),
          figure("Next run", nextRun(feed)),
          feed.next_try && figure("Next try", when(feed.next_try)),
          feed.takes_keys && figure("Open change sets", String(feed.open_change_sets)),
          feed.watermark && figure("Watermark", feed.watermark),
        ),
      ),
      feed.has_files && h(Files, { feed }),
      card("Imports", imports),
      feed.settings && card("Set-up", summary(inSnakeCase(feed.settings), kinds)),
    ];
  });
}

/** What can be done with a feed that was made here. @param {{feed: Feed, onChange: () => void}} props */
function Upkeep({ feed, onChange }) {
  const session = useSession();
  const [deleting, setDeleting] = useState(false);
  const action = useAction();
  const { name } = feed;
  const disabled = action.busy;
  const mapColumns = () =>
    action.run(async () => {
      const profile = await get(profilePath(name));
      const { sample, ok, message } = await testSource(name, profile.source);
      if (!ok) throw new Error(message);
      openDraft(
        session,
        draftOf(session, profile, {
          source: sample
            ? { label: `A sample of ${name}`, source_type: "local_file", source_definition: sample }
            : null,
        }),
      );
    });
  return (
    !session.read_only && [
      el(
        "div.toolbar",
        linkButton(`feeds/${name}/edit`, "Edit"),
        button("Columns and rules", mapColumns, { disabled }),
        linkButton(`profiles/${name}`, "Versions"),
        feed.schedule &&
          button(
            feed.paused ? "Resume" : "Pause",
            () => action.run(() => post(`V1/feeds/${name}/${feed.paused ? "resume" : "pause"}`).then(onChange)),
            { disabled },
          ),
        session.role === "admin" && button("Delete…", () => setDeleting(true), { disabled }),
      ),
      notice("bad", action.error),
      deleting &&
        confirmation(
          "Delete this feed?",
          "Its profile and its saved secrets go too. Its imports and its files stay.",
          "Delete",
          () => action.run(async () => (await remove(profilePath(name)), go("feeds"))),
          () => setDeleting(false),
        ),
    ]
  );
}

/** @param {{feed: Feed}} props */
function Files({ feed }) {
  const files = useLoad(
    async () => /** @type {FeedFile[]} */ ((await get(`V1/feeds/${feed.name}/files`)).items),
    [feed.running, feed.last_run],
  );
  const [doomed, setDoomed] = useState(/** @type {FeedFile | null} */ (null));
  const action = useAction();
  const mayDelete = !useSession().read_only;
  /** @param {FeedFile} file */
  const path = (file) => `V1/feeds/${feed.name}/files/${file.area}/${encodeURIComponent(file.name)}`;
  return card(
    "Files",
    notice("bad", action.error),
    loading(files, (all) =>
      all.length === 0
        ? empty("No files", "Files that match the feed show here while they wait, and after they are put away.")
        : table(
            "Files",
            ["File", "Where", "Size", "Time", ""],
            all.map((file) =>
              row(
                path(file),
                file.name,
                badge(file.left_in_place ? "left in place" : file.area),
                size(file.size),
                when(file.time),
                el(
                  "div.actions",
                  button("Download", () => action.run(() => download(path(file), file.name)), {
                    name: `Download ${file.name}`,
                  }),
                  mayDelete && button("Delete…", () => setDoomed(file), { name: `Delete ${file.name}` }),
                ),
              ),
            ),
          ),
    ),
    doomed &&
      confirmation(
        "Delete this file?",
        `${doomed.name} is removed from the feed's folder for good.`,
        "Delete",
        () => action.run(() => remove(path(doomed)).then(files.reload)),
        () => setDoomed(null),
      ),
  );
}
