package dev.sluice.parser.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.parser.Read;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordPathsTest {
  private static Read read(String mapping, String file) {
    return Read.mapping(mapping, file.replace('\'', '"'));
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      RSS                     | id title | A B | <rss><channel><title>S</title><image><title>L</title></image><item><id>A</id><title>a</title></item><item><id>B</id></item></channel></rss>
      RSS of one              | title    | A   | <rss><channel><title>S</title><item><id>A</id></item></channel></rss>
      RSS with no mapping     | ``       | A   | <rss><channel><link rel='a'/><link rel='b'/><item><id>A</id></item></channel></rss>
      RSS 1.0                 | id title | A   | <RDF><channel><title>S</title></channel><item><id>A</id></item></RDF>
      Atom                    | id name  | A   | <feed><id>S</id><author><name>N</name></author><entry><id>A</id></entry></feed>
      YML                     | id name  | A   | <yml_catalog><shop><name>S</name><categories><category id='1'/><category id='2'/></categories><offers><offer id='A'/></offers></shop></yml_catalog>
      a feed of products      | id       | A   | <feed><id>S</id><product><id>A</id></product></feed>
      a wrapper               | id name  | A B | <list id='S'><name>S</name><products><product id='A'/><product id='B'/></products></list>
      a wrapper of one        | id name  | A   | <list id='S'><name>S</name><logo><name>L</name></logo><product id='A'/></list>
      one with no mapping     | ``       | A   | <list><name>S</name><products><product id='A'/></products></list>
      other words             | id name  | A B | <lager><name>S</name><ware id='A'/><ware id='B'/></lager>
      other words, one        | id name  | A   | <lager><name>S</name><ware id='A' name='a'/></lager>
      the same fields         | id name  | A B | <lager id='S' name='S'><ware id='A' name='a'/><ware id='B' name='b'/></lager>
      a head beside the items | id name  | A B | <lager><kopf><name>S</name></kopf><ware id='A' name='a'/><ware id='B'/></lager>
      a head named as an item | id name  | A   | <offer name='S'><products><product id='A' name='a'/></products></offer>
      several heads           | id name  | A B | <r><group name='G'><item id='A' name='a'/></group><group name='H'><item id='B'/></group></r>
      a SKU below a head      | name     | A   | <r><name>S</name><ware sku='1' id='A'/></r>
      JSON                    | id name  | A B | {'id':'S','name':'S','items':[{'id':'A'},{'id':'B'}]}
      JSON of one             | id name  | A   | {'name':'S','data':[{'id':'A'}]}
      a JSON list named feed  | id       | A   | {'feed':[{'id':'A'}]}
      a product's variants    | id       | A   | <r><product id='A'><variant id='1' a='' b=''/><variant id='2'/></product></r>
      a SKU's offers          | id price | A   | {'sku':'1','id':'A','offers':[{'id':'x','price':1},{'id':'y'}]}
      a record's images       | id name  | A   | {'id':'A','name':'a','images':[{'id':'x'},{'id':'y'}]}
      a record's brand        | id name  | A   | {'id':'A','name':'a','brand':{'id':'x','name':'X'}}
      a listed record's parts | id       | A   | [{'id':'A','items':[{'id':'x'},{'id':'y'}]}]
      a mapping into a part   | id offers.price price | A | {'id':'A','offers':[{'price':1},{'price':2}]}
      """)
  void theRowsAreTheItems(String name, String mapping, String ids, String file) {
    assertThat(String.join(" ", read(mapping, file).column("id"))).isEqualTo(ids);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      no items            | <feed><id>S</id><name>S</name></feed>
      no items            | <rss><channel><name>S</name></channel></rss>
      no items            | <yml_catalog><shop><categories><category id='1'/></categories><offers/></shop></yml_catalog>
      the top, categories | {'id':'A','name':'a','price':1,'categories':[{'id':'x','name':'X'}]}
      products, offers    | {'products':[{'id':'A'}],'offers':[{'id':'B'}]}
      """)
  void rowsAreNotGuessed(String words, String file) {
    assertThatThrownBy(() -> read("id name", file)).hasMessageContaining(words);
  }

  @Test
  void itemsKnownOnlyByTheirFieldsAreNamed() {
    assertThat(
            read("id name", "<lager><name>S</name><ware id='A'/><ware id='B'/></lager>").warnings)
        .singleElement()
        .asString()
        .contains("read from lager.ware");
  }

  @Test
  void aListBesideTheItemsIsNamed() {
    Read read = read("id", "{'brands':[{'id':'x'}],'products':[{'id':'A'}]}");
    assertThat(read.column("id")).containsExactly("A");
    assertThat(read.warnings).singleElement().asString().contains("at products", "at: brands");
  }
}
