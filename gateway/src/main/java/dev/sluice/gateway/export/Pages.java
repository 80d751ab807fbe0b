package dev.sluice.gateway.export;

import dev.sluice.shared.stores.ExportPage;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Fetches an export's rows from the store, a page at a time, as the file is written. */
public final class Pages implements Iterator<List<List<String>>> {
  private static final int KEYS_AT_ONCE = 200;

  private final List<String> keys;
  private final BiFunction<List<String>, Integer, ExportPage> fetch;
  private int keysAsked;
  private @Nullable ExportPage ahead;
  private int last;

  /**
   * Takes the keys that are wanted, if not all, and a way to fetch the page of some, or that after
   * an id. The first page is fetched at once, so that a store's refusal comes before any byte.
   */
  public Pages(List<String> keys, BiFunction<List<String>, Integer, ExportPage> fetch) {
    this.keys = keys;
    this.fetch = fetch;
    this.ahead = fetchNext();
  }

  @Override
  public boolean hasNext() {
    return ahead != null || last > 0 || keysAsked < keys.size();
  }

  @Override
  public List<List<String>> next() {
    ExportPage page = ahead != null ? ahead : fetchNext();
    ahead = null;
    return page.rows();
  }

  private ExportPage fetchNext() {
    List<String> some = keys.subList(keysAsked, Math.min(keys.size(), keysAsked + KEYS_AT_ONCE));
    ExportPage page = fetch.apply(some, last);
    keysAsked += some.size();
    last = page.last();
    return page;
  }
}
