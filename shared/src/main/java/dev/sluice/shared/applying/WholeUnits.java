package dev.sluice.shared.applying;

import dev.sluice.shared.request.Behaviour;
import dev.sluice.shared.request.ImportOptions;

/** Tells the imports in which a unit's rows mean something else when one of them is missing. */
public final class WholeUnits {
  private WholeUnits() {}

  /** A replace would strip a list, and an order would be made without an item. */
  public static boolean neededBy(ImportOptions options) {
    return options.behaviour() == Behaviour.REPLACE || options.type().equals("order");
  }
}
