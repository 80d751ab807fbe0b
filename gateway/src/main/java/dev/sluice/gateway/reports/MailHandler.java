package dev.sluice.gateway.reports;

import dev.sluice.shared.bus.Threads;
import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.mail.MailAttachment;
import io.vertx.ext.mail.MailClient;
import io.vertx.ext.mail.MailConfig;
import io.vertx.ext.mail.MailMessage;
import io.vertx.ext.mail.StartTLSOptions;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Reports by e-mail, as plain text with the failed rows attached. */
public final class MailHandler implements ReportHandler {
  private static final int PATIENCE_SECONDS = 50;

  private enum Security {
    STARTTLS,
    TLS,
    NONE
  }

  @Override
  public String name() {
    return "email";
  }

  @Override
  public Sender configure(SettingsTree settings, NodeContext node) {
    Security security = settings.choice("security", Security.class).orElse(Security.STARTTLS);
    MailConfig config =
        new MailConfig()
            .setHostname(settings.required("host"))
            .setPort(
                settings.number(
                    "port",
                    security == Security.TLS ? 465 : security == Security.NONE ? 25 : 587,
                    1,
                    65535))
            .setSsl(security == Security.TLS)
            .setStarttls(
                security == Security.STARTTLS ? StartTLSOptions.REQUIRED : StartTLSOptions.DISABLED)
            .setUsername(settings.text("user").orElse(null))
            .setPassword(settings.text("password").orElse(null))
            .setKeepAlive(false)
            .setAllowRcptErrors(true);
    config.setHostnameVerificationAlgorithm("HTTPS");
    String from = addresses(settings, "from").get(0);
    List<String> to = addresses(settings, "to");
    MailClient client = MailClient.create(node.bus().vertx(), config);
    return (report, failedRows) -> {
      MailMessage mail =
          new MailMessage()
              .setFrom(from)
              .setTo(to)
              .setSubject("[Sluice] " + report.subject())
              .setText(report.text() + "\n")
              .addHeader("Auto-Submitted", "auto-generated");
      failedRows
          .get()
          .ifPresent(
              csv ->
                  mail.setAttachment(
                      MailAttachment.create()
                          .setName("failed.csv")
                          .setContentType("text/csv; charset=utf-8")
                          .setDisposition("attachment")
                          .setData(Buffer.buffer(csv))));
      List<String> reached =
          Threads.await(client.sendMail(mail).timeout(PATIENCE_SECONDS, TimeUnit.SECONDS))
              .getRecipients();
      if (reached.size() < to.size()) {
        LoggerFactory.getLogger(MailHandler.class)
            .warn("Of {}, the mail server took only {}.", to, reached);
      }
    };
  }

  private static List<String> addresses(SettingsTree settings, String key) {
    List<String> addresses = settings.list(key, "");
    if (addresses.isEmpty()
        || !addresses.stream().allMatch(address -> address.matches("[^\\s@<>]+@[^\\s@<>]+"))) {
      throw settings.mistake(key, "must be a plain e-mail address, such as shop@example.com");
    }
    return addresses;
  }
}
