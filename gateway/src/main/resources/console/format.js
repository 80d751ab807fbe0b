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
export function title(status) {
  const type = TYPES[status.entity_type] ?? (status.entity_type === "auto" ? "Import" : words(status.entity_type));
  return type + (status.undoes ? " undo" : "") + (status.mode === "preview" ? " preview" : "");
}

/** @param {string} user */
export const starter = (user) => (user.startsWith("feed:") ? `feed ${user.slice(5)}` : `token ${user}`);

/** @param {Status} status @returns {string} a name that `badge` knows */
export function state(status) {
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

/** @param {unknown} value @returns {string} */
export function yaml(value, indent = "") {
  /** @param {unknown} part */
  const nested = (part) =>
    typeof part === "object" &&
    part !== null &&
    Object.values(part).some((inner) => typeof inner === "object" || !Array.isArray(part));
  /** @param {unknown} part */
  const scalar = (part) =>
    typeof part === "string" && /^(?!(true|false|null|yes|no|on|off|y|n)$)[a-z_][\w-]*$/i.test(part)
      ? part
      : JSON.stringify(part);
  if (!nested(value)) return Array.isArray(value) ? `[${value.map(scalar).join(", ")}]` : scalar(value);
  const lines = Array.isArray(value)
    ? value.map((item) => `${indent}- ${yaml(item, `${indent}  `).trimStart()}`)
    : Object.entries(/** @type {object} */ (value))
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${indent}${scalar(key)}:${nested(item) ? "\n" : " "}${yaml(item, `${indent}  `)}`);
  return lines.join("\n");
}
