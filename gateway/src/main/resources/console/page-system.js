import { get } from "./api.js";
import { number, size } from "./format.js";
import { useLoad } from "./load.js";
import { badge, card, el, heading, loading, row, table } from "./ui.js";

export function SystemPage() {
  const cluster = useLoad(async () => /** @type {ClusterNode[]} */ ((await get("V1/cluster")).nodes), [], {
    every: 2000,
  });

  return [
    heading(
      "System",
      "The running copies of Sluice, called nodes, that share the work.",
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
  ];
}
