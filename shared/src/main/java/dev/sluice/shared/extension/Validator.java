package dev.sluice.shared.extension;

import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.request.SourceSpec;

/**
 * A shop's own checks of what is asked of Sluice. A gateway runs every validator, and their faults
 * join its own in one 400. So a part that the client got wrong may come here empty. A {@link
 * BadParameter} that a check throws counts as a fault.
 */
public interface Validator extends Extension {
  /** Checks the source of a request, of a feed, or of a source that is to be stored. */
  default void checkSource(SourceSpec source, Faults faults) {}

  /** Checks one of the rules that a request gives, or that its mapping does. */
  default void checkRule(RuleSpec rule, Faults faults) {}

  /**
   * Checks a whole request, with its profile and its preset filled in. That of a profile with no
   * source has an empty source definition.
   */
  default void checkRequest(ImportRequest request, Faults faults) {}

  /** Takes what is wrong. */
  interface Faults {
    /** The problem goes on from the field's name: "cannot be empty." */
    void add(String field, String problem);
  }
}
