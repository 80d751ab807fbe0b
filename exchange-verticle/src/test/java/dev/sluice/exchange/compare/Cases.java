package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.sluice.exchange.edits.Edit;
import dev.sluice.exchange.edits.UndoItem;
import dev.sluice.exchange.schema.Options;
import dev.sluice.exchange.state.CategoryPaths;
import dev.sluice.exchange.state.ProductJson;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.exchange.state.UrlOwner;
import dev.sluice.shared.applying.RowStatus;
import dev.sluice.shared.applying.Siblings;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.item.ProductItem;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.text.Names;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A small store, and the short forms in which the tables of cases give rows and products. */
final class Cases {
  static final StoreSchema.Sites SITES =
      new StoreSchema.Sites(
          List.of(
              new StoreSchema.Website(1, "base", "Main", "USD"),
              new StoreSchema.Website(2, "eu", "Europe", "USD")),
          List.of(
              new StoreSchema.View(1, "default", 1),
              new StoreSchema.View(2, "de", 2),
              new StoreSchema.View(3, "fr", 2)),
          "USD",
          true);

  private static final Map<String, Attribute> ATTRIBUTES =
      Stream.of(
              attribute(1, "name", "text", "varchar", Attribute.Scope.STORE),
              attribute(2, "price", "price", "decimal", Attribute.Scope.WEBSITE),
              attribute(3, "special_price", "price", "decimal", Attribute.Scope.WEBSITE),
              attribute(4, "special_from_date", "date", "datetime", Attribute.Scope.WEBSITE),
              attribute(5, "special_to_date", "date", "datetime", Attribute.Scope.WEBSITE),
              attribute(6, "url_key", "text", "varchar", Attribute.Scope.STORE),
              attribute(7, "visibility", "text", "int", Attribute.Scope.STORE),
              attribute(8, "weight", "weight", "decimal", Attribute.Scope.GLOBAL),
              attribute(9, "price_type", "boolean", "int", Attribute.Scope.GLOBAL),
              new Attribute(
                  10,
                  "size",
                  "Size",
                  "select",
                  "int",
                  Attribute.Scope.GLOBAL,
                  true,
                  List.of(),
                  List.of(new Attribute.Option("1", "S"), new Attribute.Option("2", "M"))))
          .collect(toMap(Attribute::code, attribute -> attribute));

  private static final StoreSchema.Catalog CATALOG =
      new StoreSchema.Catalog(
          ATTRIBUTES,
          List.of(
              new StoreSchema.AttributeSet(4, "Default", ATTRIBUTES.keySet()),
              new StoreSchema.AttributeSet(9, "Plain", Set.of("name", "price", "url_key"))));

  private static final Map<Integer, String> CATEGORIES =
      Map.of(2, "Root", 3, "Root/Men", 4, "Root/Women", 5, "Root/Men");

  private Cases() {}

  /** Takes single quotes, and keys with none. */
  static ObjectNode json(String fields) {
    try {
      return (ObjectNode)
          Wire.JSON
              .reader()
              .withFeatures(
                  JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES)
              .readTree("{" + requireNonNullElse(fields, "") + "}");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The simple product A, with more or other fields in the module's shape. Null is no product. */
  static StoredProduct stored(String fields) {
    return fields == null
        ? StoredProduct.ABSENT
        : ProductJson.read(
            json("id:1,sku:'A',type_id:'simple',attribute_set_id:4").setAll(json(fields)));
  }

  static Comparison comparison(
      String row, StoredProduct stored, boolean replace, Map<String, String> marks) {
    ProductItem item = Wire.JSON.convertValue(json(row).put("sku", "A"), ProductItem.class);
    StoreSchema.View view =
        SITES.views().stream()
            .filter(one -> one.code().equals(item.view()))
            .findFirst()
            .orElse(null);
    return new Comparison(
        item,
        stored,
        view,
        replace,
        List.of(new Comparison.Row(2, item)),
        marks,
        CATALOG,
        SITES,
        StoreSchema.StockDefaults.FACTORY);
  }

  /**
   * With the products B and C in sizes S and M, D in size S, the kit K, and a row for L that is
   * still to come.
   */
  static Surroundings surroundings(FetchedFiles files) {
    List<StoredProduct> others =
        List.of(
            stored("id:2,sku:'B',size:'1'"),
            stored("id:3,sku:'C',size:'2'"),
            stored("id:4,sku:'D',size:'1'"),
            stored("id:5,sku:'K',type_id:'bundle'"));
    LinkTargets targets =
        new LinkTargets(
            others.stream().collect(toMap(product -> Names.key(product.sku()), product -> product)),
            others.stream().collect(toMap(StoredProduct::id, product -> product)),
            Map.of(
                "l",
                new Siblings.Sibling(7, RowStatus.PENDING, List.of()),
                "f",
                new Siblings.Sibling(8, RowStatus.FAILED, List.of())),
            true);
    Map<String, List<UrlOwner>> owners =
        Map.of(
            "taken",
            List.of(new UrlOwner("taken", "B", true, Set.of(1))),
            "hidden",
            List.of(new UrlOwner("hidden", "C", false, Set.of(1))));
    return new Surroundings(
        targets,
        Map.of(0, owners),
        files,
        new Options(),
        new CategoryPaths() {
          @Override
          public Optional<Integer> find(List<String> path) {
            return new TreeSet<>(CATEGORIES.keySet())
                .stream()
                    .filter(id -> spell(id).equalsIgnoreCase(String.join("/", path)))
                    .findFirst();
          }

          @Override
          public String spell(int id) {
            return CATEGORIES.get(id);
          }
        },
        Map.of(),
        true);
  }

  /** The changes as "field: from > to", or the fault. */
  static String outcome(Comparison product, FetchedFiles files) {
    try {
      Findings found = WholeProduct.compare(product, surroundings(files));
      return found.awaitsLinks()
          ? "later"
          : WholeProduct.allIgnored(product.wanted(), found) ? "ignored" : show(found.edits());
    } catch (RowFault fault) {
      return fault.at(2);
    }
  }

  static String show(List<Edit> edits) {
    return edits.stream()
        .flatMap(edit -> edit.changes(new UndoItem("A", null)).stream())
        .map(
            change ->
                change.field()
                    + ": "
                    + requireNonNullElse(change.from(), "-")
                    + " > "
                    + requireNonNullElse(change.to(), "-"))
        .collect(joining("; "));
  }

  /** An outcome that starts with an exclamation mark is a fault with these words in it. */
  static void check(String outcome, String wanted) {
    if (wanted != null && wanted.startsWith("!")) {
      assertThat(outcome).startsWith("Line 2").contains(wanted.substring(1));
    } else {
      assertThat(outcome).isEqualTo(requireNonNullElse(wanted, ""));
    }
  }

  private static Attribute attribute(
      int id, String code, String input, String backend, Attribute.Scope scope) {
    return new Attribute(id, code, code, input, backend, scope, false, List.of(), List.of());
  }
}
