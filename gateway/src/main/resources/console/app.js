// The frame: signing in, navigation, and which page an address shows.

import { h, render } from "preact";
import { useEffect, useState } from "preact/hooks";
import { get, setToken, token } from "./api.js";
import { connect, useLive } from "./live.js";
import { useLoad } from "./load.js";
import { ExplainPage } from "./page-explain.js";
import { FeedPage, FeedsPage } from "./page-feeds.js";
import { HistoryPage } from "./page-history.js";
import { ImportPage } from "./page-import.js";
import { ImportsPage } from "./page-imports.js";
import { NewImportPage } from "./page-new.js";
import { SignInPage } from "./page-sign-in.js";
import { SystemPage } from "./page-system.js";
import { SessionContext, button, el, empty, link, loading, notice } from "./ui.js";

const SECTIONS = {
  imports: "Imports",
  new: "New import",
  feeds: "Feeds",
  history: "History",
  explain: "Explain",
  system: "System",
};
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
    case "feeds":
      return name ? h(FeedPage, { key: name, name }) : h(FeedsPage, {});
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
  const session = useLoad(() => /** @type {Promise<Session>} */ (get("V1/session")), []);
  const section = path[0] || "imports";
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
          .filter(([key]) => key !== "new" || !session.data?.read_only)
          .map(([key, label]) => el("a", { href: `#/${key}`, "aria-current": key === section && "page" }, label)),
      ),
      el(
        "footer",
        el("span.muted", session.data && `Token: ${session.data.name}${session.data.read_only ? " (read-only)" : ""}`),
        button(`Theme: ${theme}`, onTheme, { kind: "quiet" }),
        button("Sign out", () => setToken(""), { kind: "quiet" }),
      ),
    ),
    el(
      "main",
      notice("warn", !connected && "The connection to the gateway is lost. Reconnecting…"),
      loading({ ...session, error: session.data ? undefined : session.error }, (value) =>
        h(SessionContext.Provider, { value }, page(path)),
      ),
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
