// Controls that each edit one key of a JSON object, such as a part of a request.

import { LABELS, snakeKey } from "./labels.js";
import { words } from "./format.js";
import { checkbox, el, field, input, select } from "./ui.js";

/** What the API shows in the place of a saved secret. */
export const HIDDEN = "(hidden)";

/** @param {unknown} value */
const isBlank = (value) =>
  value === undefined ||
  value === "" ||
  value === false ||
  (typeof value === "object" && Object.keys(value ?? {}).length === 0);

/** The object with a key set, or without it if the value is blank. @param {Json | undefined} object @param {string} key @param {unknown} value @returns {Json} */
export function withKey(object, key, value) {
  const changed = { ...object, [key]: value };
  if (isBlank(value)) delete changed[key];
  return changed;
}

/** Settings may have been written in camelCase. @param {any} value @returns {any} */
export const inSnakeCase = (value) =>
  typeof value !== "object" || value === null
    ? value
    : Array.isArray(value)
      ? value.map(inSnakeCase)
      : Object.fromEntries(
          Object.entries(value).map(([key, inner]) => [
            snakeKey(key),
            ["parameters", "headers", "createOptions", "extensionAttributes", "extension_attributes"].includes(key)
              ? inner
              : inSnakeCase(inner),
          ]),
        );

/** @param {string[]} names @returns {Choices} */
export const choicesOf = (names) => names.map((name) => [name, name]);

/** The API also takes a list as one text with commas. @param {unknown} value @returns {string[]} */
export const listOf = (value) =>
  Array.isArray(value)
    ? value
    : String(value ?? "")
        .split(",")
        .map((part) => part.trim())
        .filter(Boolean);

/** @param {string} label @param {string[]} chosen @param {(chosen: string[]) => void} onChange @param {Choices} all */
export const checklist = (label, chosen, onChange, all) =>
  el(
    "fieldset.checklist",
    el("legend", label),
    [...all, ...choicesOf(chosen.filter((one) => !all.some(([key]) => key === one)))].map(([key, name]) =>
      checkbox(name, chosen.includes(key), (on) =>
        onChange(on ? [...chosen, key] : chosen.filter((one) => one !== key)),
      ),
    ),
  );

/** @param {Json | undefined} object @param {(changed: Json) => void} onChange @returns {Controls} */
export function controls(object, onChange) {
  /** @param {string} key */
  const setter = (key) => (/** @type {unknown} */ value) => onChange(withKey(object, key, value));
  /** @param {string} key */
  const text = (key) => String(object?.[key] ?? "");
  /** @param {string} key @param {{label?: string}} [more] */
  const name = (key, more) => more?.label ?? LABELS[key] ?? words(key);
  return {
    text: (key, { label, hint, ...more } = {}) =>
      field(name(key, { label }), input(text(key), setter(key), more), hint),
    long: (key, { label, hint, ...more } = {}) =>
      field(
        name(key, { label }),
        el("textarea", {
          value: text(key),
          rows: 4,
          spellcheck: false,
          onInput: (/** @type {{target: HTMLTextAreaElement}} */ event) => setter(key)(event.target.value),
          ...more,
        }),
        hint,
      ),
    secret(key, { label, long = false } = {}) {
      if (text(key) === HIDDEN)
        return el(
          "div.field",
          el("span", name(key, { label })),
          el(
            "button.plain",
            { type: "button", "aria-label": `Replace ${name(key, { label })}`, onClick: () => setter(key)("") },
            "Saved. Replace…",
          ),
        );
      return long
        ? this.long(key, { label })
        : this.text(key, { label, type: "password", autocomplete: "new-password" });
    },
    choice: (key, all, more) =>
      field(
        name(key, more),
        select(
          text(key),
          setter(key),
          all.some(([value]) => value === text(key)) ? all : [...all, [text(key), text(key)]],
          name(key, more),
        ),
        more?.hint,
      ),
    flag: (key, more) => checkbox(name(key, more), ["true", "1"].includes(text(key)), setter(key)),
    several: (key, all, more) => checklist(name(key, more), listOf(object?.[key]), setter(key), all),
    within: (key) => controls(object?.[key], setter(key)),
    set: (key, value) => setter(key)(value),
  };
}
