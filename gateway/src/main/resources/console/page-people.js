// Accounts for people, and tokens for programs.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, post, put, remove } from "./api.js";
import { when, words } from "./format.js";
import { choicesOf, controls } from "./forms.js";
import { useAction, useLoad } from "./load.js";
import {
  Dialog,
  button,
  card,
  confirmation,
  el,
  empty,
  form,
  heading,
  loading,
  notice,
  row,
  table,
  useSession,
} from "./ui.js";

/** @type {Choices} */
const ROLES = [
  ["viewer", "Viewer: looks and exports"],
  ["editor", "Editor: also imports, undoes and saves profiles"],
  ["admin", "Admin: also sets up stores, sources and people"],
];

const PASSWORD = { type: "password", autocomplete: "new-password", minLength: 10, hint: "At least 10 characters." };

/** @param {string} name @param {Holder[]} all @param {string} seen the heading of the last use @param {(holder: Holder) => Child} actions */
const holderTable = (name, all, seen, actions) =>
  table(
    name,
    ["Name", "Role", "Stores", seen, ""],
    all.map((holder) =>
      row(
        holder.name,
        el("strong", holder.name),
        words(holder.role),
        holder.stores.join(", ") || "All",
        when(holder.last_sign_in ?? holder.last_used ?? null),
        el("div.actions", actions(holder)),
      ),
    ),
  );

export function PeoplePage() {
  if (useSession().role !== "admin") return empty("Only admins see this page");
  return [heading("People", "Who may use Sluice, and for which stores."), h(Accounts, {}), h(Tokens, {})];
}

function Accounts() {
  const accounts = useLoad(async () => /** @type {Holder[]} */ ((await get("V1/accounts")).items), []);
  const [edited, setEdited] = useState(/** @type {Json | null} */ (null));
  const [doomed, setDoomed] = useState("");
  const action = useAction();
  /** @param {string} name */
  const path = (name) => `V1/accounts/${encodeURIComponent(name)}`;
  return card(
    "Accounts",
    notice("bad", action.error),
    loading(accounts, (all) =>
      all.length === 0
        ? el("p.muted", "None yet. Make one for yourself first, so that you can sign in with a password.")
        : holderTable("Accounts", all, "Last signed in", ({ name, role, stores }) => [
            button("Edit…", () => setEdited({ name, role, stores }), { name: `Edit ${name}` }),
            button("Delete…", () => setDoomed(name), { name: `Delete ${name}` }),
          ]),
    ),
    el(
      "div.toolbar",
      button("Add a person…", () => setEdited({ role: accounts.data?.length ? "editor" : "admin" })),
    ),
    edited &&
      h(RightsDialog, {
        title: edited.name ? `The account of ${edited.name}` : "Add a person",
        given: edited,
        more: (keys) =>
          keys.text("password", { ...PASSWORD, required: !edited.name, label: edited.name && "New password, if any" }),
        save: ({ name, ...account }) => put(`${path(name)}?new=${!edited.name}`, account).then(accounts.reload),
        onClose: () => setEdited(null),
      }),
    doomed &&
      confirmation(
        `Delete the account of ${doomed}?`,
        "They are signed out at once. Their imports stay in the history.",
        "Delete",
        () => action.run(() => remove(path(doomed)).then(accounts.reload)),
        () => setDoomed(""),
      ),
  );
}

function Tokens() {
  const tokens = useLoad(async () => /** @type {Holder[]} */ ((await get("V1/tokens")).items), []);
  const [adding, setAdding] = useState(false);
  const [made, setMade] = useState(/** @type {{name: string, token: string} | null} */ (null));
  const [doomed, setDoomed] = useState("");
  const action = useAction();
  return card(
    "Tokens",
    el("p.muted", "A token lets a program, such as your ERP, use the API."),
    notice("bad", action.error),
    notice(
      "good",
      made && [
        el(
          "span",
          `Copy the token of ${made.name} now. It is not shown again.`,
          el("div", el("code", { "data-token": "" }, made.token)),
        ),
        button("Done", () => setMade(null)),
      ],
    ),
    loading(tokens, (all) =>
      holderTable("Tokens", all, "Last used", ({ name, editable }) =>
        editable
          ? button("Revoke…", () => setDoomed(name), { name: `Revoke ${name}` })
          : el("span.muted", "From Sluice's settings"),
      ),
    ),
    el(
      "div.toolbar",
      button("Make a token…", () => setAdding(true)),
    ),
    adding &&
      h(RightsDialog, {
        title: "Make a token",
        given: { role: "editor" },
        save: async (token) => (setMade(await post("V1/tokens", token)), tokens.reload()),
        onClose: () => setAdding(false),
      }),
    doomed &&
      confirmation(
        `Revoke the token ${doomed}?`,
        "Programs that use it are refused from now on.",
        "Revoke",
        () => action.run(() => remove(`V1/tokens/${encodeURIComponent(doomed)}`).then(tokens.reload)),
        () => setDoomed(""),
      ),
  );
}

/** @param {{title: string, given: Json, more?: (keys: Controls) => Child, save: (rights: Json) => Promise<unknown>, onClose: () => void}} props */
function RightsDialog({ title, given, more, save, onClose }) {
  const [rights, setRights] = useState(given);
  const action = useAction();
  const keys = controls(rights, setRights);
  const admin = rights.role === "admin";
  const stores = choicesOf(useSession().stores);
  return h(
    Dialog,
    { title, onClose },
    form(
      () => action.run(() => save({ ...rights, stores: admin ? [] : (rights.stores ?? []) }).then(onClose)),
      !given.name && keys.text("name", { required: true, autocomplete: "off" }),
      more?.(keys),
      keys.choice("role", ROLES),
      !admin && keys.several("stores", stores, { label: "Only these stores (none ticked means all)" }),
      notice("bad", action.error),
      el("div.actions", button("Back", onClose), el("button.primary", { disabled: action.busy }, "Save")),
    ),
  );
}

/** @param {{onClose: () => void}} props */
export function PasswordDialog({ onClose }) {
  const [given, setGiven] = useState({});
  const action = useAction();
  const keys = controls(given, setGiven);
  return h(
    Dialog,
    { title: "Change your password", onClose },
    form(
      () => action.run(() => put("V1/session/password", given).then(onClose)),
      keys.text("current", {
        label: "Current password",
        type: "password",
        autocomplete: "current-password",
        required: true,
      }),
      keys.text("password", { ...PASSWORD, label: "New password", required: true }),
      notice("bad", action.error),
      el("div.actions", button("Back", onClose), el("button.primary", { disabled: action.busy }, "Change it")),
    ),
  );
}
