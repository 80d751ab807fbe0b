// Figures and states in words.

/** @param {number} count */
export const number = (count) => count.toLocaleString("en");

/** @param {number} count @param {string} thing */
export const counted = (count, thing) => `${number(count)} ${thing}${count === 1 ? "" : "s"}`;

/** @param {string} name such as awaiting_approval */
export const words = (name) => name.charAt(0).toUpperCase() + name.slice(1).replaceAll("_", " ");

/** @param {string | null} time */
export const when = (time) =>
  time ? new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" }) : "–";

export const { timeZone } = Intl.DateTimeFormat().resolvedOptions();

/** A time by the browser's clock, as the API takes it. @param {string | undefined} local */
export const instant = (local) => (local && Date.parse(local) ? new Date(local).toISOString() : undefined);

/** The other way round, for a form. @param {string} time */
export const localTime = (time) => new Date(time).toLocaleString("sv").slice(0, 16).replace(" ", "T");

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 60) return `${seconds < 10 ? seconds.toFixed(1) : Math.floor(seconds)} s`;
  return seconds < 3600
    ? `${Math.floor(seconds / 60)} min ${Math.floor(seconds % 60)} s`
    : `${Math.floor(seconds / 3600)} h ${Math.floor((seconds % 3600) / 60)} min`;
}

/** @param {number} bytes */
export function size(bytes) {
  const step = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${(bytes / 1000 ** step).toFixed(step ? 1 : 0)} ${["B", "kB", "MB", "GB"][step]}`;
}

/** @param {Status} status */
export const done = ({ counts }) => counts.total - counts.pending - counts.processing;

/** @type {Record<string, string>} */
export const TYPES = {
  product: "Products",
  stock: "Stock",
  advanced_pricing: "Tier prices",
  category: "Categories",
  attribute: "Attributes",
  customer: "Customers",
  customer_address: "Addresses",
  customer_composite: "Customers and addresses",
  customer_group: "Customer groups",
  order: "Orders",
  shipment: "Shipments",
  url_rewrite: "Redirects",
};

/** What a status says of its new products, by cause. @type {Record<string, string>} */
export const HINDRANCES = {
  not_on_website: "cannot be bought: on no website",
  disabled: "cannot be bought: disabled",
  no_stock: "cannot be bought: no stock on their websites' sources",
  no_salable_variant: "cannot be bought: no variant or part on sale",
  no_active_category: "will be in no listing: no active category",
};

/** @param {Status} status */
export const typeOf = ({ entity_type: type }) => TYPES[type] ?? (type === "auto" ? "Import" : words(type));

/** @param {Status} status */
export const title = (status) => status.name ?? typeOf(status);

/** An import that has waited for approval and got none was a preview too. @param {Status} status */
export const kindOf = (status) =>
  status.undoes
    ? "undo"
    : status.mode === "preview" || (status.mode === "approval" && !status.approved_by)
      ? "preview"
      : "";

/** @param {string} user */
export const starter = (user) =>
  user.startsWith("user:") ? user.slice(5) : user.startsWith("feed:") ? `feed ${user.slice(5)}` : `token ${user}`;

/** @param {Status} status @returns {string} a name that `badge` knows */
export function state(status) {
  if (status.stage === "scheduled" && status.phase === "queued") return "scheduled";
  if (status.phase !== "finished")
    return status.stage === "check" && status.phase === "applying" ? "checking" : status.phase;
  return status.stopped
    ? "stopped"
    : status.counts.failed
      ? "has_failures"
      : status.mode === "preview"
        ? "previewed"
        : "completed";
}
