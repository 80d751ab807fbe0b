package dev.sluice.converter.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.converter.values.Amounts;
import dev.sluice.converter.values.Readings;
import dev.sluice.shared.bus.Wire;
import dev.sluice.shared.extension.Extensions;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.ConditionSpec;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.MappingSpec;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.staging.LookupTable;
import dev.sluice.shared.staging.SourceRow;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
  private static final Extensions<Rule> RULES =
      Extensions.load(Rule.class, PipelineTest.class.getClassLoader());

  private static JsonNode json(String text) {
    return Wire.fromJson(text.replace('\'', '"'), JsonNode.class);
  }

  private static RuleSpec rule(
      String identifier, String column, String parameters, ConditionSpec condition) {
    return new RuleSpec(identifier, List.of(column), json(parameters), 0, condition);
  }

  private static Pipeline pipeline(
      List<String> header, List<MappingSpec> mapping, RuleSpec... rules) {
    return new Pipeline(
        header,
        new ImportRequest(null, Format.DETECTED, mapping, List.of(rules), null),
        RULES,
        (all, column) -> column.equals("fabrics"),
        null,
        new Tables(
            table ->
                new LookupTable(
                    Map.of(
                        "Schwarz",
                        "Black",
                        "Noir",
                        "Black",
                        "Lampen",
                        "Root/Lamps",
                        "Sonstiges",
                        ""))));
  }

  private static WorkingRow run(Pipeline pipeline, String... cells) {
    WorkingRow row =
        pipeline.run(new SourceRow(2, List.of(cells)), new Readings(Format.DETECTED, Map.of()));
    row.fault()
        .ifPresent(
            fault -> {
              throw fault;
            });
    return row;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      string_replace            | {'search':'.','replace':''}                  | a.b.c                  | abc
      string_replace            | ['a','b']                                    | banana                 | bbnbnb
      uppercase_string          | {}                                           | tür                    | TÜR
      lowercase_string          | {}                                           | __EMPTY__VALUE__       | __EMPTY__VALUE__
      uppercase_first_character | {}                                           | élan vital             | Élan vital
      yes_no_to_bool            | {}                                           | NO                     | 0
      trim                      | {'characters':'#0'}                          | #0070#                 | 7
      prefix                    | {'value':'X-'}                               | 007                    | X-007
      prefix                    | {'value':'X-'}                               | ``                     | ``
      suffix                    | {'value':' cm'}                              | 12                     | 12 cm
      regex_replace             | {'pattern':'([a-z]+)-([0-9])','replace':'$2$1$'} | ab-1 c-2           | 1ab$ 2c$
      value_map                 | {'map':{'rot':'Red'}}                        | ROT                    | Red
      value_map                 | {'map':{'rot':'Red'},'default':'Multi'}      | bunt                   | Multi
      default_value             | {'value':0}                                  | ``                     | 0
      split                     | {'separator':'>','index':-1}                 | Men > Tops             | Tops
      join                      | {'columns':['Other','a'],'separator':' / '}  | x                      | b / x
      template                  | {'template':'{other}-{ A }'}                 | x                      | b-x
      arithmetic                | {'multiply':1.3}                             | 1.234,50 €             | 1604.85
      arithmetic                | {'divide':100,'add':'0.5'}                   | 1999                   | 20.49
      round                     | {}                                           | 2.3450                 | 2.35
      round                     | {'ending':0.99}                              | 13                     | 13.99
      round                     | {'ending':0.99}                              | 12.99                  | 12.99
      round                     | {'ending':0.99}                              | 0                      | 0
      round                     | {'ending':0.99,'mode':'down'}                | 0.5                    | 0.99
      round                     | {'step':0.05,'mode':'down'}                  | 1.09                   | 1.05
      date_format               | {'from':'MM/dd/yy'}                          | 3/4/26                 | 2026-03-04
      date_format               | {'to':'d MMM yyyy'}                          | 2026-03-04             | 4 Mar 2026
      lookup                    | {'source':'t'}                               | SCHWARZ                | Black
      lookup                    | {'source':'t'}                               | Sonstiges              | ``
      lookup                    | {'source':'t','otherwise':'keep'}            | Lila                   | Lila
      lookup                    | {'source':'t','otherwise':'blank'}           | Lila                   | ``
      lookup                    | {'source':'t','default':'Multi'}             | Lila                   | Multi
      category_path             | {}                                           | A &amp; B > C/D, E,F   | ~/A & B/C\\/D\\, E,~/F
      category_path             | {'separator':'/','under':'Root/New/'}        | A/B                    | Root/New/A/B
      first                     | {'of':'other'}                               | x                      | b
      shorten                   | {'length':16}                                | sixteen-letters!       | sixteen-letters!
      shorten                   | {'length':16}                                | seventeen-letters      | sevente-5f248369
      cut                       | {'length':4}                                 | Lanterns               | Lan…
      strip_html                | {}                                           | <p>A &amp; <b>B</b></p><script>x</script> | A & B
      slug                      | {}                                           | Größe 1/2 – Чай        | grosse-1-2-chaj
      """)
  void eachRuleDoesItsWork(String identifier, String parameters, String cell, String result) {
    assertThat(
            run(
                    pipeline(
                        List.of("a", "other"), List.of(), rule(identifier, "a", parameters, null)),
                    cell,
                    "b")
                .raw("a"))
        .isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      regex_replace | {'pattern':'(?=a)','replace':''}                     | pattern
      regex_replace | {'pattern':'((a{999}){999}){999}','replace':''}      | pattern
      regex_replace | {'pattern':'a','replace':'$1'}                       | replace
      arithmetic    | {'divide':0}                                         | divide
      arithmetic    | {'multiply':2,'ad':1}                                | ad
      lookup        | {'source':'t','from':'a'}                            | to
      lookup        | {'source':'t','otherwise':'guess'}                   | otherwise
      offer         | {}                                                   | was
      convert_currency | {'from':'euro','rate':1}                          | from
      convert_currency | {'from':'EUR','rate':0}                           | rate
      round         | {'ending':99}                                        | ending
      split         | {'separator':','}                                    | index
      """)
  void badParametersAreNamed(String identifier, String parameters, String field) {
    assertThatThrownBy(() -> RuleParameters.configure(RULES.require(identifier), json(parameters)))
        .isInstanceOfSatisfying(
            BadParameter.class, bad -> assertThat(bad.field()).isEqualTo(field));
  }

  @Test
  void aPatternThatWouldBacktrackForEverEnds() {
    String cell = "a".repeat(5000) + "!";
    assertThat(
            run(
                    pipeline(
                        List.of("a"),
                        List.of(),
                        rule("regex_replace", "a", "{'pattern':'^(a+)+$','replace':''}", null)),
                    cell)
                .raw("a"))
        .isEqualTo(cell);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      categories   ; A/B,Pots, pans  ; x-A/B,x-Pots, pans
      related_skus ; A, B            ; x-A,x-B
      fabrics      ; Wool, fine|Silk ; x-Wool, fine|x-Silk
      fabrics      ; Wool,Silk       ; x-Wool,x-Silk
      fabrics      ; 38, 40          ; x-38,x-40
      name         ; A,B             ; x-A,B
      sku          ; '0012A          ; x-0012A
      """)
  void aPrefixGoesBeforeEachValueOfAListAndBeforeNoMark(String column, String cell, String result) {
    assertThat(
            run(
                    pipeline(
                        List.of(column), List.of(), rule("prefix", column, "{'value':'x-'}", null)),
                    cell)
                .raw(column))
        .isEqualTo(result);
  }

  @Test
  void aRuleMakesNoNumberOfAListOfNumbers() {
    Pipeline pipeline = pipeline(List.of("price"), List.of(), rule("trim", "price", "{}", null));
    WorkingRow row =
        pipeline.run(
            new SourceRow(2, List.of("12, 50"), Set.of(), null, Map.of(0, List.of("12", "50"))),
            new Readings(Format.DETECTED, Map.of()));
    assertThatThrownBy(() -> Amounts.PRICE.read(row, "price"))
        .hasMessageContaining("is not a number");
  }

  @ParameterizedTest
  @CsvSource({"99 ¢, 0.99", "1.234 €, 1.234"})
  void aWorkbooksAmountIsReadWithItsSign(String cell, String amount) {
    WorkingRow row =
        pipeline(List.of("price"), List.of())
            .run(
                new SourceRow(2, List.of(cell), Set.of(0), null),
                new Readings(Format.DETECTED, Map.of()));
    assertThat(Amounts.PRICE.read(row, "price")).isEqualByComparingTo(amount);
  }

  @Test
  void aComputedNumberIsNotReadInTwoWays() {
    WorkingRow row =
        run(
            pipeline(List.of("a"), List.of(), rule("arithmetic", "a", "{'divide':1000}", null)),
            "1234");
    assertThat(row.number("a", row.text("a"))).isEqualByComparingTo("1.234");
  }

  @Test
  void aMappingRenamesSwapsAndGivesConstants() {
    Pipeline pipeline =
        pipeline(
            List.of("Art. No", "a", "b", "offers.net", "_error"),
            List.of(
                new MappingSpec(
                    "art. no", "sku", null, List.of(rule("prefix", "sku", "['X']", null))),
                new MappingSpec("a", "b", null, List.of()),
                new MappingSpec("b", "a", null, List.of()),
                new MappingSpec("$.offers[0].net", "price", null, List.of()),
                new MappingSpec(null, "site", "base", List.of())));
    WorkingRow row = run(pipeline, "1", "first", "second", "9", "old");
    assertThat(pipeline.columns().stream().map(column -> column + "=" + row.raw(column)))
        .containsExactly("sku=X1", "b=first", "a=second", "price=9", "site=base");
  }

  @Test
  void aConditionPicksTheRowsOfARuleOrAFilter() {
    Pipeline pipeline =
        pipeline(
            List.of("size", "price"),
            List.of(),
            rule("split", "size", "{'separator':'x','into':['w','h']}", null),
            rule(
                "arithmetic",
                "price",
                "{'add':5}",
                new ConditionSpec("w", ConditionSpec.Operator.GTE, List.of("10"))),
            rule(
                "skip_row",
                "h",
                "{}",
                new ConditionSpec("h", ConditionSpec.Operator.IN, List.of("0", "NONE"))),
            rule("keep_matching", "size", "{'pattern':'^[0-9]'}", null));
    assertThat(Stream.of("10 x 2", "9x2").map(size -> run(pipeline, size, "1").raw("price")))
        .containsExactly("6", "1");
    assertThat(
            Stream.of("1xnone", "", "1x1").map(size -> run(pipeline, size, "1").skipped() != null))
        .containsExactly(true, true, false);
  }

  @Test
  void aMissingOrDoubledColumnSaysWhichThereAre() {
    assertThatThrownBy(
            () ->
                pipeline(List.of("SKU", "Net Price"), List.of(), rule("trim", "price", "{}", null)))
        .isInstanceOf(ImportFault.class)
        .hasMessageContaining("\"price\"")
        .hasMessageContaining("sku, net_price");
    assertThatThrownBy(() -> pipeline(List.of("price", " Price"), List.of()))
        .hasMessageContaining("twice");
  }
}
