package dev.sluice.exchange.attribute;

import dev.sluice.exchange.attribute.StoredOptions.Option;
import dev.sluice.shared.text.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An attribute's options in their order, found by the labels that rows have. */
public final class OptionList {
  private final List<Option> all = new ArrayList<>();
  private final Map<String, List<Option>> alike = new HashMap<>();

  public OptionList(List<Option> options) {
    options.forEach(this::add);
  }

  void add(Option option) {
    all.add(option);
    alike.computeIfAbsent(Names.fold(option.label()), first -> new ArrayList<>()).add(option);
  }

  List<Option> all() {
    return all;
  }

  /** Those with just this label, or else those that have it in another letter case. */
  List<Option> named(String label) {
    List<Option> some = alike.getOrDefault(Names.fold(label), List.of());
    List<Option> exact =
        some.stream().filter(one -> Names.trim(one.label()).equals(Names.trim(label))).toList();
    return exact.isEmpty() ? some : exact;
  }

  /** Whether its label finds it, and no other. */
  public boolean singlesOut(Option option) {
    return named(option.label()).size() == 1;
  }
}
