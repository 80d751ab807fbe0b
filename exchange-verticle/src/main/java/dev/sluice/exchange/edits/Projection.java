package dev.sluice.exchange.edits;

import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.shared.item.ProductList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Products as they will be after writes that are not read back, for the rows that build on those.
 */
public final class Projection {
  private Projection() {}

  /** After the edits of its default values, as far as the rows of a store view look at it. */
  public static StoredProduct after(ProductPlan plan) {
    StoredProduct stored = plan.stored();
    Map<String, String> values = new HashMap<>(stored.values());
    plan.all(ValueEdit.class).forEach(edit -> values.put(edit.code(), edit.after()));
    Map<ProductList, List<Entry>> lists = new HashMap<>(stored.lists());
    plan.all(ListEdit.class)
        .forEach(
            edit ->
                lists.put(
                    edit.list(),
                    edit.list() == ProductList.OPTIONS || edit.list() == ProductList.BUNDLE
                        ? numbered(edit.to(), "option_id", "")
                        : edit.to()));
    Optional<List<Picture>> gallery =
        plan.all(GalleryEdit.class).stream()
            .findFirst()
            .map(edit -> edit.to().stream().map(Projection::filed).toList());
    Map<Integer, ViewState> views = new HashMap<>(stored.views());
    gallery.ifPresent(
        pictures ->
            views.replaceAll(
                (id, view) ->
                    new ViewState(
                        view.own(),
                        view.exact(),
                        view.inherited(),
                        pictures,
                        view.optionTitles())));
    return new StoredProduct(
        stored.exists() ? stored.id() : -1,
        plan.sku(),
        plan.all(TypeEdit.class).stream().findFirst().map(TypeEdit::to).orElse(stored.type()),
        plan.all(SetEdit.class).stream()
            .findFirst()
            .map(edit -> edit.to().id())
            .orElse(stored.setId()),
        values,
        stored.websites(),
        stored.categories(),
        gallery.orElse(stored.gallery()),
        lists,
        stored.variation(),
        stored.stock(),
        stored.tiers(),
        views);
  }

  private static Picture filed(Picture picture) {
    return picture.upload() == null
        ? picture
        : new Picture(
            0,
            "/" + picture.file(),
            picture.mediaType(),
            picture.label(),
            picture.position(),
            picture.hidden(),
            picture.roles(),
            picture.video(),
            null);
  }

  /** Gives each new entry a stand-in for its id. */
  private static List<Entry> numbered(List<Entry> entries, String idField, String parent) {
    return IntStream.range(0, entries.size())
        .mapToObj(
            at -> {
              Entry entry = entries.get(at);
              String id =
                  entry.text(idField).isEmpty() ? "new " + parent + " " + at : entry.text(idField);
              return entry
                  .with(Map.of(idField, id))
                  .with(numbered(entry.children(), "option_type_id", id));
            })
        .toList();
  }
}
