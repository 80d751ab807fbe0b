// The stores that Sluice writes to, and what a check finds in each.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, post, put, remove, storePath } from "./api.js";
import { words } from "./format.js";
import { controls, inSnakeCase } from "./forms.js";
import { KeptValues } from "./kept.js";
import { plainly } from "./labels.js";
import { useAction, useLoad } from "./load.js";
import { headerPairs } from "./pairs.js";
import { asName } from "./profiles.js";
import { fold, guardFields } from "./setup-settings.js";
import {
  badge,
  button,
  card,
  confirmation,
  el,
  empty,
  field,
  form,
  go,
  heading,
  input,
  link,
  linkButton,
  loading,
  notice,
  row,
  select,
  table,
  useSession,
} from "./ui.js";

const KEYS = ["consumer_key", "consumer_secret", "access_token", "access_token_secret"];

/** @type {Record<string, string>} */
const ORIGINS = {
  console: "The console",
  settings: "Sluice's settings (read-only)",
  sandbox: "Built in, for a first try",
};

const useStores = () => useLoad(async () => /** @type {Store[]} */ ((await get("V1/stores")).items), []);

export function StoresPage() {
  const admin = useSession().role === "admin";
  return [
    heading(
      "Stores",
      "The Magento shops that Sluice writes to.",
      admin && linkButton("connect", "Connect a store", "primary"),
    ),
    el(
      "section.card",
      loading(useStores(), (stores) =>
        stores.length === 0
          ? empty("No store yet", admin ? link("connect", "Connect one") : "Ask an admin to connect one.")
          : table(
              "Stores",
              ["Store", "Address", "Set up in", "State"],
              stores.map((store) =>
                row(
                  store.name,
                  link(`stores/${encodeURIComponent(store.name)}`, store.name),
                  el("code", store.origin === "sandbox" ? "A stand-in for Magento" : store.url),
                  ORIGINS[store.origin],
                  [badge(store.reachable ? "ready" : "unavailable"), el("small.muted", store.problem)],
                ),
              ),
            ),
      ),
    ),
  ];
}

/** @param {Diagnosis} diagnosis */
const findings = (diagnosis) =>
  el(
    "ul.findings",
    diagnosis.findings.map((finding) =>
      el(
        "li",
        badge(finding.level),
        " ",
        el("strong", words(finding.check)),
        " ",
        el("p.muted", plainly(finding.message)),
      ),
    ),
  );

/** @param {{name: string}} props */
export function StorePage({ name }) {
  const session = useSession();
  const [deleting, setDeleting] = useState(false);
  const action = useAction();
  const diagnosis = useLoad(() => /** @type {Promise<Diagnosis>} */ (get(`${storePath(name)}/doctor`)), [name]);
  return loading(useStores(), (stores) => {
    const store = stores.find((one) => one.name === name);
    if (!store) return empty("There is no such store", link("stores", "See all stores"));
    return [
      heading(
        store.name,
        store.origin === "sandbox"
          ? "A stand-in for Magento. What you import here is gone when Sluice stops."
          : store.url,
        store.origin === "console" &&
          session.role === "admin" && [
            button("Remove…", () => setDeleting(true)),
            linkButton(`connect/${name}`, "Edit"),
          ],
      ),
      notice(
        "info",
        store.origin === "settings" && "This store is set up in Sluice's settings, and can be changed only there.",
      ),
      notice("bad", action.error || store.problem),
      card("Check", loading(diagnosis, findings), el("div.toolbar", button("Check again", diagnosis.reload))),
      store.reachable && h(KeptValues, { store: name }),
      deleting &&
        confirmation(
          "Remove this store?",
          "Sluice forgets its login. Nothing changes in the shop itself, and its imports stay in the list.",
          "Remove",
          () => action.run(async () => (await remove(storePath(name)), session.refresh(), go("stores"))),
          () => setDeleting(false),
        ),
    ];
  });
}

