package dev.sluice.exchange.attribute;

import static dev.sluice.shared.columns.AttributeColumns.OPTIONS;
import static dev.sluice.shared.columns.AttributeColumns.OPTION_LABEL;
import static dev.sluice.shared.columns.AttributeColumns.OPTION_POSITION;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH;
import static dev.sluice.shared.columns.AttributeColumns.SWATCH_TYPE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.exchange.attribute.StoredOptions.Option;
import dev.sluice.exchange.attribute.WantedOptions.Given;
import dev.sluice.exchange.attribute.WantedOptions.Place;
import dev.sluice.shared.applying.Change;
import dev.sluice.shared.applying.Trace;
import dev.sluice.shared.item.AttributeItem;
import dev.sluice.shared.item.AttributeItem.Detail;
import dev.sluice.shared.item.AttributeItem.SwatchType;
import dev.sluice.shared.text.Digests;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Compares the wanted options with the stored ones.
 *
 * @param views the store views' codes, by their ids
 */
record OptionChanges(
    String code, WantedOptions wanted, StoredOptions stored, Map<Integer, String> views) {
  private static final int LONGEST_ORDER = 500;

  /** An edit, with its change in a user's words, and the row whose work it is. */
  record Due(int row, Change change, OptionEdit edit) {}

  /** In the order in which to make them. */
  List<Due> all() {
    List<Due> due = new ArrayList<>();
    Map<Place, Given<SwatchValue>> swatches = new LinkedHashMap<>();
    Given<SwatchType> type = wanted.swatchType;
    if (type != null && type.value() != stored.swatchType()) {
      due.add(retype(type));
      for (Option option : stored.options()) {
        option
            .swatches()
            .keySet()
            .forEach(
                view ->
                    swatches.put(
                        new Place(option, view), new Given<>(type.row(), SwatchValue.NONE)));
      }
    }
    for (Given<String> label : wanted.created) {
      due.add(
          new Due(
              label.row(),
              Change.of(field(OPTIONS, label.value()), "", label.value()),
              new OptionEdit.Create(label.value())));
    }
    swatches.putAll(wanted.swatches);
    wanted.labels.forEach((place, label) -> due.addAll(relabel(place, label)));
    swatches.forEach((place, swatch) -> due.addAll(swatch(place, swatch)));
    due.addAll(reorder());
    return due;
  }

  private Due retype(Given<SwatchType> type) {
    String from = String.valueOf(stored.swatchType());
    String to = type.value().toString();
    return new Due(
        type.row(),
        Change.of(SWATCH_TYPE, from, to)
            .traced(
                Trace.of(
                    SWATCH_TYPE, from, to, AttributeItem.of(code, stored.swatchType(), List.of()))),
        new OptionEdit.Retype(type.value()));
  }

  private List<Due> relabel(Place place, Given<String> label) {
    Option option = place.option();
    String held = option.labels().getOrDefault(place.view(), "");
    if (held.equals(label.value())) {
      return List.of();
    }
    String field = field(OPTION_LABEL, option.label());
    return List.of(
        new Due(
            label.row(),
            Change.of(field, held, label.value())
                .in(views.get(place.view()))
                .traced(
                    Trace.of(
                        field,
                        held,
                        label.value(),
                        undo(null, new Detail(option.label(), place.view(), null, held, null)))),
            new OptionEdit.Relabel(option, place.view(), label.value())));
  }

  /** An old swatch comes back only with the type that it had. The store keeps a replaced image. */
  private List<Due> swatch(Place place, Given<SwatchValue> swatch) {
    Option option = place.option();
    SwatchValue held =
        SwatchValue.of(
            option.swatches().getOrDefault(place.view(), ""), stored.swatchType(), stored);
    SwatchValue value = swatch.value();
    if (held.state().equals(value.state())) {
      return List.of();
    }
    String field = field(SWATCH, option.label());
    boolean none = held.value().isEmpty();
    return List.of(
        new Due(
            swatch.row(),
            Change.of(field, held.value(), value.value())
                .in(views.get(place.view()))
                .traced(
                    wanted.options.singlesOut(option) && (none || stored.canBeGiven(held.value()))
                        ? Trace.of(
                            field,
                            held.state(),
                            value.state(),
                            undo(
                                none ? null : stored.swatchType(),
                                new Detail(option.label(), place.view(), null, null, held.value())))
                        : Trace.of(field, held.state(), value.state())),
            new OptionEdit.Swatch(option, place.view(), value.value(), value.upload())));
  }

  /** It is one change, which belongs to the first row whose option moves. */
  private List<Due> reorder() {
    List<Option> before = wanted.options.all();
    Map<Option, Integer> positions = new LinkedHashMap<>();
    wanted.positions.forEach((option, position) -> positions.put(option, position.value()));
    List<Option> after = OptionOrder.arranged(before, positions);
    List<Integer> moved =
        IntStream.range(0, before.size())
            .filter(at -> !before.get(at).equals(after.get(at)))
            .boxed()
            .toList();
    if (moved.isEmpty()) {
      return List.of();
    }
    int row =
        moved.stream()
            .map(at -> wanted.positions.get(after.get(at)))
            .filter(Objects::nonNull)
            .mapToInt(Given::row)
            .min()
            .orElseThrow();
    List<Detail> back =
        IntStream.range(0, before.size())
            .filter(at -> wanted.options.singlesOut(before.get(at)))
            .mapToObj(at -> Detail.placed(before.get(at).label(), at + 1))
            .toList();
    return List.of(
        new Due(
            row,
            Change.of(OPTION_POSITION, shown(before, moved.get(0)), shown(after, moved.get(0)))
                .traced(
                    Trace.of(
                        OPTION_POSITION,
                        state(before),
                        state(after),
                        AttributeItem.of(code, null, back))),
            new OptionEdit.Reorder(after)));
  }

  private AttributeItem undo(@Nullable SwatchType type, Detail detail) {
    return AttributeItem.of(code, type, List.of(detail));
  }

  /** A long list is shown from where it starts to differ. */
  private static String shown(List<Option> order, int firstMoved) {
    String all = labels(order);
    return all.length() <= LONGEST_ORDER
        ? all
        : StringUtils.abbreviate(
            (firstMoved == 0 ? "" : "...|") + labels(order.subList(firstMoved, order.size())),
            LONGEST_ORDER);
  }

  private static String state(List<Option> order) {
    return Digests.of(labels(order).getBytes(UTF_8));
  }

  private static String labels(List<Option> order) {
    return order.stream().map(Option::label).collect(joining("|"));
  }

  private static String field(String column, String option) {
    return column + " (" + option + ")";
  }
}
