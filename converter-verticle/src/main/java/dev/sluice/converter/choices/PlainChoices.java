package dev.sluice.converter.choices;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** The choices of a column whose values have no parts of their own. */
record PlainChoices(
    List<String> all,
    Predicate<String> known,
    Function<String, List<String>> parts,
    Function<List<String>, String> joined)
    implements Choices {
  @Override
  public boolean has(String value) {
    return known.test(value);
  }

  @Override
  public List<String> split(String text) {
    return parts.apply(text);
  }

  @Override
  public String join(List<String> values) {
    return joined.apply(values);
  }
}
