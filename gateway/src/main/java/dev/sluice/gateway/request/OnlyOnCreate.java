package dev.sluice.gateway.request;

import dev.sluice.shared.item.ProductColumns;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.request.SupplierOptions;
import dev.sluice.shared.text.Names;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** Gives the columns of onlyOnCreate their names after a request's mapping and rules. */
final class OnlyOnCreate {

  private OnlyOnCreate() {}

  /**
   * With those that are made of them, since they would overwrite the shop's values just as well.
   */
  static List<String> columns(ImportRequest request) {
    SupplierOptions options = request.options().supplied();
    return options.onlyOnCreate().stream()
        .flatMap(column -> targets(request, column))
        .flatMap(column -> Stream.concat(Stream.of(column), madeOf(request, column)))
        .map(
            column ->
                options.variants() == null
                    ? column
                    : Strings.CS.removeStart(column, ProductColumns.PARENT))
        .distinct()
        .toList();
  }

  private static Stream<String> targets(ImportRequest request, String column) {
    List<String> targets =
        request.mapping().stream()
            .filter(entry -> entry.reads(column))
            .map(entry -> Names.column(entry.targetPath()))
            .toList();
    return targets.isEmpty() || fills(request, column) ? Stream.of(column) : targets.stream();
  }

  private static Stream<String> madeOf(ImportRequest request, String column) {
    // The first of a group's images becomes its main one.
    Stream<String> main =
        Strings.CS.removeStart(column, ProductColumns.PARENT).equals(ProductColumns.IMAGES)
                && fills(request, ProductColumns.PARENT + ProductColumns.IMAGES)
            ? Stream.of("base_image")
            : Stream.empty();
    return Stream.concat(main, request.allRules().flatMap(rule -> madeBy(rule, column)));
  }

  private static Stream<String> madeBy(RuleSpec rule, String column) {
    List<String> targets = rule.applyTo().stream().map(Names::column).toList();
    Predicate<String> takes =
        parameter -> Names.column(rule.parameters().path(parameter).asText("")).equals(column);
    return switch (rule.identifier().toLowerCase(Locale.ROOT)) {
      case "first" -> takes.test("of") ? targets.stream() : Stream.empty();
      case "offer" ->
          targets.contains(column)
              ? Stream.of("special_price", "special_price_from_date", "special_price_to_date")
              : Stream.empty();
      default -> Stream.empty();
    };
  }

  private static boolean fills(ImportRequest request, String column) {
    return request.mapping().stream().anyMatch(entry -> entry.fills(column));
  }
}
