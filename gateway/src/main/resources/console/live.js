// Every import's status, from the websocket bridge. It connects again by itself.

import { useEffect, useState } from "preact/hooks";
import { get, token } from "./api.js";
import { done } from "./format.js";

const MOST_IMPORTS = 200;
const MOST_POINTS = 600;

/** @typedef {{time: number, done: number}} Point */

export const live = {
  connected: true,
  /** Grows with each connection, so that pages load again what they may have missed. */
  epoch: 0,
  /** @type {Map<string, Status>} */
  statuses: new Map(),
  /** @type {Map<string, Point[]>} */
  points: new Map(),
};

const changes = new EventTarget();
const announce = () => changes.dispatchEvent(new Event("change"));

/** @param {Status} status */
export function hear(status) {
  live.statuses.set(status.uuid, status);
  const points = live.points.get(status.uuid) ?? [];
  const now = Date.now();
  if (status.stage === "store" && now - (points.at(-1)?.time ?? 0) >= 1000) {
    live.points.set(status.uuid, [...points.slice(-MOST_POINTS), { time: now, done: done(status) }]);
  }
  for (const uuid of [...live.statuses.keys()].slice(0, -MOST_IMPORTS)) {
    live.statuses.delete(uuid);
    live.points.delete(uuid);
  }
  announce();
}

/** @returns {() => void} what ends the connection for good */
export function connect() {
  let stopped = false;
  let failures = 0;
  /** @type {WebSocket} */
  let socket;
  const open = () => {
    socket = new WebSocket(new URL("eventbus/websocket", location.href).href.replace(/^http/, "ws"));
    socket.onopen = () => {
      socket.send(
        JSON.stringify({ type: "register", address: "import.status", headers: { Authorization: `Bearer ${token()}` } }),
      );
      failures = 0;
      live.connected = true;
      live.epoch++;
      live.statuses.clear();
      announce();
    };
    socket.onmessage = async (event) => {
      const message = JSON.parse(await new Response(event.data).text());
      if (message.type === "rec") hear(message.body);
      // A token that is refused here has ended. The call then gets a 401, which signs out.
      if (message.type === "err") await get("V1/session").catch(() => {});
    };
    socket.onclose = () => {
      if (stopped) return;
      live.connected = false;
      announce();
      setTimeout(() => stopped || open(), Math.min(5000, 250 * 2 ** failures++));
    };
  };
  open();
  const ping = setInterval(() => socket.readyState === WebSocket.OPEN && socket.send('{"type":"ping"}'), 5000);
  return () => {
    stopped = true;
    clearInterval(ping);
    socket.close();
  };
}

/** Draws the component again whenever something is heard. */
export function useLive() {
  const [, redraw] = useState({});
  useEffect(() => {
    const listener = () => redraw({});
    changes.addEventListener("change", listener);
    listener();
    return () => changes.removeEventListener("change", listener);
  }, []);
  return live;
}
