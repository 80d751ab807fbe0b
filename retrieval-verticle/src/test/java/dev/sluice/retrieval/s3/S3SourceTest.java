package dev.sluice.retrieval.s3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.retrieval.feeds.ScriptedServer;
import dev.sluice.retrieval.feeds.TestNode;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.text.Digests;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class S3SourceTest {
  private static final Shelf.File FILE = new Shelf.File("a b.csv", 7, 1000);
  private static final String ONE = listing("in/a+b.csv", "");
  private static final String NONE = "<ListBucketResult/>";

  private static TestNode node;

  @BeforeAll
  static void start(@TempDir Path folder) {
    node = new TestNode(folder, "127.0.0.1");
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  private static String listing(String key, String more) {
    return "<ListBucketResult><EncodingType>url</EncodingType><Contents><Key>"
        + key
        + "</Key><Size>7</Size><ETag>v1</ETag><LastModified>1970-01-01T00:00:01.000Z</LastModified></Contents>"
        + more
        + "</ListBucketResult>";
  }

  private static Shelf shelf(ScriptedServer server) {
    return node.supply(
            new S3Source(),
            "{sourceDefinition: 's3://shop/in/', endpoint: '%s', accessKeyId: me, secretAccessKey: hush, sessionToken: ticket}"
                .formatted(server.url()))
        .shelf()
        .orElseThrow();
  }

  /** The example of a listing in Amazon's description of the signature. */
  @Test
  void aCallIsSignedAsAmazonDescribes() {
    assertThat(
            new Signer(
                    "AKIAIOSFODNN7EXAMPLE",
                    "wJalrXUtnFEMI/K7MDENG/bPxRfiCYEXAMPLEKEY",
                    Optional.empty(),
                    "us-east-1")
                .sign(
                    "GET",
                    URI.create("https://examplebucket.s3.amazonaws.com/?max-keys=2&prefix=J"),
                    Map.of(),
                    Digests.of(new byte[0]),
                    Instant.parse("2013-05-24T00:00:00Z"))
                .get("authorization"))
        .endsWith("Signature=34b48302e7b5fa45bde8084f4b7868a86f0a534bc59db6670ed5711ef69dc6f7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          shop | region: eu-west-1 | https://shop.s3.eu-west-1.amazonaws.com/
          my.shop | `` | https://s3.us-east-1.amazonaws.com/my.shop/
          shop | region: cn-north-1, pathStyle: true | https://s3.cn-north-1.amazonaws.com.cn/shop/
          shop | endpoint: 'http://files.example:9000' | http://files.example:9000/shop/
          shop | endpoint: 'https://Files.example:443/', pathStyle: false | https://shop.files.example/
          """)
  void aBucketsUrlFollowsFromItsSettings(String bucket, String settings, String url) {
    assertThat(S3Source.base(TestNode.settings("{" + settings + "}"), bucket)).isEqualTo(url);
  }

  @Test
  void aListingIsReadToItsLastPageWithTheSessionsToken() throws IOException {
    String more =
        "<IsTruncated>true</IsTruncated><NextContinuationToken>%s</NextContinuationToken>";
    try (ScriptedServer server =
        new ScriptedServer(
            listing("in/", more.formatted("a/=")),
            "503",
            listing("in/x.part", more.formatted("b")),
            ONE)) {
      assertThat(shelf(server).waiting()).containsExactly(FILE);
      assertThat(server.calls.get(1))
          .isEqualTo(
              "GET /shop/?continuation-token=a%2F%3D&delimiter=%2F&encoding-type=url&list-type=2&prefix=in%2F");
      assertThat(server.sent("x-amz-security-token")).containsOnly("ticket");
      assertThat(server.sent("Authorization"))
          .allMatch(header -> header.contains("x-amz-security-token"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          400 <Error><Code>AuthorizationHeaderMalformed</Code><Region>eu-west-1</Region></Error> | Set region to eu-west-1.
          301 x-amz-bucket-region: eu-west-1 | HTTP 301. Set region to eu-west-1.
          400 <Error><Code>ExpiredToken</Code><Token-0>ticket</Token-0></Error> | Give a new sessionToken
          404 <Error><Code>NoSuchBucket</Code><Message>Gone.</Message></Error> | The bucket shop answered NoSuchBucket: Gone. Check
          <ListAllMyBucketsResult/> | no list of files
          <ListBucketResult><IsTruncated>true</IsTruncated></ListBucketResult> | ListObjectsV2
          """)
  void aFaultThatLastsNamesItsRemedy(String answer, String words) throws IOException {
    try (ScriptedServer server = new ScriptedServer(answer)) {
      assertThatThrownBy(shelf(server)::waiting)
          .isInstanceOf(ImportFault.class)
          .hasMessageContaining(words)
          .hasMessageNotContaining("ticket");
    }
  }

  @Test
  void aMoveNamesTheVersionThatWasListed() throws IOException {
    try (ScriptedServer server =
        new ScriptedServer(ONE, NONE, "<CopyObjectResult/>", "501", "204")) {
      assertThat(shelf(server).putAway(FILE, Shelf.Area.FAILED)).contains("a b.csv");
      assertThat(server.calls)
          .endsWith(
              "PUT /shop/in/failed/a%20b.csv",
              "DELETE /shop/in/a%20b.csv", "DELETE /shop/in/a%20b.csv");
      assertThat(server.sent("x-amz-copy-source")).contains("/shop/in/a%20b.csv");
      assertThat(server.sent("x-amz-copy-source-if-match")).contains("v1");
      assertThat(server.sent("if-match")).endsWith("v1", "null");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "403 <Error><Code>AccessDenied</Code></Error>",
    "<Error><Code>InternalError</Code></Error>"
  })
  void aFileThatWasNotCopiedIsNotDeleted(String answer) throws IOException {
    try (ScriptedServer server = new ScriptedServer(ONE, NONE, answer, ONE)) {
      assertThatThrownBy(() -> shelf(server).putAway(FILE, Shelf.Area.ARCHIVED))
          .isInstanceOf(Shelf.MoveRefused.class);
      assertThat(server.calls).noneMatch(call -> call.startsWith("DELETE"));
    }
  }
}
