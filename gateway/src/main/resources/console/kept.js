// The values that staff have edited in a store, and that imports leave alone.

import { get, post, query, storePath } from "./api.js";
import { useAction, useLoad, usePages } from "./load.js";
import { historyLink } from "./rows.js";
import { button, card, el, loading, notice, row, table, useSession } from "./ui.js";

/** @param {{store: string}} props */
export function KeptValues({ store }) {
  const pages = usePages([store]);
  const kept = useLoad(
    async () =>
      /** @type {Kept[]} */ (
        (await get(`${storePath(store)}/kept?${query({ page_size: 25 })}&after=${pages.after}`)).items
      ),
    [store, pages.after],
  );
  const action = useAction();
  const mayRelease = !useSession().read_only;
  /** @param {Kept} value */
  const release = ({ sku, field }) =>
    action.run(() => post(`${storePath(store)}/kept/release`, { keys: [sku], fields: [field] }).then(kept.reload));
  return card(
    "Kept edits",
    notice("bad", action.error),
    loading(kept, (values) => [
      values.length === 0
        ? el("p.muted", "None. With “Keep staff's edits”, values that were changed in Magento stay, and show here.")
        : table(
            "Kept edits",
            ["SKU", "Field", "In the store", "In the file", ""],
            values.map((value, at) =>
              row(
                at,
                historyLink(value.sku),
                [value.field, value.store_view && el("small.muted", `in ${value.store_view}`)],
                el("span.clip", value.in_store),
                el("span.clip", value.in_file),
                mayRelease && button("Follow the file again", () => release(value), { disabled: action.busy }),
              ),
            ),
          ),
      (pages.number > 0 || values.length >= 25) &&
        el(
          "div.pager",
          pages.number > 0 && button("Previous", pages.back),
          values.length >= 25 && button("Next", () => pages.forward(values[values.length - 1].sku)),
        ),
    ]),
  );
}
