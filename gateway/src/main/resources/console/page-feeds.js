import { h } from "preact";
import { useState } from "preact/hooks";
import { call, download, get, post } from "./api.js";
import { size, when, yaml } from "./format.js";
import { useAction, useLoad } from "./load.js";
import { useImportList } from "./page-imports.js";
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
  loading,
  notice,
  row,
  table,
  useSession,
} from "./ui.js";

const useFeeds = () => useLoad(async () => /** @type {Feed[]} */ ((await get("V1/feeds")).items), [], { every: 2000 });

/** @param {Feed} feed */
const schedule = (feed) =>
  feed.schedule ? [el("code", feed.schedule), el("small.muted", feed.time_zone)] : "Only when asked";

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
        disabled: action.busy || feed.running,
      }),
  };
}

export function FeedsPage() {
  const runner = useRunner();
  return [
    heading("Feeds", "Imports that run by themselves."),
    runner.notices,
    el(
      "section.card",
      loading(useFeeds(), (feeds) =>
        feeds.length === 0
          ? empty("No feeds yet", "Set up a new import, copy it as a feed into sluice.yml, and restart the gateway.")
          : table(
              "Feeds",
              ["Feed", "Schedule", "Last run", "Next run", "Store", ""],
              feeds.map((feed) =>
                row(
                  feed.name,
                  link(`feeds/${feed.name}`, feed.name),
                  schedule(feed),
                  lastRun(feed),
                  when(feed.next_run),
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
  return loading(useFeeds(), (feeds) => {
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
      notice("bad", feed.last_run?.status !== "unchanged" && feed.last_run?.message),
      el(
        "section.card",
        el(
          "div.figures",
          figure("Schedule", schedule(feed)),
          figure("Last run", lastRun(feed)),
          figure("Last good run", when(feed.last_good_run)),
          figure("Next run", when(feed.next_run)),
          feed.next_try && figure("Next try", when(feed.next_try)),
          feed.watermark && figure("Watermark", feed.watermark),
        ),
      ),
      feed.has_files && h(Files, { feed }),
      card("Imports", imports),
      card("Settings", el("pre", { tabIndex: 0 }, yaml(feed.settings))),
    ];
  });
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
        () => action.run(() => call("DELETE", path(doomed)).then(files.reload)),
        () => setDoomed(null),
      ),
  );
}
