// A shop's staff do their jobs in a real Chromium, from an empty data folder, with no sluice.yml and no restart.
// The tests build on each other.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import { after, afterEach, before, test } from "node:test";
import { stepsOn } from "./steps.mjs";
import { Testbed } from "./testbed.mjs";

/** So that a real store can take several runs. */
const RUN = Date.now().toString(36).toUpperCase();
const sku = (name) => `${RUN}-${name}`;
const csv = (header, ...rows) => `${header}\n${rows.map((row) => `${sku(row)}\n`).join("")}`;
const many = (count, row) => Array.from({ length: count }, (_, at) => row(at + 1));
const HEADER = "Art.-Nr.;Bezeichnung;Netto;Farbe;Warengruppe;Intern";
const PASSWORD = "a long password";

const bed = new Testbed();
const {
  press,
  fill,
  dialog,
  open,
  choose,
  pick,
  tick,
  unfold,
  see,
  seeRow,
  seeState,
  upload,
  mapTo,
  addRule,
  download,
} = stepsOn(bed);
let page;

const prices = (...names) => Promise.all(names.map((name) => bed.price(sku(name))));
const ask = (path, token) => fetch(`${bed.url}/V1/${path}`, { headers: { Authorization: `Bearer ${token}` } });

/** So many seconds from now, by the browser's clock, as its form takes it. */
const inSeconds = (seconds) =>
  page.evaluate(
    (later) => new Date(Date.now() + later * 1000).toLocaleString("sv").replace(" ", "T").replace(/:00$/, ""),
    seconds,
  );

async function signIn(name) {
  await press("Sign out");
  await fill({ Name: name, Password: PASSWORD });
  await press("Sign in");
  await see(`${name}, `);
}

async function newImport(name, text) {
  await open("New import");
  await upload(name, text);
  await see("was read as CSV");
}

before(async () => {
  await bed.start();
  page = bed.page;
  await page.goto(bed.gateway.output.match(/http\S+sign-in\S+/)[0]);
});
afterEach(() => assert.deepEqual(bed.complaints, []));
after(() => bed.stop());

test("an admin connects a store, and gives people and programs their roles", async () => {
  await open("Stores");
  await choose("Connect a store");
  await pick("Log in with", "admin");
  await fill({ "Shop's address": bed.storeUrl, User: bed.login.username, Password: "wrong" });
  await press("Check the connection");
  await see("Fault Login");
  await fill({ Password: bed.login.password });
  await press("Check the connection");
  await see("OK Login");
  // Without the module, a store mails each new customer.
  await tick("Allow welcome e-mails");
  await bed.look("connect");
  await press("Save the store");
  await see("Kept edits");
  await bed.look("store");
  await choose("Edit");
  await see("Saved. Replace…");
  await fill({ "Shop's address": `${bed.storeUrl}/elsewhere` });
  await press("Save the store");
  await page.getByRole("alert").getByText(/again/).waitFor();
  await open("Stores");
  await seeRow(/default.*The console Ready/);
  await bed.look("stores");

  await open("People");
  for (const [name, role] of [
    ["boss", "admin"],
    ["buyer", "editor"],
    ["auditor", "viewer"],
  ]) {
    await press("Add a person…");
    await fill({ Name: name, Password: PASSWORD }, dialog());
    await pick("Role", role);
    if (role === "viewer") await tick("default");
    if (role === "editor") await bed.look("account");
    await press("Save");
    await seeRow(new RegExp(`${name} ${role}`, "i"));
  }
  await press("Make a token…");
  await fill({ Name: "erp" }, dialog());
  await press("Save");
  const token = await page.locator("[data-token]").textContent();
  assert.equal((await ask("imports", token)).status, 200);
  await seeRow(/erp Editor/);
  await bed.look("people");
  await press("Revoke erp");
  await press("Revoke");
  await page.getByRole("row", { name: /erp Editor/ }).waitFor({ state: "hidden" });
  assert.equal((await ask("imports", token)).status, 401);

  await signIn("auditor");
  assert.equal(await page.getByRole("link", { name: /^(New import|People)$/ }).count(), 0);
  await press("Password…");
  await fill({ "Current password": "not my password", "New password": PASSWORD });
  await press("Change it");
  await see("is not your present password");
  await fill({ "Current password": PASSWORD });
  await press("Change it");
  await dialog().waitFor({ state: "hidden" });
  await signIn("buyer");
  await open("Stores");
  await seeRow(/default/);
  assert.equal(await page.getByRole("link", { name: /^(Connect a store|People)$/ }).count(), 0);
  assert.deepEqual(await page.context().cookies(), []);
});

