package dev.sluice.shared.web;

import dev.sluice.shared.bus.BlockingBody;
import io.vertx.core.http.HttpClientResponse;
import org.apache.commons.lang3.Strings;

/** A download. Closing it early drops the connection. */
final class ResponseBody extends BlockingBody {
  private final HttpClientResponse response;

  ResponseBody(HttpClientResponse response) {
    super(response, response.getHeader("Content-Length"));
    this.response = response;
  }

  HttpClientResponse response() {
    return response;
  }

  /** Without a length or chunks, a cut connection looks just like the end of the file. */
  boolean marksItsEnd() {
    return response.getHeader("Content-Length") != null
        || Strings.CI.contains(response.getHeader("Transfer-Encoding"), "chunked");
  }

  @Override
  public void close() {
    if (!ended()) {
      response.request().reset();
    }
  }
}
