package dev.sluice.converter.sales;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;

/** The limits that orders and shipments share. */
final class WholeSource {
  private WholeSource() {}

  /** Throws an ImportFault. Takes a plural, such as "orders". */
  static void check(ImportOptions options, String things) {
    if (options.behaviour() == Behaviour.DELETE) {
      throw new ImportFault("Magento cannot delete " + things + ". Use the behaviour add.");
    }
    if (options.applyWhileStaging()) {
      throw new ImportFault(
          "The rows of "
              + things
              + " belong together, so the whole source is needed first. Leave out applyWhileStaging.");
    }
  }
}
