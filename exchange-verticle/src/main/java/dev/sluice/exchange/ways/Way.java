package dev.sluice.exchange.ways;

import dev.sluice.exchange.edits.Plan;
import dev.sluice.shared.applying.Change;
import java.util.List;

/**
 * A way to bring plans into the store.
 *
 * @param <S> what the store holds of one thing
 */
public interface Way<S, P extends Plan> {
  String ENGINE = "engine";
  String LISTS = "lists";
  String BULK = "bulk";
  String REST = "rest";

  /** As an import's status lists it. */
  String name();

  boolean carries(P plan);

  /** One answer for each plan, in their order. */
  List<Answer<S>> send(List<P> plans);

  /**
   * The changes that must be in the store afterwards. The store may have its own say on the others.
   */
  default List<Change> promised(P plan) {
    return plan.changes();
  }

  /**
   * What is known of why the store drops such a change, as a sentence after a space, or nothing.
   */
  default String habit(Change dropped, String wayTaken) {
    return "";
  }
}
