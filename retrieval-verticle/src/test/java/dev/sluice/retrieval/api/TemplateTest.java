package dev.sluice.retrieval.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  private static final String ODD = "a/b &\"<'é\\";
  private static final Map<String, JsonNode> VALUES =
      Map.of(
          "key", Wire.JSON.valueToTree(ODD),
          "keys", Wire.JSON.valueToTree(List.of("007", "O'<&")),
          "page", Wire.JSON.valueToTree(2),
          "password", Wire.JSON.valueToTree("{{page}}$1"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          sku={{key}}&p={{ page }}            |      | sku=a%2Fb%20%26%22%3C%27%C3%A9%5C&p=2
          skus={{keys}}&after={{cursor}}      |      | skus=007,O%27%3C%26&after=
          skus={{keys}}                       | ` ;` | skus=007%20%3BO%27%3C%26
          a=1&sku={{keys}}                    | &sku= | a=1&sku=007&sku=O%27%3C%26
          a=1&sku[]={{keys}}                  |      | a=1&sku[]=007&sku[]=O%27%3C%26
          f=No%20in%20('{{keys}}')            |      | f=No%20in%20('007','O%27%27%3C%26')
          {"a":{{key}},"b":"x {{key}}"}       |      | {"a":"a/b &\\"<'é\\\\","b":"x a/b &\\"<'é\\\\"}
          {"q":"\\"","a":{{keys}},"b":"{{keys}}"} |  | {"q":"\\"","a":["007","O'<&"],"b":"007,O'<&"}
          {"p":{{page}},"q":"{{page}}","c":{{cursor}}} | | {"p":2,"q":"2","c":null}
          {"p":"{{password}}"}                |      | {"p":"{{page}}$1"}
          <a b='{{key}}'/>                    |      | <a b='a/b &amp;&quot;&lt;&apos;é\\'/>
          <a><n:s t="1">{{keys}}</n:s></a>    |      | <a><n:s t="1">007</n:s><n:s t="1">O&apos;&lt;&amp;</n:s></a>
          <a><s>{{keys}}</s></a>              | ;    | <a><s>007;O&apos;&lt;&amp;</s></a>
          <a><c>{{cursor}}</c><p>{{page}}</p></a> |  | <a><p>2</p></a>
          """)
  void aValueIsEscapedForWhereItStands(String text, String separator, String filled) {
    assertThat(Template.ofBody(text, Optional.ofNullable(separator)).fill(VALUES))
        .isEqualTo(filled);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          http://erp/items/{{key}}    | a,b/c | true
          http://erp/items/{{key}}    | ..    | false
          http://erp/items/{{key}}    | ../x  | false
          http://erp/items?k={{key}}  | ..    | true
          http://erp/items?k={{keys}} | a,b   | false
          k[]={{keys}}                | a,b   | true
          {"k":{{keys}}}              | a,b   | true
          {"k":"{{keys}}"}            | a,b   | false
          <k>{{keys}}</k>             | a,b   | true
          <k v="{{keys}}"/>           | a,b   | false
          """)
  void aKeyThatWouldAskForSomethingElseIsNotSent(String text, String key, boolean taken) {
    assertThat(Template.ofBody(text, Optional.empty()).takes(key)).isEqualTo(taken);
  }
}
