// Why shoppers do not see a product.

import { h } from "preact";
import { useState } from "preact/hooks";
import { get, storePath } from "./api.js";
import { useLoad } from "./load.js";
import { badge, button, card, el, empty, heading, loading, row, skuSearch, table, useSession } from "./ui.js";

/** @param {{sku: string}} props */
export function ExplainPage({ sku }) {
  const { stores } = useSession();
  const [given, setGiven] = useState(sku);
  return [
    heading(
      sku ? `Can shoppers buy ${sku}?` : "Explain",
      "Whether shoppers can find and buy a product on each website, and if not, why.",
      skuSearch("explain", given, setGiven),
    ),
    sku && stores.length > 0
      ? stores.map((store) => h(Websites, { key: store, store, sku }))
      : el(
          "section.card",
          sku
            ? empty("No store is in reach", "The page Stores says why.")
            : empty("Look up a SKU", "See what keeps it out of listings, search or the cart."),
        ),
  ];
}

/** @param {{store: string, sku: string}} props */
function Websites({ store, sku }) {
  const path = `${storePath(store)}/explain?sku=${encodeURIComponent(sku)}`;
  const explanation = useLoad(() => /** @type {Promise<Explanation>} */ (get(path)), [path]);
  return card(
    `Store ${store}`,
    loading(explanation, (data) => [
      el("div.toolbar", el("span", el("code", data.sku), ` ${data.type}`), button("Check again", explanation.reload)),
      table(
        `Websites of ${store}`,
        ["Website", "Can be found", "Can be bought", "Why"],
        data.websites.map(({ website, findable, buyable, reasons }) =>
          row(
            website,
            website,
            badge(findable ? "yes" : "no"),
            badge(buyable ? "yes" : "no"),
            reasons.map((reason) => el("div", reason.message)),
          ),
        ),
      ),
      data.notes.map((note) => el("p.muted", note)),
    ]),
  );
}
