package dev.sluice.gateway.stores;

import static java.util.Comparator.comparing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.gateway.ledger.Statuses;
import dev.sluice.gateway.ledger.TypedStores;
import dev.sluice.gateway.request.ApiError;
import dev.sluice.shared.bus.Bus;
import dev.sluice.shared.bus.Heartbeat;
import dev.sluice.shared.bus.Role;
import dev.sluice.shared.channels.Channels;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.HandedBack;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.StoreSettings;
import dev.sluice.shared.settings.Vault;
import dev.sluice.shared.stores.Diagnosis;
import dev.sluice.shared.stores.SealedStore;
import dev.sluice.shared.web.AddressPolicy;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tries, saves and deletes the stores that admins set up. A refusal is an {@link ApiError}. */
public final class StoreSetup {
  private static final int MOST_NAMED = 5;

  private final Bus bus;
  private final Vault vault;
  private final AddressPolicy policy;
  private final TypedStores saved;
  private final StoreList stores;
  private final Handout handout;
  private final Function<String, List<String>> profilesOf;

  /** Takes a way to name the profiles and feeds that use a store. */
  public StoreSetup(
      NodeContext node,
      TypedStores saved,
      StoreList stores,
      Handout handout,
      Function<String, List<String>> profilesOf) {
    this.bus = node.bus();
    this.vault = node.settings().vault();
    this.policy = new AddressPolicy(node.settings());
    this.saved = saved;
    this.stores = stores;
    this.handout = handout;
    this.profilesOf = profilesOf;
  }

  /** Checks settings that are not saved, from a node that would use them. */
  public Diagnosis examine(String name, StoreForm form) {
    SealedStore store = seal(name, form);
    Heartbeat node =
        bus.directory().taking(Role.EXCHANGE).stream()
            .min(
                comparing((Heartbeat beat) -> !beat.id().equals(bus.id()))
                    .thenComparing(beat -> beat.typed().problems().size()))
            .orElseThrow(() -> new HandedBack("No node has the role exchange."));
    return bus.call(node.id(), Channels.EXAMINE_TYPED, store);
  }

  /** Returns once the exchange nodes have it. */
  public void save(String name, StoreForm form, boolean onlyNew) {
    checkName(name);
    Optional<StoreList.Entry> before = stores.named(name);
    if (before.filter(old -> old.origin() == StoreList.Origin.SETTINGS).isPresent()) {
      throw readOnly(name);
    }
    if (onlyNew && before.filter(old -> old.origin() == StoreList.Origin.CONSOLE).isPresent()) {
      throw taken(name);
    }
    SealedStore store = seal(name, form);
    String left =
        before
            .map(StoreList.Entry::address)
            .filter(old -> !old.equals(store.address()))
            .orElse(null);
    if (left != null) {
      refuseOpenImports(name, store.address(), "get another address");
    }
    if (!saved.save(new TypedStores.Saved(store, form.shown()), left, onlyNew)) {
      throw taken(name);
    }
    handout.round();
  }

  public void delete(String name) {
    StoreList.Entry store =
        stores
            .named(name)
            .orElseThrow(() -> new ApiError(404, "There is no store named \"" + name + "\"."));
    if (store.origin() == StoreList.Origin.SANDBOX) {
      throw new ApiError(
          409, "The sandbox is built in. A store named \"" + name + "\" takes its place.");
    }
    if (store.origin() == StoreList.Origin.CONSOLE) {
      refuseOpenImports(name, null, "be deleted");
      refuse(
          name,
          "be deleted while profiles or feeds use it",
          profilesOf.apply(name),
          "Delete them, or give them another store.");
      saved.delete(name, store.address());
    } else if (saved.named(name).isPresent()) {
      // The settings' store stays, and only the one that it hides goes.
      saved.delete(name, null);
    } else {
      throw readOnly(name);
    }
    handout.round();
  }

  private SealedStore seal(String name, StoreForm form) {
    StoreSettings settings = form.read();
    try {
      policy.check(settings.url());
    } catch (ImportFault | PassingFault refused) {
      throw ApiError.invalid(
          List.of(ApiError.fault("url", "cannot be used. " + Causes.of(refused))));
    }
    JsonNode whole = form.whole(saved.named(name).flatMap(old -> old.store().open(vault)));
    return SealedStore.of(name, settings.address(), whole, vault);
  }

  private static void checkName(String name) {
    if (!name.matches("[A-Za-z0-9][\\w.-]{0,63}") || name.equals(Statuses.SANDBOX)) {
      throw ApiError.invalid(
          List.of(
              ApiError.fault(
                  "name",
                  name.equals(Statuses.SANDBOX)
                      ? "cannot be \"sandbox\", which stands for the built-in one in the history."
                      : "must start with a letter or a digit, go on with those or . _ -, and be at most 64 characters long.")));
    }
  }

  private void refuseOpenImports(String name, @Nullable String newAddress, String action) {
    refuse(
        name,
        action + " while imports into it are open",
        saved.openImports(name, newAddress),
        "Wait for them, or cancel them.");
  }

  private static void refuse(String name, String action, List<String> obstacles, String remedy) {
    if (!obstacles.isEmpty()) {
      throw new ApiError(
          409,
          "The store \"%s\" cannot %s: %s%s. %s"
              .formatted(
                  name,
                  action,
                  String.join(", ", obstacles.stream().limit(MOST_NAMED).toList()),
                  obstacles.size() > MOST_NAMED
                      ? " and " + (obstacles.size() - MOST_NAMED) + " more"
                      : "",
                  remedy));
    }
  }

  private static ApiError taken(String name) {
    return new ApiError(409, "There is a store named \"" + name + "\" already.");
  }

  private static ApiError readOnly(String name) {
    return new ApiError(
        409,
        "The store \""
            + name
            + "\" comes from a node's settings, in sluice.yml or its variables, and is read-only here. Change it there, and restart the node.");
  }
}
