// How far an import is, and how fast it goes.

import { done, duration, number, words } from "./format.js";
import { live } from "./live.js";
import { el, figure } from "./ui.js";

/** @type {RowStatus[]} */
const OUTCOMES = ["completed", "unchanged", "skipped", "failed", "processing", "pending"];
const RATE_SPAN_MS = 20_000;

/** A preview's skipped rows are those that it would write, and those that a rule skips. @param {Status} status @param {RowStatus} outcome */
const label = (status, outcome) =>
  status.mode === "preview" && outcome === "skipped" ? "Not written" : words(outcome);

/** @param {Status} status */
export function bar(status) {
  const { counts } = status;
  return el(
    "div.bar",
    { role: "progressbar", "aria-label": "Rows done", "aria-valuemax": counts.total, "aria-valuenow": done(status) },
    OUTCOMES.filter((outcome) => counts[outcome]).map((outcome) =>
      el(`span.${outcome}`, {
        key: outcome,
        style: { flexGrow: counts[outcome] / counts.total },
        title: `${label(status, outcome)}: ${number(counts[outcome])}`,
      }),
    ),
  );
}

/** @param {Status} status */
export const legend = (status) =>
  el(
    "ul.legend",
    OUTCOMES.filter((outcome) => status.counts[outcome] || ["completed", "failed"].includes(outcome)).map((outcome) =>
      el("li", el(`span.dot.${outcome}`), `${label(status, outcome)} `, el("strong", number(status.counts[outcome]))),
    ),
  );

/** @param {Status} status */
export function pace(status) {
  const seconds = Math.max(
    0.001,
    (Date.parse(status.finished_at ?? new Date().toISOString()) - Date.parse(status.created_at)) / 1000,
  );
  const points = live.points.get(status.uuid) ?? [];
  const first = points.find((point) => point.time > Date.now() - RATE_SPAN_MS);
  const recent =
    first && status.phase === "applying" && Date.now() - first.time > 900
      ? ((done(status) - first.done) * 1000) / (Date.now() - first.time)
      : 0;
  const rate =
    status.finished_at && !status.approved_by
      ? (done(status) - (status.stopped ? status.counts.skipped : 0)) / seconds
      : recent;
  return el(
    "div.figures",
    figure("Rows", number(status.counts.total)),
    figure("Rate", rate > 0 ? `${rate < 10 ? rate.toFixed(1) : number(Math.round(rate))} rows/s` : "–"),
    status.finished_at
      ? figure("Took", duration(seconds))
      : figure("Time left", rate > 0 ? duration((status.counts.total - done(status)) / rate) : "–"),
    figure("Ways to the store", status.ways.join(", ") || "–"),
  );
}

/** Rows a second, for as long as this page has been watching. @param {Status} status */
export function plot(status) {
  const points = live.points.get(status.uuid) ?? [];
  if (points.length < 3) return null;
  const rates = points.slice(1).map((point, at) => {
    const earlier = points[Math.max(0, at - 3)];
    return Math.max(0, ((point.done - earlier.done) * 1000) / (point.time - earlier.time));
  });
  const peak = Math.max(1, ...rates);
  const span = points[points.length - 1].time - points[1].time;
  const line = rates
    .map((rate, at) => `${((points[at + 1].time - points[1].time) / span) * 600},${78 - (rate / peak) * 74}`)
    .join(" ");
  const caption = `Throughput over the last ${duration(span / 1000)}, peaking at ${number(Math.round(peak))} rows/s`;
  return el(
    "figure.plot",
    el(
      "svg",
      { viewBox: "0 0 600 80", preserveAspectRatio: "none", role: "img", "aria-label": caption },
      el("polygon", { points: `0,80 ${line} 600,80` }),
      el("polyline", { points: line }),
    ),
    el("figcaption.muted", caption),
  );
}

/** @param {Status} status */
export function stages(status) {
  const gated = status.mode !== "apply" || status.guards.length > 0 || status.stage === "check";
  const all = Object.entries({
    source: "Read the source",
    check: gated && "Work out the changes",
    approval: (status.mode === "approval" || status.guards.length > 0) && "Approval",
    scheduled: status.start_at && "Wait for its time",
    store: status.mode !== "preview" && "Write to the store",
  }).filter(([, name]) => name);
  const at = all.findIndex(([stage]) => stage === status.stage);
  return (
    status.stage &&
    el(
      "ol.stages",
      { "aria-label": "Stages" },
      all.map(([, name], place) => el(place < at ? "li.past" : "li", { "aria-current": place === at && "step" }, name)),
    )
  );
}
