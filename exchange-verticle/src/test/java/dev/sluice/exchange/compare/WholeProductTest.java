package dev.sluice.exchange.compare;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.exchange.state.StoredProduct;
import dev.sluice.shared.extension.StoreSession;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each case is a row, the stored product, and the changes or the fault. */
class WholeProductTest {

  private static void check(String row, String stored, boolean replace, String wanted) {
    Cases.check(
        Cases.outcome(
            Cases.comparison(row, Cases.stored(stored), replace, Map.of()), FetchedFiles.NONE),
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    values:{price:'10'}                    | price:'10.000000'                       |
    values:{price:'12'}                    | price:10                                | price: 10 > 12
    values:{name:''}                       | name:'Old'                              | name: Old > -
    values:{size:'2'}                      | size:'1'                                | size: S > M
    values:{size:''},newOptions:{size:['XL']} | size:'1'                             | size: S > XL
    values:{price:'12'}                    | type_id:'configurable'                  | ignored
    values:{price:'12'}                    | type_id:'bundle',price_type:'0'         | ignored
    values:{price:'12'}                    | type_id:'bundle',price_type:'1'         | price: - > 12
    values:{size:'1'}                      | attribute_set_id:9                      | !is not in the attribute set Plain
    values:{size:''}                       | attribute_set_id:9                      |
    values:{gone:'1'}                      | name:'A'                                | !no longer has this attribute
    values:{special_to_date:'2026-01-01'}  | special_from_date:'2026-02-01 00:00:00' | !before it starts on 2026-02-01
    values:{special_price:''},earlier:{undated:true} | special_price:5,special_from_date:'2026-02-01' | special_price: 5 > -; special_price_from_date: 2026-02-01 > -
    """)
  void values(String row, String stored, String wanted) {
    check(row, stored, false, wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    name:'Neu'       | name:'Alt'    | name: Alt > Neu
    name:'Same'      |               | name: Same > Same
    name:'Same'      | name:'Same'   |
    name:''          | name:'Same'   | name: Same > Same
    name:''          | name:'Alt'    | name: Alt > Same
    name:''          |               |
    url_key:'same'   |               | url_key: same > same
    url_key:''       | url_key:'alt' | url_key: alt > same
    weight:'1'       |               |
    weight:'2'       |               | !is global in this store
    """)
  void aStoreViewsOwnValueIsToldFromAnInheritedOne(String values, String own, String wanted) {
    check(
        "view:'de',values:{" + values + "}",
        "name:'Same',url_key:'same',weight:1,views:[{store_id:2,values:{"
            + requireNonNullElse(own, "")
            + "}}]",
        false,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    values:{name:'N'}                  |                     | !a new one needs a price
    type:'virtual'                     | name:'A'            | product_type: simple > virtual
    type:'bundle'                      | name:'A'            | !delete the product first
    attributeSet:9                     | name:'A',size:'1'   | attribute_set_code: Default > Plain; size: S > -
    attributeSet:4                     | name:'A'            |
    values:{name:'Hat',price:'1'}      |                     | sku: - > A; product_type: - > simple; attribute_set_code: - > Default; product_websites: - > base; url_key: - > hat; name: - > Hat; price: - > 1
    """)
  void identity(String row, String stored, String wanted) {
    check(row, stored, false, wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    name:'Taken'                    | url_key: - > taken-a
    name:'Hidden'                   | url_key: - > hidden
    name:'Hidden',visibility:'1'    | url_key: - > hidden-a
    name:'Tom & Jerry'              | url_key: - > tom-jerry
    name:'椅子'                      | url_key: - > a
    name:'N',url_key:'Taken'        | is the URL key of B
    name:'N',url_key:'椅子'          | url_key: - > yi-zi
    name:'N',url_key:'★'            | letters
    """)
  void aNewProductGetsAFreeUrlKey(String values, String wanted) {
    assertThat(
            Cases.outcome(
                Cases.comparison(
                    "values:{price:'1'," + values + "}", StoredProduct.ABSENT, false, Map.of()),
                FetchedFiles.NONE))
        .containsPattern(Pattern.quote(wanted) + "(?!-)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    websites:[2]                   | false | product_websites: base > base,eu
    websites:[2]                   | true  | product_websites: base > eu
    websites:[1]                   | true  |
    categories:[['Root','Women']]  | false | categories: Root/Men > Root/Men,Root/Women
    categories:[['Root','Women']]  | true  | categories: Root/Men > Root/Women
    categories:[['root','men']]    | true  |
    categories:[['root','Kids']]   | false | categories: Root/Men > Root/Kids,Root/Men
    categories:[]                  | false | categories: Root/Men > -
    categories:[['Root','🪑']]     | false | !emoji
    placements:[{path:['root','men'],position:0}]    | true  |
    placements:[{path:['root','men'],position:-3}]   | true  | categories_position: Root/Men=0 > Root/Men=-3
    placements:[{path:['Root','Women'],position:1}]  | false | !is not in "Root/Women"
    categories:[['Root','Men']],placements:[{path:['Root','Women'],position:1}]   | true  |
    categories:[['Root','Women']],placements:[{path:['Root','Women'],position:1}] | true  | categories: Root/Men > Root/Women; categories_position: - > Root/Women=1
    categories:[['Root','Kids']],placements:[{path:['Root','Kids'],position:2}]   | false | categories: Root/Men > Root/Kids,Root/Men; categories_position: - > Root/Kids=2
    earlier:{positions:{'5':4,'3':9}}                | true  | categories_position: Root/Men=0 > Root/Men=4
    """)
  void websitesAndCategories(String row, boolean replace, String wanted) {
    check(
        row,
        "extension_attributes:{website_ids:[1],category_links:[{category_id:5}]}",
        replace,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    qty:5.0                                   | simple  |
    qty:0                                     | simple  | qty: 5 > 0; is_in_stock: 1 > 0
    qty:0,is_in_stock:1                       | simple  | qty: 5 > 0
    backorders:1,use_config_backorders:0      | simple  | allow_backorders: 0 > 1; use_config_backorders: 1 > 0
    qty:9                                     | grouped | ignored
    qty:9,is_in_stock:0                       | grouped | is_in_stock: 1 > 0
    """)
  void stock(String fields, String type, String wanted) {
    check(
        "stock:{" + fields + "}",
        "type_id:'"
            + type
            + "',source_items:[{source_code:'default',quantity:5,status:1}],extension_attributes:{stock_item:{is_in_stock:true,backorders:0,use_config_backorders:true}}",
        false,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    RELATED    | b   | false |
    RELATED    | c   | false | related_skus: B > B, C
    RELATED    | C   | true  | related_skus: B > C
    RELATED    | L   | false | later
    RELATED    | F   | false | !Its row on line 8 failed
    RELATED    | X   | false | !Check the SKU
    UPSELL     | a   | false | !is the product itself
    ASSOCIATED | B   | false | !only a grouped product
    """)
  void links(String list, String sku, boolean replace, String wanted) {
    check(
        "lists:{" + list + ":[{key:'" + sku + "',fields:{},children:[]}]}",
        "product_links:[{link_type:'related',linked_product_sku:'B',position:1}]",
        replace,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    B | S | false |
    C | M | false | configurable_variations: B by size > B,C by size
    C | M | true  | configurable_variations: B by size > C by size
    C | S | false | !has size "M" in the store
    D | S | false | !has the same size as "B"
    K | S | false | !cannot be a variant
    L | S | false | !is not in the store
    """)
  void variants(String sku, String size, boolean replace, String wanted) {
    check(
        "lists:{VARIANTS:[{key:'" + sku + "',fields:{size:'" + size + "'},children:[]}]}",
        "type_id:'configurable',extension_attributes:{configurable_product_links:[2],configurable_product_options:[{attribute_id:10,label:'Size'}]}",
        replace,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
       | wrap   | type:'radio' | red  | price:2 | false |
       | Wrap   | type:'radio' | Red  | price:3 | false | custom_options: Wrap (type=radio): [Red (price=2)] > Wrap (type=radio): [Red (price=3)]
       | Wrap   |              | Blue |         | false | custom_options: Wrap: [Red] > Wrap: [Blue, Red]
       | Wrap   |              | Blue |         | true  | custom_options: Wrap: [Red] > Wrap: [Blue]
    de | Papier | type:'radio' | Rot  | price:2 | false | custom_options: Wrap: [Red] > Papier: [Rot]
    fr | Papier | type:'radio' | Red  |         | false |
    de | Papier | type:'field' | Rot  |         | false | !has type field, where "Wrap" has radio
    de | Papier |              | Rot  | price:3 | false | !can change only titles
    """)
  void customOptionsAndTheirTranslations(
      String view,
      String title,
      String fields,
      String value,
      String valueFields,
      boolean replace,
      String wanted) {
    check(
        (view == null ? "" : "view:'" + view + "',")
            + "lists:{OPTIONS:[{key:'"
            + title
            + "',fields:"
            + Cases.json(fields)
            + ",children:[{key:'"
            + value
            + "',fields:"
            + Cases.json(valueFields)
            + ",children:[]}]}]}",
        "options:[{option_id:1,title:'Wrap',type:'radio',values:[{option_type_id:1,title:'Red',price:2.0}]}],views:[{store_id:3,option_titles:{'option 1':'Papier'}}]",
        replace,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    0 | b | price:9 |
    1 | b | price:9 | bundle_values: Part: [B (price=1)] > Part: [B (price=9)]
    0 | X | qty:1   | !is not in the store
    """)
  void aPartsPriceCountsOnlyInABundleWithAFixedOne(
      String priceType, String sku, String fields, String wanted) {
    check(
        "lists:{BUNDLE:[{key:'Part',fields:{},children:[{key:'"
            + sku
            + "',fields:{"
            + fields
            + "},children:[]}]}]}",
        "type_id:'bundle',price_type:'"
            + priceType
            + "',extension_attributes:{bundle_product_options:[{title:'Part',product_links:[{sku:'B',price:1}]}]}",
        false,
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    a.jpg        | one | one a.jpg |     | false |
    a.jpg        | two | one a.jpg |     | false | additional_images: /a/_/a_1.jpg > a.jpg
    renamed.jpg  | one | one a.jpg |     | false |
    a.jpg        | one |           | one | false |
    a.jpg        | two |           | one | false | additional_images: /a/_/a_1.jpg > /a/_/a_1.jpg, a.jpg
    b.jpg        | two | one a.jpg |     | true  | additional_images: /a/_/a_1.jpg > b.jpg
    /a/_/a_1.jpg |     |           |     | true  |
    lost.jpg     |     |           |     | false | !cannot be fetched. It is not there.
    """)
  void anImageIsKnownByItsBytes(
      String name, String hash, String mark, String storedHash, boolean replace, String wanted) {
    String file = "/a/_/a_1.jpg";
    FetchedFiles files =
        new FetchedFiles(
            hash == null
                ? Map.of()
                : Map.of(name, new StoreSession.Media(hash, 1, "image/jpeg", () -> new byte[1])),
            hash == null ? Map.of(name, "It is not there.") : Map.of(),
            storedHash == null ? Map.of() : Map.of(file, storedHash));
    StoredProduct stored =
        Cases.stored("media_gallery_entries:[{id:1,file:'" + file + "',media_type:'image'}]");
    Cases.check(
        Cases.outcome(
            Cases.comparison(
                "images:[{name:'" + name + "'}]",
                stored,
                replace,
                mark == null ? Map.of() : Map.of(ImageMatch.mark(file), mark)),
            files),
        wanted);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    book.pdf      | one |
    book.pdf      | two | downloadable_links: Book (link_file=/b/o/book.pdf) > Book (link_file=book.pdf (new))
    other.pdf     | one | downloadable_links: Book (link_file=/b/o/book.pdf) > Book (link_file=other.pdf (new))
    /b/o/book.pdf | two |
    """)
  void aDownloadIsKnownByItsNameAndBytes(String name, String hash, String wanted) {
    FetchedFiles files =
        new FetchedFiles(
            Map.of(name, new StoreSession.Media(hash, 1, null, () -> new byte[1])),
            Map.of(),
            Map.of());
    StoredProduct stored =
        Cases.stored(
            "type_id:'downloadable',extension_attributes:{downloadable_product_links:[{title:'Book',link_file:'/b/o/book.pdf'}]}");
    Cases.check(
        Cases.outcome(
            Cases.comparison(
                "lists:{DOWNLOADS:[{key:'Book',fields:{link_file:'" + name + "'},children:[]}]}",
                stored,
                false,
                Map.of(Downloads.mark("link_file", "Book"), "one")),
            files),
        wanted);
  }
}
