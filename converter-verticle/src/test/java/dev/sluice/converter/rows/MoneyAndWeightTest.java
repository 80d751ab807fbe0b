package dev.sluice.converter.rows;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.AttributeValues;
import dev.sluice.converter.values.Prices;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.fault.RowFault;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.schema.Attribute;
import dev.sluice.shared.schema.SchemaWanted;
import dev.sluice.shared.schema.StoreSchema;
import dev.sluice.shared.staging.SourceRow;
import dev.sluice.shared.text.Decimals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MoneyAndWeightTest {
  private static final Extensions<Rule> RULES =
      Extensions.load(Rule.class, MoneyAndWeightTest.class.getClassLoader());
  private static final List<String> COLUMNS =
      List.of("price", "other", "currency", "weight", "weight_unit");
  private static final ImportType.Header DOLLARS_AND_POUNDS =
      new ImportType.Header(
          COLUMNS,
          null,
          Format.DETECTED,
          new StoreSchema(
              part ->
                  Wire.toJson(
                      part == SchemaWanted.Part.SITES
                          ? new StoreSchema.Sites(List.of(), List.of(), "USD", false, null, "lbs")
                          : new StoreSchema.Catalog(Map.of(), List.of()))),
          warning -> {});

  private static WorkingRow run(String rules, String... cells) {
    List<RuleSpec> specs =
        Arrays.stream(StringUtils.split(rules, '+'))
            .map(rule -> rule.strip().split(" ", 2))
            .map(
                rule ->
                    new RuleSpec(
                        rule[0],
                        List.of("price"),
                        Wire.fromJson(rule[1].replace('\'', '"'), JsonNode.class),
                        0,
                        null))
            .toList();
    return new Pipeline(
            COLUMNS,
            new ImportRequest(null, Format.DETECTED, List.of(), specs, null),
            RULES,
            (all, column) -> false,
            null,
            null)
        .run(new SourceRow(2, List.of(cells)), new Readings(Format.DETECTED, Map.of()));
  }

  private static String outcome(WorkingRow row, Supplier<String> read) {
    try {
      return row.fault().map(RowFault::getMessage).orElseGet(read);
    } catch (RowFault fault) {
      return fault.getMessage();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          convert_currency {'from':'EUR','rate':1.085}                                           | 10,05 € | ``  | ``  | 10.9
          convert_currency {'from':'EUR','rate':2}                                               | 10      | ``  | ``  | 20
          convert_currency {'from':'EUR','rate':2}                                               | 10      | ``  | USD | 10
          convert_currency {'from':'EUR','rate':2}                                               | £10     | ``  | ``  | "£10" is in £
          convert_currency {'from':'EUR','rate':'{other}'} + arithmetic {'add':1}                | 10      | 3   | EUR | 31
          convert_currency {'from':'EUR','rate':2} + convert_currency {'from':'GBP','rate':3}    | 10      | ``  | GBP | 30
          convert_currency {'from':'EUR','rate':2} + convert_currency {'from':'GBP','rate':3}    | 10      | ``  | ``  | 20
          convert_currency {'from':'EUR','rate':'{other}'}                                       | 10      | ``  | EUR | the rate must
          arithmetic {'divide':'{other}'}                                                        | 10      | 4   | ``  | 2.5
          arithmetic {'divide':'{other}'}                                                        | 10      | ``  | ``  | 10
          arithmetic {'divide':'{other}'}                                                        | 10      | 0   | ``  | "0" cannot divide
          arithmetic {'divide':'{other}'}                                                        | 10      | 4   | EUR | "2.5" is in EUR
          """)
  void onlyARateConvertsAPrice(
      String rules, String price, String other, String currency, String result) {
    WorkingRow row = run(rules, price, other, currency);
    String read =
        outcome(
            row,
            () ->
                Decimals.plain(
                    new Prices(DOLLARS_AND_POUNDS)
                        .read(Amounts.PRICE, row, "price", row.text("price"))));
    assertThat(result.matches("[\\d.]+") ? read : StringUtils.left(read, result.length()))
        .isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({
    "was, 80, 100, 100 80",
    "was, 80, 80, 80 __EMPTY__VALUE__",
    "was, 80, 0, 80 __EMPTY__VALUE__",
    "was, 80, '', 80 __EMPTY__VALUE__",
    "was, '', 100, ''",
    "sale, 100, 80, 100 80",
    "sale, 100, 120, 100 __EMPTY__VALUE__",
    "sale, '', 80, 80"
  })
  void onlyALowerPriceIsAnOffer(String parameter, String price, String other, String result) {
    WorkingRow row = run("offer {'" + parameter + "':'other'}", price, other);
    assertThat((row.raw("price") + " " + row.raw("special_price")).strip()).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({
    "2, '', 2",
    "900 g, '', 1.9842",
    "900, g, 1.9842",
    "'1,5kg', lb, 3.3069",
    "16 OZ., '', 1",
    "2 m, '', no unit of weight"
  })
  void aWeightIsConvertedToTheStoresUnit(String weight, String unit, String result) {
    WorkingRow row = run("", "", "", "", weight, unit);
    Attribute attribute =
        new Attribute(
            1,
            "weight",
            "Weight",
            "weight",
            "decimal",
            Attribute.Scope.GLOBAL,
            false,
            List.of(),
            List.of());
    String read =
        outcome(
            row,
            () ->
                new AttributeValues(DOLLARS_AND_POUNDS)
                    .read(attribute, row, "weight", weight, label -> {}));
    assertThat(read.replaceAll(".*(no unit of weight).*", "$1")).isEqualTo(result);
  }
}
