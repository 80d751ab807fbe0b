package dev.sluice.gateway.request;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeopleReaderTest {
  private static List<String> stores(String json) {
    Keys body = new Keys(Wire.fromJson(json.replace('\'', '"'), JsonNode.class));
    List<String> stores = PeopleReader.rights(body, List.of("before")).stores();
    body.finish();
    return stores;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {'role':'Editor','stores':[' a ','a','b']} | [a, b]
          {'role':'viewer','stores':[]}              | []
          {'role':'editor'}                          | [before]
          {'role':'admin'}                           | []
          """)
  void aLimitIsLiftedOnlyWhenThatIsAsked(String json, String stores) {
    assertThat(stores(json)).hasToString(stores);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {'stores':[]}                        | cannot be empty
          {'role':'boss'}                      | admin, editor, viewer
          {'role':'admin','stores':['a']}      | empty for an admin
          {'role':'editor','stores':['']}      | must be a list
          {'role':'editor','stores':['\\t']}   | must be a list
          {'role':'editor','stores':[null]}    | must be a list
          {'role':'editor','stores':''}        | must be a list
          """)
  void doubtfulRightsAreRefused(String json, String fault) {
    assertThatExceptionOfType(ApiError.class)
        .isThrownBy(() -> stores(json))
        .satisfies(
            error -> assertThat(error.sentences()).singleElement().asString().contains(fault));
  }

  @ParameterizedTest
  @CsvSource({
    "a,true",
    "Jörg Meyer,true",
    "anna@example.com,true",
    "user:anna,false",
    "erp#1,false",
    "'anna ',false",
    "a/b,false"
  })
  void aNameCannotPassForAnothers(String name, boolean taken) {
    assertThat(PeopleReader.isName(name)).isEqualTo(taken);
  }
}
