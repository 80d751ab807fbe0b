package dev.sluice.retrieval.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.retrieval.feeds.ClientLogin;
import dev.sluice.retrieval.feeds.Mask;
import dev.sluice.retrieval.feeds.Web;
import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.CallLog;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.fault.PassingFault;
import dev.sluice.shared.web.Downloader;
import dev.sluice.shared.web.RetryAfter;
import dev.sluice.shared.web.Urls;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Element;

/**
 * Makes an API's calls: logged in, within its limits, and again after a fault that may pass.
 *
 * @param secrets what a message must not repeat of the server's words
 */
record ApiClient(
    Web web, Optional<ClientLogin> login, CallLimits limits, Mask secrets, CallLog log) {
  private static final int TRIES = 5;
  private static final Set<Integer> BUSY = Set.of(429, 503);
  private static final Set<Integer> NO_LOGIN = Set.of(401, 403, 407);

  /** The page of an answer, or none where its status was one of those that end the pages. */
  record Reply(int status, @Nullable Page page) {}

  ApiClient counting(CallLog calls) {
    return new ApiClient(web, login, limits, secrets, calls);
  }

  /**
   * Takes how the page is found in an answer of JSON. An error in which the API says the words of
   * notFound counts as a 404.
   */
  Reply send(
      Call call,
      Set<Integer> endings,
      Optional<String> notFound,
      Optional<String> recordPath,
      Function<Answer, Page> ofJson)
      throws IOException {
    boolean renewed = false;
    for (int tries = 1; ; tries++) {
      limits.await(call.url(), log);
      Duration asked = Duration.ZERO;
      try {
        Answer answer = ask(call);
        if (answer.status() == 401 && login.isPresent() && !renewed) {
          renewed = true;
          login.get().forget();
          continue;
        }
        if (BUSY.contains(answer.status())) {
          asked = RetryAfter.of(answer.headers().get("Retry-After"));
        }
        return reply(answer, endings, recordPath, ofJson);
      } catch (ErrorAnswer error) {
        String words = StringUtils.normalizeSpace(error.words());
        if (notFound.filter(some -> Strings.CI.contains(words, some)).isPresent()) {
          return new Reply(404, null);
        }
        throw new ImportFault(hiddenIn(Causes.of(error)));
      } catch (ImportFault fault) {
        throw new ImportFault(hiddenIn(Causes.of(fault)));
      } catch (PassingFault | IOException fault) {
        if (tries >= TRIES) {
          throw new PassingFault(hiddenIn(Causes.of(fault)));
        }
      }
      log.pause(
          Threads.backoff(tries).plus(asked),
          Urls.host(call.url())
              + (asked.isZero() ? " has failed a call." : " is busy, and has asked for a pause."));
    }
  }

  String hiddenIn(String words) {
    return secrets.hiddenIn(login.map(some -> some.hiddenIn(words)).orElse(words));
  }

  private Answer ask(Call call) throws IOException {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(call.headers());
    headers.putAll(web.headers());
    if (login.isPresent()) {
      headers.put("Authorization", "Bearer " + login.get().token());
    }
    String body = call.body();
    Downloader.Answer answer =
        web.downloader().ask(call.url(), headers, body == null ? null : body.getBytes(UTF_8));
    try (InputStream bytes = answer.body()) {
      return new Answer(
          call.url(), answer.status(), answer.headers(), bytes.readNBytes(Answer.MOST_BYTES));
    }
  }

  /** A SOAP fault comes with 500, 400 or 200, and is never the end of the pages. */
  private Reply reply(
      Answer answer,
      Set<Integer> endings,
      Optional<String> recordPath,
      Function<Answer, Page> ofJson) {
    Optional<Element> xml = xml(answer);
    Optional<String> fault = xml.flatMap(Soap::fault);
    if (fault.isPresent()) {
      String why =
          Urls.show(answer.url())
              + " answered with a SOAP fault: "
              + Answer.quote(hiddenIn(fault.get()))
              + ".";
      throw BUSY.contains(answer.status())
          ? new PassingFault(why)
          : lasting(answer, why, fault.get());
    }
    if (answer.status() == 200) {
      return new Reply(
          200,
          xml.map(root -> XmlPage.of(answer.url(), root, recordPath, answer.headers()))
              .orElseGet(() -> ofJson.apply(answer)));
    }
    if (endings.contains(answer.status())) {
      return new Reply(answer.status(), null);
    }
    RuntimeException refusal = web.downloader().refusal(answer.url(), answer.status());
    String why =
        (answer.status() == 401 && login.isPresent()
                ? Urls.show(answer.url())
                    + " answered HTTP 401, also to a new token. Check oauth.scope, and the client's rights."
                : Causes.of(refusal))
            + answer
                .complaint()
                .map(words -> " It says: " + Answer.quote(hiddenIn(words)) + ".")
                .orElse("");
    throw refusal instanceof ImportFault
        ? lasting(answer, why, answer.complaint().orElse(""))
        : new PassingFault(why);
  }

  /** What a refused login says, such as "user not found", is never about a record. */
  private static RuntimeException lasting(Answer answer, String why, String words) {
    return NO_LOGIN.contains(answer.status()) ? new ImportFault(why) : new ErrorAnswer(why, words);
  }

  private static Optional<Element> xml(Answer answer) {
    try {
      return answer.xml();
    } catch (IOException invalid) {
      if (answer.status() == 200) {
        throw answer.notXml(invalid);
      }
      return Optional.empty();
    }
  }
}
