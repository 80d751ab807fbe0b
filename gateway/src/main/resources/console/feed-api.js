// The settings of a feed that calls a web API.

import { h } from "preact";
import { controls } from "./forms.js";
import { Pairs } from "./pairs.js";
import { fold } from "./setup-settings.js";
import { el } from "./ui.js";

const LIMITS = ["calls_per_second", "calls_per_minute", "calls_per_hour", "calls_per_day"];

/** @param {Json} source @param {Controls} keys */
function pagingFields(source, keys) {
  const paging = controls(source.paging, (changed) => keys.set("paging", changed.by ? changed : undefined));
  const by = source.paging?.by;
  return el(
    "div.fields",
    keys.text("record_path", { placeholder: "Detected in JSON" }),
    paging.choice(
      "by",
      [
        ["", "One page"],
        ["page", "By number"],
        ["offset", "By offset"],
        ["cursor", "By a cursor"],
        ["link", "By the Link header"],
      ],
      { label: "Pages" },
    ),
    by && by !== "link" && paging.text("parameter", { label: "Parameter for the page", placeholder: by }),
    by === "cursor" && paging.text("cursor_path", { placeholder: "meta.next" }),
  );
}

/** @param {Controls} keys @param {string} body @param {string} action their labels */
const bodyFields = (keys, body, action) => [
  keys.secret("body", { label: body, long: true }),
  keys.text("soap_action", { label: action }),
];

/** @param {Json} source @param {Controls} keys */
export function oauthFields(source, keys) {
  const oauth = keys.within("oauth");
  return fold(
    "Log in by OAuth 2",
    [source.oauth],
    el(
      "div.fields",
      oauth.text("token_url", { label: "Token URL", placeholder: "https://login.example.com/token" }),
      oauth.text("client_id", { label: "Client ID", autocomplete: "off" }),
      oauth.secret("client_secret"),
      oauth.text("scope"),
      oauth.choice(
        "client_auth",
        [
          ["", "In a Basic header"],
          ["body", "In the body"],
        ],
        { label: "Send the secret" },
      ),
    ),
    h(Pairs, {
      pairs: source.oauth?.parameters,
      onChange: (all) => oauth.set("parameters", all),
      names: ["Parameter", "Value"],
      secret: true,
    }),
  );
}

/** @param {Json} source @param {Controls} keys */
function byKeysFields(source, keys) {
  const byKeys = keys.within("by_keys");
  return fold(
    "Fetch single records by their keys",
    [source.by_keys],
    el("p.muted", "Write {{key}} in the address or the body for a call a key, or {{keys}} for many in one call."),
    el(
      "div.fields",
      byKeys.text("url", { label: "Address for keys", placeholder: "/products/{{key}}" }),
      byKeys.text("batch_size", { label: "Keys in one call", inputmode: "numeric", placeholder: "50" }),
      keys.text("key_column", { placeholder: "sku" }),
    ),
    bodyFields(byKeys, "Body for keys", "SOAP action for keys"),
  );
}

/** @param {Json} source @param {Controls} keys */
export const apiFields = (source, keys) => [
  pagingFields(source, keys),
  fold(
    "Post a body",
    [source.body],
    el(
      "p.muted",
      "It may hold {{page}}, {{offset}} or {{cursor}}, {{watermark}}, {{user}} and {{password}}. It is saved as a secret.",
    ),
    bodyFields(keys, "Body: JSON, XML, SOAP or a form's fields", "SOAP action"),
    el("div.fields", keys.text("user", { autocomplete: "off" }), keys.secret("password")),
  ),
  oauthFields(source, keys),
  fold(
    "Limit the calls",
    LIMITS.map((key) => source[key]),
    el(
      "div.fields",
      LIMITS.map((key) => keys.text(key, { inputmode: "numeric", placeholder: "No limit" })),
    ),
  ),
  byKeysFields(source, keys),
];