test("a supplier's columns, options and categories are mapped, and the draft outlasts a reload", async () => {
  await newImport(
    "mueller_2026-01.csv",
    csv(
      HEADER,
      `A;Kessel ${RUN};20,00;Rot;Küche;x`,
      `B;Brett ${RUN};7,50;Blue;Küche;y`,
      `C;Tasse ${RUN};2,00;Rot;Tisch;z`,
    ),
  );
  await page.getByRole("button", { name: /^Use all \d suggestions/ }).click();
  await press("Netto goes to");
  await dialog().getByRole("group", { name: "Prices" }).waitFor();
  await bed.look("targets");
  await press("Back");
  await mapTo("Netto", "price");
  await mapTo("Intern", "Leave it out");
  await press("Add a constant…");
  await fill({ "Search the fields": "qty" });
  await page.keyboard.press("Enter");
  await page.getByLabel(/^Value of/).fill("5");
  const markup = await addRule("arithmetic", { Multiply: "1,35" });
  await press("Only for some rows…", markup);
  await pick("Test", "gt", markup);
  await fill({ "Compared with": "2,5" }, markup);
  await seeRow(/Brett.*7,50 10.125/);
  await addRule("round", { Decimals: "2" });
  await page.getByRole("button", { name: /Match the values of Colou?r/ }).click();
  await seeRow(/Rot 2 .*Unknown/);
  await fill({ "Rot becomes": "Red" });
  await bed.look("values");
  await press("Use this table");
  await press("Match the values of Categories");
  await fill({ "Küche becomes": `Default Category/Kitchen ${RUN}`, "Tisch becomes": `Default Category/Table ${RUN}` });
  await press("Use this table");

  await page.reload();
  await seeRow(/(?=.*20,00 27)(?=.*Rot Red)/);
  await unfold("Variants, barcodes and edits");
  await tick("Keep staff's edits");
  await bed.look("new");
  await press("Save as a profile…");
  await press("Save");
  await see("Saved as mueller");
  await press("Run");
  await seeState("Completed");
  await see("by buyer");
  assert.deepEqual(await prices("A", "B", "C"), [27, 10.13, 2]);
});

test("variants, a barcode, a lookup table and a preset are set up, and every rule has a form", async () => {
  const code = `ean_${RUN.toLowerCase()}`;
  await bed.import(
    `attribute_code,frontend_label,frontend_input,attribute_sets\n${code},Barcode ${RUN},text,Default\n`,
    { importType: "attribute" },
    60,
  );
  await newImport(
    "shirts.csv",
    csv(
      `sku,name,price,color,model,${code}`,
      `V1,Shirt ${RUN},9,R,${sku("V")},4006381333931`,
      `V2,Shirt ${RUN},9,B,${sku("V")},96385074`,
    ),
  );
  const lookup = await addRule("lookup", {});
  await pick("Column", "color", lookup);
  await lookup
    .getByLabel("Upload a table")
    .setInputFiles({ name: "colours.csv", mimeType: "text/csv", buffer: Buffer.from("theirs,ours\nR,Red\nB,Blue\n") });
  await unfold("Variants, barcodes and edits");
  await pick("Group variants by", "model");
  await page.getByRole("group", { name: "Variants differ in" }).getByLabel("Color").check();
  await seeRow(/R Red/);
  await bed.look("variants");
  await press("Run");
  await seeState("Completed");
  assert.equal((await bed.product(sku("V"))).extension_attributes.configurable_product_links.length, 2);

  await newImport("barcodes.csv", "EAN;VK\n96385074;12,50\n");
  await mapTo("EAN", `Barcode ${RUN}`);
  await press("Use Price");
  await unfold("Variants, barcodes and edits");
  await pick("Find products by", code);
  const rules = await page
    .getByLabel("Add a rule")
    .locator("option:not([value=''])")
    .evaluateAll((all) => all.map((one) => one.value));
  assert.equal(rules.length, (await (await ask("rules", "secret")).json()).items.length);
  for (const identifier of rules) {
    const rule = await addRule(identifier, {});
    assert.equal(await rule.getByLabel("Parameters, as JSON").count(), 0, identifier);
    await press("Remove rule 1");
  }
  await press("Run");
  await seeState("Completed");
  assert.deepEqual(await prices("V1", "V2"), [9, 12.5]);

  await newImport(
    "shop.csv",
    `Handle,Title,Option1 Name,Option1 Value,Variant SKU,Variant Price\nmug-${RUN},Mug ${RUN},Title,Default Title,${sku("M")},5\n`,
  );
  await addRule("arithmetic", { Multiply: "2" });
  assert.equal(await page.getByLabel("Preset").inputValue(), "shopify");
  await press("Run");
  await seeState("Completed");
  assert.deepEqual(await prices("M"), [10]);
});

