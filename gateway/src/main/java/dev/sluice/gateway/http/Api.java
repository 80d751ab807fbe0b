package dev.sluice.gateway.http;

import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Joins the routes to the classes that answer them. */
public final class Api {
  private Api() {}

  public static Router router(
      Vertx vertx,
      NodeContext node,
      Ledger ledger,
      Scheduler scheduler,
      Feeds configured,
      SignIn signIn,
      Settings.Token reader) {
    Tokens tokens =
        new Tokens(
            signIn.token(),
            Stream.concat(node.settings().tokens().stream(), Stream.of(reader)).toList(),
            new ClientAddresses(node.settings().http().trustedProxies()));
    ProfileEditor editor = new ProfileEditor(node, ledger, configured.catalog());
    ProfiledRequests profiled = new ProfiledRequests(ledger, editor, new Presets(node));
    ImportsResource imports = new ImportsResource(node, ledger, scheduler);
    ControlsResource controls = new ControlsResource(node.bus(), ledger, scheduler, imports);
    RowsResource rows = new RowsResource(ledger);
    SourcesResource sources = new SourcesResource(node, ledger);
    StoresResource stores = new StoresResource(node.bus());
    ClusterResource cluster = new ClusterResource(node.bus(), ledger, scheduler, configured);
    ChangesResource changes = new ChangesResource(ledger, imports, node.bus().directory());
    Map<String, Routes.Operation> operations = new HashMap<>();
    operations.putAll(
        Map.of(
            "approveImport",
            controls::approve,
            "getSummary",
            changes::summary,
            "getHistory",
            changes::history,
            "getUndoLimits",
            changes::undoLimits,
            "undoImport",
            changes::undo));
    operations.putAll(
        Map.of(
            "startImport",
            imports::start,
            "startStoredSource",
            imports::startStored,
            "getImport",
            imports::status,
            "listImports",
            imports::list));
    operations.putAll(
        Map.of(
            "pauseImport",
            controls::pause,
            "resumeImport",
            controls::resume,
            "cancelImport",
            controls::cancel,
            "retryImport",
            controls::retry,
            "correctRow",
            controls::correct));
    operations.putAll(
        Map.of(
            "listRows",
            rows::list,
            "getRow",
            rows::one,
            "listFailures",
            rows::causes,
            "getFailedCsv",
            rows::failedCsv));
    operations.putAll(
        Map.of(
            "uploadSource",
            sources::upload,
            "uploadCsv",
            sources::uploadCsv,
            "uploadPiece",
            sources::uploadPiece,
            "changeFormat",
            sources::changeFormat,
            "deleteSource",
            sources::delete,
            "listSources",
            sources::list));
    operations.putAll(
        Map.of(
            "checkStore",
            stores::doctor,
            "explainProduct",
            stores::explain,
            "exportStore",
            stores::export,
            "getCluster",
            cluster::nodes,
            "getMetrics",
            cluster::metrics,
            "getLiveness",
            cluster::live,
            "getReadiness",
            cluster::ready));
    operations.putAll(
        Map.of(
            "getDescription",
            DocsResource::description,
            "getDocs",
            DocsResource::page,
            "getDocsFile",
            DocsResource::file));
    FeedsResource feeds = new FeedsResource(node, ledger, configured);
    operations.putAll(
        Map.of(
            "listFeeds",
            feeds::list,
            "runFeed",
            feeds::run,
            "pauseFeed",
            feeds::pause,
            "resumeFeed",
            feeds::resume,
            "listFeedFiles",
            feeds::files,
            "getFeedFile",
            feeds::download,
            "deleteFeedFile",
            feeds::delete));
    ProfilesResource profiles = new ProfilesResource(ledger, editor);
    FeedSetupResource feedSetup = new FeedSetupResource(node, ledger, editor, configured.catalog());
    operations.putAll(
        Map.of(
            "listProfiles",
            profiles::list,
            "getProfile",
            profiles::get,
            "putProfile",
            profiles::put,
            "deleteProfile",
            profiles::delete,
            "listProfileVersions",
            profiles::versions,
            "getProfileYaml",
            profiles::yaml,
            "getSetup",
            profiled::setup,
            "testSource",
            feedSetup::test,
            "describeSchedule",
            feedSetup::schedule));
    ConsoleResource console = new ConsoleResource(node.bus(), signIn);
    operations.putAll(
        Map.of(
            "getConsole",
            console::page,
            "getConsoleFile",
            console::file,
            "getSession",
            console::session,
            "redeemLink",
            console::redeem,
            "sampleSource",
            new SampleResource(node)::sample));
    SuppliersResource suppliers = new SuppliersResource(node.bus().directory(), ledger, configured);
    operations.putAll(
        Map.of(
            "listPresets",
            suppliers::presets,
            "getPreset",
            suppliers::preset,
            "listUnplaced",
            suppliers::unplaced,
            "listKept",
            suppliers::kept,
            "releaseKept",
            suppliers::release));
    Router router = Router.router(vertx);
    new StatusBridge(vertx, ledger.statuses(), tokens, node.settings().http().allowedOrigins())
        .mount(router);
    new Routes(router, tokens, node).bind(operations);
    return router;
  }
}
