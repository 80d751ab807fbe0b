package dev.sluice.shared.staging;

import static java.util.stream.Collectors.toSet;

import java.util.Set;
import java.util.stream.Stream;

/**
 * What a column's values say of its convention.
 *
 * @param proven conventions that some value can only be read by
 * @param open conventions between which some value cannot decide
 */
public record Evidence(Set<Convention> proven, Set<Convention> open) {
  public Evidence plus(Evidence other) {
    return new Evidence(union(proven, other.proven), union(open, other.open));
  }

  private static Set<Convention> union(Set<Convention> a, Set<Convention> b) {
    return Stream.concat(a.stream(), b.stream()).collect(toSet());
  }
}
