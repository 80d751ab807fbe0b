// A sandbox store, a gateway and a Chromium, as real processes.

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

  async start(settings) {
    const [storePort, port] = [await freePort(), await freePort()];
    this.port = port;
    this.url = `http://127.0.0.1:${port}`;
    this.storeUrl = `http://127.0.0.1:${storePort}`;
    this.store = await this.run(
      "sandbox",
      "--port",
      storePort,
      "--products",
      "20",
      "--sample-attributes",
      "--latency-ms",
      "40",
    );
    await this.serve(settings);
    this.browser = await chromium.launch({ executablePath: browserPath() });
    const context = await this.browser.newContext({ viewport: { width: 1280, height: 860 }, locale: "en-GB" });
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
    fs.writeFileSync(path.join(this.folder, "sluice.yml"), settings);
    this.gateway = await this.run("serve", "--port", this.port);
  }

  run(...words) {
    const env = {
      PATH: process.env.PATH,
      JAVA_HOME: process.env.JAVA_HOME ?? "",
      JAVA_OPTS: "-Xmx256m -XX:TieredStopAtLevel=1",
      SLUICE_HOME: root,
      SLUICE_JAR: path.join(root, "launcher/target/sluice.jar"),
      SLUICE_LOG_LEVEL: "ERROR",
      SLUICE_TOKEN: "secret",
      SLUICE_ALLOWED_HOSTS: "127.0.0.1",
      SLUICE_STORE_URL: this.storeUrl,
      SLUICE_STORE_USER: "admin",
      SLUICE_STORE_PASSWORD: "sandbox",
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

  /** A product's price, straight from the store. Undefined if there is no such product. */
  async price(sku) {
    const headers = { "Content-Type": "application/json" };
    const login = await fetch(`${this.storeUrl}/rest/V1/integration/admin/token`, {
      method: "POST",
      headers,
      body: '{"username":"admin","password":"sandbox"}',
    });
    const product = await fetch(`${this.storeUrl}/rest/all/V1/products/${sku}`, {
      headers: { Authorization: `Bearer ${await login.json()}` },
    });
    return (await product.json()).price;
  }

  /** Starts an import around the console, and returns its uuid. */
  async import(csv, options) {
    const body = JSON.stringify({
      source: { sourceType: "base_64", sourceDefinition: btoa(csv) },
      import: { importType: "product", importBehaviour: "add", ...options },
    });
    const answer = await fetch(`${this.url}/V1/import/csv`, {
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

  /** Saves a picture of the page where the variable SCREENSHOTS names a folder. */
  async shoot(name) {
    if (process.env.SCREENSHOTS)
      await this.page.screenshot({ path: path.join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
  }
}
