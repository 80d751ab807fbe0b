package dev.sluice.launcher.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Http;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import dev.sluice.launcher.rig.Shop;
import dev.sluice.shared.applying.Batch;
import dev.sluice.shared.extension.Cells;
import dev.sluice.shared.extension.ImportType;
import dev.sluice.shared.extension.ItemWriter;
import dev.sluice.shared.extension.Outcomes;
import dev.sluice.shared.extension.Parser;
import dev.sluice.shared.extension.Rule;
import dev.sluice.shared.extension.RuleParameters;
import dev.sluice.shared.extension.Source;
import dev.sluice.shared.extension.StoreSession;
import dev.sluice.shared.extension.Validator;
import dev.sluice.shared.request.BadParameter;
import dev.sluice.shared.request.Format;
import dev.sluice.shared.request.ImportRequest;
import dev.sluice.shared.request.RuleSpec;
import dev.sluice.shared.request.SourceSpec;
import dev.sluice.shared.staging.SourceRow;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Each part of the plugin {@code echo} adds its extension attribute {@code say} to one cell. */
public class PluginTest extends RigTest {
  private static final String SETUP =
      """
      'format': {'extension_attributes': {'say': 'format'}},
      'convertingRules': [{'identifier': 'echo', 'applyTo': ['said'], 'extensionAttributes': {'say': 'rule'}}],
      'import': {'importType': 'echo', 'importBehaviour': 'add', 'extensionAttributes': {'say': 'import'}}
      """;
  private static final String SOURCE =
      "'source': {'sourceType': 'echo', 'sourceDefinition': 'x', 'sourceDataFormat': 'echo', 'extensionAttributes': {'say': 'source'}}";
  private static final String REFUSED = "'extensionAttributes': {'refuse': true}";

