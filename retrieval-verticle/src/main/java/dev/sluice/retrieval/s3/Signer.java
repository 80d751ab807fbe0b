package dev.sluice.retrieval.s3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.text.Digests;
import dev.sluice.shared.web.Urls;
import java.net.URI;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Signs calls to S3 with AWS's Signature Version 4. */
record Signer(String keyId, String secret, Optional<String> sessionToken, String region) {
  private static final String ALGORITHM = "AWS4-HMAC-SHA256";
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMdd'T'HHmmss'Z'").withZone(ZoneOffset.UTC);

  /**
   * Returns the headers to send.
   *
   * @param url escaped as S3 does, with its query's parameters in order
   * @param headers with their names in lower case
   */
  Map<String, String> sign(
      String method, URI url, Map<String, String> headers, String bodyHash, Instant now) {
    String time = TIME.format(now);
    Map<String, String> signed = new TreeMap<>(headers);
    signed.put("host", Urls.hostAndPort(url));
    signed.put("x-amz-content-sha256", bodyHash);
    signed.put("x-amz-date", time);
    sessionToken.ifPresent(token -> signed.put("x-amz-security-token", token));
    String names = String.join(";", signed.keySet());
    String request =
        String.join(
            "\n",
            method,
            url.getRawPath(),
            Objects.toString(url.getRawQuery(), ""),
            signed.entrySet().stream()
                .map(header -> header.getKey() + ":" + header.getValue() + "\n")
                .collect(joining()),
            names,
            bodyHash);
    List<String> steps = List.of(time.substring(0, 8), region, "s3", "aws4_request");
    byte[] key = ("AWS4" + secret).getBytes(UTF_8);
    for (String step : steps) {
      key = Digests.hmac(key, step);
    }
    String scope = String.join("/", steps);
    byte[] signature =
        Digests.hmac(
            key, String.join("\n", ALGORITHM, time, scope, Digests.of(request.getBytes(UTF_8))));
    signed.put(
        "authorization",
        "%s Credential=%s/%s,SignedHeaders=%s,Signature=%s"
            .formatted(ALGORITHM, keyId, scope, names, HexFormat.of().formatHex(signature)));
    return signed;
  }

  @Override
  public String toString() {
    return keyId;
  }
}
