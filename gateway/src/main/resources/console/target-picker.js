// Chooses where a column goes, from the store's fields by group.

import { h } from "preact";
import { useState } from "preact/hooks";
import { Dialog, button, el, empty, form, input } from "./ui.js";

/** @param {string} text */
const bare = (text) =>
  text
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();

/** The one that is named just so comes first. @template {{code: string, label: string}} T @param {T[]} all @param {string} search */
export function found(all, search) {
  /** @param {T} one */
  const exact = (one) => Number(search !== "" && [one.label, one.code].map(bare).includes(bare(search)));
  return all
    .filter((one) => bare(`${one.label}${one.code}`).includes(bare(search)))
    .toSorted((one, other) => exact(other) - exact(one));
}

/** @template {{group: string}} T @param {T[]} all @returns {[string, T[]][]} */
export const grouped = (all) =>
  [...new Set(all.map(({ group }) => group))].map((group) => [group, all.filter((one) => one.group === group)]);

/** @param {{title: string, targets: Target[], others?: Choices, onPick: (code: string) => void, onClose: () => void}} props */
export function TargetPicker({ title, targets, others = [], onPick, onClose }) {
  const [search, setSearch] = useState("");
  const shown = found(targets, search);
  /** @param {string} code */
  const pick = (code) => (onClose(), onPick(code));
  return h(
    Dialog,
    { title, onClose },
    form(
      () => search && shown.length > 0 && pick(shown[0].code),
      input(search, setSearch, {
        type: "search",
        placeholder: "Search the fields",
        "aria-label": "Search the fields",
        autofocus: true,
      }),
    ),
    el(
      "div.picker",
      shown.length === 0 && empty("No field matches", "An import of the type Attributes can add one to the store."),
      grouped(shown).map(([group, members]) =>
        el(
          "div",
          { role: "group", "aria-label": group },
          el("h3", group),
          members.map(({ code, label }) =>
            el("button", { type: "button", onClick: () => pick(code) }, el("span", label), " ", el("code.muted", code)),
          ),
        ),
      ),
    ),
    el(
      "div.actions",
      others.map(([code, label]) => button(label, () => pick(code))),
      button("Back", onClose),
    ),
  );
}
