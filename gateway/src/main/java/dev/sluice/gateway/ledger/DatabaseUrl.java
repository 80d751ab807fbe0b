package dev.sluice.gateway.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.sluice.shared.settings.BadSettings;
import dev.sluice.shared.settings.Build;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Where the ledger's database is, read as psql reads it: a URL or pairs of key and value, with the
 * PG variables filling in what is left out.
 */
public final class DatabaseUrl {
  private static final Pattern URL =
      Pattern.compile(
          "(?s)postgres(?:ql)?://(?:([^/?:]*(?::[^/]*)?)@)?([^/?]*)(?:/([^?]*))?(?:\\?(.*))?");
  private static final Pattern HOST = Pattern.compile("(?:\\[(.*)]|([^:]*))(?::(\\d*))?");
  private static final Pattern PAIR =
      Pattern.compile("\\G\\s*(\\w+)\\s*=\\s*(?:'((?:\\\\.|[^'\\\\])*)'|((?:\\\\.|[^\\s\\\\])*))");
  private static final List<String> MODES =
      List.of("disable", "allow", "prefer", "require", "verify-ca", "verify-full");
  private static final int DEFAULT_TIMEOUT_SECONDS = 10;

  /** The keys that count, with their variables. */
  private static final Map<String, String> VARIABLES =
      Map.ofEntries(
          Map.entry("host", "PGHOST"),
          Map.entry("hostaddr", "PGHOSTADDR"),
          Map.entry("port", "PGPORT"),
          Map.entry("dbname", "PGDATABASE"),
          Map.entry("user", "PGUSER"),
          Map.entry("password", "PGPASSWORD"),
          Map.entry("sslmode", "PGSSLMODE"),
          Map.entry("sslrootcert", "PGSSLROOTCERT"),
          Map.entry("sslcert", "PGSSLCERT"),
          Map.entry("sslkey", "PGSSLKEY"),
          Map.entry("connect_timeout", "PGCONNECT_TIMEOUT"),
          Map.entry("application_name", "PGAPPNAME"),
          Map.entry("options", "PGOPTIONS"),
          Map.entry("channel_binding", "PGCHANNELBINDING"),
          Map.entry("sslnegotiation", "PGSSLNEGOTIATION"));

  /** Keys of psql's that change nothing of what Sluice does. */
  private static final Pattern IDLE =
      Pattern.compile(
          "keepalives.*|tcp_user_timeout|gssencmode|target_session_attrs|client_encoding|sslcompression|sslsni|fallback_application_name|load_balance_hosts");

