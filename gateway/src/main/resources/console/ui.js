// The pieces that pages are made of. All text goes in as text nodes, and none as markup.

import { createContext, h, isValidElement } from "preact";
import { useContext, useEffect, useRef } from "preact/hooks";
import { number, words } from "./format.js";
import { plainly } from "./labels.js";

export const SessionContext = createContext(
  /** @type {Session} */ ({
    name: "",
    user_id: "",
    role: "viewer",
    kind: "token",
    read_only: true,
    stores: [],
    refresh() {},
  }),
);
export const useSession = () => useContext(SessionContext);

/**
 * An element, from its tag with classes, such as "p.muted". Attributes may come before its children.
 * @param {string} selector
 * @param {...(Child | Record<string, unknown>)} parts
 */
export function el(selector, ...parts) {
  const [tag, ...classes] = selector.split(".");
  const [first] = parts;
  const given = typeof first === "object" && first !== null && !Array.isArray(first) && !isValidElement(first);
  return h(
    tag,
    { class: classes.join(" ") || undefined, .../** @type {object} */ (given ? first : {}) },
    ...parts.slice(given ? 1 : 0),
  );
}

/** @param {string} path @param {...Child} children */
export const link = (path, ...children) => el("a", { href: `#/${path}` }, ...children);

/** @param {string} path @param {string} label */
export const linkButton = (path, label, kind = "plain") => el(`a.button.${kind}`, { href: `#/${path}` }, label);

/** @param {string} uuid */
export const importPage = (uuid) => `imports/${encodeURIComponent(uuid)}`;

/** @param {string} path */
export const go = (path) => void (location.hash = `#/${path}`);

/** @param {string} label @param {() => void} onClick @param {{kind?: string, disabled?: boolean, name?: string}} [more] */
export const button = (label, onClick, { kind = "plain", disabled = false, name } = {}) =>
  el(`button.${kind}`, { type: "button", onClick, disabled, "aria-label": name }, label);

/** @param {() => void} onSubmit @param {...Child} children */
export const form = (onSubmit, ...children) =>
  el("form", { onSubmit: (/** @type {Event} */ event) => (event.preventDefault(), onSubmit()) }, ...children);

/** @param {(value: string) => void} onChange */
const valueTo = (onChange) => (/** @type {{target: HTMLInputElement}} */ event) => onChange(event.target.value);

/** @param {string} value @param {(value: string) => void} onChange @param {Record<string, unknown>} [more] */
export const input = (value, onChange, more = {}) =>
  el(value.includes("\n") ? "textarea" : "input", { value, onInput: valueTo(onChange), ...more });

/** @param {string} value @param {(value: string) => void} onChange @param {Choices} choices @param {string} [name] */
export const select = (value, onChange, choices, name) =>
  el(
    "select",
    { value, onChange: valueTo(onChange), "aria-label": name },
    choices.map(([key, label]) => el("option", { value: key }, label)),
  );

/** Goes to a section's page for the SKU. @param {string} section @param {string} sku @param {(value: string) => void} onChange */
export const skuSearch = (section, sku, onChange) =>
  form(
    () => go(`${section}/${encodeURIComponent(sku.trim())}`),
    el(
      "div.actions",
      input(sku, onChange, { type: "search", placeholder: "SKU", "aria-label": "SKU", required: true }),
      el("button.primary", "Look up"),
    ),
  );

/** @param {string} label @param {Child} control @param {Child} [hint] */
export const field = (label, control, hint) =>
  el("div.field", el("label.field", el("span", label), control), hint && el("small.muted", hint));

/** @param {string} label @param {boolean} checked @param {(checked: boolean) => void} onChange @param {boolean} [unseen] whether only screen readers get the label */
export const checkbox = (label, checked, onChange, unseen) =>
  el(
    "label.check",
    el("input", {
      type: "checkbox",
      checked,
      onChange: () => onChange(!checked),
      "aria-label": unseen ? label : undefined,
    }),
    !unseen && label,
  );

/** @param {string} title @param {Child} lead @param {...Child} actions */
export const heading = (title, lead, ...actions) =>
  el(
    "header.heading",
    el("div", el("h1", { tabIndex: -1 }, title), el("p.muted", lead)),
    el("div.actions", ...actions),
  );

/** @param {string} title @param {...Child} children */
export const card = (title, ...children) => el("section.card", { "aria-label": title }, el("h2", title), ...children);

