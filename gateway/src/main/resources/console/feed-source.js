// Where a feed fetches from, and a test of the connection.

import { useState } from "preact/hooks";
import { post } from "./api.js";
import { apiFields, oauthFields } from "./feed-api.js";
import { controls } from "./forms.js";
import { useAction } from "./load.js";
import { headerPairs } from "./pairs.js";
import { profilePath } from "./profiles.js";
import { fold } from "./setup-settings.js";
import { button, card, el, notice, useSession } from "./ui.js";

/** @type {Choices} */
const PLACES = [
  ["http", "A URL"],
  ["sftp", "An SFTP server"],
  ["ftps", "An FTP server, with TLS"],
  ["ftp", "An FTP server, unencrypted"],
  ["s3", "An S3 bucket"],
  ["imap", "A mailbox's attachments"],
  ["folder", "A folder on Sluice's machine"],
  ["api", "A web API"],
  ["database", "A database"],
];

/** @type {Record<string, string>} */
const ADDRESSES = {
  http: "https://supplier.example.com/prices.csv",
  sftp: "sftp://supplier.example.com/outbox",
  ftps: "ftps://supplier.example.com/outbox",
  ftp: "ftp://supplier.example.com/outbox",
  s3: "s3://bucket/incoming",
  imap: "imaps://mail.example.com/INBOX",
  folder: "incoming",
  api: "https://pim.example.com/products",
  database: "postgresql://erp.example.com/erp, or mysql://, sqlserver://",
};

/** @param {string} name @param {Json} source @returns {Promise<SourceTest>} */
export const testSource = (name, source) => post(`${profilePath(name)}/test`, { source });

/** @param {Controls} keys @param {string} all what is taken with no pattern */
const choiceFields = (keys, all) =>
  el(
    "div.fields",
    keys.text("match", { label: "Files named", placeholder: `${all}, or such as price_*.csv` }),
    keys.choice(
      "pick",
      [
        ["", "Import each, oldest first"],
        ["newest", "Import only the newest"],
      ],
      { label: "If several wait" },
    ),
  );

/** @param {Json} source @param {Controls} keys */
const fileFields = (source, keys) => [
  choiceFields(keys, "All"),
  fold(
    "After the import",
    [source.leave_files, source.compress_after_days, source.delete_after_days],
    el("p.muted", "A file is moved to archived/ or failed/."),
    keys.flag("leave_files"),
    el(
      "div.fields",
      ["compress_after_days", "delete_after_days"].map((key) =>
        keys.text(key, { inputmode: "numeric", placeholder: "Never" }),
      ),
    ),
  ),
];

/** @param {Json} source @param {Controls} keys */
const headerFields = (source, keys) =>
  el("div.field", el("span", "Headers, such as Authorization"), headerPairs(source, keys));

/** @param {Json} source @param {Controls} keys @param {boolean} api */
function watermarkFields(source, keys, api) {
  const mark = keys.within("watermark");
  return fold(
    "Fetch only what has changed",
    [source.watermark],
    el(
      "p.muted",
      `Sluice remembers a column's highest value, and asks for what comes after it. ${api ? "Name the parameter that takes that value, or write {{watermark}} in the body" : "Write :watermark in the query where that value goes"}.`,
    ),
    el(
      "div.fields",
      mark.text("column", { placeholder: "updated_at" }),
      mark.text("start", { label: "Start from", placeholder: "2000-01-01 00:00:00" }),
      api && mark.text("parameter", { label: "The API's parameter", placeholder: "updated_since" }),
    ),
  );
}

/** @param {Json} source @param {Controls} keys */
const bucketFields = (source, keys) => [
  el(
    "div.fields",
    keys.text("access_key_id", { label: "Access key", autocomplete: "off" }),
    keys.secret("secret_access_key"),
    keys.text("region", { placeholder: "us-east-1" }),
  ),
  fold(
    "Another server than Amazon's, or temporary keys",
    [source.endpoint, source.path_style, source.session_token],
    el(
      "div.fields",
      keys.text("endpoint", { placeholder: "https://s3.example.com" }),
      keys.choice(
        "path_style",
        [
          ["", "As is usual"],
          ["true", "In the path"],
          ["false", "In the host's name"],
        ],
        { label: "The bucket's name goes" },
      ),
      keys.secret("session_token"),
    ),
  ),
];

