// Calls to the gateway. Paths are relative, so that the console also works behind a proxy's prefix.

import { LABELS } from "./labels.js";

const KEY = "sluice.token";

export const token = () => localStorage.getItem(KEY) ?? "";

/** @param {string} value empty to sign out */
export function setToken(value) {
  if (value) localStorage.setItem(KEY, value);
  else localStorage.removeItem(KEY);
  dispatchEvent(new Event("sluice-token"));
}

/** @param {string} uuid */
export const importPath = (uuid) => `V1/import/${encodeURIComponent(uuid)}`;

/** @param {string} name */
export const storePath = (name) => `V1/stores/${encodeURIComponent(name)}`;

/** Blank values are left out. @param {Json} values */
export const query = (values) => new URLSearchParams(Object.entries(values).filter(([, value]) => value)).toString();

const UNREACHABLE = "Sluice does not answer. Check that it is running.";

/** @param {string} text an error's body @param {number} status */
function explain(text, status) {
  try {
    /** @type {{message: string, errors: {message: string, parameters: Record<string, string>}[]}} */
    const error = JSON.parse(text);
    const faults = error.errors.map((fault) =>
      fault.message
        .replace('"%field"', (all) => (fault.parameters.field in LABELS ? `“${LABELS[fault.parameters.field]}”` : all))
        .replace(/%(\w+)/g, (all, name) => fault.parameters[name] ?? all),
    );
    return faults.join(" ") || error.message;
  } catch {
    return `Sluice answered HTTP ${status}.`;
  }
}

/** @param {string} method @param {string} path @param {object} [body] @param {string} [bearer] */
async function send(method, path, body, bearer = token()) {
  const headers = { ...(bearer && { Authorization: `Bearer ${bearer}` }), "Content-Type": "application/json" };
  const response = await fetch(path, { method, headers, body: body && JSON.stringify(body) }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (response.status === 401 && bearer && bearer === token()) setToken("");
  if (!response.ok) throw new Error(explain(await response.text(), response.status));
  return response;
}

/** @param {string} method @param {string} path @param {object} [body] @param {string} [bearer] @returns {Promise<any>} */
export const call = async (method, path, body, bearer) => (await send(method, path, body, bearer)).json();

/** @param {string} path */
export const get = (path) => call("GET", path);

/** @param {string} path @param {object} [body] */
export const post = (path, body) => call("POST", path, body);

/** @param {string} path @param {object} body */
export const put = (path, body) => call("PUT", path, body);

/** @param {string} path */
export const remove = (path) => call("DELETE", path);

/** @param {string} path @param {string} name @param {object} [body] makes it a POST */
export async function download(path, name, body) {
  const content = await (await send(body ? "POST" : "GET", path, body)).blob().catch(() => {
    throw new Error("The download broke off, so no file was saved. Try again.");
  });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** @param {File} file @param {(share: number) => void} [onProgress] @returns {Promise<{filename: string, uuid: string}>} */
export function upload(file, onProgress = () => {}) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `V1/import/source?${query({ singleUse: true, name: file.name })}`);
    request.setRequestHeader("Authorization", `Bearer ${token()}`);
    request.setRequestHeader("Content-Type", "application/octet-stream");
    request.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    request.onerror = () => reject(new Error(UNREACHABLE));
    request.onload = () =>
      request.status === 200
        ? resolve(JSON.parse(request.responseText))
        : reject(new Error(explain(request.responseText, request.status)));
    request.send(file);
  });
}
