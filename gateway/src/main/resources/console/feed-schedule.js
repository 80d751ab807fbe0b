// When a feed runs. The everyday cron expressions have controls of their own.

import { useState } from "preact/hooks";
import { get, query } from "./api.js";
import { when } from "./format.js";
import { checklist, choicesOf, controls } from "./forms.js";
import { useLoad } from "./load.js";
import { card, el, field, input, notice, select } from "./ui.js";

/** Each kind with its name, the expressions that it covers, and the one that it starts as. @type {Record<string, [string, RegExp, string]>} */
const KINDS = {
  never: ["Only when asked", /^$/, ""],
  minutes: ["Every few minutes", /^\*\/(5|10|15|20|30) \* \* \* \*$/, "*/15 * * * *"],
  hourly: ["Every hour", /^0 \* \* \* \*$/, "0 * * * *"],
  daily: ["Every day", /^\d+ \d+ \* \* \*$/, "0 3 * * *"],
  weekly: ["On chosen days", /^\d+ \d+ \* \* [0-6](,[0-6])*$/, "0 3 * * 1"],
  cron: ["By a cron expression", /./, "0 3 1 * *"],
};

/** @type {Choices} */
const DAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"].map((day, at) => [
  String((at + 1) % 7),
  day,
]);

/** @param {{settings: Json, onChange: (settings: Json) => void}} props */
export function ScheduleEditor({ settings, onChange }) {
  const { schedule = "", time_zone: zone } = settings;
  const [kind, setKind] = useState(Object.keys(KINDS).find((key) => KINDS[key][1].test(schedule)) ?? "cron");
  const keys = controls(settings, onChange);
  const said = useLoad(
    async () =>
      schedule
        ? /** @type {{words: string, next_runs: string[]}} */ (
            await get(`V1/schedule?${query({ schedule, time_zone: zone })}`)
          )
        : null,
    [schedule, zone],
    { delay: 200 },
  );
  const [minute, hour, , , days] = schedule.split(" ");
  /** @param {string} time */
  const setTime = (time) =>
    time && keys.set("schedule", `${time.split(":").map(Number).reverse().join(" ")} * * ${days}`);
  return card(
    "Schedule",
    el(
      "div.fields",
      field(
        "Runs",
        select(
          kind,
          (next) => (setKind(next), keys.set("schedule", KINDS[next][2])),
          Object.entries(KINDS).map(([key, [name]]) => [key, name]),
          "Runs",
        ),
      ),
      kind === "minutes" &&
        keys.choice(
          "schedule",
          [5, 10, 15, 20, 30].map((step) => [`*/${step} * * * *`, `${step} minutes`]),
          { label: "Every" },
        ),
      ["daily", "weekly"].includes(kind) &&
        field(
          "At",
          input(`${hour.padStart(2, "0")}:${minute.padStart(2, "0")}`, setTime, { type: "time", required: true }),
        ),
      kind === "cron" &&
        keys.text("schedule", { label: "Cron expression", hint: "Minute, hour, day, month and weekday." }),
      kind !== "never" && keys.choice("time_zone", [["", "UTC"], ...choicesOf(Intl.supportedValuesOf("timeZone"))]),
    ),
    kind === "weekly" &&
      checklist(
        "On",
        days.split(","),
        (chosen) => chosen.length > 0 && keys.set("schedule", `${minute} ${hour} * * ${chosen.toSorted().join(",")}`),
        DAYS,
      ),
    said.error
      ? notice("bad", said.error)
      : said.data &&
          el(
            "p",
            { role: "status" },
            el("strong", `${said.data.words}. `),
            el("span.muted", `Next, by your clock: ${said.data.next_runs.map(when).join(" · ")}`),
          ),
  );
}
