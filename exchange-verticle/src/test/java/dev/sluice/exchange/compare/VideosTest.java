package dev.sluice.exchange.compare;

import dev.sluice.shared.extension.StoreSession;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each case is a row and its changes, for a gallery of a.jpg, a video with the same picture, and
 * b.jpg.
 */
class VideosTest {
  private static final String GALLERY =
      """
      media_gallery_entries:[
        {id:1,file:'/a/_/a.jpg',media_type:'image',position:1,types:['image']},
        {id:2,file:'/v/i/vimeo-1.jpg',media_type:'external-video',position:2,
          extension_attributes:{video_content:{video_url:'https://vimeo.com/1',video_title:'T'}}},
        {id:3,file:'/b/_/b.jpg',media_type:'image',position:3}]""";
  private static final Map<String, String> MARKS =
      Map.of(
          "image /a/_/a.jpg",
          "A a.jpg",
          "image /v/i/vimeo-1.jpg",
          "A a.jpg",
          "image /b/_/b.jpg",
          "B b.jpg");
  private static final FetchedFiles FILES =
      new FetchedFiles(
          Map.of(
              "a.jpg",
              file("A", "image/jpeg"),
              "b.jpg",
              file("B", "image/jpeg"),
              "c.txt",
              file("C", null)),
          Map.of("gone.jpg", "404"),
          Map.of());

  private static StoreSession.Media file(String hash, String type) {
    return new StoreSession.Media(hash, 1, type, () -> new byte[1]);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    videos:[{url:'https://vimeo.com/1'}]                                    | true  |
    videos:[{url:'https://vimeo.com/1',title:'T',preview:{name:'a.jpg'}}]   | true  |
    videos:[{url:'https://vimeo.com/1',preview:{name:'/v/i/vimeo-1.jpg'}}]  | true  |
    videos:[{url:'https://vimeo.com/1',title:'',description:'D'}]           | false | videos: HELD > https://vimeo.com/1 "D" with /v/i/vimeo-1.jpg
    videos:[{url:'https://player.vimeo.com/video/1'}]                       | false | videos: HELD > https://player.vimeo.com/video/1 "T" with /v/i/vimeo-1.jpg
    videos:[{url:'https://vimeo.com/1',preview:{name:'b.jpg'}}]             | false | videos: HELD > https://vimeo.com/1 "T" with vimeo-1.jpg
    videos:[{url:'https://youtu.be/x',preview:{name:'a.jpg'}}]              | false | videos: HELD > HELD, https://youtu.be/x with youtube-x.jpg
    videos:[{url:'https://youtu.be/x',preview:{name:'a.jpg'}}]              | true  | videos: HELD > https://youtu.be/x with youtube-x.jpg
    videos:[]                                                               | false | videos: HELD > -
    videos:[{url:'https://youtu.be/x'}]                                     | false | !needs a preview image
    videos:[{url:'https://youtu.be/x',preview:{name:'gone.jpg'}}]           | false | !video_image: "gone.jpg" cannot be fetched
    videos:[{url:'https://youtu.be/x',preview:{name:'c.txt'}}]              | false | !is not a JPEG
    images:[{name:'a.jpg'},{name:'b.jpg'}]                                  | true  |
    images:[{name:'b.jpg'}]                                                 | true  | additional_images: /a/_/a.jpg, /b/_/b.jpg > /b/_/b.jpg
    images:[{name:'b.jpg'},{name:'a.jpg'}]                                  | true  | additional_images (order): /a/_/a.jpg, /v/i/vimeo-1.jpg, /b/_/b.jpg > /b/_/b.jpg, /v/i/vimeo-1.jpg, /a/_/a.jpg
    images:[{name:'/v/i/vimeo-1.jpg'}],roles:{image:'/v/i/vimeo-1.jpg'}     | false | base_image: /a/_/a.jpg > /v/i/vimeo-1.jpg
    """)
  void videos(String row, boolean replace, String wanted) {
    Cases.check(
        Cases.outcome(Cases.comparison(row, Cases.stored(GALLERY), replace, MARKS), FILES)
            .replace("https://vimeo.com/1 \"T\" with /v/i/vimeo-1.jpg", "HELD"),
        wanted);
  }
}
