package dev.sluice.shared.item;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a product's row is meant, where it comes from a supplier's file.
 *
 * @param optional the codes of values that are left out with a warning if the product cannot hold
 *     them
 */
public record Terms(
    @JsonInclude(JsonInclude.Include.NON_EMPTY) Set<String> optional,
    @Nullable Variant variant,
    @Nullable Parent parent) {
  public static final Terms NONE = new Terms(Set.of(), null, null);

  /**
   * What a group's variants differ by, as far as one file shows it.
   *
   * @param sure attribute codes
   * @param possible those that count too if the store's other variants turn out to differ by them
   */
  public record Axes(List<String> sure, List<String> possible) {
    /** What a lone variant is taken to vary by. */
    public static final List<String> USUAL = List.of("color", "size");

    public List<String> all() {
      return Stream.concat(sure.stream(), possible.stream()).toList();
    }
  }

  /** Why a row cannot be a variant. */
  public record Problem(String column, String text) {}

  /**
   * The row is a variant.
   *
   * @param twin an earlier row with the same values, in words
   * @param lendsKey whether its URL key is the group's, and so goes to the configurable alone
   */
  public record Variant(
      String parent,
      Axes axes,
      @Nullable String twin,
      @Nullable Problem problem,
      boolean lendsKey) {}

  /**
   * The row is that of a group's configurable.
   *
   * @param borrowed the codes of the values and image roles that it takes from its variants
   * @param partial whether some of the group's rows have failed or were skipped
   */
  public record Parent(Axes axes, Set<String> borrowed, boolean partial) {
    /** Among a product's marks, it tells later files that their group has a configurable. */
    public static final String MARK = "configurable";
  }

  public Terms {
    optional = requireNonNullElse(optional, Set.of());
  }

  public Terms as(@Nullable Variant other) {
    return new Terms(optional, other, null);
  }

  public Terms as(Parent other) {
    return new Terms(optional, null, other);
  }

  Terms followedBy(Terms then) {
    return new Terms(
        Stream.concat(optional.stream(), then.optional.stream())
            .collect(toCollection(TreeSet::new)),
        then.variant != null ? then.variant : variant,
        then.parent != null ? then.parent : parent);
  }
}