/** @param {Controls} keys */
const mailFields = (keys) => [
  el(
    "div.fields",
    keys.text("senders", { required: true, placeholder: "prices@supplier.example, @other.example" }),
    keys.text("since", { label: "Mail that arrived since", type: "date", hint: "With no day, all that is there." }),
  ),
  keys.flag("authenticated_senders", { label: "Only if the mail server has confirmed the sender, by DMARC or DKIM" }),
  choiceFields(keys, "All data files"),
];

/** @param {Json} source @param {Controls} keys */
const keyQueryFields = (source, keys) =>
  fold(
    "Fetch single records by their keys",
    [source.key_column, source.keys_query],
    keys.text("key_column", { placeholder: "sku" }),
    keys.long("keys_query", {
      label: "A query of its own, if the feed's will not do",
      placeholder: "select item_no as sku, on_hand as qty from stock where item_no in (:keys)",
    }),
  );

/** @param {Json} source @param {Controls} keys @returns {Child} */
function fieldsOf(source, keys) {
  const login = el("div.fields", keys.text("user", { autocomplete: "off" }), keys.secret("password"));
  const certificate = fold(
    "A private certificate",
    [source.certificate],
    keys.long("certificate", { label: "Certificate, as PEM text" }),
  );
  switch (source.source_type) {
    case "http":
      return headerFields(source, keys);
    case "api":
      return [headerFields(source, keys), apiFields(source, keys), watermarkFields(source, keys, true)];
    case "folder":
      return fileFields(source, keys);
    case "s3":
      return [bucketFields(source, keys), fileFields(source, keys)];
    case "imap":
      return [login, mailFields(keys), oauthFields(source, keys), certificate];
    case "sftp":
      return [
        login,
        keys.text("host_key", { placeholder: "The test shows it" }),
        fold(
          "Log in with a key",
          [source.private_key],
          keys.secret("private_key", { long: true }),
          keys.secret("passphrase"),
        ),
        fileFields(source, keys),
      ];
    case "ftp":
    case "ftps":
      return [login, fileFields(source, keys), source.source_type === "ftps" && certificate];
    case "database":
      return [
        login,
        keys.long("query", { placeholder: "select item_no as sku, on_hand as qty from stock" }),
        keys.flag("tls", { label: "Encrypt, and check the server's certificate" }),
        source.tls && certificate,
        watermarkFields(source, keys, false),
        keyQueryFields(source, keys),
      ];
    default:
      return null;
  }
}

/** @param {{name: string, source: Json, onChange: (source: Json) => void}} props */
export function SourceEditor({ name, source, onChange }) {
  const [result, setResult] = useState(/** @type {SourceTest | null} */ (null));
  const action = useAction();
  const admin = useSession().role === "admin";
  /** The last test no longer holds, and another kind of place has other keys. @param {Json} changed */
  const change = (changed) => (
    setResult(null),
    action.error && action.run(async () => {}),
    onChange(changed.source_type === source.source_type ? changed : { source_type: changed.source_type })
  );
  const keys = controls(source, change);
  /** @param {Json} tried */
  const test = (tried) => action.run(async () => (setResult(null), setResult(await testSource(name || "new", tried))));
  const fingerprint = result?.message.match(/SHA256:\S{43}/)?.[0];
  const trust = () => (change({ ...source, host_key: fingerprint }), test({ ...source, host_key: fingerprint }));
  const folder = source.source_type === "folder";
  return card(
    "Source",
    notice("info", !admin && "Only an admin may change the source."),
    el(
      "fieldset.column",
      { disabled: !admin },
      el(
        "div.inline",
        keys.choice("source_type", PLACES),
        keys.text("source_definition", {
          label: folder ? "Folder, within var/import" : undefined,
          required: true,
          placeholder: ADDRESSES[source.source_type],
        }),
      ),
      fieldsOf(source, keys),
    ),
    el(
      "div.toolbar",
      button(action.busy ? "Testing…" : "Test the connection", () => test(source), {
        disabled: action.busy || !source.source_definition,
      }),
    ),
    notice("bad", action.error),
    result &&
      (fingerprint && admin
        ? notice("warn", [
            el("span", result.message.replace(", set hostKey to it", ", trust it")),
            button("Trust this key", trust),
          ])
        : notice(result.ok ? "good" : "bad", result.message)),
  );
}
