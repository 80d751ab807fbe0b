package dev.sluice.retrieval.api;

import static dev.sluice.retrieval.feeds.TestNode.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.retrieval.feeds.Mask;
import dev.sluice.retrieval.feeds.ScriptedServer;
import dev.sluice.retrieval.feeds.TestNode;
import dev.sluice.retrieval.feeds.Web;
import dev.sluice.shared.extension.CallLog;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.SettingsReader;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiSourceTest {
  private static final String OAUTH =
      "oauth: {tokenUrl: '@/token', clientId: 'my id', clientSecret: 's:cret', scope: read}";

  private static TestNode node;

  /** It waits for nothing, and notes each pause. */
  private static final class Log implements CallLog {
    final Queue<Duration> waits = new ArrayDeque<>();
    final List<Map<Duration, Integer>> counted = new ArrayList<>();
    final List<String> pauses = new ArrayList<>();

    @Override
    public Duration count(String server, Map<Duration, Integer> limits) {
      Duration wait = waits.isEmpty() ? Duration.ZERO : waits.remove();
      if (wait.isZero()) {
        counted.add(limits);
      }
      return wait;
    }

    @Override
    public void pause(Duration time, String reason) {
      pauses.add(time.toMinutes() + " " + reason);
    }
  }

  private final Log log = new Log();

  @BeforeAll
  static void start(@TempDir Path folder) {
    node = new TestNode(folder, "127.0.0.1");
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  /** In the settings, @ is the server. */
  private FeedSource.Supply supply(String url, String settings) {
    return node.supply(
            new ApiSource(), ("{sourceDefinition: '@/items', " + settings + "}").replace("@", url))
        .counting(log);
  }

  private List<FeedSource.Delivery> fetch(ScriptedServer api, String settings) throws IOException {
    return supply(api.url(), settings).fetch(null, node.scratch());
  }

  private static String[] script(String answers) {
    return answers
        .replaceAll("\\{soap1 (.*?)}", envelope(Soap.V1_1))
        .replaceAll("\\{soap2 (.*?)}", envelope(Soap.V1_2))
        .split(" ; ", -1);
  }

  private static String envelope(String namespace) {
    return "<s:Envelope xmlns:s='" + namespace + "'><s:Body>$1</s:Body></s:Envelope>";
  }

  private interface Fetch {
    List<FeedSource.Delivery> run() throws IOException;
  }

  private static String outcome(Fetch fetch) {
    try {
      List<FeedSource.Delivery> found = fetch.run();
      return (text(found)
              + (found.isEmpty() || found.get(0).doubt() == null
                  ? ""
                  : " warns: " + found.get(0).doubt()))
          .strip();
    } catch (ImportFault fault) {
      return "fails: " + fault.getMessage();
    } catch (PassingFault | IOException fault) {
      return "may pass: " + fault.getMessage();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          body: '{"p":{{page}}}', paging: {by: page} | [{'sku':1}] ; [] | POST /items {"p":1}, POST /items {"p":2} | application/json
          body: 'a=1', paging: {by: offset} | [{'sku':1}] ; [] | POST /items?offset=0 a=1, POST /items?offset=1 a=1 | application/x-www-form-urlencoded
          body: '{"c":{{cursor}}}', paging: {by: cursor, cursorPath: n} | {'n':'7','l':[{'sku':1}]} ; {'l':[]} | POST /items {"c":null}, POST /items {"c":"7"} | application/json
          body: '[{{watermark}}]', watermark: {column: sku, start: 0} | [{'sku':1}] | POST /items [0] | application/json
          body: '[]', watermark: {column: sku, start: '1 +', parameter: a b} | [{'sku':1}] | POST /items?a%20b=1%20%2B [] | application/json
          body: '<a>{{password}}</a>', password: 'x&y', headers: {content-type: text/xml} | [{'sku':1}] | POST /items <a>x&amp;y</a> | text/xml
          body: 'a=1' | 307 Location: /b ; 303 Location: /c ; [{'sku':1}] | POST /items a=1, POST /b a=1, GET /c | application/x-www-form-urlencoded
          method: post | [{'sku':1}] | POST /items | null
          """)
  void aBodyIsPostedWithThePageAndTheWatermarkInIt(
      String settings, String answers, String calls, String type) throws IOException {
    try (ScriptedServer api = new ScriptedServer(script(answers))) {
      assertThat(text(fetch(api, settings))).isEqualTo("{'sku':1}");
      assertThat(String.join(", ", api.calls)).isEqualTo(calls);
      assertThat(api.sent("Content-Type")).first().isEqualTo(type);
    }
  }

  @Test
  void aBodyFollowsNoRedirectToAnotherServer() throws IOException {
    try (ScriptedServer other = new ScriptedServer("[]");
        ScriptedServer api = new ScriptedServer("307 Location: " + other.url())) {
      assertThatThrownBy(() -> fetch(api, "body: a=1")).hasMessageContaining("another server");
      assertThat(other.calls).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        Soap.V1_1 + " | text/xml; charset=utf-8 | \"urn:List\"",
        Soap.V1_2 + " | application/soap+xml; charset=utf-8; action=\"urn:List\" | null"
      })
  void anEnvelopeTellsItsVersionsHeaders(String version, String type, String action)
      throws IOException {
    try (ScriptedServer api = new ScriptedServer("[{'sku':1}]")) {
      fetch(api, "soapAction: 'urn:List', body: \"" + envelope(version) + "\"");
      assertThat(api.sent("Content-Type")).containsExactly(type);
      assertThat(api.sent("SOAPAction")).containsExactly(action);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <l><i a='1'><d>x <b>é</b> &amp;</d></i></l> ; <l/> | <records><i a='1'><d>x <b>é</b> &amp;</d></i> </records>
          {soap1 <r xmlns:n='urn:n'><n:i>1</n:i></r>} ; {soap1 <r/>} | <records><n:i xmlns:n='urn:n'>1</n:i> </records>
          {soap2 <r>&lt;l>&lt;i>1&lt;/i>&lt;/l></r>} ; {soap2 <r>&lt;l/></r>} | <records><i>1</i> </records>
          <l><i>1</i></l> ; <l><status>OK</status><requestId>x9</requestId><errors/></l> | <records><i>1</i> </records>
          <l><i>1</i></l> ; <l><note>Quota used up</note></l> | .* warns: .*Quota used up.*
          <l total='3'><i>1</i></l> ; <l total='3'/> | .* warns: .*more records.*
          <l><i>1</i><error>Half failed</error></l> ; <l/> | .* warns: .*Half failed.*
          <l><i>1</i></l> ; <l><error><text>Quota</text></error></l> | fails: .*an error.*Quota.*
          <l><i>1</i></l> ; <l><success>false</success></l> | fails: .*success: false.*
          <l><item><n>1</n></item><item><n>2</n></item></l> | fails: .*no list of records at i.*such as l.item.*
          <l><a><i>1</i></a><b><i>2</i></b></l> | fails: .*more than one place: l.a.i, l.b.i.*
          500 {soap1 <s:Fault><faultcode>s:Client</faultcode><faultstring>No such list</faultstring></s:Fault>} | fails: .*SOAP fault: .No such list .s:Client.*
          <l><i>1</i></l> ; {soap1 <s:Fault><faultstring>Locked</faultstring><detail><a>row</a><b>7</b></detail></s:Fault>} | fails: .*Locked .row 7.*
          <l><i>1</i></l> ; 400 {soap2 <s:Fault><s:Code><s:Value>s:Sender</s:Value></s:Code><s:Reason><s:Text>Bad page</s:Text></s:Reason></s:Fault>} | fails: .*Bad page .s:Sender.*
          500 {soap1 <s:Fault><faultstring>hush-1234 is wrong</faultstring></s:Fault>} | fails: .*fault: ..hidden. is wrong.*
          400 {'message':'Key hush-1234 has no such filter'} | fails: .*HTTP 400.*Key .hidden. has no such filter.*
          500 <html>down ; <html><body/></html> ; <l><i>1</i ; <l><i>1</i></l> ; <l/> | <records><i>1</i> </records>
          """)
  void xmlIsReadAndNoErrorPassesForTheLastPage(String answers, String outcome) throws IOException {
    try (ScriptedServer api = new ScriptedServer(script(answers))) {
      assertThat(
              outcome(
                  () -> fetch(api, "recordPath: i, paging: {by: page}, headers: {K: hush-1234}")))
          .matches(outcome);
    }
  }

  @Test
  void xmlGivesItsCursorAndItsWatermark() throws IOException {
    try (ScriptedServer api =
        new ScriptedServer(
            script(
                "{soap1 <r><m><next>a</next></m><l><i v='9'><next>no</next></i></l></r>} ; "
                    + "{soap1 <r><l><i v='10'/></l></r>}"))) {
      FeedSource.Supply supply =
          supply(
              api.url(),
              "recordPath: l/i, paging: {by: cursor, cursorPath: m.next}, watermark: {column: v, start: 0, parameter: v}");
      FeedSource.Delivery found = supply.fetch(null, node.scratch()).get(0);
      assertThat(api.calls).containsExactly("GET /items?v=0", "GET /items?v=0&cursor=a");
      assertThat(supply.watermark(found.state())).isEqualTo("10");
      assertThat(found.doubt()).isNull();
      assertThat(found.recordPath()).isEqualTo("records.i");
    }
  }

  @Test
  void aDoctypeIsNotRead() throws IOException {
    try (ScriptedServer other = new ScriptedServer("secret")) {
      String answer = "<!DOCTYPE l [<!ENTITY e SYSTEM '" + other.url() + "'>]><l><i>&e;</i></l>";
      try (ScriptedServer api = new ScriptedServer(answer, answer, answer, answer, answer)) {
        assertThat(outcome(() -> fetch(api, "recordPath: i"))).contains("DOCTYPE");
        assertThat(other.calls).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          byKeys: {url: 'items/{{key}}'}, paging: {by: page} | {'sku':'A 1','total':9,'parts':[{'n':1}]} ; 404 ; 204 | GET /items/A%201, GET /items/b%2F2, GET /items/3 | {'sku':'A 1','total':9,'parts':[{'n':1}]}
          byKeys: {query: 'k={{key}}'}, recordPath: data | {'data':{'n':'A 1'}} ; {'data':null} ; {'n':3} | GET /items?k=A%201, GET /items?k=b%2F2, GET /items?k=3 | {'n':'A 1'} {'n':3}
          byKeys: {query: 'k={{keys}}', batchSize: 2}, keyColumn: n, watermark: {column: v, start: 0, parameter: v} | [{'n':'B/2'},{'n':'x'}] ; 404 | GET /items?k=A%201,b%2F2, GET /items?k=3 | {'n':'B/2'}
          byKeys: {body: 'k={{keys}}'}, paging: {by: page} | [{'n':1}] ; [{'n':2}] ; [] | POST /items?page=1 k=A%201,b%2F2,3, POST /items?page=2 k=A%201,b%2F2,3, POST /items?page=3 k=A%201,b%2F2,3 | {'n':1} {'n':2}
          byKeys: {url: '/{{key}}', notFound: no such}, keyColumn: n | {'error':'No such item'} ; {'error':{'text':'no such'}} ; {'n':3,'error':false} | GET /A%201, GET /b%2F2, GET /3 | {'n':3,'error':false}
          byKeys: {body: '{"ids":{{keys}}}', numeric: true} | [] | POST /items {"ids":[3]} | ``
          byKeys: {query: 'k={{keys}}'}, body: 'v={{watermark}}', watermark: {column: v, start: 0} | [{'n':1}] | POST /items?k=A%201,b%2F2,3 v=0 | {'n':1}
          byKeys: {body: '<k>{{key}}</k>', notFound: unknown item}, recordPath: i | 500 {soap1 <s:Fault><faultstring>Unknown item</faultstring></s:Fault>} ; <l/> ; <i>3</i> | POST /items <k>A 1</k>, POST /items <k>b/2</k>, POST /items <k>3</k> | <records><i>3</i> </records>
          """)
  void keysAreFetchedWithNoWatermarkAndAMissingOneIsNoFault(
      String settings, String answers, String calls, String records) throws IOException {
    try (ScriptedServer api = new ScriptedServer(script(answers))) {
      FeedSource.Supply supply = supply(api.url(), settings);
      assertThat(supply.takesKeys()).isTrue();
      assertThat(outcome(() -> supply.fetchKeys(List.of("A 1", "b/2", "3"), node.scratch())))
          .isEqualTo(records);
      assertThat(String.join(", ", api.calls)).isEqualTo(calls);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b | [{'n':'c'}] | .'n':'c'. warns: .*not asked for keys such as .a,b.*
          a   | {'total':2,'l':[{'n':'c'}]} | .'n':'c'. warns: .*more records.*
          a   | {'data':[],'errors':[{'message':'Timeout'}]} | warns: .*Timeout.*
          a   | [{'sku':'c'}] | fails: .*keyColumn .n.. Its fields are: sku.
          a   | 403 | fails: .*HTTP 403.*
          """)
  void aKeyThatMayHaveARecordDoesNotPassForMissing(String key, String answer, String outcome)
      throws IOException {
    try (ScriptedServer api = new ScriptedServer(answer)) {
      FeedSource.Supply supply =
          supply(
              api.url(),
              "byKeys: {query: 'k={{keys}}'}, keyColumn: n"
                  + (answer.contains("data") ? ", recordPath: data" : ""));
      assertThat(outcome(() -> supply.fetchKeys(List.of(key, "c"), node.scratch())))
          .matches(outcome);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          l   | {'l':[],'error':'session expired'} | warns: .*error: session expired.*trustEnd.*
          l   | {'success':false,'l':[]} | warns: .*success: false.*
          l   | {'ok':0,'l':[],'message':'Quota'} | warns: .*Quota.*
          l   | {'status':'error','l':[]} | warns: .*status: error.*
          r.l | {'r':{'l':[],'Errors':[{'text':'Locked'}]}} | warns: .*Locked.*
          ``  | {'l':[],'errors':['Locked']} | warns: .*Locked.*
          ``  | {'errors':[{'message':'Locked'}]} | fails: .*an error.*Locked.*
          l   | {'l':null,'error':{'code':7}} | fails: .*an error.*7.*
          l   | {'l':[],'error':null,'errors':[],'success':true,'status':'ok'} | whole
          l   | {'l':[],'error':{'code':0,'message':'All done'},'errors':0,'filter':{'ok':false}} | whole
          l   | {'l':[],'success':false,'message':'No records found.'} | whole
          """)
  void noErrorInJsonPassesForTheLastPage(String path, String last, String outcome)
      throws IOException {
    String first = "{'l':[{'sku':1,'error':'own'}]}";
    try (ScriptedServer api =
        new ScriptedServer(path.contains(".") ? "{'r':" + first + "}" : first, last)) {
      assertThat(
              outcome(() -> fetch(api, "paging: {by: page}, recordPath: '" + path + "'"))
                  .replaceFirst("^.'sku':1,'error':'own'.$", "whole")
                  .replaceFirst("^.*? warns", "warns"))
          .matches(outcome);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          recordPath: data | {'data':null,'error':'db down'} | fails: .*db down.*byKeys.notFound.*
          recordPath: data | {'data':[],'success':false} | fails: .*success: false.*
          recordPath: data | {'data':{'p':null},'errors':[{'message':'Timeout'}]} | fails: .*Timeout.*
          recordPath: data.p | {'data':{'p':null},'errors':[{'message':'Timeout'}]} | fails: .*Timeout.*
          recordPath: data.p | {'data':{'p':{'sku':'A','price':null}},'errors':[{'message':'Timeout'}]} | .'sku':'A','price':null. warns: .*Timeout.*
          recordPath: data.p | {'data':{'p':null},'errors':[{'message':'Item not found'}]} | ``
          recordPath: data | {'data':null,'error':null} | ``
          method: get | {'status':'error','message':'db down'} | fails: .*db down.*
          method: get | {'sku':'A','status':'failed'} | .'sku':'A','status':'failed'.
          method: get | {'success':false,'message':'Not found'} | ``
          method: get | 400 {'message':'Not found'} | ``
          method: get | 403 {'message':'User not found'} | fails: .*HTTP 403.*
          oauth: {tokenUrl: '@', clientId: a, clientSecret: hush} | 400 {'error':'client not found'} | fails: .*refused the login.*
          byKeys: {url: '/{{key}}', notFound: no record} | {'error':'db down'} | fails: .*db down.*
          byKeys: {url: '/{{key}}', notFound: NotFound} | {'error':'db down'} | fails: .*db down.*
          byKeys: {url: '/{{keys}}'}, paging: {by: none, trustEnd: true} | {'l':[],'error':'db down'} | warns: .*db down.*
          """)
  void aKeyHasNoRecordOnlyWhereTheApiSaysSo(String settings, String answer, String outcome)
      throws IOException {
    try (ScriptedServer api = new ScriptedServer(answer)) {
      FeedSource.Supply supply =
          supply(api.url(), "byKeys: {url: '/{{key}}', notFound: not found}, " + settings);
      assertThat(outcome(() -> supply.fetchKeys(List.of("A"), node.scratch()))).matches(outcome);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          body: '<a><ApiKey>hush</ApiKey><Token t="1">hushed up</Token></a>' | hushed up
          body: '<a><Licence>hush12345</Licence></a>' | hush12345
          body: '<a pwd="hush&amp;up"/>' | hush&up
          body: '{"api_key": "hush-up"}' | hush-up
          headers: {Authorization: Bearer hush-up} | hush-up
          body: 'secret=hush%2Fup' | hush/up
          byKeys: {query: 'k={{key}}&token=hush-up'} | hush-up
          byKeys: {url: '/{{key}}?code=hush12345'} | hush12345
          byKeys: {body: '<a><k>{{key}}</k><Password>hush-up</Password></a>'} | hush-up
          body: 'p={{password}}', password: 'hush up/&' | hush%20up%2F%26
          body: 'p={{password}}', password: 'hush up/&' | hush+up%2f%26
          body: '<p>{{password}}</p>', password: 'hush&' | hush&amp;
          oauth: {tokenUrl: '@', clientId: a, clientSecret: 'hush:up'} | hush%3Aup
          """)
  void aSecretThatAFaultQuotesIsHidden(String settings, String quoted) throws IOException {
    try (ScriptedServer api = new ScriptedServer("400 {'error':'Bad " + quoted + " here'}")) {
      assertThat(outcome(() -> fetch(api, settings))).contains("Bad (hidden) here");
    }
  }

  @Test
  void aVariableInABodyIsHiddenAlsoWhereAQuoteEndsInIt() throws IOException {
    Path file = node.scratch().resolve("sluice.yml");
    Files.writeString(
        file, "feeds: {erp: {sourceDefinition: 'http://127.0.0.1:1', body: '<a>${K}</a>'}}");
    SettingsTree source =
        SettingsReader.read(Map.of("SLUICE_CONFIG", file.toString(), "K", "hushed-up-well"))
            .unattended()
            .feeds()
            .section("erp");
    Mask mask = SentSecrets.of(source, Web.read(source, node.context()));
    assertThat(mask.hiddenIn("hushed-up-well, " + Answer.quote("x".repeat(490) + "hushed-up-well")))
        .startsWith("(hidden), ")
        .endsWith("x(hidden)...\"");
  }

  @Test
  void aTokenIsKeptAcrossRunsAndRenewedWhenItIsRefused() throws IOException {
    try (ScriptedServer api =
        new ScriptedServer(
            script(
                "{'access_token':'one'} ; [{'n':1}] ; 401 ; {'access_token':'two'} ; [{'n':2}] ; [] ; "
                    + "401 ; {'access_token':'three'} ; 401"))) {
      FeedSource.Supply supply = supply(api.url(), OAUTH + ", paging: {by: page}");
      assertThat(text(supply.fetch(null, node.scratch()))).isEqualTo("{'n':1} {'n':2}");
      assertThat(outcome(() -> supply.fetch(null, node.scratch())))
          .matches("fails: .*401, also to a new token.*");
      String basic = "Basic bXklMjBpZDpzJTNBY3JldA==";
      assertThat(api.sent("Authorization"))
          .containsExactly(
              basic,
              "Bearer one",
              "Bearer one",
              basic,
              "Bearer two",
              "Bearer two",
              "Bearer two",
              basic,
              "Bearer three");
      assertThat(api.calls.get(0))
          .isEqualTo("POST /token grant_type=client_credentials&scope=read");
    }
  }

  @Test
  void eachTryCountsAndALimitOrABusyServerPausesTheRun() throws IOException {
    log.waits.addAll(List.of(Duration.ZERO, Duration.ofHours(3)));
    try (ScriptedServer api =
        new ScriptedServer("[{'n':1}]", "429 Retry-After: 120", "[{'n':2}]", "[]")) {
      assertThat(text(fetch(api, "paging: {by: page}, callsPerSecond: 4, callsPerDay: 100")))
          .isEqualTo("{'n':1} {'n':2}");
      assertThat(log.pauses)
          .containsExactly(
              "180 Calls to 127.0.0.1 are limited to 4 a second and 100 a day.",
              "2 127.0.0.1 is busy, and has asked for a pause.");
      assertThat(log.counted)
          .hasSize(4)
          .containsOnly(
              Map.of(
                  Duration.ofMillis(250), 1,
                  Duration.ofMillis(1100), 4,
                  Duration.ofDays(1).plusSeconds(1), 100));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          body: {a: 1} | body must be one text
          body: '{"a": hush}' | body is not valid JSON.
          body: '<a>hush</b>' | body is not valid XML.
          body: 'p={{pgae}}', paging: {by: page} | body holds {{pgae}}, which gets no value from these settings. It may hold {{page}}.
          body: 'p={{watermark}}' | body holds {{watermark}}
          body: a=1, method: get | method must be POST
          soapAction: List | soapAction needs a body
          password: hush | password is sent only where
          watermark: {column: v, start: 0} | watermark.parameter must be given
          byKeys: {url: /all} | byKeys must have
          byKeys: {url: 'http://127.0.0.1:2/{{key}}'} | byKeys.url must be a path or a URL on the source's own server
          byKeys: {url: '{{key}}', batchSize: 5} | byKeys.batchSize needs {{keys}}
          keyColumn: sku | keyColumn needs byKeys
          oauth: {tokenUrl: '@', clientId: a} | oauth.clientSecret is missing
          oauth: {tokenUrl: '@', clientId: a, clientSecret: hush}, headers: {authorization: hush} | oauth cannot go with
          """)
  void aMistakeInTheSettingsIsNamed(String settings, String message) {
    assertThatThrownBy(() -> supply("http://127.0.0.1:1", settings))
        .isInstanceOf(BadSettings.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining("hush");
  }
}
