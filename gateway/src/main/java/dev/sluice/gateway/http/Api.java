package dev.sluice.gateway.http;

import dev.sluice.gateway.feeds.Feed;
import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.gateway.stores.Handout;
import dev.sluice.gateway.stores.StoreList;
import dev.sluice.gateway.stores.StoreSetup;
import dev.sluice.shared.settings.NodeContext;
import dev.sluice.shared.settings.Settings;
import io.vertx.core.Vertx;
import io.vertx.ext.web.Router;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
      Handout handout,
      SignIn signIn,
      Settings.Token reader) {
    ClientAddresses clients = new ClientAddresses(node.settings().http().trustedProxies());
    Tokens tokens =
        new Tokens(
            signIn.token(),
            Stream.concat(node.settings().tokens().stream(), Stream.of(reader)).toList(),
            ledger.sessions(),
            clients);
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
    UndoTimeResource undoTime = new UndoTimeResource(ledger);
    operations.putAll(
        Map.of(
            "setUndoTime",
            undoTime::set,
            "callOffUndo",
            undoTime::callOff,
            "fixRows",
            new FixesResource(node, ledger, scheduler, imports)::fix,
            "listImportFilters",
            imports::filters,
            "listChangedKeys",
            changes::changedKeys));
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
    ConsoleResource console = new ConsoleResource();
    operations.putAll(Map.of("getConsole", console::page, "getConsoleFile", console::file));
    SampleResource samples = new SampleResource(node, profiled);
    ExportResource exports = new ExportResource(node.bus());
    operations.putAll(
        Map.of(
            "sampleSource",
            samples::sample,
            "listValues",
            samples::values,
            "listRules",
            new RulesResource(node)::list,
            "exportStore",
            exports::byQuery,
            "exportStoreByBody",
            exports::byBody,
            "getExportChoices",
            exports::choices));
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
    SessionResource session =
        new SessionResource(
            node.bus().directory(), signIn, ledger.accounts(), ledger.sessions(), clients);
    AccountsResource accounts = new AccountsResource(ledger.accounts());
    TokensResource issued = new TokensResource(ledger.tokens(), node.settings().tokens());
    operations.putAll(
        Map.of(
            "getSession",
            session::describe,
            "redeemLink",
            session::signIn,
            "signOut",
            session::signOut,
            "changePassword",
            session::changePassword,
            "listAccounts",
            accounts::list,
            "putAccount",
            accounts::put,
            "deleteAccount",
            accounts::delete,
            "listTokens",
            issued::list,
            "issueToken",
            issued::issue,
            "revokeToken",
            issued::revoke));
    StoreList known = new StoreList(node, ledger.stores(), handout);
    Function<String, List<String>> profilesOf =
        store ->
            configured.catalog().all().stream()
                .filter(feed -> feed.request().options().store().equals(store))
                .map(Feed::name)
                .toList();
    StoreSetupResource setup =
        new StoreSetupResource(
            known, new StoreSetup(node, ledger.stores(), known, handout, profilesOf));
    operations.putAll(
        Map.of(
            "listStores",
            setup::list,
            "putStore",
            setup::put,
            "deleteStore",
            setup::delete,
            "tryStore",
            setup::examine));
    Router router = Router.router(vertx);
    new StatusBridge(
            vertx,
            ledger.statuses(),
            ledger.sessions(),
            tokens,
            node.settings().http().allowedOrigins())
        .mount(router);
    new Routes(router, tokens, node).bind(operations);
    return router;
  }
}
