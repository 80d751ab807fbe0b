package dev.sluice.gateway.ledger;

import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.File;
import java.util.Properties;
import javax.net.ssl.SSLException;
import org.postgresql.ssl.WrappedFactory;

/**
 * Gives the JDBC driver psql's PEM files, since it reads no such key by itself. The driver makes it
 * by name.
 */
public final class DirectTls extends WrappedFactory {
  public DirectTls(Properties keys) throws SSLException {
    SslContextBuilder context = SslContextBuilder.forClient().sslProvider(SslProvider.JDK);
    if (!keys.getProperty("sslmode").startsWith("verify")) {
      context.trustManager(InsecureTrustManagerFactory.INSTANCE);
    } else if (keys.containsKey("sslrootcert")) {
      context.trustManager(new File(keys.getProperty("sslrootcert")));
    }
    if (keys.containsKey("sslcert")) {
      context.keyManager(
          new File(keys.getProperty("sslcert")), new File(keys.getProperty("sslkey")));
    }
    factory = ((JdkSslContext) context.build()).context().getSocketFactory();
  }
}