test("next week's file takes two clicks, and the profile keeps its versions", async () => {
  await newImport("mueller_2026-02.csv", csv(HEADER, `A;Kessel ${RUN};30,00;Rot;Küche;x`));
  await press("Use this profile");
  await press("Run");
  await seeState("Completed");
  assert.deepEqual(await prices("A"), [40.5]);

  await press("Run again with a new file");
  await upload("mueller_2026-03.csv", csv(HEADER.replace("Netto", "Netto neu"), `A;Kessel ${RUN};40,00;Rot;Küche;x`));
  await see("New in this file: Netto neu.");
  await see("Gone from this file: Netto.");
  await bed.look("offer");
  await press("Use this profile");
  await see("This goes by the profile");
  await mapTo("Netto neu", "price");
  await seeRow(/40,00 54/);
  await press("Save as a profile…");
  await press("Save");
  await choose("mueller");
  await seeRow(/^Version 2 .*Netto → price Netto neu → price/);
  await press("Restore version 1");
  await see("Version 3 of this profile");
  await bed.look("profile");
  assert.match(fs.readFileSync(await download("Export as YAML"), "utf8"), /sourcePath: "Netto"\n/);
  await open("Profiles");
  await seeRow(/mueller Products/);
  await bed.look("profiles");
  await open("New import");
  await press("Start afresh");
});

test("200 rows are fixed at once, and the profile remembers it", async () => {
  const odd = `Mauve ${RUN}`;
  const rows = [
    ...many(200, (at) => `F${at};Glas ${RUN} ${at};1,00;Blakc;Tisch;`),
    `G;Krug ${RUN};1,00;${odd};Tisch;`,
    `H;Vase ${RUN};1,00;???;Tisch;`,
  ];
  await newImport("mueller_2026-04.csv", csv(HEADER, ...rows));
  await press("Use this profile");
  await press("Preview");
  await see("Every row has failed");
  await see("202 rows: color is not an option");
  assert.equal(await page.getByRole("button", { name: /Undo|Approve/ }).count(), 0);
  assert.doesNotMatch(await page.getByRole("main").textContent(), /createMissingOptions/);
  await tick("Remember my fixes in the profile mueller");
  await bed.look("fixes");
  assert.equal(await page.getByLabel("Replace Blakc with").inputValue(), "Black");
  await press("Replace Blakc");
  await see("200 rows sent again. The profile mueller remembers it.");
  await seeState("Awaiting approval");
  await press("Skip ???");
  await see("1 row skipped");
  await seeState("Awaiting approval");
  await press(`Create the option ${odd}`);
  await see("No failed rows");
  assert.deepEqual(await prices("F1"), [undefined]);
  await press("Approve");
  await seeState("Completed");
  assert.deepEqual(await prices("F1", "F200", "G", "H"), [1, 1, 1, undefined]);

  await choose("Changes");
  await see("1–25 of 201");
  assert.ok(await page.evaluate(() => document.documentElement.scrollHeight < 2000));
  await page
    .getByRole("row", { name: new RegExp(`${sku("F2")} `) })
    .getByRole("button")
    .click();
  await seeRow(/^color none Black/);
  await bed.look("changes");

  await newImport("mueller_2026-05.csv", csv(HEADER, `F1;Glas ${RUN} 1;1,50;Blakc;Tisch;`, rows.at(-1)));
  await press("Use this profile");
  await press("Run");
  await seeState("Completed");
  assert.deepEqual(await prices("F1", "H"), [1.5, undefined]);
});

