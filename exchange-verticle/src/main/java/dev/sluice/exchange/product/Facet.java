package dev.sluice.exchange.product;

import java.util.List;

/** One side of a product, such as its images. It finds the changes, and fills in the save. */
interface Facet {
  /** Reads what a batch's plans will need, in few calls. */
  default void prepare(List<Draft> drafts) {}

  /** May throw a RowFault. */
  void plan(Draft draft);
}