  /** Keys of psql's that must not be passed over in silence. */
  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          "passfile|service|sslcrl.*|sslpassword|sslcertmode|require_auth|requirepeer|ssl_(min|max)_protocol_version|krbsrvname|gsslib|gssdelegation");

  private final Map<String, String> keys;

  /** Throws a {@link BadSettings}, which never shows the password. */
  public DatabaseUrl(String text, Map<String, String> environment) {
    this.keys = read(text.strip());
    keys.values().removeIf(String::isEmpty);
    if ("true".equals(keys.remove("ssl"))) {
      keys.putIfAbsent("sslmode", "require");
    }
    VARIABLES.forEach(
        (key, variable) ->
            keys.computeIfAbsent(
                key, absent -> StringUtils.defaultIfEmpty(environment.get(variable), null)));
    Path usual =
        Path.of(
            environment.getOrDefault("HOME", System.getProperty("user.home")),
            ".postgresql",
            "root.crt");
    if (Files.isReadable(usual)) {
      keys.putIfAbsent("sslrootcert", usual.toString());
    }
    check();
  }

  private static Map<String, String> read(String text) {
    Map<String, String> keys = new TreeMap<>();
    Matcher url = URL.matcher(text);
    if (!url.matches()) {
      Matcher pair = PAIR.matcher(text);
      int end = 0;
      while (pair.find()) {
        keys.put(
            pair.group(1),
            requireNonNullElse(pair.group(2), pair.group(3)).replaceAll("\\\\(.)", "$1"));
        end = pair.end();
      }
      if (end < text.length()) {
        throw malformed();
      }
      return keys;
    }
    Matcher host = HOST.matcher(url.group(2));
    if (!host.matches()) {
      throw url.group(2).contains(",") ? severalHosts() : malformed();
    }
    String login = requireNonNullElse(url.group(1), "");
    keys.put("user", decode(StringUtils.substringBefore(login, ":")));
    keys.put("password", decode(StringUtils.substringAfter(login, ":")));
    keys.put("host", decode(requireNonNullElse(host.group(1), host.group(2))));
    keys.put("port", requireNonNullElse(host.group(3), ""));
    keys.put("dbname", decode(requireNonNullElse(url.group(3), "")));
    if (requireNonNullElse(url.group(3), "").contains("@")) {
      throw malformed();
    }
    for (String pair : StringUtils.split(requireNonNullElse(url.group(4), ""), '&')) {
      if (!pair.matches("(?s)[\\w.]+=.*")) {
        throw malformed();
      }
      keys.put(
          StringUtils.substringBefore(pair, "=").toLowerCase(Locale.ROOT),
          decode(StringUtils.substringAfter(pair, "=")));
    }
    return keys;
  }

  /** A plus is a plus. */
  private static String decode(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw malformed();
    }
  }

  private void check() {
    keys.keySet().stream()
        .filter(UNSUPPORTED.asMatchPredicate())
        .findFirst()
        .ifPresent(
            key -> {
              throw mistake("has " + key + ", which Sluice does not support. Leave it out");
            });
    if (host().contains(",")) {
      throw severalHosts();
    }
    if (host().startsWith("/")) {
      throw mistake("names a Unix socket. Name a host, such as 127.0.0.1");
    }
    if (port() < 1 || port() > 65535 || timeoutSeconds() < 0) {
      throw mistake("needs a port from 1 to 65535, and a connect_timeout in whole seconds");
    }
    if (!MODES.contains(sslMode())) {
      throw mistake(
          "has the sslmode \"" + sslMode() + "\". Use one of: " + String.join(", ", MODES));
    }
    if (!get("channel_binding").orElse("prefer").matches("disable|prefer|require")
        || !get("sslnegotiation").orElse("postgres").matches("postgres|direct")) {
      throw mistake(
          "takes a channel_binding of disable, prefer or require, and an sslnegotiation of postgres or direct");
    }
    if (keys.containsKey("sslcert") != keys.containsKey("sslkey")) {
      throw mistake("needs both sslcert and sslkey, or neither");
    }
    for (String key : List.of("sslrootcert", "sslcert", "sslkey")) {
      if (file(key)
          .filter(file -> !sslMode().equals("disable") && !Files.isReadable(file))
          .isPresent()) {
        throw mistake(
            "names the " + key + " " + keys.get(key) + ", which is no file that can be read");
      }
    }
  }

  String host() {
    return get("host").or(() -> get("hostaddr")).orElse("localhost");
  }

  int port() {
    return NumberUtils.toInt(get("port").orElse("5432"), -1);
  }

  String user() {
    return get("user").orElse(System.getProperty("user.name"));
  }

  String password() {
    return get("password").orElse("");
  }

  String database() {
    return get("dbname").orElse(user());
  }

  String application() {
    return get("application_name").orElse("sluice " + Build.ID);
  }

  /** 0 is no limit. */
  int timeoutSeconds() {
    return get("connect_timeout")
        .map(text -> NumberUtils.toInt(text, -1))
        .orElse(DEFAULT_TIMEOUT_SECONDS);
  }

  /** As in psql, a root certificate makes require check the authority. */
  String sslMode() {
    String mode =
        get("sslmode").orElse("system".equals(keys.get("sslrootcert")) ? "verify-full" : "prefer");
    return mode.equals("require") && keys.containsKey("sslrootcert") ? "verify-ca" : mode;
  }

  /** Empty for sslrootcert=system, which stands for Java's own authorities. */
  Optional<Path> file(String key) {
    return get(key).filter(name -> !name.equals("system")).map(Path::of);
  }

  /**
   * The server's command line. A key that psql does not know is taken for one of the server's
   * settings.
   */
  String options() {
    return Stream.concat(
            get("options").stream(),
            keys.entrySet().stream()
                .filter(
                    key ->
                        !VARIABLES.containsKey(key.getKey())
                            && !IDLE.matcher(key.getKey()).matches())
                .map(
                    key ->
                        "-c "
                            + key.getKey()
                            + "="
                            + key.getValue().replaceAll("[\\\\ ]", "\\\\$0")))
        .collect(joining(" "));
  }

  Optional<String> get(String key) {
    return Optional.ofNullable(keys.get(key));
  }

  private static BadSettings malformed() {
    return mistake(
        "must look like postgresql://user:password@host:5432/database. In a password, write / as %2F and % as %25");
  }

  private static BadSettings severalHosts() {
    return mistake("names several hosts. Name one that always leads to the primary");
  }

  private static BadSettings mistake(String problem) {
    return new BadSettings("SLUICE_DATABASE_URL " + problem + ".");
  }

  @Override
  public String toString() {
    return (host().contains(":") ? "[" + host() + "]" : host()) + ":" + port();
  }
}
