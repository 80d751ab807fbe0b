package dev.sluice.exchange.product;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.sluice.exchange.compare.Downloads;
import dev.sluice.exchange.compare.HiddenParts;
import dev.sluice.exchange.compare.ImageMatch;
import dev.sluice.exchange.compare.SaleStart;
import dev.sluice.exchange.edits.GalleryEdit;
import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.SaleStartEdit;
import dev.sluice.exchange.edits.StockSettingEdit;
import dev.sluice.exchange.edits.ValueEdit;
import dev.sluice.exchange.state.Entry;
import dev.sluice.exchange.state.MediaNames;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.Picture;
import dev.sluice.exchange.state.Stock;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.ViewState;
import dev.sluice.exchange.ways.Answer;
import dev.sluice.exchange.ways.Way;
import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.item.Terms;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Decimals;
import dev.sluice.shared.text.Digests;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * What the ledger keeps of a product, since Magento's API cannot tell it: the hashes of its files,
 * which values a store view holds itself where they equal the default, and what the store took and
 * does not show.
 */
final class ProductMarks {
  private static final String STEP = "qty_increments";

  private final boolean exact;
  private final Map<String, String> marks;

  private final StoreSchema.Catalog catalog;

  /** Where reads are {@code exact}, what stands in for them is dropped. */
  ProductMarks(Map<String, String> earlier, StoreSchema.Catalog catalog, boolean exact) {
    this.catalog = catalog;
    this.exact = exact;
    marks = new HashMap<>(earlier);
    if (exact && !marks.isEmpty()) {
      marks.keySet().removeIf(name -> name.equals(STEP) || name.startsWith(HiddenParts.MARK));
    }
  }

  Map<String, String> all() {
    return marks;
  }

  void add(Map<String, String> more) {
    marks.putAll(more);
  }

  void clear() {
    marks.clear();
  }

  /**
   * The product with what the marks prove of its store views. Marks of images that are gone are
   * dropped.
   */
  StoredProduct completed(StoredProduct product, Parts parts) {
    if (product.exists() && product.type().equals("configurable")) {
      marks.put(Terms.Parent.MARK, "");
    } else {
      marks.remove(Terms.Parent.MARK);
    }
    if (marks.isEmpty()) {
      return product;
    }
    if (parts.has(Parts.Part.GALLERY)) {
      Set<String> present =
          product.gallery().stream()
              .map(picture -> ImageMatch.mark(picture.file()))
              .collect(toSet());
      marks.keySet().removeIf(name -> name.startsWith(ImageMatch.MARK) && !present.contains(name));
    }
    Map<Integer, ViewState> views = new HashMap<>(product.views());
    parts
        .views()
        .forEach(
            view ->
                views.computeIfPresent(
                    view.id(),
                    (id, state) ->
                        state.exact() ? state : proven(product, view, state, parts.codes())));
    // A quantity step reads as 0 while steps are off.
    Stock stock = product.stock();
    String step = marks.getOrDefault(STEP, "");
    return step.startsWith(product.id() + " ")
            && stock.item().containsKey(STEP)
            && !stock.says("enable_qty_increments")
        ? product
            .withViews(views)
            .with(stock.with(Map.of(STEP, new BigDecimal(StringUtils.substringAfter(step, " ")))))
        : product.withViews(views);
  }

