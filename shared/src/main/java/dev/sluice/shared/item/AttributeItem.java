package dev.sluice.shared.item;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a row says of a product attribute.
 *
 * @param fields by their names in Magento's REST API
 * @param options labels that it should have
 * @param sets names of the attribute sets that it should be in
 * @param group the group to put it in there
 * @param labels its label in some store views, by their ids
 * @param swatchType null if the row does not say
 * @param order options that follow those of earlier rows, ahead of all that no row lists
 */
public record AttributeItem(
    String code,
    Map<String, String> fields,
    List<String> options,
    List<String> sets,
    @Nullable String group,
    Map<Integer, String> labels,
    @Nullable SwatchType swatchType,
    List<Detail> details,
    List<String> order) {

  /** How a select shows its options. */
  public enum SwatchType {
    NONE,
    VISUAL,
    TEXT;

    @JsonValue
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What a row says of one option. Null keeps what the store has, and an empty text clears it.
   *
   * @param option its default label
   * @param view the id of the store view that the label and the swatch are for; 0 for the defaults
   * @param position its place among the options, from 1
   */
  public record Detail(
      String option,
      int view,
      @Nullable Integer position,
      @Nullable String label,
      @Nullable String swatch) {
    public static Detail placed(String option, int position) {
      return new Detail(option, 0, position, null, null);
    }
  }

  /** The items of earlier releases have no labels, details or order. */
  public AttributeItem {
    labels = requireNonNullElse(labels, Map.of());
    details = requireNonNullElse(details, List.of());
    order = requireNonNullElse(order, List.of());
  }

  /** One that speaks only of the attribute itself. */
  public static AttributeItem of(
      String code, Map<String, String> fields, Map<Integer, String> labels) {
    return new AttributeItem(
        code, fields, List.of(), List.of(), null, labels, null, List.of(), List.of());
  }

  /** One that speaks only of options that are there. */
  public static AttributeItem of(
      String code, @Nullable SwatchType swatchType, List<Detail> details) {
    return new AttributeItem(
        code, Map.of(), List.of(), List.of(), null, Map.of(), swatchType, details, List.of());
  }
}
