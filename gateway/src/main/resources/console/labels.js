// What the console calls each setting. Forms and the gateway's messages both go by it.

/** By the API's key. @type {Record<string, string>} */
export const LABELS = {
  import_type: "Type",
  import_behaviour: "Behaviour",
  preset: "Preset",
  delimiter: "Delimiter",
  enclosure: "Quote sign",
  escape: "Escape sign",
  encoding: "Encoding",
  decimal_separator: "Decimal separator",
  date_format: "Date format",
  multiple_value_separator: "Between a cell's values",
  sheet: "Sheet",
  record_path: "Path of the records",
  entry: "File in the zip",
  header: "First row",
  images_file_dir: "Images are at",
  create_missing_options: "Create unknown options",
  create_missing_groups: "Create unknown customer groups",
  create_options: "Options that may be created",
  zero_special_price: "A special price of 0",
  validation_strategy: "If rows are bad",
  allowed_error_count: "Bad rows allowed",
  match_by: "Find products by",
  keep_edits: "Keep staff's edits",
  only_on_create: "Only for new products",
  group_by: "Group variants by",
  vary_by: "Variants differ in",
  "variants.sku": "SKU of the group",
  "variants.name": "Name of the group",
  max_price_change_percent: "Largest price move, %",
  max_deletes: "Most deletes",
  max_out_of_stock_percent: "Largest share out of stock, %",
  start_at: "Start at",
  undo_at: "Take back at",
  welcome_emails: "Allow welcome e-mails",
  source_type: "Fetch from",
  source_definition: "Address",
  private_key: "Private key",
  host_key: "Server's fingerprint",
  leave_files: "Leave the files where they are",
  time_zone: "Time zone",
  stale_after_hours: "Warn after hours with no good run",
  changed_since: "Changed since",
  attribute_set: "Attribute set",
  consumer_key: "Consumer key",
  consumer_secret: "Consumer secret",
  access_token: "Access token",
  access_token_secret: "Access token secret",
  cursor_path: "Path of the next cursor",
};

/** @param {string} key in camelCase */
export const snakeKey = (key) => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** @param {string} key as a message spells it, such as format.dateFormat */
function labelOf(key) {
  const snake = snakeKey(key);
  return LABELS[snake] ?? LABELS[snake.replace(/^(format|import|source|variants|guards|paging)\./, "")];
}

/** Remedies that the console has a place for. @type {[RegExp, string][]} */
const REMEDIES = [
  [/set createMissingOptions/g, "use “Create the option” under Failures, or turn on createMissingOptions"],
  [/SLUICE_STORE_WELCOME_EMAILS=true, or welcomeEmails/g, "welcomeEmails"],
  [/set zeroSpecialPrice to free/g, "set zeroSpecialPrice to “Is free of charge”"],
  [/"sluice kept" lists them, and "sluice release" lets/g, "The store's page lists them, and lets"],
  [/ \(--[a-z-]+\)/g, ""],
];

/** A message of the gateway's, with the console's names for settings. What stands in quotes is a user's value, and stays. @param {string} message */
export const plainly = (message) =>
  REMEDIES.reduce((text, [pattern, remedy]) => text.replace(pattern, remedy), message).replace(
    /"[^"]*"|\b(?:[a-z]+\.[a-z][A-Za-z]+|[a-z]+[A-Z][A-Za-z]+)\b/g,
    (word) => (word.startsWith('"') || !labelOf(word) ? word : `“${labelOf(word)}”`),
  );
