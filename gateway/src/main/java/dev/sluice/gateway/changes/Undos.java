package dev.sluice.gateway.changes;

import dev.sluice.gateway.ledger.ImportStatus;
import dev.sluice.shared.applying.KeptImage;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportOptions;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.Oversight;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.request.UndoScope;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Which imports can be taken back, and the requests that do it. */
public final class Undos {
  private static final Set<String> WHOLE_THINGS =
      Set.of("product", "category", "customer", "attribute", "customer_group", "url_rewrite");

  private Undos() {}

  /** Why an import cannot have a timed undo, if so. A type that is still to be guessed passes. */
  public static Optional<String> whyNotTimed(String type, Behaviour behaviour) {
    if (!WHOLE_THINGS.contains(type)) {
      return ImportStatus.noUndo(type);
    }
    return switch (behaviour) {
      case CREATE ->
          Optional.of("The behaviour create only makes new things, and a timed undo deletes none.");
      case DELETE -> Optional.of("What the behaviour delete removes cannot be brought back whole.");
      default -> Optional.empty();
    };
  }

  /** Takes the options that the undone import had. */
  public static ImportRequest request(
      ImportStatus undone, ImportOptions before, Oversight asked, UndoScope scope) {
    // The store's module may be gone by now, and any channel gives the same result.
    ImportOptions.Way channel =
        before.channel() == ImportOptions.Way.ENGINE ? ImportOptions.Way.AUTO : before.channel();
    return new ImportRequest(
        new SourceSpec("undo", undone.uuid(), null, Map.of()),
        Format.DETECTED,
        List.of(),
        List.of(),
        new ImportOptions(
                undone.entityType(),
                Behaviour.ADD,
                undone.configuredStore(),
                false,
                null,
                KeptImage.folder(undone.id()),
                null,
                false,
                channel,
                false,
                before.priority(),
                new Oversight(
                    asked.mode(),
                    asked.guards(),
                    undone.id(),
                    scope.equals(UndoScope.WHOLE) ? null : scope,
                    null))
            .withExtensionAttributes(before.extensionAttributes()));
  }

  /** What an undo cannot bring back. */
  public static List<String> losses(String type, ChangeSummary summary, UndoScope scope) {
    boolean products = type.equals("product");
    boolean whole = Set.of("category", "customer", "attribute").contains(type);
    List<String> losses = new ArrayList<>();
    if (products && summary.deletes() > 0) {
      losses.add(
          "Deleted products ("
              + summary.deletes()
              + ") are made again with new ids. Their reviews, and their places in carts, wish lists and other products' lists do not come back.");
    }
    if (products && !scope.keepsCreated() && summary.creates() > 0) {
      losses.add(
          "Products that the import created ("
              + summary.creates()
              + ") are deleted, with whatever was added to them since. Categories and options that it created stay.");
    }
    if (type.equals("category") && summary.fields().contains("new_path")) {
      losses.add(
          "Moved categories go back to their parents, though perhaps to the end of the menu there. Categories that were created as new parents stay.");
    }
    if (type.equals("attribute")
        && summary.fields().stream()
            .anyMatch(field -> field.matches("(?s)(options|attribute_sets) \\(.*"))) {
      losses.add(
          "Options that the import added stay, and so do attributes in the sets that it put them in.");
    }
    boolean groups = type.equals("customer_group");
    if (groups && summary.deletes() > 0) {
      losses.add(
          "Deleted groups ("
              + summary.deletes()
              + ") are made again with new ids, without their customers and tier prices.");
    }
    if (groups && !scope.keepsCreated() && summary.creates() > 0) {
      losses.add(
          "Groups that the import created ("
              + summary.creates()
              + ") are deleted with their tier prices, unless customers are in them.");
    }
    if (whole && summary.deletes() > 0) {
      losses.add("What the import deleted (" + summary.deletes() + ") does not come back.");
    }
    if ((whole || (WHOLE_THINGS.contains(type) && scope.keepsCreated())) && summary.creates() > 0) {
      losses.add("What the import created (" + summary.creates() + ") stays.");
    }
    return losses;
  }
}
