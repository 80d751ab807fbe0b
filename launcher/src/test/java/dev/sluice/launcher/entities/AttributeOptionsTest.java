package dev.sluice.launcher.entities;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttributeOptionsTest extends RigTest {
  private static final String ATTRIBUTE = "'importType':'attribute'";
  private static final String HEADER =
      "attribute_code,store_view_code,frontend_label,frontend_input,option,option_label,option_position,swatch\n";

  @BeforeAll
  void installModule() {
    shop.faults().module(true);
  }

  private List<String> options(String code, String view) {
    List<String> all =
        shop.api(view)
            .get("/products/attributes/" + code + "/options")
            .ok()
            .findValuesAsText("label");
    return all.subList(1, all.size());
  }

  private String export() {
    Http.Answer answer = rig.api.get("/V1/stores/default/export?type=attribute");
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
    return answer.text();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "rest"})
  void labelsAndOrderArePreviewedWrittenAndPutBack(String channel) {
    String code = "fit_" + channel;
    String options = ATTRIBUTE + ",'channel':'" + channel + "'";
    rig.run(
            HEADER
                + "X,,Fit,select,Slim,,,\nX,,,,Wide,,,\nX,fr,,,Slim,Étroit,,\n".replace("X", code),
            options)
        .endsWith("3 completed");
    String wide =
        shop.api().get("/products/attributes/" + code).ok().at("/options/2/value").asText();
    shop.api()
        .send(
            "PUT",
            "/products/attributes/" + code,
            Http.json("{'attribute':{'attribute_id':1,'default_value':'" + wide + "'}}"))
        .ok();
    // Magento takes a label that is a number for the option with that id.
    String file =
        HEADER
            + ("X,de,Passform,,Slim,Schmal,,\nX,,,,Wide,,1,\nX,,,,"
                    + wide
                    + ",,,\nX,de,,,Tall,Lang,,\n")
                .replace("X", code);

    Import preview = rig.run(file, options + ",'mode':'preview'").endsWith("3 skipped, 1 failed");
    assertThat(preview.warnings()).contains("takes no new attribute, option");
    assertThat(options(code, "de")).containsExactly("Slim", "Wide");
    Import done = rig.run(file, options).endsWith("3 completed, 1 failed");
    assertThat(done.changes(2)).hasSize(2).isEqualTo(preview.changes(2));
    assertThat(done.failure(5)).contains("Line 5, option: \"Tall\" is not an option");
    assertThat(done.warnings().contains("Cache Management")).isEqualTo(channel.equals("rest"));
    assertThat(options(code, "de")).containsExactly("Wide", "Schmal", wide);
    assertThat(options(code, "fr")).containsExactly("Wide", "Étroit", wide);
    rig.run(file, options).endsWith("3 unchanged, 1 failed");

    assertThat(rig.api.get(done.path() + "/undo").text())
        .contains("Options that the import added stay");
    done.undo("{}").endsWith("1 completed");
    assertThat(options(code, "de")).containsExactly("Slim", "Wide", wide);
    JsonNode attribute = shop.api().get("/products/attributes/" + code).ok();
    assertThat(attribute.path("frontend_labels")).isEmpty();
    assertThat(attribute.path("default_value").asText()).isEqualTo(wide);
  }

  @Test
  void swatchesAreWrittenKeptExportedAndPutBack() throws IOException {
    files.put("/kettle.png", Files.readAllBytes(Path.of("../examples/images/kettle.png")));
    String example = Files.readString(Path.of("../examples/attribute_options.csv"));
    String options = ATTRIBUTE + "," + images();
    rig.run(example, "'importType':'auto'," + images()).endsWith("11 completed");
    assertThat(shop.store().calls()).noneMatch(call -> call.path().endsWith("attributes/refresh"));
    rig.run(example, options).endsWith("11 unchanged");

    Import rest =
        rig.run(
                HEADER + "finish,fr,,,Copper,Cuivre,,\nfinish,,,,Steel,,,#111111\n",
                options + ",'channel':'rest'")
            .endsWith("1 completed, 1 failed");
    assertThat(rest.failure(3)).contains("swatch: swatches need Sluice's Magento module");
    String exported = export();
    assertThat(exported)
        .contains("#b87333", "kettle.png", "Cuivre", "Kupfer", "Oberfläche", "visual");
    rig.run(exported, ATTRIBUTE).endsWith(exported.lines().count() - 1 + " unchanged");

    files.put("/kettle.png", FileServer.jpeg("other"));
    Import changed =
        rig.run(
                "attribute_code,swatch_type,option,swatch\nfinish,,Steel,kettle.png\nfinish,,Copper,missing.jpg\nfinish,,Brass,reddish\ncapacity,visual,Small,#000\n",
                options)
            .endsWith("2 completed, 2 failed");
    assertThat(changed.failure(3)).contains("missing.jpg", "404");
    assertThat(changed.failure(4)).contains("neither a colour");
    assertThat(shop.store().calls()).anyMatch(call -> call.path().endsWith("attributes/refresh"));
    assertThat(export()).isNotEqualTo(exported).doesNotContain("Brass");
    changed.undo("{}").endsWith("2 completed");
    assertThat(export()).isEqualTo(exported);
  }
}