test("an import is found by a part of a SKU, and one field of one product is taken back", async () => {
  await newImport("corrections.csv", csv("sku,name,price", `A,Kettle ${RUN},99`, `B,Board ${RUN},98`));
  await press("Run");
  await seeState("Completed");
  await open("Imports");
  await fill({ "Part of a SKU": sku("b").slice(2).toLowerCase() });
  await page.getByRole("link", { name: "mueller_2026-04.csv" }).waitFor({ state: "hidden" });
  await unfold("Date, store, feed and person");
  await pick("Started by", "buyer");
  await pick("Store", "default");
  await fill({ To: "2020-01-01" });
  await see("No such imports");
  await fill({ To: "", From: (await inSeconds(-600)).slice(0, 10) });
  await seeRow(/mueller_2026-01.csv/);
  await bed.look("found");
  await choose("corrections.csv");
  await tick(`Tick ${sku("B")}`);
  await press("Undo 1 ticked line…");
  await tick("All fields");
  await tick("price");
  await bed.look("partial-undo");
  await press("Undo", dialog());
  await seeState("Undo");
  await seeState("Completed");
  assert.deepEqual(await prices("A", "B"), [99, 10.13]);
  assert.equal((await bed.product(sku("B"))).name, `Board ${RUN}`);

  await open("History");
  await fill({ SKU: sku("b").slice(2) });
  await choose(sku("B"));
  await see(/by buyer, in the store default/);
  await seeRow("price 98 10.13");
});

test("a sale is approved now, and starts and ends by itself", async () => {
  await newImport("later.csv", csv("sku,price", "A,1"));
  await fill({ "Start at": await inSeconds(86_400), "Take back at": await inSeconds(2 * 86_400) });
  await press("Schedule");
  await seeState("Scheduled");
  await see("It is taken back on");
  await bed.look("scheduled");
  await press("Call that off");
  await page.getByText("It is taken back on").waitFor({ state: "hidden" });
  await press("Call off…");
  await press("Call it off");
  await seeState("Cancelled");

  await newImport("sale.csv", csv("sku,name,price", `A,Kettle ${RUN},49`, `S,Gift ${RUN},5`));
  await fill({ Name: "Winter sale", "Start at": await inSeconds(6), "Take back at": await inSeconds(86_400) });
  await press("Preview");
  await seeState("Awaiting approval");
  await press("Approve");
  await seeState("Completed");
  assert.deepEqual(await prices("A", "S"), [49, 5]);
  await press("Change the time…");
  await fill({ "Take back at": await inSeconds(5) });
  await dialog()
    .locator("form")
    .evaluate((form) => (form.noValidate = true));
  await press("Set the time");
  await choose("its undo");
  await seeState("Undo");
  await seeState("Completed");
  await see("Winter sale");
  await bed.look("sale-ended");
  assert.deepEqual(await prices("A", "S"), [99, 5]);
});

