// The console in a real Chromium. The tests build on each other, as a user's day does.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { Testbed } from "./testbed.mjs";

const TOKENS = "tokens: {viewer: {token: look, readOnly: true}}\n";
const FEEDS = `feeds:
  prices:
    schedule: "0 3 1 1 *"
    source: {sourceType: folder, sourceDefinition: incoming, match: "*.csv"}
    import: {importType: product, importBehaviour: update, guards: {maxPriceChangePercent: 50}}
  erp:
    source: {sourceType: http, sourceDefinition: "http://shop:hush@127.0.0.1:1/list.csv?key=hush", headers: {X-Key: hush}}
    import: {importType: stock, importBehaviour: update}
`;
const MARKUP = "<img src=x onerror=alert(1)>";
const SUPPLIER = `Article;Title;Net price;Colour;Note\nSKU-1;Steel kettle;20,00;Red;a\nSKU-2;Oak board;7,50;Purpel;b\nSKU-3;Linen apron;12,00;Blakc;c\nTEA-1;${MARKUP};4,00;Blue;d\n`;

const bed = new Testbed();
let page;
let copiedFeed;
let supplierImport;

const press = (name, within = page) => within.getByRole("button", { name, exact: true }).click();
const open = (name) =>
  page.getByRole("navigation", { name: "Sections" }).getByRole("link", { name, exact: true }).click();
const see = (text) => page.getByText(text).first().waitFor();
const seeRow = (name) => page.getByRole("row", { name }).first().waitFor();
const seeState = (state) => page.locator(".heading .badge", { hasText: state }).waitFor();

before(async () => {
  await bed.start(TOKENS + FEEDS);
  page = bed.page;
});
afterEach(() => assert.deepEqual(bed.complaints, []));
after(() => bed.stop());

test("a wrong token is refused, and the printed link signs in", async () => {
  const answer = await page.goto(bed.url);
  assert.match(answer.headers()["content-security-policy"], /default-src 'none'/);
  await page.getByLabel("Token").fill("guess");
  await page.keyboard.press("Enter");
  await see("That token is not known.");
  await bed.shoot("sign-in");
  const [link] = bed.gateway.output.match(/http\S+sign-in\S+/);
  assert.doesNotMatch(link, /secret/);
  await page.goto(link);
  await see("No imports yet");
  assert.doesNotMatch(page.url(), /sign-in/);
  await bed.shoot("empty");
});

test("a file is uploaded, mapped, previewed, approved, mended and undone", async () => {
  await open("New import");
  await page.getByLabel("File").waitFor();
  await bed.shoot("source");
  await page
    .getByLabel("File")
    .setInputFiles({ name: "supplier.csv", mimeType: "text/csv", buffer: Buffer.from(SUPPLIER) });
  await see("read as CSV with semicolons");
  await press("Use all 4 suggestions");
  await page.getByLabel("Note goes to").selectOption("Leave it out");
  await press("Add a rule");
  await page.getByLabel("Multiply").fill("1.3");
  await press("Add a rule");
  await page.getByRole("group", { name: "Rule 2" }).getByLabel("Rule", { exact: true }).selectOption("Round");
  await page.getByLabel("Ending").fill("0.99");
  await seeRow(/Oak board 7,50 9.99/);
  await see("and holds products");
  await bed.shoot("new");
  await press("Copy as a feed…");
  copiedFeed = await page.getByRole("dialog").locator("pre").textContent();
  await page.keyboard.press("Escape");

  await press("Preview");
  await seeState("Awaiting approval");
  supplierImport = page.url();
  await seeRow(/name none <img src=x/);
  await seeRow(/price 10 25.99|price 10 26.99/);
  await see("Creates");
  assert.equal(await bed.price("SKU-1"), 10);
  await bed.shoot("preview");
  await page.getByLabel("Search the changes").fill("kettle");
  await page.getByRole("link", { name: "TEA-1" }).waitFor({ state: "hidden" });
  await press("Approve");
  await seeState("Has failures");
  assert.equal(await bed.price("TEA-1"), 5.99);

  await page.getByRole("link", { name: "Failures (2)" }).click();
  await see("2 rows: color is not an option");
  const cell = page.getByLabel("Colour, line 3");
  assert.equal(await cell.getAttribute("aria-invalid"), "true");
  await bed.shoot("failures");
  const [failed] = await Promise.all([page.waitForEvent("download"), press("Download the failed rows")]);
  assert.match(fs.readFileSync(await failed.path(), "utf8"), /Purpel/);
  await cell.fill("Blue");
  await cell.press("Enter");
  await see("1 row: color");
  await seeState("Has failures");
  assert.equal(await bed.price("SKU-2"), 9.99);

  await press("Undo…");
  await see("are deleted, with whatever");
  await bed.shoot("undo");
  await press("Undo", page.getByRole("dialog"));
  await page.getByRole("heading", { name: "Products undo" }).waitFor();
  await seeState("Completed");
  assert.deepEqual([await bed.price("SKU-1"), await bed.price("SKU-2"), await bed.price("TEA-1")], [10, 10, undefined]);
  await page.getByRole("region", { name: "Changes table" }).getByRole("link", { name: "SKU-2" }).click();
  await seeRow("price 9.99 10");
  await seeRow("price 10 9.99");
  await bed.shoot("history");
});

