// An editor for names with a value each: a table of swaps, or HTTP headers.

import { h } from "preact";
import { useState } from "preact/hooks";
import { HIDDEN } from "./forms.js";
import { button, el, input } from "./ui.js";

const FEW = 6;

/**
 * It keeps its own rows, since an object cannot hold a name that is half typed.
 * @param {{pairs: Record<string, string> | undefined, onChange: (pairs: Record<string, string>) => void, names: [string, string], secret?: boolean}} props
 */
export function Pairs({ pairs, onChange, names: [left, right], secret }) {
  /** @param {[string, string][]} all */
  const objectOf = (all) => Object.fromEntries(all.filter(([name]) => name !== ""));
  const [own, setOwn] = useState(/** @type {[string, string][]} */ ([]));
  const [all, showAll] = useState(false);
  const rows = JSON.stringify(objectOf(own)) === JSON.stringify(pairs ?? {}) ? own : Object.entries(pairs ?? {});
  /** @param {[string, string][]} changed */
  const change = (changed) => (setOwn(changed), onChange(objectOf(changed)));
  return el(
    "div.pairs",
    rows.slice(0, all ? undefined : FEW).map(([name, value], at) =>
      el(
        "div.pair",
        input(name, (text) => change(rows.with(at, [text, value])), {
          placeholder: left,
          "aria-label": `${left} ${at + 1}`,
        }),
        input(value === HIDDEN ? "" : String(value), (text) => change(rows.with(at, [name, text])), {
          placeholder: value === HIDDEN ? "Saved" : right,
          "aria-label": `${right} ${at + 1}`,
          ...(secret && { type: "password", autocomplete: "new-password" }),
        }),
        button("×", () => change(rows.toSpliced(at, 1)), { kind: "quiet", name: `Remove ${left} ${at + 1}` }),
      ),
    ),
    el(
      "div.toolbar",
      button(`Add a ${left.toLowerCase()}`, () => (showAll(true), change([...rows, ["", ""]])), { kind: "quiet" }),
      !all && rows.length > FEW && button(`Show all ${rows.length}`, () => showAll(true), { kind: "quiet" }),
    ),
  );
}

/** The key `headers` of a store or a source. @param {Json} settings @param {Controls} keys */
export const headerPairs = (settings, keys) =>
  h(Pairs, {
    pairs: settings.headers,
    onChange: (all) => keys.set("headers", all),
    names: ["Header", "Value"],
    secret: true,
  });
