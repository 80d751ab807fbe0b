package dev.sluice.shared.web;

import dev.sluice.shared.settings.Outbound;
import dev.sluice.shared.settings.Password;
import dev.sluice.shared.settings.Trust;
import io.netty.handler.proxy.ProxyConnectException;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.ProxyType;
import io.vertx.core.net.TrustOptions;
import java.security.cert.CertificateException;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Puts a node's way out into the options of Vert.x's HTTP clients. */
public final class HttpClients {
  private HttpClients() {}

  public static void trust(HttpClientOptions options, Outbound outbound, @Nullable String pem) {
    if (!outbound.certificates().isEmpty() || pem != null) {
      options.setTrustOptions(TrustOptions.wrap(Trust.managers(outbound.certificates(), pem)));
    }
  }

  public static ProxyOptions options(Outbound.Proxy proxy) {
    ProxyOptions options =
        new ProxyOptions()
            .setType(proxy.socks() ? ProxyType.SOCKS5 : ProxyType.HTTP)
            .setHost(proxy.host())
            .setPort(proxy.port());
    Password login = proxy.login();
    return login == null
        ? options
        : options.setUsername(login.user()).setPassword(login.password());
  }

  /** Whether a call failed since the server's certificate is not trusted, or is another host's. */
  public static boolean distrusted(Throwable failure) {
    return ExceptionUtils.indexOfType(failure, CertificateException.class) >= 0;
  }

  /**
   * The status with which a proxy has refused a tunnel, or 0. A SOCKS proxy's refusals get HTTP's
   * numbers.
   */
  public static int tunnelStatus(Throwable failure) {
    ProxyConnectException refusal =
        ExceptionUtils.throwableOfType(failure, ProxyConnectException.class);
    String message = refusal == null ? "" : String.valueOf(refusal.getMessage());
    return Strings.CS.containsAny(message, "authStatus", "extraAuthMethod")
        ? 407
        : message.contains("status: FORBIDDEN")
            ? 403
            : NumberUtils.toInt(
                StringUtils.left(StringUtils.substringAfter(message, "status: "), 3));
  }

  public static String wantsLogin(Object proxy) {
    return "The proxy "
        + proxy
        + " asks for a login, or has refused it. Put its user and password into SLUICE_PROXY.";
  }
}
