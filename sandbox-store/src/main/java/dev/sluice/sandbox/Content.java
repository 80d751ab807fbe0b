package dev.sluice.sandbox;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.Json;

/** An answer as it goes over the wire. */
record Content(int status, String type, Buffer body) {
  static Content json(Dispatcher.Answer answer) {
    return new Content(
        answer.status(), "application/json; charset=utf-8", Json.encodeToBuffer(answer.body()));
  }

  static Content html(int status, String text) {
    return new Content(status, "text/html; charset=utf-8", Buffer.buffer(text));
  }

  static Content errorPage(int status) {
    String title = HttpResponseStatus.valueOf(status).toString();
    return html(
        status,
        "<html><head><title>%s</title></head><body><h1>%s</h1></body></html>"
            .formatted(title, title));
  }
}
