package dev.sluice.shared.schema;

import dev.sluice.shared.bus.Wire;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a store is set up with, as one import sees it. Parts are fetched on first use. */
public final class StoreSchema {
  /** A name and the id that it stands for. */
  public record Named(int id, String name) {}

  /** A website, with the currency that its prices are in. */
  public record Website(int id, String code, String name, String currency) {}

  /** A store view. */
  public record View(int id, String code, int websiteId) {}

  /**
   * The websites and store views, without the admin's, and how prices are kept.
   *
   * @param timeZone that of the admin panel; null where it is not known
   * @param weightUnit lbs or kgs; the same
   */
  public record Sites(
      List<Website> websites,
      List<View> views,
      String currency,
      boolean websitePrices,
      @Nullable String timeZone,
      @Nullable String weightUnit) {
    public Sites(List<Website> websites, List<View> views, String currency, boolean websitePrices) {
      this(websites, views, currency, websitePrices, null, null);
    }

    public Website websiteOf(View view) {
      return websites.stream()
          .filter(site -> site.id() == view.websiteId())
          .findFirst()
          .orElseThrow();
    }

    /** Empty for an id that is no store view's. */
    public String codeOf(int view) {
      return views.stream().filter(one -> one.id() == view).map(View::code).findFirst().orElse("");
    }

    public ZoneId zone() {
      return timeZone == null || timeZone.isEmpty() ? ZoneOffset.UTC : ZoneId.of(timeZone);
    }
  }

  /** An attribute set, with the codes of its attributes. */
  public record AttributeSet(int id, String name, Set<String> attributes) {}

  /** The attributes of products or categories, by code. */
  public record Catalog(Map<String, Attribute> attributes, List<AttributeSet> sets) {}

  /** The customer groups, or some categories. */
  public record NamedList(List<Named> all) {}

  /** The inventory sources; none where the inventory modules are off. */
  public record Inventory(boolean enabled, List<String> sources) {}

  /**
   * Sluice's Magento module.
   *
   * @param version 0 if the store has none that the login may use
   * @param obstacle why it cannot write this store's products; empty if it can
   * @param exportsLocalTimes whether the store's customer export has times in the admin panel's
   *     zone, as from Magento 2.4.8
   */
  @SuppressWarnings("JavaLangClash")
  public record Module(int version, String obstacle, boolean exportsLocalTimes) {
    public Module(int version, String obstacle) {
      this(version, obstacle, false);
    }

    /** The first version that reads and writes all of a product. */
    public static final int COMPLETE = 3;

    /** The version that comes with this Sluice. */
    public static final int CURRENT = 4;

    public boolean current() {
      return version >= CURRENT;
    }

    public boolean installed() {
      return version > 0;
    }

    public boolean older() {
      return installed() && version < COMPLETE;
    }

    public boolean carriesAll() {
      return version >= COMPLETE && obstacle.isEmpty();
    }
  }

  /** The stock settings of products that follow the store's configuration. */
  public record StockDefaults(boolean managed, boolean backorders, BigDecimal threshold) {
    /** As Magento is installed. */
    public static final StockDefaults FACTORY = new StockDefaults(true, false, BigDecimal.ZERO);
  }

  /**
   * What a website sells from.
   *
   * @param view the id of the store view that shoppers come to first
   * @param roots the ids of its root categories
   * @param sources those of its stock that are on
   */
  public record Outlet(int website, int view, List<Integer> roots, List<String> sources) {}

  /** One for each website that has a store view. */
  public record Outlets(List<Outlet> all) {}

  /** A state or province. */
  public record Region(int id, String code, String name) {}

  /** A country that the store allows. */
  public record Country(String code, String name, List<Region> regions) {}

  /** The attributes of customers and their addresses, by code. */
  public record Customers(
      Map<String, Attribute> attributes,
      Map<String, Attribute> addressAttributes,
      List<Country> countries) {}

  private final Function<SchemaWanted.Part, String> fetch;
  private final Map<SchemaWanted.Part, Object> parts = new ConcurrentHashMap<>();

  /** Takes a function that gives each part as JSON. */
  public StoreSchema(Function<SchemaWanted.Part, String> fetch) {
    this.fetch = fetch;
  }

  public Module module() {
    return part(SchemaWanted.Part.MODULE, Module.class);
  }

  public Sites sites() {
    return part(SchemaWanted.Part.SITES, Sites.class);
  }

  public Catalog products() {
    return part(SchemaWanted.Part.PRODUCTS, Catalog.class);
  }

  public List<Named> groups() {
    return part(SchemaWanted.Part.GROUPS, NamedList.class).all();
  }

  public List<Named> roots() {
    return part(SchemaWanted.Part.ROOTS, NamedList.class).all();
  }

  /** Every category, with its path for a name, as a file spells it. */
  public List<Named> categoryPaths() {
    return part(SchemaWanted.Part.CATEGORY_PATHS, NamedList.class).all();
  }

  public Inventory inventory() {
    return part(SchemaWanted.Part.INVENTORY, Inventory.class);
  }

  public StockDefaults stockDefaults() {
    return part(SchemaWanted.Part.STOCK_DEFAULTS, StockDefaults.class);
  }

  public List<Outlet> outlets() {
    return part(SchemaWanted.Part.OUTLETS, Outlets.class).all();
  }

  public Catalog categories() {
    return part(SchemaWanted.Part.CATEGORIES, Catalog.class);
  }

  public Customers customers() {
    return part(SchemaWanted.Part.CUSTOMERS, Customers.class);
  }

  private <T> T part(SchemaWanted.Part part, Class<T> type) {
    Object known = parts.get(part);
    return type.cast(
        known != null
            ? known
            : parts.computeIfAbsent(part, missing -> Wire.fromJson(fetch.apply(missing), type)));
  }
}
