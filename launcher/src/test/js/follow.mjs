// Prints an import's statuses until it ends: node follow.mjs GATEWAY TOKEN UUID
import process from "node:process";
import EventBus from "@vertx/eventbus-bridge-client.js";

const [gateway, token, uuid] = process.argv.slice(2);
const bus = new EventBus(`${gateway}/eventbus`);
bus.onopen = () =>
  bus.registerHandler(`import.status.${uuid}`, { Authorization: `Bearer ${token}` }, (_error, { body }) => {
    process.stdout.write(`${body.status} ${body.counts.completed}\n`);
    if (body.status !== "running") process.exit(0);
  });
