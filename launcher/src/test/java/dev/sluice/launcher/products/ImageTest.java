package dev.sluice.launcher.products;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.launcher.rig.FileServer;
import dev.sluice.launcher.rig.Import;
import dev.sluice.launcher.rig.RigTest;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ImageTest extends RigTest {
  @Test
  void imagesGetTheirRolesAndAreNeverDoubledOrLost() {
    String file =
        "sku,name,price,base_image,small_image,thumbnail_image,additional_images\nIM-1,One,1,/a.jpg,/a.jpg,b.jpg,\"/a.jpg,c.jpg\"\nIM-2,Two,1,/a.jpg,,,\n";
    rig.run(file, images()).endsWith("2 completed");
    assertThat(Collections.frequency(files.requests, "/a.jpg")).isOne();
    rig.run(file, images()).endsWith("2 unchanged");
    rig.run("sku,name\nIM-1,Other\n").endsWith("1 completed");
    rig.run("sku,base_image\nIM-1,d.jpg\n", images()).endsWith("1 completed");
    assertThat(shop.images("IM-1"))
        .containsExactlyInAnyOrder("a.jpg small_image", "b.jpg thumbnail", "c.jpg", "d.jpg image");
    rig.run(
            "sku,additional_images\nIM-1,\"c.jpg,e.jpg\"\n",
            images() + ",'importBehaviour':'replace'")
        .endsWith("1 completed");
    assertThat(shop.images("IM-1")).containsExactlyInAnyOrder("c.jpg", "e.jpg");
  }

  @Test
  void newBytesUnderAnOldNameReplaceTheImage() {
    String file = "sku,name,price,base_image,base_image_label\nIM-3,Three,1,photo.jpg,Front\n";
    rig.run(file, images()).endsWith("1 completed");
    String before = shop.value("IM-3", "image");
    files.put("/photo.jpg", FileServer.jpeg("retaken"));
    rig.run("sku,additional_images\nIM-3,photo.jpg\n", images()).endsWith("1 completed");
    assertThat(shop.images("IM-3")).containsExactly("photo.jpg image");
    assertThat(shop.value("IM-3", "image")).isNotEqualTo(before);
    rig.run(file, images()).endsWith("1 unchanged");
  }

  @Test
  void namesThatDifferByANumberAreNotTakenForEachOther() {
    rig.run("sku,name,price,base_image\nIM-4,Four,1,shoe.jpg\n", images()).endsWith("1 completed");
    String file =
        "sku,name,price,base_image,additional_images\nIM-5,Five,1,shoe.jpg,\"shoe_1.jpg,shoe_2.jpg\"\n";
    rig.run(file, images()).endsWith("1 completed");
    rig.run(file, images()).endsWith("1 unchanged");
    assertThat(shop.images("IM-5")).hasSize(3);
  }

  @Test
  void anOddNameIsMadeFitAndABadImageFailsItsRowAlone() {
    files.put("/page.jpg", "<html>".getBytes(UTF_8));
    Import done =
        rig.run(
                "sku,name,price,base_image\nIM-6,Six,1,my phöto (x).jpg\nIM-7,Seven,1,missing.jpg\nIM-8,Eight,1,page.jpg\n",
                images())
            .endsWith("1 completed, 2 failed");
    assertThat(shop.images("IM-6")).containsExactly("my_photo_x.jpg image");
    assertThat(done.failure(3)).contains("base_image", "missing.jpg", "404");
    assertThat(done.failure(4)).contains("page.jpg", "not a JPEG");
    assertThat(shop.has("IM-7")).isFalse();
  }

  @Test
  void imagesComeFromAFolderOfTheImportFolder() throws IOException {
    Files.write(
        Files.createDirectories(rig.importDir.resolve("photos/x")).resolve("f.jpg"),
        FileServer.jpeg("f"));
    Import done =
        rig.run(
                "sku,name,price,base_image\nIM-9,Nine,1,/x/f.jpg\nIM-10,Ten,1,../../../id\n",
                "'imagesFileDir':'var/import/photos'")
            .endsWith("1 completed, 1 failed");
    assertThat(shop.images("IM-9")).containsExactly("f.jpg image");
    assertThat(done.failure(3)).contains("outside the import folder");
  }

  @Test
  void aRowThatNamesTheStoresOwnFilesNeedsNoSource() {
    rig.run("sku,name,price,base_image\nIM-11,Eleven,1,own.jpg\n", images())
        .endsWith("1 completed");
    String own = shop.value("IM-11", "image");
    rig.run("sku,base_image,additional_images\nIM-11," + own + "," + own + "\n")
        .endsWith("1 unchanged");
    rig.run(
            "sku,additional_images,additional_image_labels,hide_from_product_page\nIM-11,"
                + own
                + ",\"Back, left\","
                + own
                + "\n")
        .endsWith("1 completed");
    assertThat(shop.product("IM-11").at("/media_gallery_entries/0/label").asText())
        .isEqualTo("Back, left");
    assertThat(shop.product("IM-11").at("/media_gallery_entries/0/disabled").asBoolean()).isTrue();
  }

  @Test
  void imagesComeFromAnUploadedZipOrFromTheSourcesOwn() {
    String name =
        rig.api
            .post("/V1/import/source", FileServer.zip(Map.of("photos/G.jpg", FileServer.jpeg("g"))))
            .ok()
            .path("filename")
            .asText();
    rig.run("sku,name,price,base_image\nIM-12,Twelve,1,/g.jpg\n", "'imageArchive':'" + name + "'")
        .endsWith("1 completed");
    rig.send(
            FileServer.zip(
                Map.of(
                    "list/products.csv",
                    "sku,name,price,base_image\nIM-13,Thirteen,1,h.jpg\n".getBytes(UTF_8),
                    "list/images/h.jpg",
                    FileServer.jpeg("h"),
                    "readme.txt",
                    new byte[1])),
            "")
        .endsWith("1 completed");
    assertThat(shop.images("IM-12")).containsExactly("g.jpg image");
    assertThat(shop.images("IM-13")).containsExactly("h.jpg image");
  }
}
