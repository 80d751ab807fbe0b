import { h } from "preact";
import { get } from "./api.js";
import { number, size, words } from "./format.js";
import { useLoad } from "./load.js";
import { badge, button, card, el, empty, heading, loading, row, table, useSession } from "./ui.js";

export function SystemPage() {
  const cluster = useLoad(async () => /** @type {ClusterNode[]} */ ((await get("V1/cluster")).nodes), [], {
    every: 2000,
  });
  const { stores } = useSession();
  return [
    heading(
      "System",
      "The nodes that do the work, and the stores that they reach.",
      el("a.button.plain", { href: "docs" }, "API reference"),
    ),
    card(
      "Nodes",
      loading(cluster, (nodes) =>
        table(
          "Nodes",
          ["Node", "State", "Roles", "Calls now", "Batches done", "Memory"],
          nodes.map((node) =>
            row(
              node.id,
              el("code", node.id),
              badge(node.state),
              el(
                "ul.chips",
                node.roles.map((role) => el("li", role)),
              ),
              number(node.calls_in_progress),
              number(node.batches_done),
              size(node.heap_bytes),
            ),
          ),
        ),
      ),
    ),
    stores.length === 0
      ? card(
          "Stores",
          empty("No store is in reach", "Start a node with the role exchange, and with a store in its settings."),
        )
      : stores.map((store) => h(Findings, { key: store, store })),
  ];
}

/** @param {{store: string}} props */
function Findings({ store }) {
  const diagnosis = useLoad(
    () => /** @type {Promise<Diagnosis>} */ (get(`V1/stores/${encodeURIComponent(store)}/doctor`)),
    [store],
  );
  return card(
    `Store ${store}`,
    loading(diagnosis, (data) => [
      el("div.toolbar", el("code", data.store), button("Check again", diagnosis.reload)),
      table(
        `Findings for ${store}`,
        ["Check", "Result", "Finding"],
        data.findings.map((finding, at) =>
          row(at, el("span.nowrap", words(finding.check)), badge(finding.level), finding.message),
        ),
      ),
    ]),
  );
}