  @Override
  protected Rig rig(Path folder) {
    Map<String, byte[]> services = new HashMap<>();
    Map.of(
            Source.class, EchoSource.class,
            Parser.class, EchoParser.class,
            Rule.class, EchoRule.class,
            ImportType.class, EchoType.class,
            ItemWriter.class, EchoWriter.class,
            Validator.class, Refuser.class)
        .forEach(
            (kind, part) ->
                services.put(
                    "META-INF/services/" + kind.getName(), part.getName().getBytes(UTF_8)));
    try {
      Path plugins = Files.createDirectory(folder.resolve("plugins"));
      Files.write(plugins.resolve("echo.jar"), FileServer.zip(services));
      return new Rig(folder, new Shop(), "", Map.of("SLUICE_PLUGINS_DIR", plugins.toString()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<String> faults(String method, String path, String body) {
    Http.Answer answer = rig.api.send(method, path, Http.json("{" + body + "}"));
    assertThat(answer.status()).as(answer.text()).isEqualTo(400);
    return answer.json().findValuesAsText("field");
  }

  @Test
  void extensionAttributesReachEveryPartFromARequestAProfileAndAFeed() {
    rig.api.send("PUT", "/V1/profiles/plain", Http.json("{" + SETUP + "}")).ok();
    rig.api.send("PUT", "/V1/profiles/fed", Http.json("{" + SETUP + "," + SOURCE + "}")).ok();

    for (Import run :
        List.of(
            Import.start(rig.api, Http.json("{" + SETUP + "," + SOURCE + "}")),
            Import.start(
                rig.api,
                Http.json(
                    "{'profile': 'plain', 'import': {'extensionAttributes': []}," + SOURCE + "}")),
            rig.feed("fed").run().get(0))) {
      assertThat(run.ended().row(1).path("result_message").asText())
          .contains("source format rule import import");
      assertThat(run.status().path("user_type").asInt()).isEqualTo(1);
    }
  }

  @Test
  void aValidatorsFaultsJoinThoseOfSluiceOnEveryRoute() {
    String source = "'source': {'sourceType': 'echo', 'sourceDefinition': 'x', " + REFUSED + "}";
    String rules = "'convertingRules': [{'identifier': 'trim', 'applyTo': ['a'], " + REFUSED + "}]";
    String options =
        "'importType': 'product', 'importBehaviour': 'add', 'priority': 'x', " + REFUSED;
    String setup = rules + ", 'import': {" + options + "}";
    String stored =
        rig.api.post("/V1/import/source", "sku\nA\n".getBytes(UTF_8)).ok().path("uuid").asText();

    assertThat(List.of("POST /V1/import/csv", "POST /V1/import/sample", "PUT /V1/profiles/bad"))
        .allSatisfy(
            route ->
                assertThat(
                        faults(
                            route.split(" ", -1)[0], route.split(" ", -1)[1], source + "," + setup))
                    .containsExactlyInAnyOrder(
                        "priority", "the_source", "the_rule", "the_request"));
    assertThat(faults("PUT", "/V1/profiles/bad", setup))
        .containsExactlyInAnyOrder("priority", "the_rule", "the_request");
    assertThat(
            faults(
                "POST",
                "/V1/import/start/" + stored,
                "'importConfig': {" + rules + "," + options + "}"))
        .containsExactlyInAnyOrder("priority", "the_rule", "the_request");
    assertThat(faults("POST", "/V1/import/source", source)).containsExactly("the_source");
    assertThat(faults("POST", "/V1/profiles/bad/test", source)).containsExactly("the_source");
    Import done = rig.run("sku,name,price\nV-1,Vase,3\n").endsWith("1 completed");
    assertThat(faults("POST", done.path() + "/undo", REFUSED)).containsExactly("the_request");
  }

  @Test
  void aValidatorThatBreaksLetsNothingThrough() {
    assertThat(
            faults(
                "POST",
                "/V1/import/csv",
                SOURCE + "," + SETUP.replace("'say': 'import'", "'break': 1")))
        .containsExactly("request");
  }

  /** The name that all parts share. */
  abstract static class Echo {
    public String name() {
      return "echo";
    }
  }

  public static final class Refuser extends Echo implements Validator {
    @Override
    public void checkSource(SourceSpec source, Faults faults) {
      if (source.extensionAttributes().has("refuse")) {
        faults.add("the_source", "is refused.");
      }
    }

    @Override
    public void checkRule(RuleSpec rule, Faults faults) {
      if (rule.extensionAttributes().has("refuse")) {
        throw new BadParameter("the_rule", "is refused.");
      }
    }

    @Override
    public void checkRequest(ImportRequest request, Faults faults) {
      if (request.options().extensionAttributes().has("break")) {
        throw new IllegalStateException("Broken on purpose");
      }
      if (request.options().extensionAttributes().has("refuse")) {
        faults.add("the_request", "is refused.");
      }
    }
  }

  public static final class EchoSource extends Echo implements Source {
    @Override
    public void validate(String definition) {}

    @Override
    public InputStream open(SourceSpec source, Context context) {
      return new ByteArrayInputStream(
          source.extensionAttributes().path("say").asText().getBytes(UTF_8));
    }
  }

  public static final class EchoParser extends Echo implements Parser {
    @Override
    public boolean recognises(Input input) {
      return false;
    }

    @Override
    public void parse(Input input, Format format, Output output) throws IOException {
      String said =
          new String(input.head(), UTF_8) + " " + format.extensionAttributes().path("say").asText();
      output.header(List.of("said"));
      output.row(new SourceRow(1, List.of(said), Set.of(), null));
    }
  }

  public static final class EchoRule extends Echo implements Rule {
    @Override
    public Step configure(RuleParameters parameters) {
      String say = parameters.extensionAttributes().path("say").asText();
      return (row, column) -> row.set(column, row.text(column) + " " + say);
    }
  }

  public static final class EchoType extends Echo implements ImportType {
    @Override
    public Set<String> keyColumns() {
      return Set.of("said");
    }

    @Override
    public int likelihood(Set<String> columns) {
      return 0;
    }

    @Override
    public ItemReader reader(Header header) {
      return new ItemReader() {
        @Override
        public String key(Cells row) {
          return "echo";
        }

        @Override
        public Object read(Cells row) {
          return row.text("said")
              + " "
              + header.options().extensionAttributes().path("say").asText();
        }
      };
    }
  }

  public static final class EchoWriter extends Echo implements ItemWriter {
    @Override
    public void write(Batch batch, StoreSession store, Outcomes outcomes) {
      String say = batch.options().extensionAttributes().path("say").asText();
      batch.units().stream()
          .flatMap(unit -> unit.rows().stream())
          .forEach(row -> outcomes.skip(row, row.item().replace("\"", "") + " " + say));
    }
  }
}
