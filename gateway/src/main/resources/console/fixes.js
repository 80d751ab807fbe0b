// Mends all the rows of one cause at once.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, importPath, post } from "./api.js";
import { counted, number } from "./format.js";
import { hear } from "./live.js";
import { useAction, useLoad } from "./load.js";
import { asName, nameFor, saveProfile } from "./profiles.js";
import { button, checkbox, el, field, form, input, notice, row, table } from "./ui.js";

/** Whether fixes are remembered, and in which new profile. It holds for all causes. @param {Status} status */
export function useMemory(status) {
  const [remember, setRemember] = useState(false);
  const [name, setName] = useState(nameFor(status.name ?? ""));
  const [made, setMade] = useState(/** @type {string | undefined} */ (undefined));
  return { remember, setRemember, name, setName, made, setMade };
}

/** @param {{status: Status, cause: Cause, memory: ReturnType<typeof useMemory>, onFixed: (what: string) => void}} props */
export function Fixes({ status, cause, memory: { remember, setRemember, name, setName, made, setMade }, onFixed }) {
  const path = importPath(status.uuid);
  const setup = useLoad(() => /** @type {Promise<Json>} */ (get(`${path}/setup`)), [path]);
  const action = useAction();
  const known = setup.data?.profile ?? made;
  /** @param {Json} what @param {string} done */
  const fix = (what, done) =>
    action.run(async () => {
      if (remember && !known) setMade((await saveProfile(name, 0, { ...setup.data, profile: undefined })).name);
      const profile = remember ? (known ?? name) : undefined;
      const answer = await post(`${path}/fix`, { cause: cause.cause, ...what, profile });
      hear(answer);
      onFixed(
        `${counted(answer.fixed, "row")} ${done}.${!profile ? "" : answer.not_remembered ? ` The profile does not remember it. ${answer.not_remembered}` : ` The profile ${profile} remembers it.`}`,
      );
    });
  const disabled = action.busy || (remember && !known && !(name && setup.data));
  /** @param {string} kind */
  const fits = (kind) => cause.fixes.includes(kind);
  return el(
    "div.fixes",
    setup.data &&
      el(
        "div.inline",
        checkbox(
          known ? `Remember my fixes in the profile ${known}` : "Remember my fixes in a new profile",
          remember,
          setRemember,
        ),
        remember &&
          !known &&
          field(
            "Profile's name",
            input(name, (text) => setName(asName(text))),
          ),
      ),
    cause.values.length > 0 &&
      table(
        "Values",
        [cause.column ?? "Value", "Rows", "Fix them all"],
        cause.values.map((value) =>
          row(
            value.value,
            value.value || el("span.muted", "blank"),
            number(value.count),
            h(ValueFix, { ...value, fits, fix, disabled }),
          ),
        ),
      ),
    notice("bad", action.error),
    cause.values.length !== 1 &&
      el(
        "div.toolbar",
        fits("create_option") &&
          button("Create all these options", () => fix({ action: "create_option" }, "sent again"), { disabled }),
        fits("skip") &&
          button(
            cause.count === 1 ? "Skip this row" : `Skip all ${number(cause.count)} rows`,
            () => fix({ action: "skip" }, "skipped"),
            { disabled },
          ),
      ),
  );
}

/** @param {BadValue & {fits: (kind: string) => boolean, fix: (what: Json, done: string) => void, disabled: boolean}} props */
function ValueFix({ value, suggestion, fits, fix, disabled }) {
  const [other, setOther] = useState(suggestion ?? "");
  const name = value || "blank";
  return form(
    () => fix({ action: "replace", value, with: other }, "sent again"),
    el(
      "div.toolbar",
      fits("replace") && [
        input(other, setOther, { placeholder: "Another value", "aria-label": `Replace ${name} with` }),
        el(
          other ? "button.primary" : "button.plain",
          { disabled: disabled || other === value, "aria-label": `${other ? "Replace" : "Clear"} ${name}` },
          other ? "Replace" : "Clear",
        ),
      ],
      fits("create_option") &&
        button("Create the option", () => fix({ action: "create_option", value }, "sent again"), {
          disabled,
          name: `Create the option ${name}`,
        }),
      fits("skip") &&
        button("Skip", () => fix({ action: "skip", value }, "skipped"), { disabled, name: `Skip ${name}` }),
    ),
  );
}
