// Hooks that fetch, and that run a user's action.

import { useEffect, useState } from "preact/hooks";
import { useLive } from "./live.js";

/** @template T @typedef {{data?: T, error?: string, busy: boolean, reload: () => void}} Loaded */

/**
 * Fetches again when a key changes or the connection comes back. Meanwhile the last answer stays.
 * @template T
 * @param {() => Promise<T>} fetcher
 * @param {unknown[]} keys
 * @param {{every?: number, delay?: number}} [times] in milliseconds
 * @returns {Loaded<T>}
 */
export function useLoad(fetcher, keys, { every, delay = 0 } = {}) {
  const { epoch } = useLive();
  const [round, setRound] = useState(0);
  const version = JSON.stringify(keys);
  const [state, setState] = useState(/** @type {{data?: T, error?: string, version?: string}} */ ({}));
  useEffect(() => {
    let current = true;
    const run = async () => {
      const next = await fetcher().then(
        (data) => ({ data, error: undefined }),
        (/** @type {Error} */ error) => ({ error: error.message }),
      );
      if (!current) return;
      setState((old) => ({ ...old, ...next, version }));
      if (every) timer = setTimeout(run, every);
    };
    let timer = setTimeout(run, delay);
    return () => {
      current = false;
      clearTimeout(timer);
    };
  }, [version, epoch, round, every]);
  return { ...state, busy: state.version !== version, reload: () => setRound((old) => old + 1) };
}

/** Runs one action at a time, and keeps its error. */
export function useAction() {
  const [state, setState] = useState({ busy: false, error: "" });
  /** @param {() => Promise<unknown>} work */
  const run = async (work) => {
    setState({ busy: true, error: "" });
    const error = await work().then(
      () => "",
      (/** @type {Error} */ fault) => fault.message,
    );
    setState({ busy: false, error });
  };
  return { ...state, run };
}

/** Pages through a list that goes on `after` an item's uuid. It starts over when a key changes. @param {unknown[]} keys */
export function usePages(keys) {
  const version = JSON.stringify(keys);
  const [state, setState] = useState({ version, trail: /** @type {string[]} */ ([]) });
  const trail = state.version === version ? state.trail : [];
  return {
    after: encodeURIComponent(trail.at(-1) ?? ""),
    number: trail.length,
    /** @param {string} uuid */
    forward: (uuid) => setState({ version, trail: [...trail, uuid] }),
    back: () => setState({ version, trail: trail.slice(0, -1) }),
  };
}
