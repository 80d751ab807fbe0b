package dev.sluice.exchange.sale;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.schema.StoreSchema;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The store's indexers, as the module tells of them.
 *
 * @param cronMinutes since cron last ran the indexers' jobs; null if it has no record of a run
 * @param websites what the indexes hold of the product that was asked about
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record Indexes(
    List<Indexer> indexers,
    @Nullable Integer cronMinutes,
    boolean showsOutOfStock,
    List<OnWebsite> websites) {
  /**
   * One indexer.
   *
   * @param backlog the entries that wait for its cron job
   * @param waiting whether the product is among them
   */
  public record Indexer(
      String id, boolean scheduled, boolean valid, int backlog, boolean waiting) {}

  /**
   * The product's rows for one website.
   *
   * @param priced whether the price index has it, without which no listing does
   * @param salable as the stock index has it
   * @param reserved by orders that are not yet shipped
   */
  public record OnWebsite(int website, boolean priced, boolean salable, BigDecimal reserved) {}

  /** Takes a product's id, or 0. Empty without the module. */
  public static Optional<Indexes> read(
      Function<StoreCall, JsonNode> store, StoreSchema schema, int product) {
    return schema.module().version() < StoreSchema.Module.COMPLETE
        ? Optional.empty()
        : Optional.of(
            Wire.JSON.convertValue(
                ModuleRoutes.call(
                    store,
                    "indexes/read",
                    Wire.object().put("product", product),
                    StoreCall.Effect.READS),
                Indexes.class));
  }

  /** The jobs run every minute. */
  public boolean cronRuns() {
    return cronMinutes != null && cronMinutes <= 15;
  }

  public String names(Predicate<Indexer> test) {
    return indexers.stream().filter(test).map(Indexer::id).collect(joining(" "));
  }
}
