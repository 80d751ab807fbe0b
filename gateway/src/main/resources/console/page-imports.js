import { useState } from "preact/hooks";
import { get, query } from "./api.js";
import { instant, kindOf, number, starter, state, title, typeOf, when } from "./format.js";
import { choicesOf, controls } from "./forms.js";
import { useLive } from "./live.js";
import { useLoad, usePages } from "./load.js";
import { bar } from "./progress.js";
import { fold } from "./setup-settings.js";
import {
  badge,
  button,
  el,
  empty,
  heading,
  importPage,
  link,
  linkButton,
  loading,
  pager,
  row,
  table,
  useSession,
} from "./ui.js";

const PAGE = 25;

/** They outlast a look at one of the imports. @type {Json} */
let lastFilters = {};

export function ImportsPage() {
  const [filters, setFilters] = useState(lastFilters);
  lastFilters = filters;
  const known = useLoad(() => /** @type {Promise<Record<string, string[]>>} */ (get("V1/imports/filters")), []).data;
  const mayWrite = !useSession().read_only;
  const keys = controls(filters, setFilters);
  const { from, to, store, feed, user } = filters;
  const filtered = Object.keys(filters).length > 0;
  return [
    heading(
      "Imports",
      "Everything that has gone to your stores, newest first.",
      mayWrite && linkButton("new", "New import", "primary"),
    ),
    el(
      "section.card",
      el(
        "div.fields.narrow",
        keys.text("sku", { label: "Part of a SKU", type: "search" }),
        keys.text("name", { label: "Part of the name", type: "search" }),
        keys.choice("kind", [
          ["", "Any"],
          ["import", "Imports"],
          ["preview", "Previews"],
          ["undo", "Undos"],
          ["scheduled", "Waiting for a time"],
        ]),
        keys.choice(
          "status",
          [
            ["", "Any"],
            ["running", "Running"],
            ["completed", "Completed"],
            ["fail", "Failed"],
          ],
          { label: "State" },
        ),
      ),
      fold(
        "Date, store, feed and person",
        [from, to, store, feed, user],
        el(
          "div.fields.narrow",
          keys.text("from", { type: "date" }),
          keys.text("to", { type: "date" }),
          keys.choice("store", [["", "Any"], ...choicesOf(known?.stores ?? [])]),
          keys.choice("feed", [["", "Any"], ...choicesOf(known?.feeds ?? [])]),
          keys.choice(
            "user",
            [
              ["", "Anyone"],
              ...(known?.users ?? [])
                .filter((one) => !one.startsWith("feed:"))
                .map((one) => /** @type {[string, string]} */ ([one, starter(one)])),
            ],
            { label: "Started by" },
          ),
        ),
      ),
      useImportList(
        query({ ...filters, from: instant(from && `${from}T00:00`), to: instant(to && `${to}T23:59:59.999`) }),
        filtered
          ? empty(
              "No such imports",
              button("Clear the filters", () => setFilters({})),
            )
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

/** What sets an import apart from a plain one. @param {Status} status */
export const marks = (status) => [
  kindOf(status) && [badge(kindOf(status)), " "],
  status.undone_by.length > 0 ? [badge("has_an_undo"), " "] : status.undo_at && [badge("ends_itself"), " "],
];

/** A live list. @param {string} filters @param {Child} none what shows if it is empty */
export function useImportList(filters, none) {
  const { statuses } = useLive();
  const pages = usePages([filters]);
  const moves = [...statuses.values()].map((status) => status.uuid + status.status);
  const list = useLoad(
    () => /** @type {Promise<Page<Status>>} */ (get(`V1/imports?${filters}&pageSize=${PAGE}&after=${pages.after}`)),
    [filters, pages.after, moves],
    { delay: /(sku|name)=/.test(filters) ? 300 : 0 },
  );
  return loading(list, (page) =>
    page.items.length === 0
      ? none
      : [
          table(
            "Imports",
            ["Import", "State", "Progress", "Rows", "Store", "Started"],
            page.items
              .map((listed) => ({ ...listed, ...statuses.get(listed.uuid), undone_by: listed.undone_by }))
              .map((status) =>
                row(
                  status.uuid,
                  [
                    link(importPage(status.uuid), title(status)),
                    " ",
                    marks(status),
                    el("small.muted", `${typeOf(status)}, by ${starter(status.user_id)}`),
                  ],
                  [badge(state(status)), status.stage === "scheduled" && el("small.muted", when(status.start_at))],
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
