package dev.sluice.shared.stores;

import dev.sluice.shared.applying.Hindrance;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether shoppers can find and buy a product, on each website.
 *
 * @param sku in the store's spelling
 * @param notes what could not be checked
 */
public record Explanation(String sku, String type, List<OnWebsite> websites, List<String> notes) {
  /**
   * One website, by its code. A product that can be found and bought may still have reasons, such
   * as that only search finds it.
   */
  public record OnWebsite(
      String website, boolean findable, boolean buyable, List<Reason> reasons) {}

  /** Its message says how to mend it. */
  public record Reason(Hindrance cause, String message) {}

  /** Asks for one. */
  public record Wanted(String store, String sku) {}

  /** The answer, which has none if the store lacks the product. */
  public record Found(@Nullable Explanation explanation) {}
}
