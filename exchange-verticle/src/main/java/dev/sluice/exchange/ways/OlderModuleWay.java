package dev.sluice.exchange.ways;

import com.fasterxml.jackson.databind.node.MissingNode;
import dev.sluice.exchange.client.Refusals;
import dev.sluice.exchange.edits.Deletion;
import dev.sluice.exchange.edits.ListEdit;
import dev.sluice.exchange.edits.ProductPlan;
import dev.sluice.exchange.edits.TypeEdit;
import dev.sluice.exchange.module.ModuleRoutes;
import dev.sluice.exchange.module.ModuleWrites;
import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Refusal;
import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreSession;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes through a module of version 1 or 2, which takes the default values of simple, virtual and
 * configurable products.
 */
final class OlderModuleWay implements Way<StoredProduct, ProductPlan> {
  private static final Set<String> TYPES = Set.of("simple", "virtual", "configurable");

  /** Whether the module serves an import's store at all, asked once. */
  private static final class Service {
    private @Nullable Boolean given;

    /**
     * Such a module tells of Adobe Commerce's staged tables only in answer to a write, so it gets
     * an empty one.
     */
    synchronized boolean given(StoreSession store) {
      if (given == null) {
        given = true;
        try {
          if (store.commerce()) {
            hear(
                new ModuleWrites.Result(
                    ModuleRoutes.call(
                            store::call,
                            "products/write",
                            Wire.object().set("products", Wire.array().add(Wire.object())),
                            StoreCall.Effect.READS)
                        .path(0),
                    null));
          }
        } catch (Refusal refusal) {
          hear(new ModuleWrites.Result(MissingNode.getInstance(), refusal));
        }
      }
      return Boolean.TRUE.equals(given);
    }

    synchronized void hear(ModuleWrites.Result result) {
      if (result.reason().equals("staged content")) {
        given = false;
      }
    }
  }

  private final StoreSession store;

  OlderModuleWay(StoreSession store) {
    this.store = store;
  }

  @Override
  public String name() {
    return ENGINE;
  }

  @Override
  public boolean carries(ProductPlan plan) {
    String type =
        plan.all(TypeEdit.class).stream()
            .map(TypeEdit::to)
            .findFirst()
            .orElse(plan.stored().type());
    return plan.view() == null
        && TYPES.contains(type)
        && !plan.has(ListEdit.class)
        && !plan.has(Deletion.class)
        && store.shared(Service.class, Service::new).given(store);
  }

  @Override
  public List<Change> promised(ProductPlan plan) {
    return SaveBody.promised(plan);
  }

  @Override
  public List<Answer<StoredProduct>> send(List<ProductPlan> plans) {
    List<ModuleWrites.Result> results =
        new ModuleWrites(store, "products", Wire.object()).send(plans, SaveBody::of);
    store.shared(Service.class, Service::new).hear(results.get(0));
    return IntStream.range(0, plans.size())
        .mapToObj(at -> answer(plans.get(at), results.get(at)))
        .toList();
  }

  private static Answer<StoredProduct> answer(ProductPlan plan, ModuleWrites.Result result) {
    if (result.status().equals("saved")) {
      return new Answer.Taken<>(ENGINE, null);
    }
    Refusal refusal = Refusals.ofMessage(result.reason());
    // A deadlock takes back the whole call, and a lock that is held tells of one that still runs.
    return result.refusal() == null && refusal.mayPass()
        ? new Answer.Refused<>(ENGINE, refusal, Answer.Retry.IF_PASSING, plan.changes(), "")
        : ModuleWay.unsaved(plan, result);
  }
}
