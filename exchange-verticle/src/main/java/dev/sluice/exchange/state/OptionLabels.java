package dev.sluice.exchange.state;

import dev.sluice.shared.schema.Attribute;

/** The options of the store's attributes, as far as they are known. */
public interface OptionLabels {
  /** Starts the stand-in for the id of an option that the store lacks. */
  String UNMADE = "new-";

  /** The option's id, or a stand-in for the one that it would get. */
  String idOf(Attribute attribute, String label);

  /** A value, with ids or stand-ins, as a user would write it. */
  String display(Attribute attribute, String value);
}
