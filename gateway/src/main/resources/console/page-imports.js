import { useState } from "preact/hooks";
import { get } from "./api.js";
import { number, starter, state, title, when } from "./format.js";
import { useLive } from "./live.js";
import { useLoad, usePages } from "./load.js";
import { bar } from "./progress.js";
import { badge, el, empty, heading, importPage, link, loading, pager, row, select, table, useSession } from "./ui.js";

const PAGE = 25;

export function ImportsPage() {
  const [filter, setFilter] = useState("");
  const mayWrite = !useSession().read_only;
  return [
    heading(
      "Imports",
      "Everything that has gone to your stores, newest first.",
      select(
        filter,
        setFilter,
        [
          ["", "All"],
          ["running", "Running"],
          ["completed", "Completed"],
          ["fail", "Failed"],
        ],
        "Show",
      ),
      mayWrite && el("a.button.primary", { href: "#/new" }, "New import"),
    ),
    el(
      "section.card",
      useImportList(
        `status=${filter}`,
        filter
          ? empty("No such imports", "Choose “All” to see the others.")
          : empty(
              "No imports yet",
              mayWrite
                ? [link("new", "Drop a file"), " to see what it would change in your store."]
                : "They show here as soon as they start.",
            ),
      ),
    ),
  ];
}

/** A live list. @param {string} query @param {Child} none what shows if it is empty */
export function useImportList(query, none) {
  const { statuses } = useLive();
  const pages = usePages([query]);
  const moves = [...statuses.values()].map((status) => status.uuid + status.status);
  const list = useLoad(
    () => /** @type {Promise<Page<Status>>} */ (get(`V1/imports?${query}&pageSize=${PAGE}&after=${pages.after}`)),
    [query, pages.after, moves],
  );
  return loading(list, (page) =>
    page.items.length === 0
      ? none
      : [
          table(
            "Imports",
            ["Import", "State", "Progress", "Rows", "Store", "Started"],
            page.items
              .map((listed) => statuses.get(listed.uuid) ?? listed)
              .map((status) =>
                row(
                  status.uuid,
                  [link(importPage(status.uuid), title(status)), el("small.muted", `by ${starter(status.user_id)}`)],
                  badge(state(status)),
                  bar(status),
                  [
                    number(status.counts.total),
                    status.counts.failed > 0 && el("small.bad", `${number(status.counts.failed)} failed`),
                  ],
                  status.store,
                  el("span.nowrap", when(status.created_at)),
                ),
              ),
          ),
          pager(pages, page, PAGE),
        ],
  );
}
