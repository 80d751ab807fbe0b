// The frame: signing in, navigation, and which page an address shows.

import { h, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get, remove, setToken, token } from "./api.js";
import { keepDraft } from "./draft.js";

import { connect, useLive } from "./live.js";
import { useLoad } from "./load.js";
import { ExplainPage } from "./page-explain.js";
import { ExportPage } from "./page-export.js";
import { FeedFormPage } from "./page-feed-form.js";
import { FeedPage, FeedsPage } from "./page-feeds.js";
import { HistoryPage } from "./page-history.js";
import { ImportPage } from "./page-import.js";
import { ImportsPage } from "./page-imports.js";
import { NewImportPage } from "./page-new.js";
import { PasswordDialog, PeoplePage } from "./page-people.js";
import { ProfilePage, ProfilesPage } from "./page-profiles.js";
import { SignInPage } from "./page-sign-in.js";
import { ConnectPage, StorePage, StoresPage } from "./page-stores.js";
import { SystemPage } from "./page-system.js";
import { SessionContext, button, el, empty, link, loading, notice } from "./ui.js";

const SECTIONS = {
  imports: "Imports",
  new: "New import",
  profiles: "Profiles",
  feeds: "Feeds",
  export: "Export",
  history: "History",
  explain: "Explain",
  stores: "Stores",
  people: "People",
  system: "System",
};
/** Pages that have an address of their own, so that it can be no feed's or store's name. @type {Record<string, string>} */
const WITHIN = { "new-feed": "feeds", connect: "stores" };
const THEMES = ["auto", "light", "dark"];

function address() {
  try {
    return location.hash.slice(2).split("/").map(decodeURIComponent);
  } catch {
    return ["unknown"];
  }
}

/** @param {string[]} path */
function page([section, name, tab]) {
  switch (section || "imports") {
    case "imports":
      return name ? h(ImportPage, { key: name, uuid: name, tab }) : h(ImportsPage, {});
    case "new":
      return h(NewImportPage, {});
    case "profiles":
      return name ? h(ProfilePage, { key: name, name }) : h(ProfilesPage, {});
    case "feeds":
      return name ? h(tab === "edit" ? FeedFormPage : FeedPage, { key: name, name }) : h(FeedsPage, {});
    case "new-feed":
      return h(FeedFormPage, { name: undefined });
    case "export":
      return h(ExportPage, {});
    case "stores":
      return name ? h(StorePage, { key: name, name }) : h(StoresPage, {});
    case "connect":
      return h(ConnectPage, { key: name, name });
    case "people":
      return h(PeoplePage, {});
    case "history":
      return h(HistoryPage, { key: name, sku: name ?? "" });
    case "explain":
      return h(ExplainPage, { key: name, sku: name ?? "" });
    case "system":
      return h(SystemPage, {});
    default:
      return empty("There is no such page", link("imports", "Go to the imports"));
  }
}

/** @param {{path: string[], theme: string, onTheme: () => void}} props */
function Frame({ path, theme, onTheme }) {
  useEffect(connect, []);
  const { connected } = useLive();
  const section = WITHIN[path[0]] ?? (path[0] || "imports");
  // A role or the stores may have changed since the last page.
  const session = useLoad(() => /** @type {Promise<Session>} */ (get("V1/session")), [path[0]]);
  const [changing, setChanging] = useState(false);
  const me = session.data;
  const signOut = async () => {
    if (me) keepDraft(me, null);
    if (me?.kind === "account") await remove("V1/session").catch(() => {});
    setToken("");
  };
  useEffect(() => {
    document.title = `${document.querySelector("h1")?.textContent ?? "Console"} · Sluice`;
    document.querySelector("h1")?.focus();
  }, [section, path[1], Boolean(session.data)]);
  return el(
    "div.frame",
    el(
      "aside",
      el("a.brand", { href: "#/imports" }, el("img", { src: "console/logo.svg", alt: "" }), "Sluice"),
      el(
        "nav",
        { "aria-label": "Sections" },
        Object.entries(SECTIONS)
          .filter(([key]) => (key !== "new" || !me?.read_only) && (key !== "people" || me?.role === "admin"))
          .map(([key, label]) => el("a", { href: `#/${key}`, "aria-current": key === section && "page" }, label)),
      ),
      el(
        "footer",
        el("span.muted", me && `${me.kind === "account" ? me.name : `Token ${me.name}`}, ${me.role}`),
        me?.kind === "account" && button("Password…", () => setChanging(true), { kind: "quiet" }),
        button(`Theme: ${theme}`, onTheme, { kind: "quiet" }),
        button("Sign out", signOut, { kind: "quiet" }),
      ),
    ),
    el(
      "main",
      notice("warn", !connected && "The connection to Sluice is lost. Reconnecting…"),
      loading({ ...session, error: session.data ? undefined : session.error }, (value) =>
        h(SessionContext.Provider, { value: { ...value, refresh: session.reload } }, page(path)),
      ),
      changing && h(PasswordDialog, { onClose: () => setChanging(false) }),
    ),
  );
}

function App() {
  const [, redraw] = useState({});
  const [theme, setTheme] = useState(localStorage.getItem("sluice.theme") ?? "auto");
  useEffect(() => {
    for (const event of ["hashchange", "sluice-token", "storage"]) addEventListener(event, () => redraw({}));
    redraw({});
  }, []);
  useEffect(() => {
    document.documentElement.dataset.theme = theme;
    localStorage.setItem("sluice.theme", theme);
  }, [theme]);
  const path = address();
  if (path[0] === "sign-in" || !token()) return h(SignInPage, { code: path[0] === "sign-in" ? path[1] : undefined });
  return h(Frame, {
    key: token(),
    path,
    theme,
    onTheme: () => setTheme(THEMES[(THEMES.indexOf(theme) + 1) % THEMES.length]),
  });
}

render(h(App, {}), document.body);
