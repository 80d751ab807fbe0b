package dev.sluice.gateway.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ChangeSetReaderTest {
  private static Keys body(String json) {
    return new Keys(Wire.fromJson(json.replace('\'', '"'), JsonNode.class));
  }

  @Test
  void eachKeyCountsOnce() {
    Keys body = body("{'keys': [' A ', 7, 'A', 'a']}");
    assertThat(ChangeSetReader.keys(body)).containsExactly("A", "7", "a");
    body.finish();
  }

  static Stream<Arguments> wrong() {
    return Stream.of(
        Arguments.of("{'keys': []}", "at least one key"),
        Arguments.of("{'keys': null}", "at least one key"),
        Arguments.of("{'keys': 'A'}", "must be a list"),
        Arguments.of("{'key': 'A'}", "must be a list"),
        Arguments.of("{'callbackUrl': 'https://erp.example.com'}", "must be a list"),
        Arguments.of("{'keys': [1.5]}", "only texts and whole numbers"),
        Arguments.of("{'keys': [{'sku': 'A'}]}", "only texts and whole numbers"),
        Arguments.of("{'keys': ['A', ' ']}", "1 to 255 characters"),
        Arguments.of("{'keys': ['A\\nB']}", "on one line"),
        Arguments.of("{'keys': ['" + "A".repeat(256) + "']}", "1 to 255 characters"),
        Arguments.of(
            "{'keys': " + IntStream.range(0, 10_001).boxed().toList() + "}", "several calls"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("wrong")
  void wrongKeysAreRefusedAndNeverTakenForAWholeRun(String json, String words) {
    Keys body = body(json);
    assertThat(ChangeSetReader.asked(body)).isTrue();
    ChangeSetReader.keys(body);
    assertThatThrownBy(body::finish)
        .isInstanceOfSatisfying(
            ApiError.class,
            error -> assertThat(error.sentences()).singleElement().asString().contains(words));
  }
}
