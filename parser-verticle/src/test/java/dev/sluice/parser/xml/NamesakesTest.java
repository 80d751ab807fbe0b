package dev.sluice.parser.xml;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.parser.Read;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesakesTest {
  private static Read read(String mapping, String... items) {
    return Read.mapping(
        mapping,
        Arrays.stream(items)
            .map(item -> "<item sku='A'>" + item + "</item>\n")
            .collect(
                joining("", "<r xmlns:g='urn:g' xmlns:h='urn:h' xmlns:same='urn:g'>", "</r>")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      <t>x</t><g:t>x</g:t>                     | t=x              | 0
      <t>x</t><g:t> x </g:t>                   | t=x              | 0
      <t/><g:t>x</g:t>                         | t=x              | 0
      <t>x</t><g:t/>                           | t=x              | 0
      <h:t>x</h:t><g:t>x</g:t>                 | t=x              | 0
      <g:t>y</g:t><t>x</t>                     | t=x g:t=y        | 1
      <g:t>x</g:t><h:t>y</h:t>                 | g:t=x h:t=y      | 1
      <g:t>x</g:t><g:t>y</g:t>                 | t=x,y            | 0
      <g:t>x</g:t><same:t>y</same:t>           | t=x,y            | 0
      <t>x</t><g:t>x</g:t><t>y</t><g:t>y</g:t> | t=x,y            | 0
      <t>9</t><g:t u='kg'>9</g:t>              | t=9 g:t.u=kg g:t=9 | 0
      <s><t>x</t><g:t>y</g:t></s>              | s.t=x s.g:t=y    | 1
      <s t='x' g:t='y'/>                       | s.t=x s.g:t=y    | 1
      <s t='y'><t>x</t></s>                    | s.t=x s.@t=y     | 1
      """)
  void namesakesAreNeverJoinedOrLost(String item, String cells, int warnings) {
    Read read = read("", item, item);
    assertThat(
            read.header.stream()
                .skip(1)
                .map(name -> name + "=" + read.column(name).get(0))
                .collect(joining(" ")))
        .isEqualTo(cells);
    assertThat(read.warnings).hasSize(warnings);
  }

  @Test
  void theWarningNamesBothValuesAndTheRemedy() {
    assertThat(read("", "<t>x</t>", "<t>x</t><g:t>y</g:t>").warnings)
        .containsExactly(
            "Line 2: t is \"x\", but g:t is \"y\". Wherever they differ, the column t has the first. To import the second, name g:t in the mapping.");
  }

  @Test
  void aMappedPrefixGivesItsValueInEveryRow() {
    Read read = read("g:t", "<g:t>a</g:t>", "<t>b</t><g:t>b</g:t>", "<t>x</t><g:t>c</g:t>");
    assertThat(read.column("g:t")).containsExactly("a", "b", "c");
    assertThat(read.warnings).isEmpty();
  }
}