/** @param {"bad" | "warn" | "info" | "good"} tone @param {Child} text nothing shows if it is empty */
export const notice = (tone, text) =>
  text
    ? el(
        `div.notice.${tone}`,
        { role: tone === "bad" ? "alert" : "status" },
        typeof text === "string" ? plainly(text) : text,
      )
    : null;

/** @param {string} title @param {...Child} hint */
export const empty = (title, ...hint) => el("div.empty", el("strong", title), el("p.muted", ...hint));

/** @type {Record<string, string[]>} */
const TONES = {
  good: ["completed", "ok", "up", "archived", "yes", "ready"],
  bad: ["failed", "fail", "fault", "stopped", "has_failures", "no", "unavailable", "unknown"],
  warn: ["awaiting_approval", "paused", "warning", "leaving", "skipped"],
  info: [
    "queued",
    "staging",
    "checking",
    "applying",
    "running",
    "processing",
    "waiting",
    "previewed",
    "scheduled",
    "new",
  ],
};

/** @param {string} state */
export const badge = (state) =>
  el(
    `span.badge.${Object.keys(TONES).find((tone) => TONES[tone].includes(state)) ?? "neutral"}`,
    state === "ok" ? "OK" : state === "fail" ? "Failed" : words(state),
  );

/**
 * In a narrow window each row of a list becomes a block, whose cells carry their headings. A grid scrolls sideways.
 * @param {string} name @param {string[]} header @param {Child[]} rows @param {"list" | "grid" | "lines" | "even"} [kind]
 */
export const table = (name, header, rows, kind = "list") =>
  el(
    "div.scroll",
    { role: "region", "aria-label": `${name} table`, tabIndex: 0 },
    el(
      `table.${kind}`,
      { style: Object.fromEntries(header.map((cell, at) => [`--heading-${at + 1}`, JSON.stringify(cell)])) },
      el(
        "thead",
        el(
          "tr",
          header.map((cell) => el("th", { scope: "col" }, cell)),
        ),
      ),
      el("tbody", rows),
    ),
  );

/** @param {string | number} key @param {...Child} cells */
export const row = (key, ...cells) =>
  el(
    "tr",
    { key },
    cells.map((cell) => el("td", null, cell)),
  );

/** @param {string} label @param {Child} value */
export const figure = (label, value) => el("div.figure", el("span.muted", label), el("strong", null, value));

/**
 * Shows what has loaded, or why nothing has.
 * @template T @param {import("./load.js").Loaded<T>} loaded @param {(data: T) => Child} show
 */
export const loading = ({ data, error, reload }, show) => [
  notice("bad", error && [el("span", plainly(error)), button("Try again", reload)]),
  data !== undefined ? show(data) : !error && el("p.loading.muted", { role: "status" }, "Loading…"),
];

/** @param {ReturnType<typeof import("./load.js").usePages>} pages @param {Page<{uuid: string}>} page @param {number} size */
export function pager(pages, page, size) {
  const last = pages.number * size + page.items.length;
  return (
    (pages.number > 0 || last < page.total_count) &&
    el(
      "nav.pager",
      { "aria-label": "Pages" },
      el(
        "span.muted",
        `${number(Math.min(last, pages.number * size + 1))}–${number(last)} of ${number(page.total_count)}`,
      ),
      button("Previous", pages.back, { disabled: pages.number === 0 }),
      button("Next", () => pages.forward(page.items.at(-1)?.uuid ?? ""), {
        disabled: last >= page.total_count || page.items.length < size,
      }),
    )
  );
}

/** @param {{title: string, onClose: () => void, wide?: boolean, children?: Child}} props */
export function Dialog({ title, onClose, wide, children }) {
  const ref = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useEffect(() => ref.current?.showModal(), []);
  return el(wide ? "dialog.wide" : "dialog", { ref, onClose, "aria-label": title }, el("h2", title), children);
}

/** @param {string} title @param {Child} text @param {string} yes @param {() => void} onYes @param {() => void} onClose */
export const confirmation = (title, text, yes, onYes, onClose) =>
  h(
    Dialog,
    { title, onClose },
    el("p", null, text),
    el(
      "div.actions",
      button("Back", onClose),
      button(yes, () => (onClose(), onYes()), { kind: "danger" }),
    ),
  );
