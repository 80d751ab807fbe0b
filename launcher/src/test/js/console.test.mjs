// The console in a real Chromium. The tests build on each other, as a user's day does.

import assert from "node:assert/strict";

import fs from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { stepsOn } from "./steps.mjs";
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
const { press, open, see, seeRow, seeState, choose, upload, mapTo, addRule } = stepsOn(bed);

before(async () => {
  await bed.start(TOKENS + FEEDS);
  page = bed.page;
});
afterEach(() => assert.deepEqual(bed.complaints, []));
after(() => bed.stop());

test("a wrong token is refused, and the printed link signs in", async () => {
  const answer = await page.goto(bed.url);
  assert.match(answer.headers()["content-security-policy"], /default-src 'none'/);
  await bed.look("sign-in");
  await press("Use a token");
  await page.getByLabel("Token").fill("guess");
  await page.keyboard.press("Enter");
  await see("That token is not known.");
  const [link] = bed.gateway.output.match(/http\S+sign-in\S+/);
  assert.doesNotMatch(link, /secret/);
  await page.goto(link);
  await see("No imports yet");
  assert.doesNotMatch(page.url(), /sign-in/);
  await bed.look("empty");
});

test("a file is uploaded, mapped, previewed, approved, mended and undone", async () => {
  await open("New import");
  await page.getByLabel("File").waitFor();
  await bed.look("source");
  await upload("supplier.csv", SUPPLIER);
  await see("read as CSV with semicolons");
  await press("Use all 4 suggestions");
  await mapTo("Note", "Leave it out");
  await addRule("arithmetic", { Multiply: "1.3" });
  await addRule("round", { End: "0.99" });
  await seeRow(/Oak board 7,50 9.99/);
  await see("and holds products");

  await press("Preview");
  await seeState("Awaiting approval");

  await seeRow(/TEA-1 New.*name <img src=x/);
  await seeRow(/price 10 25.99|price 10 26.99/);
  await see("Creates");
  assert.equal(await bed.price("SKU-1"), 10);
  await bed.look("preview");
  await page.getByLabel("Search the changes").fill("kettle");
  await page.getByRole("link", { name: "TEA-1" }).waitFor({ state: "hidden" });
  await press("Approve");
  await seeState("Has failures");
  assert.equal(await bed.price("TEA-1"), 5.99);

  await page.getByRole("link", { name: "Failures (2)" }).click();
  await see("2 rows: color is not an option");
  await page.getByText("Mend the rows one by one").click();
  const cell = page.getByLabel("Colour, line 3");
  assert.equal(await cell.getAttribute("aria-invalid"), "true");
  await bed.look("failures");
  const [failed] = await Promise.all([page.waitForEvent("download"), press("Download the failed rows")]);
  assert.match(fs.readFileSync(await failed.path(), "utf8"), /Purpel/);
  await cell.fill("Blue");
  await cell.press("Enter");
  await see("1 row: color");
  await seeState("Has failures");
  assert.equal(await bed.price("SKU-2"), 9.99);

  await page.getByRole("checkbox", { name: "Remember my fixes in a new profile" }).check();
  await press("Skip Blakc");
  await see("1 row skipped. The profile supplier remembers it.");
  await seeState("Completed");

  await press("Undo…");
  await see("are deleted, with whatever");
  await bed.look("undo");
  await press("Undo", page.getByRole("dialog"));
  await seeState("Undo");
  await seeState("Completed");
  assert.deepEqual([await bed.price("SKU-1"), await bed.price("SKU-2"), await bed.price("TEA-1")], [10, 10, undefined]);
  await page.getByRole("region", { name: "Changes table" }).getByRole("link", { name: "SKU-2" }).click();
  await seeRow("price 9.99 10");
  await seeRow("price 10 9.99");
  await bed.look("history");
});

test("new products that cannot be bought are counted, and one is explained", async () => {
  await open("Imports");
  await bed.import("sku,name,price,qty\nBARE-1,Bare,5,0\n");
  await page
    .getByRole("row", { name: /^Products Products, by.*Completed/ })
    .first()
    .getByRole("link")
    .click();
  await see("1 new product cannot be bought: no stock");
  await page.getByRole("link", { name: "Look one up" }).click();
  await page.getByLabel("SKU").fill("bare-1");
  await press("Look up");
  await seeRow(/base No No It has no stock on this website's sources/);
  await bed.look("explain");
});

test("a long import is watched, paused, resumed and cancelled", async () => {
  await open("Imports");
  await seeRow(/supplier.csv Undo/);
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
  await bed.look("running");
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
  await bed.look("rows");
});

test("a feed runs, its guard holds it, and its file is downloaded and deleted", async () => {
  bed.put("incoming/cents.csv", "sku,price\nSKU-4,1050\nSKU-5,11\nSKU-6,990\nSKU-7,10\n");
  await open("Feeds");
  await page.getByRole("link", { name: "erp" }).click();
  await see("(hidden)");
  await see("can be changed only there");
  assert.equal(await page.getByRole("link", { name: "Edit" }).count(), 0);
  assert.doesNotMatch(await page.content(), /hush/);
  await open("Feeds");
  await seeRow(/prices/);
  await bed.look("feeds");
  await press("Run now", page.getByRole("row", { name: /prices/ }));
  await see("A guard has tripped");
  await see("Creates");
  await bed.look("guard");
  await press("Approve");
  await seeState("Completed");
  await page.goto(`${bed.url}/#/feeds/prices`);
  await seeRow(/cents.csv Archived/);
  await bed.look("feed");
  const [file] = await Promise.all([page.waitForEvent("download"), press("Download cents.csv")]);
  assert.match(fs.readFileSync(await file.path(), "utf8"), /SKU-4,1050/);
  await press("Delete cents.csv");
  await press("Delete");
  await see("No files");
});

test("it reconnects after a restart", async () => {
  await open("Imports");
  await seeRow(/feed prices/);
  await bed.look("imports");
  await bed.end(bed.gateway);
  await see("Reconnecting");
  await bed.serve(TOKENS);
  await page.getByText("Reconnecting").waitFor({ state: "hidden" });
  await bed.import("sku,qty\nSKU-9,4\n", { importType: "stock" });
  await seeRow(/Stock.*Completed/);
});

test("the nodes are shown, and a store of the settings is read-only", async () => {
  await open("System");
  await seeRow(/gateway/);
  await bed.look("system");
  await page.emulateMedia({ colorScheme: "dark" });
  assert.equal(await page.evaluate(() => getComputedStyle(document.body).backgroundColor), "rgb(15, 20, 25)");
  await open("Stores");
  await choose("default");
  await see("OK Login");
  await see("can be changed only there");
  assert.equal(await page.getByRole("link", { name: "Edit" }).count(), 0);
});

test("a read-only token is offered nothing that writes", async () => {
  await press("Sign out");
  await press("Use a token");
  await page.getByLabel("Token").fill("look");
  await press("Sign in");
  await open("Imports");
  await bed.import("sku,price\nSKU-1,ask\n", { name: "asked.csv" });
  await choose("asked.csv");
  await see("Download the failed rows");
  assert.equal(await page.getByRole("button", { name: /Undo|Send|Replace|Skip|Run again/ }).count(), 0);
  assert.equal(await page.getByRole("link", { name: "New import" }).count(), 0);
});

test("the API's own page lists the routes", async () => {
  await page.goto(`${bed.url}/docs`);
  await see("Start an import");
  await see("Fetch now");
});
