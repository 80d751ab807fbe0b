package dev.sluice.converter.values;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.shared.fault.RowFault;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PairsTest {
  private static final List<String> KEYS = List.of("name", "sku", "fit");

  private static Map<String, String> read(String text) {
    return Pairs.read("more", text, ",", KEYS::contains, key -> false);
  }

  @Test
  void aSeparatorEndsAValueOnlyBeforeAKey() {
    assertThat(read("fit=Loose, long, Name = L=5m,sku=a, width=5,x=1,"))
        .containsExactly(
            Map.entry("fit", "Loose, long"),
            Map.entry("name", "L=5m"),
            Map.entry("sku", "a, width=5,x=1"));
    assertThat(read("fit=a,unknown_code=b"))
        .containsExactly(Map.entry("fit", "a"), Map.entry("unknown_code", "b"));
    assertThat(read("name=\"a,sku=\"\"b\"\"\",fit=\"Wool\"|\"Silk\",sku=\"12\" wide"))
        .containsExactly(
            Map.entry("name", "a,sku=\"b\""),
            Map.entry("fit", "Wool|Silk"),
            Map.entry("sku", "\"12\" wide"));
  }

  @Test
  void whatIsNoListOrContradictsItselfFails() {
    assertThatThrownBy(() -> read("just text")).isInstanceOf(RowFault.class);
    assertThatThrownBy(() -> read("fit=a,fit=b")).hasMessageContaining("two values");
  }

  @Provide
  Arbitrary<List<String>> plainValues() {
    return Arbitraries.strings()
        .withChars("A1 ,=|é")
        .ofMinLength(1)
        .ofMaxLength(8)
        .map(text -> "A" + text + "1")
        .list()
        .ofSize(3);
  }

  @Provide
  Arbitrary<List<String>> anyValues() {
    return Arbitraries.of("a", ",", "=", "\"", "sku", " ")
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts))
        .list()
        .ofSize(3);
  }

  private static String write(
      List<String> values, String separator, UnaryOperator<String> enclose) {
    return IntStream.range(0, 3)
        .mapToObj(i -> KEYS.get(i) + "=" + enclose.apply(values.get(i)))
        .collect(joining(separator));
  }

  @Property(seed = "4", tries = 300)
  void additionalAttributesAreReadBackAsWritten(@ForAll("plainValues") List<String> values) {
    assertThat(read(write(values, ",", value -> value)).values()).containsExactlyElementsOf(values);
  }

  @Property(seed = "5", tries = 300)
  void enclosedValuesMayHoldAnything(@ForAll("anyValues") List<String> values) {
    assertThat(
            read(write(values, ",", value -> "\"" + value.replace("\"", "\"\"") + "\"")).values())
        .containsExactlyElementsOf(values);
  }

  @Property(seed = "6", tries = 300)
  void bundleValuesAreReadBackEntryForEntry(
      @ForAll("plainValues") List<String> first,
      @ForAll("plainValues") List<String> second,
      @ForAll boolean bars) {
    String separator = bars ? "|" : ",";
    assertThat(
            Pairs.records(
                    "bundle_values",
                    write(first, separator, value -> value)
                        + "|"
                        + write(second, separator, value -> value),
                    List.of(separator),
                    KEYS::contains)
                .stream()
                .map(pairs -> List.copyOf(pairs.values())))
        .containsExactly(first, second);
  }
}
