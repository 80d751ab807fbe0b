package dev.sluice.gateway.ledger;

import dev.sluice.shared.request.ImportOptions;

/**
 * The passes that rows go through. Writes start at 0. Below that, a check goes through the first
 * three of them without writing.
 */
public final class Passes {
  /** That of a row that has to be converted before anything else. */
  public static final int TO_CONVERT = -4;

  static final int FIRST_CHECK = -3;

  private Passes() {}

  public static int first(ImportOptions options) {
    return options.stopOnError() || options.overseen().foresees() ? FIRST_CHECK : 0;
  }

  public static boolean checks(int pass) {
    return pass < 0;
  }

  /** The pass as a writer counts it. */
  public static int ofWriter(int pass) {
    return checks(pass) ? pass - FIRST_CHECK : pass;
  }
}
