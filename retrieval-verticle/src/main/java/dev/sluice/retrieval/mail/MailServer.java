package dev.sluice.retrieval.mail;

import dev.sluice.retrieval.feeds.ClientLogin;
import dev.sluice.retrieval.feeds.Server;
import dev.sluice.shared.fault.Causes;
import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.web.HttpClients;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Folder;
import jakarta.mail.FolderNotFoundException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Store;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;

/** Opens a folder of an IMAP server for reading alone, and never without TLS. */
record MailServer(Server server, SSLContext tls, Optional<ClientLogin> login) {
  private static final String PATIENCE_MILLIS = "60000";

  /** Some work on the open folder. */
  interface Work<T> {
    T on(Folder folder) throws MessagingException, IOException;
  }

  <T> T read(Work<T> work) throws IOException {
    String name = StringUtils.defaultIfEmpty(StringUtils.strip(server.path(), "/"), "INBOX");
    try (Store store = Session.getInstance(properties()).getStore("imap")) {
      connect(store);
      Folder folder = store.getFolder(name.replace('/', store.getDefaultFolder().getSeparator()));
      folder.open(Folder.READ_ONLY);
      return work.on(folder);
    } catch (FolderNotFoundException e) {
      throw new ImportFault(server + " has no folder \"" + name + "\". Check sourceDefinition.");
    } catch (MessagingException e) {
      String cause = login.map(some -> some.hiddenIn(Causes.of(e))).orElse(Causes.of(e));
      String why = server + " cannot be read: " + StringUtils.stripEnd(cause, ". ") + ".";
      // Trying a wrong password again and again would get the account locked.
      if (e instanceof AuthenticationFailedException
          && !Strings.CI.containsAny(cause, "[UNAVAILABLE]", "[LIMIT]", "[INUSE]")) {
        throw new ImportFault(why + " Check the user and the login.");
      }
      if (HttpClients.distrusted(e)) {
        throw new ImportFault(
            why + " If a private authority signed its certificate, give that as certificate.");
      }
      if (cause.contains("STARTTLS")) {
        throw new ImportFault(why + " Mail is read only over TLS: try imaps://.");
      }
      throw new IOException(why);
    }
  }

  /** To the very address that was checked. {@link NamedTls} has the name for the certificate. */
  private void connect(Store store) throws MessagingException, IOException {
    String host = StringUtils.strip(server.target(), "[]");
    if (login.isEmpty()) {
      store.connect(host, server.port(), server.user(), server.password());
      return;
    }
    try {
      store.connect(host, server.port(), server.user(), login.get().token());
    } catch (AuthenticationFailedException refused) {
      login.get().forget();
      store.connect(host, server.port(), server.user(), login.get().token());
    }
  }

  private Properties properties() {
    String direct = Boolean.toString(server.scheme().equals("imaps"));
    String upgraded = Boolean.toString(!server.scheme().equals("imaps"));
    Properties properties = new Properties();
    Map.of(
            "ssl.enable",
            direct,
            "starttls.enable",
            upgraded,
            "starttls.required",
            upgraded,
            "ssl.socketFactory",
            new NamedTls(tls.getSocketFactory(), StringUtils.strip(server.host(), "[]")),
            "ssl.checkserveridentity",
            "true",
            "socketFactory.fallback",
            "false",
            "connectiontimeout",
            PATIENCE_MILLIS,
            "timeout",
            PATIENCE_MILLIS,
            "peek",
            "true",
            "fetchsize",
            Integer.toString(1 << 20))
        .forEach((key, value) -> properties.put("mail.imap." + key, value));
    login.ifPresent(some -> properties.put("mail.imap.auth.mechanisms", "XOAUTH2"));
    return properties;
  }
}
