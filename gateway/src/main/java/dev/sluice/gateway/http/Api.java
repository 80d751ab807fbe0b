package dev.sluice.gateway.http;

import dev.sluice.gateway.feeds.Feeds;
import dev.sluice.gateway.ledger.Ledger;
import dev.sluice.gateway.request.Presets;
import dev.sluice.gateway.request.RequestReader;
import dev.sluice.gateway.running.Scheduler;
import dev.sluice.gateway.stores.Handout;
import dev.sluice.gateway.stores.StoreList;
import dev.sluice.gateway.stores.StoreSetup;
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
    ImportsResource imports = new ImportsResource(node, ledger, scheduler, profiled);
    ControlsResource controls = new ControlsResource(node.bus(), ledger, scheduler, imports);
    RowsResource rows = new RowsResource(ledger);
    SourcesResource sources = new SourcesResource(node, ledger);
    StoresResource stores = new StoresResource(node.bus());
    ClusterResource cluster = new ClusterResource(node.bus(), ledger, scheduler, configured);
    ChangesResource changes = new ChangesResource(ledger, imports, node.bus().directory());
    Map<String, Routes.Operation> operations = new HashMap<>();
    operations.put("approveImport", controls::approve);
    operations.put("getSummary", changes::summary);
    operations.put("getHistory", changes::history);
    operations.put("getUndoLimits", changes::undoLimits);
    operations.put("undoImport", changes::undo);
    operations.put("startImport", imports::start);
    operations.put("startStoredSource", imports::startStored);
    operations.put("getImport", imports::status);
    operations.put("listImports", imports::list);
    operations.put("pauseImport", controls::pause);
    operations.put("resumeImport", controls::resume);
    operations.put("cancelImport", controls::cancel);
    operations.put("retryImport", controls::retry);
    operations.put("correctRow", controls::correct);
    operations.put("listRows", rows::list);
    operations.put("getRow", rows::one);
    operations.put("listFailures", rows::causes);
    operations.put("getFailedCsv", rows::failedCsv);
    operations.put("uploadSource", sources::upload);
    operations.put("uploadCsv", sources::uploadCsv);
    operations.put("uploadPiece", sources::uploadPiece);
    operations.put("changeFormat", sources::changeFormat);
    operations.put("deleteSource", sources::delete);
    operations.put("listSources", sources::list);
    operations.put("checkStore", stores::doctor);
    operations.put("explainProduct", stores::explain);
    operations.put("getCluster", cluster::nodes);
    operations.put("getMetrics", cluster::metrics);
    operations.put("getLiveness", cluster::live);
    operations.put("getReadiness", cluster::ready);
    operations.put("getDescription", DocsResource::description);
    operations.put("getDocs", DocsResource::page);
    operations.put("getDocsFile", DocsResource::file);
    UndoTimeResource undoTime = new UndoTimeResource(ledger);
    operations.put("setUndoTime", undoTime::set);
    operations.put("callOffUndo", undoTime::callOff);
    operations.put("fixRows", new FixesResource(node, ledger, scheduler, imports, profiled)::fix);
    operations.put("listImportFilters", imports::filters);
    operations.put("listChangedKeys", changes::changedKeys);
    ChangeSetsResource changeSets =
        new ChangeSetsResource(ledger, configured, new RequestReader(node));
    FeedsResource feeds = new FeedsResource(node, ledger, configured, changeSets);
    operations.put("getChangeSet", changeSets::status);
    operations.put("listFeeds", feeds::list);
    operations.put("runFeed", feeds::run);
    operations.put("pauseFeed", feeds::pause);
    operations.put("resumeFeed", feeds::resume);
    operations.put("listFeedFiles", feeds::files);
    operations.put("getFeedFile", feeds::download);
    operations.put("deleteFeedFile", feeds::delete);
    ProfilesResource profiles = new ProfilesResource(ledger, editor);
    FeedSetupResource feedSetup = new FeedSetupResource(node, ledger, editor, configured.catalog());
    operations.put("listProfiles", profiles::list);
    operations.put("getProfile", profiles::get);
    operations.put("putProfile", profiles::put);
    operations.put("deleteProfile", profiles::delete);
    operations.put("listProfileVersions", profiles::versions);
    operations.put("getProfileYaml", profiles::yaml);
    operations.put("getSetup", profiled::setup);
    operations.put("testSource", feedSetup::test);
    operations.put("describeSchedule", feedSetup::schedule);
    ConsoleResource console = new ConsoleResource();
    operations.put("getConsole", console::page);
    operations.put("getConsoleFile", console::file);
    SampleResource samples = new SampleResource(node, profiled);
    ExportResource exports = new ExportResource(node.bus());
    operations.put("sampleSource", samples::sample);
    operations.put("listValues", samples::values);
    operations.put("listRules", new RulesResource(node)::list);
    operations.put("exportStore", exports::byQuery);
    operations.put("exportStoreByBody", exports::byBody);
    operations.put("getExportChoices", exports::choices);
    SuppliersResource suppliers = new SuppliersResource(node.bus().directory(), ledger, configured);
    operations.put("listPresets", suppliers::presets);
    operations.put("getPreset", suppliers::preset);
    operations.put("listUnplaced", suppliers::unplaced);
    operations.put("listKept", suppliers::kept);
    operations.put("releaseKept", suppliers::release);
    SessionResource session =
        new SessionResource(
            node.bus().directory(), signIn, ledger.accounts(), ledger.sessions(), clients);
    AccountsResource accounts = new AccountsResource(ledger.accounts());
    TokensResource issued = new TokensResource(ledger.tokens(), node.settings().tokens());
    operations.put("getSession", session::describe);
    operations.put("redeemLink", session::signIn);
    operations.put("signOut", session::signOut);
    operations.put("changePassword", session::changePassword);
    operations.put("listAccounts", accounts::list);
    operations.put("putAccount", accounts::put);
    operations.put("deleteAccount", accounts::delete);
    operations.put("listTokens", issued::list);
    operations.put("issueToken", issued::issue);
    operations.put("revokeToken", issued::revoke);
    StoreList known = new StoreList(node, ledger.stores(), handout);
    StoreSetupResource setup =
        new StoreSetupResource(
            known, new StoreSetup(node, ledger.stores(), known, handout, editor::using));
    operations.put("listStores", setup::list);
    operations.put("putStore", setup::put);
    operations.put("deleteStore", setup::delete);
    operations.put("tryStore", setup::examine);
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
