package dev.sluice.launcher.feeds;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.sluice.launcher.rig.Databases;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.Rig;
import dev.sluice.launcher.rig.RigTest;
import org.junit.jupiter.api.Test;

class RetentionTest extends RigTest {
  @Test
  void whatIsOldGoesWholeAndWhatStillRunsStays() {
    rig.run(Rig.NEW + ",base_image\nOLD-1,Old,1,old.jpg\n", images()).endsWith("1 completed");
    Import old = rig.run("sku\nOLD-1\n", "'importBehaviour':'delete'").endsWith("1 completed");
    rig.api.post("/V1/import/source", "sku\nA\n".getBytes(UTF_8)).ok();
    String needed =
        rig.api
            .post("/V1/import/source", (Rig.NEW + "\nNEW-1,New,1\n").getBytes(UTF_8))
            .ok()
            .path("filename")
            .asText();
    Import waiting =
        rig.send(
                new byte[1],
                "'source':{'sourceType':'local_file','sourceDefinition':'"
                    + needed
                    + "'},'import':{'mode':'approval'}")
            .awaitingApproval();
    Databases.run(
        rig.databaseUrl,
        "update imports set finished_at = finished_at - interval '31 days'",
        "update uploads set created_at = now() - interval '31 days'",
        "update sources set created_at = now() - interval '31 days'");
    Import young = rig.run(Rig.NEW + "\nYOUNG-1,Young,1\n").endsWith("1 completed");
    await()
        .atMost(Import.PATIENCE)
        .until(
            () ->
                Databases.run(
                    rig.databaseUrl,
                    "select concat_ws(' ', (select count(*) from imports), (select count(*) from import_rows), (select count(*) from upload_chunks), (select count(*) from sources))"),
            "2 2 1 1"::equals);
    assertThat(rig.api.post(old.path() + "/undo", "").status()).isEqualTo(404);
    waiting.approve().endsWith("1 completed");
    young.undo("{}").endsWith("1 completed");
  }
}
