package dev.sluice.exchange.state;

import java.util.Collection;
import java.util.List;
import java.util.Set;

/** Asks for some parts of one product. */
public record Query(String sku, Parts parts) {

  public static List<Query> all(Collection<String> skus, Parts parts) {
    return skus.stream().map(sku -> new Query(sku, parts)).toList();
  }

  /** With more parts, which the list routes do not tell. */
  public Query widened(Parts more) {
    Parts all = Parts.union(List.of(parts, more, Parts.of(Set.of(), Parts.Part.FIELDS)));
    all.parts().remove(Parts.Part.LISTED);
    return new Query(sku, all);
  }
}