test("new products that cannot be bought are counted, and one is explained", async () => {
  await open("Imports");
  await bed.import("sku,name,price,qty\nBARE-1,Bare,5,0\n");
  await page
    .getByRole("row", { name: /^Products by.*Completed/ })
    .first()
    .getByRole("link")
    .click();
  await see("1 new product cannot be bought: no stock");
  await page.getByRole("link", { name: "Look one up" }).click();
  await page.getByLabel("SKU").fill("bare-1");
  await press("Look up");
  await seeRow(/base No No It has no stock on this website's sources/);
  await bed.shoot("explain");
});

test("a long import is watched, paused, resumed and cancelled", async () => {
  await open("Imports");
  await seeRow(/Products undo/);
  await bed.import(
    `sku,name,price\n${Array.from({ length: 20_000 }, (_, at) => `LONG-${at},Long ${at},5\n`).join("")}`,
    { channel: "rest" },
  );
  await page
    .getByRole("row", { name: /Applying/ })
    .getByRole("link")
    .click();
  await page.getByRole("img", { name: /Throughput/ }).waitFor();
  await see(/\d rows\/s$/);
  await page.locator("[aria-current=step]", { hasText: "Write to the store" }).waitFor();
  await bed.shoot("running");
  await press("Pause");
  await seeState("Paused");
  await press("Resume");
  await seeState("Applying");
  await press("Cancel…");
  await press("Cancel the import");
  await seeState("Cancelled");
  await page.getByRole("link", { name: "All rows" }).click();
  await press("Next");
  await see("51–100 of 20,000");
  await bed.shoot("rows");
});

test("a feed runs, its guard holds it, and its file is downloaded and deleted", async () => {
  bed.put("incoming/cents.csv", "sku,price\nSKU-4,1050\nSKU-5,11\nSKU-6,990\nSKU-7,10\n");
  await open("Feeds");
  await page.getByRole("link", { name: "erp" }).click();
  await see("(hidden)");
  assert.doesNotMatch(await page.content(), /hush/);
  await open("Feeds");
  await seeRow(/prices/);
  await bed.shoot("feeds");
  await press("Run now", page.getByRole("row", { name: /prices/ }));
  await see("A guard has tripped");
  await see("Creates");
  await bed.shoot("guard");
  await press("Approve");
  await seeState("Completed");
  await page.goto(`${bed.url}/#/feeds/prices`);
  await seeRow(/cents.csv Archived/);
  await bed.shoot("feed");
  const [file] = await Promise.all([page.waitForEvent("download"), press("Download cents.csv")]);
  assert.match(fs.readFileSync(await file.path(), "utf8"), /SKU-4,1050/);
  await press("Delete cents.csv");
  await press("Delete");
  await see("No files");
});

test("it reconnects after a restart, which takes the copied feed", async () => {
  await open("Imports");
  await seeRow(/feed prices/);
  await bed.shoot("imports");
  await bed.end(bed.gateway);
  await see("Reconnecting");
  await bed.serve(TOKENS + copiedFeed);
  await page.getByText("Reconnecting").waitFor({ state: "hidden" });
  await bed.import("sku,qty\nSKU-9,4\n", { importType: "stock" });
  await seeRow(/Stock.*Completed/);
  bed.put("supplier/next.csv", "Article;Title;Net price;Colour;Note\nSKU-8;Jug;7,50;Red;a\n");
  await open("Feeds");
  await press("Run now");
  await seeState("Completed");
  assert.equal(await bed.price("SKU-8"), 9.99);
});

test("every page fits a narrow window, also in the dark", async () => {
  await open("System");
  await seeRow(/Login OK/);
  await seeRow(/gateway/);
  await bed.shoot("system");
  await page.setViewportSize({ width: 375, height: 720 });
  await page.emulateMedia({ colorScheme: "dark" });
  const pages = {
    imports: "Stock",
    new: "Oak board",
    feeds: "supplier",
    "feeds/supplier": "next.csv",
    "history/SKU-2": "Oak board",
    "explain/SKU-2": "Can be bought",
    system: "Queue consumer",
    [`${supplierImport.split("#/")[1]}/failures`]: "Send again",
  };
  for (const [path, text] of Object.entries(pages)) {
    await page.goto(`${bed.url}/#/${path}`);
    await page.getByRole("main").getByText(text).locator("visible=true").first().waitFor();
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), path);
    await bed.shoot(`narrow-${path.replace(/\/.*\//, "-").replace("/", "-")}`);
  }
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(15, 20, 25)");
});

test("a read-only token is offered nothing that writes", async () => {
  await press("Sign out");
  await page.getByLabel("Token").fill("look");
  await press("Sign in");
  await see("Download the failed rows");
  assert.equal(await page.getByRole("button", { name: /Undo|Send/ }).count(), 0);
  assert.equal(await page.getByRole("link", { name: "New import" }).count(), 0);
});

test("the API's own page lists the routes", async () => {
  await page.goto(`${bed.url}/docs`);
  await see("Start an import");
  await see("Fetch now");
});
