package dev.sluice.exchange.edits;

import dev.sluice.shared.applying.Change;
import java.util.List;

/** One difference between what rows want of a product and what the store holds, with both sides. */
public sealed interface Edit
    permits NewProduct,
        Deletion,
        TypeEdit,
        SetEdit,
        WebsitesEdit,
        ValueEdit,
        SaleStartEdit,
        CategoriesEdit,
        GalleryEdit,
        ListEdit,
        TitlesEdit,
        VariantsEdit,
        StockSettingEdit,
        LevelEdit,
        TierEdit {

  /**
   * The edit in a user's words, with the item that reverses it. The ledger keeps these, and
   * compares them with those of later releases, so their texts must stay.
   *
   * @param undo a fresh item for the product and scope of this edit
   */
  List<Change> changes(UndoItem undo);
}
