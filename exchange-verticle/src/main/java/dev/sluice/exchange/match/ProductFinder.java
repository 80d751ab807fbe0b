package dev.sluice.exchange.match;

import static java.util.Objects.requireNonNull;

import dev.sluice.exchange.state.Holder;
import dev.sluice.exchange.state.ModuleProducts;
import dev.sluice.exchange.state.Parts;
import dev.sluice.exchange.state.ProductReader;
import dev.sluice.exchange.state.Query;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.scratch.DiskMap;
import dev.sluice.shared.staging.MatchWanted;
import dev.sluice.shared.staging.Matches;
import dev.sluice.shared.text.Names;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Finds products by an attribute's value, for the rows of one import. The store has no index on
 * those values, so each search reads them all. Where a file is long and the module is there, they
 * are fetched once.
 */
public final class ProductFinder implements AutoCloseable {
  private static final int SEARCHED_APART = 999;
  private static final int MOST_NAMED = 10;
  private static final String BETWEEN = "\1";

  private final Path scratchDir;

  /** By {@link Codes#key}: the rows that are to be created with a value. */
  private final DiskMap claims;

  private @Nullable DiskMap all;
  private long asked;

  public ProductFinder(Path scratchDir) {
    this.scratchDir = scratchDir;
    this.claims = new DiskMap(scratchDir);
  }

  public Matches find(MatchWanted wanted, StoreReader store) {
    String code = requireNonNull(wanted.options().supplied().matchBy());
    ProductReader reader = ProductReader.of(store);
    List<String> values =
        wanted.rows().stream()
            .map(MatchWanted.Sought::value)
            .filter(value -> !value.isEmpty())
            .distinct()
            .toList();
    Map<String, List<String>> skus = new HashMap<>();
    Optional<DiskMap> whole = whole(reader, code, wanted.rows().size());
    if (whole.isPresent()) {
      values.forEach(value -> skus.put(value, holders(whole.get(), value)));
    } else {
      try (DiskMap some = new DiskMap(scratchDir)) {
        reader.holders(code, values.stream().flatMap(Codes::spellings).distinct().toList()).stream()
            .distinct()
            .forEach(holder -> note(some, holder));
        values.forEach(value -> skus.put(value, holders(some, value)));
      }
    }
    boolean creates = wanted.options().behaviour().creates();
    Predicate<MatchWanted.Sought> bySku =
        row ->
            !row.sku().isEmpty()
                && (row.value().isEmpty()
                    || (creates && requireNonNull(skus.get(row.value())).isEmpty()));
    List<String> ownSkus =
        wanted.rows().stream().filter(bySku).map(MatchWanted.Sought::sku).distinct().toList();
    Map<String, StoredProduct> namesakes =
        ownSkus.isEmpty()
            ? Map.of()
            : reader.read(Query.all(ownSkus, Parts.of(Set.of(code), Parts.Part.FIELDS)));
    return new Matches(
        wanted.rows().stream()
            .map(
                row ->
                    bySku.test(row)
                        ? unmatched(row, namesakes.get(Names.key(row.sku())), code)
                        : new Matches.Match(skus.getOrDefault(row.value(), List.of()), null, null))
            .toList());
  }

  private Matches.Match unmatched(
      MatchWanted.Sought row, @Nullable StoredProduct namesake, String code) {
    if (namesake != null) {
      String held = Names.trim(namesake.value(code));
      // It has got the value since all were fetched.
      return !held.isEmpty() && Codes.same(held, row.value())
          ? new Matches.Match(List.of(namesake.sku()), null, null)
          : new Matches.Match(List.of(), held, null);
    }
    return new Matches.Match(List.of(), null, row.value().isEmpty() ? null : claim(row));
  }

  /** The SKU of another row that has claimed the value first, if one has. */
  private synchronized @Nullable String claim(MatchWanted.Sought row) {
    List<String> earlier = holders(claims, row.value());
    if (earlier.isEmpty()) {
      note(claims, new Holder(row.sku(), row.value()));
    }
    return earlier.stream()
        .filter(sku -> !Names.key(sku).equals(Names.key(row.sku())))
        .findFirst()
        .orElse(null);
  }

  private synchronized Optional<DiskMap> whole(ProductReader reader, String code, int rows) {
    asked += rows;
    if (all == null && asked > SEARCHED_APART && reader instanceof ModuleProducts module) {
      DiskMap read = new DiskMap(scratchDir);
      try {
        module.forEachHolder(code, holder -> note(read, holder));
      } catch (RuntimeException e) {
        read.close();
        throw e;
      }
      all = read;
    }
    return Optional.ofNullable(all);
  }

  private static void note(DiskMap map, Holder holder) {
    String value = Names.trim(holder.value());
    map.add(Codes.key(value), holder.sku() + BETWEEN + value);
  }

  private static List<String> holders(DiskMap map, String value) {
    return map.all(Codes.key(value)).stream()
        .filter(entry -> Codes.same(value, StringUtils.substringAfter(entry, BETWEEN)))
        .limit(MOST_NAMED)
        .map(entry -> StringUtils.substringBefore(entry, BETWEEN))
        .sorted()
        .toList();
  }

  @Override
  public synchronized void close() {
    claims.close();
    if (all != null) {
      all.close();
    }
  }
}