  /** Takes the product as it was read after a write. */
  void note(ProductPlan sent, StoredProduct now, Answer<StoredProduct> answer) {
    sent.all(GalleryEdit.class).forEach(edit -> noteImages(edit, now));
    sent.all(ListEdit.class).forEach(edit -> noteDownloads(edit, sent.stored(), now));
    if (!exact && answer instanceof Answer.Taken) {
      sent.all(ListEdit.class).forEach(edit -> marks.putAll(HiddenParts.marks(edit, now)));
      sent.all(StockSettingEdit.class).stream()
          .filter(edit -> edit.field().equals(STEP))
          .forEach(edit -> marks.put(STEP, now.id() + " " + Decimals.plain(edit.value())));
    }
    StoreSchema.View view = sent.view();
    if (view == null || answer instanceof Answer.Declined) {
      return;
    }
    boolean saved =
        !(answer instanceof Answer.Taken<StoredProduct> taken && taken.way().equals(Way.ENGINE));
    boolean dateGiven = false;
    for (ValueEdit edit : sent.all(ValueEdit.class)) {
      String shown = edit.attribute().canonical(now.shown(view, edit.code()));
      // A write that changes nothing visible is proven only by the store's word.
      if (saved
          && answer instanceof Answer.Taken
          && shown.equals(
              edit.after().isEmpty()
                  ? edit.attribute().canonical(now.value(edit.code()))
                  : edit.after())) {
        marks.put(name(view, edit.code()), proof(now, edit.after()));
      } else {
        marks.remove(name(view, edit.code()));
      }
      dateGiven |= edit.code().equals(ProductColumns.SALE_FROM) && !edit.after().isEmpty();
    }
    String start = SaleStart.day(now.shown(view, ProductColumns.SALE_FROM));
    if (dateGiven || (!saved && sent.has(SaleStartEdit.class))) {
      marks.remove(SaleStart.mark(view));
    } else if (saved
        && start.equals(SaleStart.day(now.value(ProductColumns.SALE_FROM)))
        && (!now.shown(view, "special_price").isEmpty()
            || marks.containsKey(SaleStart.mark(view))
            || !start.equals(SaleStart.day(sent.stored().shown(view, ProductColumns.SALE_FROM))))) {
      marks.put(SaleStart.mark(view), start);
    }
  }

  /** Takes a store view's plan that a list route has made. */
  void noteListed(ProductPlan plan) {
    plan.all(ValueEdit.class)
        .forEach(
            edit ->
                marks.put(
                    name(requireNonNull(plan.view()), edit.code()),
                    proof(plan.stored(), edit.after())));
  }

  private ViewState proven(
      StoredProduct product, StoreSchema.View view, ViewState state, Set<String> codes) {
    Map<String, String> own = new HashMap<>(state.own());
    Set<String> inherited = new HashSet<>();
    for (String code : codes) {
      String mark = marks.get(name(view, code));
      Attribute attribute = catalog.attributes().get(code);
      if (mark == null || attribute == null || own.containsKey(code)) {
        continue;
      }
      if (mark.equals(proof(product, ""))) {
        inherited.add(code);
      } else if (mark.equals(proof(product, attribute.canonical(product.value(code))))) {
        own.put(code, product.value(code));
      }
    }
    return new ViewState(own, false, inherited, state.gallery(), state.optionTitles());
  }

  private void noteImages(GalleryEdit edit, StoredProduct now) {
    Set<Integer> earlier = edit.from().stream().map(Picture::id).collect(toSet());
    for (Picture sent : edit.to()) {
      Picture.Upload upload = sent.upload();
      if (upload != null) {
        now.gallery().stream()
            .filter(
                picture ->
                    !earlier.contains(picture.id())
                        && picture.position() == sent.position()
                        && MediaNames.sameName(picture.file(), sent.file()))
            .forEach(
                picture ->
                    marks.put(
                        ImageMatch.mark(picture.file()),
                        ImageMatch.proof(upload.media(), upload.source())));
      }
    }
  }

  private void noteDownloads(ListEdit edit, StoredProduct before, StoredProduct now) {
    for (Entry entry : edit.uploads().isEmpty() ? List.<Entry>of() : edit.to()) {
      for (String field : ListEdit.FILE_FIELDS) {
        Picture.Upload upload = edit.uploads().get(entry.text(field));
        String title = entry.text("title");
        if (upload != null
            && !Downloads.stored(now, edit.list(), title, field)
                .equals(Downloads.stored(before, edit.list(), title, field))) {
          marks.put(Downloads.mark(field, title), upload.media().sha256());
        }
      }
    }
  }

  private static String name(StoreSchema.View view, String code) {
    return "view " + view.code() + " " + code;
  }

  /** With the id, since a product that was made anew has no values in its views. */
  private static String proof(StoredProduct product, String value) {
    return product.id() + " " + Digests.of(value.getBytes(UTF_8)).substring(0, 16);
  }
}
