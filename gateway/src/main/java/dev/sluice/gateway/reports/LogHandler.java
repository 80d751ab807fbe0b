package dev.sluice.gateway.reports;

import dev.sluice.shared.extension.ReportHandler;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.SettingsTree;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reports in the gateway's log. */
public final class LogHandler implements ReportHandler {
  private static final Logger LOG = LoggerFactory.getLogger("dev.sluice.Report");

  @Override
  public String name() {
    return "log";
  }

  @Override
  public Sender configure(SettingsTree settings, NodeContext node) {
    return (report, failedRows) ->
        LOG.atLevel(
                switch (report.level()) {
                  case INFO -> org.slf4j.event.Level.INFO;
                  case WARNING -> org.slf4j.event.Level.WARN;
                  case ERROR -> org.slf4j.event.Level.ERROR;
                })
            .log("{}. {}", report.subject(), report.text());
  }
}
