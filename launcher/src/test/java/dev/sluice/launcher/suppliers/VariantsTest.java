package dev.sluice.launcher.suppliers;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.Import;
import dev.sluice.shared.bus.Wire;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest extends SupplierTest {
  private static final String HEADER = "sku,model,name,price,color,size\n";
  private static final String BY_MODEL = "'variants':{'groupBy':'model'}";
  private static final String BY_BOTH = "'variants':{'groupBy':'model','varyBy':['color','size']}";

  @Test
  void scatteredRowsBecomeOneConfigurableThatASecondImportLeavesAndAnUndoDeletes() {
    String csv =
        """
        sku,model,name,price,qty,color,size,description,categories,Bild,ean
        A-1,A,"Shirt, Black, S",10,3,Black,S,,Default Category/Shirts,a1.jpg,111
        A-X,,Button,1,9,,,,,,
        A-2,A,"Shirt, Red, M",12,0,Red,M,Soft,Default Category/Sale,a2.jpg,222
        """;
    String options =
        BY_MODEL + "," + images() + ",'mapping':[{'sourcePath':'Bild','targetPath':'base_image'}]";
    assertThat(
            rig.run(csv, options + ",'mode':'preview'")
                .endsWith("4 skipped")
                .rows("key=A")
                .get(0)
                .path("changes")
                .toString())
        .contains("A-1,A-2 by color,size");
    assertThat(shop.has("A-1")).isFalse();
    Import run = rig.run(csv, options).endsWith("4 completed");
    assertThat(run.warnings()).doesNotContain("model");
    assertThat(family("A")).isEqualTo("A-1,A-2 by color,size");
    assertThat(values("A", "name", "url_key", "visibility", "description", "ean"))
        .isEqualTo("name=Shirt url_key=shirt visibility=4 description=Soft ean=");
    assertThat(shop.categories("A")).containsExactlyInAnyOrder("Shirts", "Sale");
    assertThat(shop.images("A")).containsExactly("a1.jpg image small_image thumbnail", "a2.jpg");
    assertThat(shop.images("A-2")).containsExactly("a2.jpg image small_image thumbnail");
    assertThat(values("A-1", "visibility") + values("A-X", "visibility"))
        .isEqualTo("visibility=1visibility=4");
    rig.run(csv, options).endsWith("4 unchanged");
    run.undo("{}").endsWith("4 completed");
    assertThat(shop.search("/products", "sku", "A%")).isEmpty();
  }

  @Test
  void aLaterFileAddsAVariantAndWidensWhatTheyDifferByWithoutRenamingTheProduct() {
    String first = HEADER + "B-1,B,Cap,5,Black,S\nB-2,B,Cap,5,Black,M\n";
    String later = HEADER + "B-3,B,Cap in blue,6,Blue,S\n";
    rig.run(first, BY_MODEL).endsWith("3 completed");
    assertThat(family("B")).isEqualTo("B-1,B-2 by size");
    Import added = rig.run(later, BY_MODEL).endsWith("2 completed");
    assertThat(family("B")).isEqualTo("B-1,B-2,B-3 by color,size");
    rig.run(later, BY_MODEL).endsWith("2 unchanged");
    rig.run(first, BY_MODEL).endsWith("3 unchanged");
    assertThat(shop.value("B", "name")).isEqualTo("Cap");
    added.undo("{}").endsWith("2 completed");
    assertThat(family("B")).isEqualTo("B-1,B-2 by size");
    rig.run(first.replace("Cap", "Hat"), BY_MODEL).endsWith("3 completed");
    assertThat(shop.value("B", "name")).isEqualTo("Hat");
    rig.run("sku,model,price\nB-1,B,7\n", BY_MODEL).endsWith("1 completed, 1 unchanged");
  }

  @Test
  void badVariantsFailAloneAndTheirFileOfFailedRowsJoinsThemLater() {
    Import run =
        rig.run(
                """
                sku,model,name,price,color,size,base_image
                C-0,C,Lost,5,Red,L,missing.jpg
                C-1,C,Sock,5,Black,S,c1.jpg
                C-2,C,Sock,dear,Black,M,
                C-3,C,Sock,5,black,S,
                C-4,C,Sock,5,Blue,,
                C-1,C,Sock,9,Red,S,
                """,
                BY_BOTH + "," + images())
            .endsWith("2 completed, 5 failed");
    assertThat(run.failure(5)).contains("\"C-1\" on line 3", "color and size");
    assertThat(run.failure(6)).contains("size", "needs a value");
    assertThat(run.failure(7)).contains("also the SKU", "line 3");
    assertThat(family("C")).isEqualTo("C-1 by color,size");
    assertThat(values("C", "name") + " " + values("C-1", "price")).isEqualTo("name=Sock price=5");
    assertThat(shop.has("C-3")).isFalse();

    String failed = rig.api.get(run.path() + "/failed.csv").text();
    assertThat(failed.lines()).hasSize(6);
    Import again =
        rig.run(
                failed
                    .replace("dear", "6")
                    .replace("Blue,,", "Blue,M,")
                    .lines()
                    .filter(line -> !line.startsWith("C-1"))
                    .collect(joining("\n")))
            .endsWith("3 completed, 2 failed");
    assertThat(again.failure(4)).as("a sibling in the store").contains("\"C-1\"");
    assertThat(family("C")).isEqualTo("C-1,C-2,C-4 by color,size");
  }

  @Test
  void aCorrectedVariantJoinsItsConfigurableEvenIfThatHadNoneYet() {
    Import run =
        rig.run(
                HEADER + "D-1,D,Belt,dear,Black,S\nE-1,E,Tie,5,Black,S\nE-2,E,Tie,dear,Red,S\n",
                BY_BOTH)
            .endsWith("2 completed, 2 failed");
    for (int line : List.of(2, 4)) {
      rig.api
          .send(
              "PUT",
              "/V1/import/operation-id/" + run.row(line).path("uuid").asText(),
              Wire.object().put("serialized_data", "{\"price\":\"4\"}"))
          .ok();
      run.ended();
    }
    run.endsWith("5 completed");
    assertThat(family("D") + " " + family("E"))
        .isEqualTo("D-1 by color,size E-1,E-2 by color,size");
  }

  @Test
  void aConfigurableThatFailsBringsItsGroupIntoTheFileOfFailedRowsAndCanBeCorrected() {
    rig.run("sku,name,price,url_key\nF-OLD,Old,1,taken\n").endsWith("1 completed");
    Import run =
        rig.run(
                "sku,model,name,price,size,parent_url_key\nF-1,F,Bag,5,S,taken\nF-2,F,Bag,5,M,\n",
                BY_MODEL)
            .endsWith("2 completed, 1 failed");
    assertThat(rig.api.get(run.path() + "/failed.csv").text().lines().skip(1))
        .satisfiesExactly(
            first -> assertThat(first).contains("F-1", "F-OLD"),
            next -> assertThat(next).startsWith("F-2"));
    rig.api.post(run.path() + "/retry", "").ok();
    JsonNode parent = run.endsWith("2 completed, 1 failed").rows("status=failed").get(0);
    rig.api
        .send(
            "PUT",
            "/V1/import/operation-id/" + parent.path("uuid").asText(),
            Wire.object().put("serialized_data", "{\"parent_url_key\":\"free\"}"))
        .ok();
    run.endsWith("3 completed");
    assertThat(values("F", "url_key")).isEqualTo("url_key=free");
  }

  @Test
  void theSkuAndTheNameCanBeTemplatesAndAGroupWithNothingToDifferByStaysPlain() {
    Import run =
        rig.run(
                "sku,Modell,brand,name,price,finish\nG-1,7,Acme,Lamp a,5,Matt\nG-2,7,Acme,Lamp b,5,Gloss\nG-3,8,Acme,Plug,1,\nG-4,9,Acme,Wire,1,\nG-5,9,Acme,Cord,1,\n",
                "'variants':{'groupBy':'Modell','sku':'G-M{Modell}','name':'{brand} lamp {Modell}'}")
            .endsWith("6 completed");
    assertThat(family("G-M7") + " " + values("G-M7", "name"))
        .isEqualTo("G-1,G-2 by finish name=Acme lamp 7");
    assertThat(values("G-3", "name", "visibility") + " " + values("G-5", "visibility"))
        .isEqualTo("name=Plug visibility=4 visibility=4");
    assertThat(run.warnings()).contains("no dropdown attribute tells them apart");
  }

  @Test
  void aVariantWithTheGroupsOwnSkuKeepsItAndALaterFileFindsTheConfigurable() {
    assertThat(
            rig.run(HEADER + "H,H,Vest,5,Black,S\nH-2,H,Vest,5,Black,M\n", BY_BOTH)
                .endsWith("3 completed")
                .warnings())
        .contains("-group");
    rig.run(HEADER + "H-3,H,Vest,5,Black,L\n", BY_BOTH).endsWith("2 completed");
    assertThat(family("H-group")).isEqualTo("H,H-2,H-3 by color,size");
  }

  @Test
  void productsThatWereSoldAloneAreGatheredAndAnUndoGivesThemBackTheirPages() {
    rig.run("sku,name,price\nI-1,Glove,5\nI-2,Glove,5\nI-TAKEN,Other,1\n").endsWith("3 completed");
    String csv = HEADER + "I-1,I,Glove,5,Black,S\nI-2,I,Glove,5,Black,M\n";
    rig.run(csv, BY_BOTH + ",'importBehaviour':'update'").endsWith("2 completed, 1 skipped");
    assertThat(values("I-1", "visibility"))
        .as("with no configurable to show it")
        .isEqualTo("visibility=4");
    Import run = rig.run(csv, BY_BOTH).endsWith("3 completed");
    assertThat(values("I", "url_key") + " " + values("I-1", "visibility"))
        .isEqualTo("url_key=glove visibility=1");
    run.undo("{}").endsWith("3 completed");
    assertThat(values("I-1", "url_key", "visibility")).isEqualTo("url_key=glove visibility=4");
    assertThat(
            rig.run(HEADER + "I-9,I-TAKEN,Mitten,5,Red,S\n", BY_BOTH)
                .endsWith("1 skipped, 1 failed")
                .failure(2))
        .contains("I-TAKEN", "simple", "variants.sku");
  }

  @Test
  void createOnlyLinksAndReplaceLetsGoOfWhatTheFileLacksUnlessARowFailed() {
    rig.run(HEADER + "J-1,J,Scarf,5,Black,S\nJ-2,J,Scarf,5,Black,M\n", BY_BOTH)
        .endsWith("3 completed");
    rig.run(
            HEADER + "J-1,J,Shawl,6,Black,S\nJ-3,J,Shawl,5,Black,L\n",
            BY_BOTH + ",'importBehaviour':'create'")
        .endsWith("2 completed, 1 skipped");
    assertThat(family("J") + " " + values("J", "name"))
        .isEqualTo("J-1,J-2,J-3 by color,size name=Scarf");
    String replace = BY_BOTH + ",'importBehaviour':'replace'";
    rig.run(HEADER + "J-1,J,Scarf,5,Black,S\nJ-2,J,Scarf,dear,Black,M\n", replace)
        .endsWith("2 unchanged, 1 failed");
    rig.run(HEADER + "J-1,J,Scarf,5,Black,S\nJ-2,long,J,Scarf,5,Black,M\n", replace)
        .endsWith("2 unchanged, 1 failed");
    assertThat(family("J")).startsWith("J-1,J-2,J-3");
    rig.run(HEADER + "J-1,J,Scarf,5,Black,S\nJ-4,J,Scarf,5,Black,M\n", replace)
        .endsWith("2 completed, 1 unchanged");
    assertThat(family("J")).isEqualTo("J-1,J-4 by color,size");
  }

  @Test
  void aRowWithTheGroupsSkuAndNoGroupIsItsConfigurableOrElseStaysAProductOfItsOwn() {
    String csv =
        """
      sku,model,name,price,size,description,weight
      M,,Our jumper,,,Warm,2
      M-1,M,Jumper S,5,S,Theirs,
      M-2,M,Jumper M,5,M,Theirs,3
      N,,Button,1,,,
      N-1,N,Blouse,5,S,,
      N-2,N,Blouse,5,M,,
      O-1,N-1,Apron,5,S,,
      """;
    Import run = rig.run(csv, BY_MODEL).endsWith("9 completed");
    assertThat(family("M") + " " + values("M", "name", "description"))
        .isEqualTo("M-1,M-2 by size name=Our jumper description=Warm");
    assertThat(values("M-1", "weight") + " " + values("M-2", "weight"))
        .isEqualTo("weight=2 weight=3");
    assertThat(values("N", "name", "price") + " " + family("N-group") + " " + family("N-1-group"))
        .isEqualTo("name=Button price=1 N-1,N-2 by size O-1 by size");
    rig.run(csv, BY_MODEL).endsWith("9 unchanged");
    run.undo("{}").endsWith("9 completed");
  }

  @Test
  void suchARowThatFailedIsStillTheConfigurableOnceItIsCorrected() {
    rig.run("sku,name,price,url_key\nP-OLD,Old,1,busy\n").endsWith("1 completed");
    Import run =
        rig.run("sku,model,name,price,size,url_key\nP,,Pouch,,,busy\nP-1,P,Pouch,5,S,\n", BY_MODEL)
            .endsWith("1 completed, 1 failed");
    rig.api
        .send(
            "PUT",
            "/V1/import/operation-id/" + run.row(2).path("uuid").asText(),
            Wire.object().put("serialized_data", "{\"url_key\":\"pouch\"}"))
        .ok();
    run.endsWith("2 completed");
    assertThat(family("P")).isEqualTo("P-1 by size");
  }

  @Test
  void aGroupThatStayedPlainStaysSoThoughOneOfItsRowsHasItsSku() {
    String csv = "sku,model,name,price\nQ,Q,Hose 10 m,%d\nQ-2,Q,Hose 20 m,%<d\n";
    rig.run(csv.formatted(5), BY_MODEL).endsWith("2 completed");
    rig.run(csv.formatted(6), BY_MODEL).endsWith("2 completed");
  }

  @Test
  void aGuardHoldsAGroupUntilItIsApproved() {
    rig.run(HEADER + "K-1,K,Coat,50,Black,S\n", BY_BOTH).endsWith("2 completed");
    Import held =
        rig.run(
                HEADER + "K-1,K,Coat,5,Black,S\nK-2,K,Coat,50,Black,M\n",
                BY_BOTH + ",'guards':{'maxPriceChangePercent':20}")
            .awaitingApproval();
    assertThat(shop.has("K-2")).isFalse();
    held.approve().endsWith("3 completed");
    assertThat(family("K")).isEqualTo("K-1,K-2 by color,size");
  }

  @Test
  void aStoreViewsRowsTranslateTheConfigurableToo() {
    String csv =
        "sku,model,store_view_code,name,price,size\nL-1,L,,Boot,5,S\nL-1,L,de,Stiefel,,\nL-2,L,,Boot,5,M\nL-2,L,de,Stiefel,,\n";
    rig.run(csv, BY_MODEL).endsWith("6 completed");
    assertThat(shop.value("de", "L", "name") + " " + shop.value("L", "name"))
        .isEqualTo("Stiefel Boot");
    rig.run(csv, BY_MODEL).endsWith("6 unchanged");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          'variants':{}                                                 | group_by
          'variants':'model'                                            | variants
          'variants':{'groupBy':'m','varyBy':['colr']}                  | Did you mean \\"color
          'variants':{'groupBy':'m','varyBy':['name']}                  | no dropdown
          'variants':{'groupBy':'m','varyBy':[7]}                       | vary_by
          'variants':{'groupBy':'m','sku':'fixed'}                      | braces
          'variants':{'groupBy':'m','nome':'{a}'}                       | nome
          'variants':{'groupBy':'m'},'importType':'stock'               | variants
          'variants':{'groupBy':'m'},'applyWhileStaging':true           | apply_while_staging
          'preset':'shoppify'                                           | shoppify
          'matchBy':'eam'                                               | Did you mean \\"ean
          'matchBy':'color'                                             | no text attribute
          'matchBy':'ean','importType':'customer'                       | match_by
          'onlyOnCreate':['sku']                                        | only_on_create
          'onlyOnCreate':{'a':1}                                        | only_on_create
          'keepEdits':'perhaps'                                         | keep_edits
          """)
  void aBadSettingIsNamed(String options, String words) {
    assertThat(refusal("'import':{" + options + "}")).contains(words);
  }
}
