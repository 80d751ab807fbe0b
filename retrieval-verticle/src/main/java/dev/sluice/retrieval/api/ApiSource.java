package dev.sluice.retrieval.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.sluice.retrieval.feeds.ClientLogin;
import dev.sluice.retrieval.feeds.RecordFile;
import dev.sluice.retrieval.feeds.Watermark;
import dev.sluice.retrieval.feeds.Web;
import dev.sluice.shared.extension.CallLog;
import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** A web API that answers with JSON, XML or SOAP, page by page. */
public final class ApiSource implements FeedSource {
  /** Ends a feed's state once its cursor has been seen. The watermark stands before it. */
  private static final String CURSOR_KNOWN = "\ncursor";

  private enum Method {
    GET,
    POST
  }

  @Override
  public String name() {
    return "api";
  }

  @Override
  public boolean takesTypedSettings() {
    return true;
  }

  @Override
  public Supply configure(SettingsTree source, NodeContext node) {
    Web web = Web.read(source, node);
    if (Strings.CI.contains(web.url().getRawAuthority(), "%7B%7B")) {
      throw source.mistake("sourceDefinition", "may hold placeholders only after its host");
    }
    Optional<Request.Body> body = body(source);
    Paging paging = Paging.read(source.section("paging"));
    SettingsTree mark = source.section("watermark");
    Optional<Watermark> watermark = Watermark.read(mark);
    Map<String, JsonNode> values = new HashMap<>();
    for (String name : List.of("user", "password")) {
      source.text(name).ifPresent(value -> values.put(name, TextNode.valueOf(value)));
    }
    watermark.ifPresent(some -> values.put(Template.WATERMARK, value(some.start())));
    Request request = request(web.url(), body);
    Set<String> known = new HashSet<>(values.keySet());
    paging.placeholder().ifPresent(known::add);
    request.check(source, "sourceDefinition", known);
    Optional<String> parameter = mark.text("parameter");
    if (watermark.isPresent() && parameter.isPresent() == request.uses(Template.WATERMARK)) {
      throw mark.mistake(
          "parameter",
          "must be given unless the URL or the body holds {{watermark}}, and only then");
    }
    Optional<String> recordPath = source.text("recordPath");
    Optional<ByKeys> byKeys = ByKeys.read(source, web.url(), body, values, paging, recordPath);
    for (String name : List.of("user", "password")) {
      if (values.containsKey(name)
          && !request.uses(name)
          && byKeys.filter(keys -> keys.request().uses(name)).isEmpty()) {
        throw source.mistake(name, "is sent only where the URL or the body holds {{" + name + "}}");
      }
    }
    return new Calls(
        client(source, web),
        parameter
            .map(name -> Request.withParameter(web.url(), name, "{{" + Template.WATERMARK + "}}"))
            .map(url -> request(url, body))
            .orElse(request),
        values,
        recordPath,
        paging,
        watermark,
        byKeys);
  }

  private static Request request(URI url, Optional<Request.Body> body) {
    return new Request(Request.address(url, Optional.empty()), body);
  }

  private static Optional<Request.Body> body(SettingsTree source) {
    Optional<Request.Body> body = Request.Body.read(source, Optional.empty());
    Optional<Method> method = source.choice("method", Method.class);
    if (body.isPresent() && method.equals(Optional.of(Method.GET))) {
      throw source.mistake("method", "must be POST, since there is a body");
    }
    return body.or(() -> method.filter(Method.POST::equals).map(post -> Request.Body.EMPTY));
  }

  private static ApiClient client(SettingsTree source, Web web) {
    Optional<ClientLogin> login = ClientLogin.read(source, web::downloader);
    if (login.isPresent()
        && (!Urls.credentials(web.url()).isEmpty()
            || web.headers().keySet().stream().anyMatch("Authorization"::equalsIgnoreCase))) {
      throw source.mistake(
          "oauth", "cannot go with an Authorization header, or a login in the URL");
    }
    return new ApiClient(
        web, login, CallLimits.read(source), SentSecrets.of(source, web), CallLog.NONE);
  }

  /** Outside quotes in JSON, a mark that is a number is sent as one. */
  private static JsonNode value(String mark) {
    return mark.matches("(0|-?[1-9]\\d*)(\\.\\d+)?")
        ? DecimalNode.valueOf(new BigDecimal(mark))
        : TextNode.valueOf(mark);
  }

  private record Calls(
      ApiClient client,
      Request request,
      Map<String, JsonNode> values,
      Optional<String> recordPath,
      Paging paging,
      Optional<Watermark> watermark,
      Optional<ByKeys> byKeys)
      implements Supply {
    @Override
    public Supply counting(CallLog calls) {
      return new Calls(
          client.counting(calls), request, values, recordPath, paging, watermark, byKeys);
    }

    @Override
    public boolean incremental() {
      return watermark.isPresent();
    }

    @Override
    public String watermark(String state) {
      return Strings.CS.removeEnd(state, CURSOR_KNOWN);
    }

    @Override
    public List<Delivery> fetch(@Nullable String state, Path scratch) throws IOException {
      return read(state, scratch, true);
    }

    @Override
    public List<Delivery> peek(Path scratch) throws IOException {
      return read(null, scratch, false);
    }

    @Override
    public boolean takesKeys() {
      return byKeys.isPresent();
    }

    @Override
    public Optional<String> keyColumn() {
      return byKeys.flatMap(ByKeys::keyColumn);
    }

    @Override
    public List<Delivery> fetchKeys(List<String> keys, Path scratch) throws IOException {
      return byKeys.orElseThrow().fetch(client, keys, scratch);
    }

    private List<Delivery> read(@Nullable String state, Path scratch, boolean whole)
        throws IOException {
      try (RecordFile file =
          new RecordFile(scratch, watermark, state == null ? null : watermark(state))) {
        Map<String, JsonNode> all = new HashMap<>(values);
        all.put(Template.WATERMARK, value(file.from()));
        Pages pages =
            new Pages(paging, request.pages(paging, all), Strings.CS.endsWith(state, CURSOR_KNOWN));
        new PageWalk(
                client,
                recordPath,
                Set.of(),
                Optional.empty(),
                answer -> Page.of(answer.url(), answer.json(), recordPath, answer.headers()))
            .walk(pages, whole, (page, record) -> page.copy(record, file));
        String doubt = pages.doubt();
        return file.deliveries(
            mark -> mark + (pages.cursorKnown() ? CURSOR_KNOWN : ""),
            doubt == null ? null : client.hiddenIn(doubt));
      }
    }
  }
}