/** @param {{name?: string}} props none for a new store */
export const ConnectPage = ({ name }) =>
  loading(useStores(), (stores) =>
    h(StoreForm, {
      saved: stores.find((store) => store.name === name && store.origin === "console"),
      first: !stores.some((store) => store.name === "default" && store.origin !== "sandbox"),
    }),
  );

/** @param {{saved?: Store, first: boolean}} props */
function StoreForm({ saved, first }) {
  const session = useSession();
  const [name, setName] = useState(saved?.name ?? (first ? "default" : ""));
  const [settings, setSettings] = useState(/** @type {Json} */ (inSnakeCase(saved?.settings ?? {})));
  const [login, setLogin] = useState(saved?.settings?.user ? "admin" : "integration");
  const [diagnosis, setDiagnosis] = useState(/** @type {Diagnosis | null} */ (null));
  const [checking, saving] = [useAction(), useAction()];
  const keys = controls(settings, setSettings);
  const unused = login === "admin" ? KEYS : ["user", "password"];
  const body = Object.fromEntries(Object.entries(settings).filter(([key]) => !unused.includes(key)));
  const check = () =>
    checking.run(
      async () => (setDiagnosis(null), setDiagnosis(await post(`${storePath(name || "new")}/doctor`, body))),
    );
  const save = () =>
    saving.run(
      async () => (await put(`${storePath(name)}?new=${!saved}`, body), session.refresh(), go(`stores/${name}`)),
    );
  const limit = { inputmode: "numeric" };
  return [
    heading(
      saved ? `Edit the store ${saved.name}` : "Connect a store",
      "Secrets are kept encrypted, and are never shown again.",
    ),
    el(
      "div.beside",
      form(
        save,
        card(
          "Connection",
          !saved &&
            field(
              "Name",
              input(name, (text) => setName(asName(text)), { required: true }),
              "Imports go to the store named default, unless they name another.",
            ),
          keys.text("url", {
            label: "Shop's address",
            type: "url",
            required: true,
            placeholder: "https://shop.example.com",
          }),
          field(
            "Log in with",
            select(
              login,
              setLogin,
              [
                ["integration", "An integration's keys"],
                ["admin", "An admin user with no second factor"],
              ],
              "Log in with",
            ),
            login === "integration" && "Make one in Magento under System › Extensions › Integrations, and activate it.",
          ),
          el(
            "div.fields",
            login === "admin"
              ? [keys.text("user", { autocomplete: "off" }), keys.secret("password")]
              : KEYS.map((key) => keys.secret(key)),
          ),
          keys.flag("welcome_emails"),
          fold(
            "What stands in front of the shop",
            [settings.basic_auth, settings.headers, settings.certificate],
            el(
              "div.fields",
              keys.within("basic_auth").text("user", { label: "Basic auth user", autocomplete: "off" }),
              keys.within("basic_auth").secret("password", { label: "Basic auth password" }),
            ),
            headerPairs(settings, keys),
            keys.long("certificate", { label: "A private authority's certificate, as PEM text" }),
          ),
          fold("Guards for every import", Object.values(settings.guards ?? {}), guardFields(keys.within("guards"))),
          fold(
            "Load on the shop",
            Object.values(settings.limits ?? {}),
            el(
              "div.fields",
              keys.within("limits").text("calls_at_once", { ...limit, placeholder: "16" }),
              keys.within("limits").text("calls_per_minute", { ...limit, placeholder: "No limit" }),
            ),
          ),
          notice("bad", saving.error),
          el(
            "div.actions",
            linkButton("stores", "Back"),
            el("button.primary", { disabled: saving.busy }, "Save the store"),
          ),
        ),
      ),
      card(
        "Check",
        el(
          "div.toolbar",
          button(checking.busy ? "Checking…" : "Check the connection", check, {
            disabled: checking.busy || !settings.url,
          }),
        ),
        notice("bad", checking.error),
        diagnosis
          ? findings(diagnosis)
          : el(
              "p.muted",
              "The check logs in with what the form holds, and looks at the shop's rights, queue and indexers. It changes no product.",
            ),
      ),
    ),
  ];
}
