package dev.sluice.exchange.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.sluice.exchange.bulk.ConsumerCheck;
import dev.sluice.exchange.client.StoreClient;
import dev.sluice.exchange.schema.SchemaReader;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.stores.Diagnosis;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Checks that a store is fit for imports. It changes nothing there. */
public final class Doctor {
  private static final Map<String, String> ONE =
      Map.of("searchCriteria[pageSize]", "1", "fields", "total_count");
  private static final String NO_SKU = "sluice-doctor-no-such-sku";

  /** A call that needs a right, and whether products can be imported without it. */
  private record Right(String purpose, boolean essential, StoreCall call) {}

  private static final List<Right> RIGHTS =
      List.of(
          new Right("store settings", true, StoreCall.get("V1/store/storeConfigs")),
          new Right("products", true, StoreCall.get("V1/products", ONE)),
          new Right("attributes", true, StoreCall.get("V1/products/attributes", ONE)),
          new Right(
              "attribute sets", true, StoreCall.get("V1/products/attribute-sets/sets/list", ONE)),
          new Right("categories", true, StoreCall.get("V1/categories/list", ONE)),
          new Right(
              "prices",
              true,
              StoreCall.post(
                  "V1/products/base-prices-information",
                  Wire.object().set("skus", Wire.array().add(NO_SKU)),
                  StoreCall.Effect.READS)),
          new Right("stock items", true, StoreCall.get("V1/stockItems/" + NO_SKU)),
          new Right("inventory sources", true, StoreCall.get("V1/inventory/sources", ONE)),
          new Right(
              "quantities",
              true,
              StoreCall.post(
                  "V1/inventory/source-items",
                  Wire.object().set("sourceItems", Wire.array()),
                  StoreCall.Effect.READS)),
          new Right("the Bulk API", true, StoreCall.get("V1/bulk", ONE)),
          new Right(
              "customer groups, for tier prices",
              false,
              StoreCall.get("V1/customerGroups/search", ONE)),
          new Right("customers", false, StoreCall.get("V1/customers/search", ONE)));

  private final StoreClient client;
  private final StoreSchema schema;
  private final List<Diagnosis.Finding> findings = new ArrayList<>();

  /** Its exact version, which only the module tells. */
  private String magento = "";

  public Doctor(StoreClient client) {
    this.client = client;
    this.schema = new SchemaReader(client::call).schema();
  }

  public Diagnosis examine() {
    if (access()) {
      check("rights", this::rights);
      check("Sluice module", this::module);
      check("version", this::version);
      check("inventory modules", this::inventory);
      check("indexers", name -> findings.addAll(new IndexCheck(client::call, schema).examine()));
      check("queue consumer", this::consumer);
      check("input limits", this::limits);
    }
    return new Diagnosis(client.settings().url().toString(), findings);
  }

  private boolean access() {
    try {
      client.awaitStore();
      add("reachable", Diagnosis.Level.OK, "The store answers.");
    } catch (ImportFault fault) {
      add("reachable", Diagnosis.Level.FAULT, Causes.of(fault));
      return false;
    }
    try {
      client.call(StoreCall.get("V1/store/websites"));
      add("login", Diagnosis.Level.OK, "The store takes the " + client.settings().login() + ".");
      return true;
    } catch (ImportFault | Refusal fault) {
      add("login", Diagnosis.Level.FAULT, Causes.of(fault));
      return false;
    }
  }

  private void rights(String check) {
    int before = findings.size();
    for (Right right : RIGHTS) {
      try {
        refusalOf(right.call());
      } catch (ImportFault lacking) {
        add(
            check,
            right.essential() ? Diagnosis.Level.FAULT : Diagnosis.Level.WARNING,
            "For " + right.purpose() + ": " + Causes.of(lacking));
      }
    }
    if (findings.size() == before) {
      add(
          check,
          Diagnosis.Level.OK,
          "The login has every right that imports of the catalogue and of customers need.");
    }
  }

  private void version(String check) {
    String version =
        !magento.isEmpty()
            ? "Magento/" + magento
            : client
                .download("/magento_version", "text/")
                .map(bytes -> new String(bytes, UTF_8).strip())
                .filter(text -> text.matches("Magento/[ -~]{1,60}"))
                .orElse("");
    if (version.isEmpty()) {
      add(
          check,
          Diagnosis.Level.OK,
          "The store does not tell its version. Sluice is made for Magento 2.4.");
    } else {
      boolean old = version.matches("Magento/2\\.[0-3]\\b.*");
      add(
          check,
          old ? Diagnosis.Level.WARNING : Diagnosis.Level.OK,
          version
              + (old
                  ? ". Sluice is made for 2.4: upgrade the store, or try a small file first."
                  : "."));
    }
  }

  private void inventory(String check) {
    StoreSchema.Inventory inventory = schema.inventory();
    add(
        check,
        inventory.enabled() ? Diagnosis.Level.OK : Diagnosis.Level.WARNING,
        inventory.enabled()
            ? "They are on. Sources: " + String.join(", ", inventory.sources()) + "."
            : "They are off, so each quantity takes a call of its own. For faster stock imports, enable the Magento_Inventory modules.");
  }

  private void consumer(String check) {
    boolean runs = ConsumerCheck.probe(client);
    add(
        check,
        runs ? Diagnosis.Level.OK : Diagnosis.Level.WARNING,
        runs
            ? "A consumer takes bulk operations."
            : ConsumerCheck.NO_CONSUMER + ". Until then, imports use plain REST calls.");
  }

  private void limits(String check) {
    ArrayNode prices = Wire.array();
    // The store rejects each of these, for its SKU and for its price.
    IntStream.range(0, 500)
        .forEach(i -> prices.addObject().put("sku", NO_SKU).put("price", -1).put("store_id", 0));
    Optional<Refusal> limit =
        refusalOf(
                StoreCall.post(
                    "V1/products/base-prices",
                    Wire.object().set("prices", prices),
                    StoreCall.Effect.READS))
            .filter(refusal -> refusal.kind() == Refusal.Kind.TOO_LARGE);
    add(
        check,
        limit.isEmpty() ? Diagnosis.Level.OK : Diagnosis.Level.WARNING,
        limit
            .map(
                refusal ->
                    "Lists of 500 are refused ("
                        + refusal.reason()
                        + "), so prices and stock go in smaller, slower calls. Raise the limit: bin/magento config:set webapi/validation/complex_array_limit 500")
            .orElse("The store takes lists of 500."));
  }

  private void module(String check) {
    ModuleCheck.Result result = new ModuleCheck(client::call, schema).examine();
    add(check, result.level(), result.message());
    magento = result.magento();
  }

  private Optional<Refusal> refusalOf(StoreCall call) {
    try {
      client.call(call);
      return Optional.empty();
    } catch (Refusal refusal) {
      return Optional.of(refusal);
    }
  }

  private void check(String name, Consumer<String> check) {
    try {
      check.accept(name);
    } catch (ImportFault | Refusal fault) {
      add(name, Diagnosis.Level.WARNING, "It could not be checked. " + Causes.of(fault));
    }
  }

  private void add(String check, Diagnosis.Level level, String message) {
    findings.add(new Diagnosis.Finding(check, level, message));
  }
}
