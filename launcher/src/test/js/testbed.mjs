// A sandbox store, a gateway and a Chromium, as real processes.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import os from "node:os";
import path from "node:path";
import process from "node:process";
import { chromium } from "playwright-core";

const root = path.resolve(import.meta.dirname, "../../../..");

async function freePort() {
  const server = net.createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

function browserPath() {
  const found = process.env.PATH.split(path.delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => path.join(folder, name)))
    .find(fs.existsSync);
  return process.env.CHROMIUM ?? found;
}

export class Testbed {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "sluice-console-"));
  /** What the page logged as an error, and what it asked of other hosts. */
  complaints = [];

  /** With no settings, the gateway knows no store either. REAL_STORE names a real one, as http://user:password@host. */
  async start(settings) {
    const [storePort, port] = [await freePort(), await freePort()];
    this.port = port;
    this.url = `http://127.0.0.1:${port}`;
    const real = !settings && process.env.REAL_STORE;
    const { origin, username, password } = new URL(real || `http://admin:sandbox@127.0.0.1:${storePort}`);
    this.storeUrl = origin;
    this.login = { username, password };
    const sandbox = ["sandbox", "--port", storePort, "--products", "20", "--sample-attributes"];
    [this.store] = await Promise.all([
      real ? undefined : this.run({}, ...sandbox, ...(settings ? ["--latency-ms", "40"] : ["--module"])),
      this.serve(settings),
    ]);
    this.browser = await chromium.launch({ executablePath: browserPath() });
    const context = await this.browser.newContext({
      viewport: { width: 1280, height: 860 },
      locale: "en-GB",
      timezoneId: "Europe/Berlin",
    });
    context.setDefaultTimeout(Number(process.env.PATIENCE ?? 60_000));
    this.page = await context.newPage();
    this.page.on("pageerror", (error) => this.complaints.push(error.message));
    this.page.on(
      "console",
      (message) => /Content.Security|Trusted/i.test(message.text()) && this.complaints.push(message.text()),
    );
    this.page.on(
      "request",
      (request) =>
        request.url().includes(this.url) || request.url().startsWith("data:") || this.complaints.push(request.url()),
    );
  }

  async serve(settings) {
    if (settings) fs.writeFileSync(path.join(this.folder, "sluice.yml"), settings);
    const store = { SLUICE_STORE_URL: this.storeUrl, SLUICE_STORE_USER: "admin", SLUICE_STORE_PASSWORD: "sandbox" };
    this.gateway = await this.run(
      { SLUICE_CLUSTER_PORT: await freePort(), ...(settings && store) },
      "serve",
      "--port",
      this.port,
    );
  }

  run(more, ...words) {
    const env = {
      PATH: process.env.PATH,
      JAVA_HOME: process.env.JAVA_HOME ?? "",
      JAVA_OPTS: "-Xmx256m -XX:TieredStopAtLevel=1",
      SLUICE_HOME: root,
      SLUICE_JAR: path.join(root, "launcher/target/sluice.jar"),
      SLUICE_LOG_LEVEL: "ERROR",
      SLUICE_TOKEN: "secret",
      SLUICE_ALLOWED_HOSTS: "127.0.0.1",
      ...more,
    };
    const child = spawn(path.join(root, "launcher/src/dist/bin/sluice"), words, {
      cwd: this.folder,
      env,
      stdio: ["ignore", "pipe", "inherit"],
    });
    child.output = "";
    return new Promise((resolve, reject) => {
      child.stdout.on("data", (text) => (child.output += text).includes("is ready") && resolve(child));
      child.on("exit", () => reject(new Error(`sluice ${words[0]} ended: ${child.output}`)));
    });
  }

  async end(child) {
    if (child?.exitCode === null && child.kill()) await once(child, "exit");
  }

  async stop() {
    await this.browser?.close();
    await Promise.all([this.end(this.gateway), this.end(this.store)]);
    fs.rmSync(this.folder, { recursive: true, force: true });
  }

  /** Undefined if there is no such product. */
  async price(sku) {
    return (await this.product(sku)).price;
  }

  /** Straight from the store. */
  async product(sku) {
    const headers = { "Content-Type": "application/json" };
    const login = await fetch(`${this.storeUrl}/rest/V1/integration/admin/token`, {
      method: "POST",
      headers,
      body: JSON.stringify(this.login),
    });
    const product = await fetch(`${this.storeUrl}/rest/all/V1/products/${sku}`, {
      headers: { Authorization: `Bearer ${await login.json()}` },
    });
    return product.json();
  }

  /** Starts an import around the console, and returns its uuid. */
  async import(csv, options, wait = 0) {
    const body = JSON.stringify({
      source: { sourceType: "base_64", sourceDefinition: btoa(csv) },
      import: { importType: "product", importBehaviour: "add", ...options },
    });
    const answer = await fetch(`${this.url}/V1/import/csv?wait=${wait}`, {
      method: "POST",
      headers: { Authorization: "Bearer secret" },
      body,
    });
    return (await answer.json()).uuid;
  }

  put(name, text) {
    const file = path.join(this.folder, ".sluice/var/import", name);
    fs.writeFileSync(file, text);
    fs.utimesSync(file, new Date(0), new Date(Date.now() - 60_000));
  }

  /** Checks that the page fits a phone. Where the variable SCREENSHOTS names a folder, it saves it there: light, dark and narrow. */
  async look(name) {
    const { page } = this;
    const wide = page.viewportSize();
    // A window as tall as the page shows the bars that stick where they belong.
    const shoot = async (kind) => {
      if (!process.env.SCREENSHOTS) return;
      const size = page.viewportSize();
      const height = await page.evaluate(() =>
        document.querySelector("dialog") ? innerHeight : document.documentElement.scrollHeight,
      );
      await page.setViewportSize({ ...size, height });
      await page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}-${kind}.png`) });
      await page.setViewportSize(size);
    };
    await page.getByText("Loading…").first().waitFor({ state: "hidden" });
    await shoot("light");
    await page.emulateMedia({ colorScheme: "dark" });
    await shoot("dark");
    await page.emulateMedia({ colorScheme: "light" });
    await page.setViewportSize({ width: 390, height: 800 });
    await shoot("narrow");
    const offScreen = await page.evaluate(() =>
      [...document.querySelectorAll("main, button, a, input, select, textarea")]
        .filter(
          (one) => one.checkVisibility() && one.getBoundingClientRect().right > document.documentElement.clientWidth,
        )
        .map((one) => one.outerHTML.slice(0, 100)),
    );
    await page.setViewportSize(wide);
    assert.deepEqual(offScreen, [], name);
  }
}