test("a profile becomes a feed, which is tested, scheduled, paused, edited and deleted", async (t) => {
  let net = "100,00";
  const supplier = http.createServer((request, response) =>
    request.headers["x-key"] === "hush"
      ? response.end(csv(HEADER, `C;Tasse ${RUN};${net};Rot;Tisch;z`))
      : response.writeHead(401).end(),
  );
  await once(supplier.listen(0, "127.0.0.1"), "listening");
  t.after(() => supplier.close().closeAllConnections());
  await signIn("boss");
  await open("Profiles");
  await choose("mueller");
  await choose("Make it a feed");
  await fill({ Address: `http://127.0.0.1:${supplier.address().port}/list.csv` });
  await press("Test the connection");
  await see("It needs a login");
  await press("Add a header");
  await fill({ "Header 1": "X-Key", "Value 1": "hush" });
  await press("Test the connection");
  await see("The connection works");
  await pick("Runs", "weekly");
  await tick("Thursday");
  await fill({ At: "06:30" });
  await see("Every Monday and Thursday at 06:30.");
  await bed.look("feed-form");
  await pick("Runs", "cron");
  await fill({ "Cron expression": "* * * * * *" });
  await press("Save the feed");
  await seeRow(/Completed/);
  assert.deepEqual(await prices("C"), [135]);

  await press("Pause");
  await see("Paused");
  net = "200,00";
  await choose("Edit");
  await pick("Runs", "daily");
  assert.doesNotMatch(await page.content(), /hush/);
  await press("Save the feed");
  await see("Every day at 03:00");
  await bed.look("own-feed");
  await press("Columns and rules");
  await seeRow(/200,00 270/);
  await press("Start afresh");
  assert.deepEqual(await prices("C"), [135]);
  await open("Feeds");
  await press("Run now");
  await seeState("Completed");
  assert.deepEqual(await prices("C"), [270]);

  await open("Feeds");
  await choose("mueller");
  await press("Resume");
  await press("Delete…");
  await press("Delete");
  await see("No feeds yet");
  await choose("New feed");
  await pick("Fetch from", "sftp");
  await bed.look("new-feed");
  await pick("Fetch from", "folder");
  await fill({ Name: "outside", "Folder, within var/import": bed.folder });
  await press("Save the feed");
  await see("must be a folder within var/import/");
});

test("an API that wants a token and a body is set up, and its secrets stay out of sight", async (t) => {
  const erp = http.createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    if (request.url === "/token") response.end('{"access_token":"ticket"}');
    else if (request.headers.authorization !== "Bearer ticket" || body !== "<list key='hush'/>")
      response.writeHead(401).end();
    else response.end(`<items><item><sku>${sku("C")}</sku><price>271</price></item></items>`);
  });
  await once(erp.listen(0, "127.0.0.1"), "listening");
  t.after(() => erp.close().closeAllConnections());
  const url = `http://127.0.0.1:${erp.address().port}`;
  await pick("Fetch from", "s3");
  await fill({ Address: "s3://shop/in", "Access key": "me" });
  await unfold("Another server");
  await fill({ Endpoint: url });
  await press("Test the connection");
  await see("secretAccessKey is missing");
  await bed.look("s3-feed");
  await pick("Fetch from", "imap");
  await bed.look("mail-feed");
  await pick("Fetch from", "api");
  await unfold("Post a body");
  await unfold("Log in by OAuth 2");
  await fill({
    Name: "erp",
    Address: `${url}/items`,
    "Path of the records": "item",
    "Body: JSON, XML, SOAP or a form's fields": "<list key='hush'/>",
    "Token URL": `${url}/token`,
    "Client ID": "me",
    "Client secret": "hush",
  });
  await bed.look("api-feed");
  await press("Save the feed");
  await choose("Edit");
  await see("Post a body");
  assert.doesNotMatch(await page.content(), /hush/);
  await press("Test the connection");
  await see("The connection works");
});

test("chosen rows and columns are exported, and so are customers", async () => {
  await bed.import(
    `email,_website,firstname,lastname\n${RUN}@example.com,base,Test,Customer\n`,
    { importType: "customer" },
    60,
  );
  await signIn("auditor");
  await open("Export");
  await pick("Category", `Default Category/Kitchen ${RUN}`);
  await tick("All columns");
  await fill({ "Search the columns": "price" });
  await tick(/^Price$/);
  await bed.look("export");
  const [header, ...rows] = fs
    .readFileSync(await download("Export"), "utf8")
    .trim()
    .split("\r\n");
  assert.match(header, /^sku,(store_view_code,)?price$/);
  assert.deepEqual(rows.map((row) => row.replace(",,", ",")).sort(), [`${sku("A")},99`, `${sku("B")},10.13`]);

  await pick("Format", "xlsx");
  assert.equal(fs.readFileSync(await download("Export"), "latin1").slice(0, 2), "PK");
  await pick("Format", "csv");
  await pick("What", "customer");
  await see("Only these e-mail addresses");
  assert.match(fs.readFileSync(await download("Export"), "utf8"), new RegExp(`${RUN}@example.com`, "i"));
  assert.equal((await ask("stores/default/export?type=product&colour=red", "secret")).status, 400);
});
