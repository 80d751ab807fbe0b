package dev.sluice.retrieval.feeds;

import dev.sluice.shared.extension.FeedSource;
import dev.sluice.shared.extension.Shelf;
import dev.sluice.shared.settings.SettingsTree;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.commons.io.function.IOBiConsumer;

/** Which of the files that wait a feed imports: those whose names match, or the newest of them. */
public record FileChoice(Predicate<String> matches, Pick pick) {
  private static final int MOST_FILES = 100;

  /** Each in turn, or only the last. */
  public enum Pick {
    OLDEST,
    NEWEST
  }

  /** Takes what matches where the source has no pattern. */
  public static FileChoice read(SettingsTree source, Predicate<String> otherwise) {
    return new FileChoice(
        source.text("match").or(() -> source.text("matchRegex")).isPresent()
            ? matcher(source)
            : otherwise,
        source.choice("pick", Pick.class).orElse(Pick.OLDEST));
  }

  /** Of all that wait, oldest first, only the newest comes with its content. */
  public static List<FeedSource.Delivery> sample(
      List<Shelf.File> waiting, Path scratch, IOBiConsumer<Shelf.File, Path> download)
      throws IOException {
    List<FeedSource.Delivery> found = new ArrayList<>();
    for (Shelf.File file : waiting) {
      Path content = found.size() == waiting.size() - 1 ? scratch.resolve("newest") : null;
      if (content != null) {
        download.accept(file, content);
      }
      found.add(new FeedSource.Delivery(content, null, file));
    }
    return found;
  }

  /** How many files a run deals with. */
  public long most() {
    return pick == Pick.OLDEST ? MOST_FILES : Long.MAX_VALUE;
  }

  /**
   * Whether one of a run's files is passed over. A file may come late, when a newer one that was
   * left in place has been imported.
   */
  public boolean outdated(
      Shelf.File file,
      List<Shelf.File> ofRun,
      List<Shelf.File> all,
      Predicate<Shelf.File> dealtWith) {
    return pick == Pick.NEWEST
        && (!file.equals(ofRun.get(ofRun.size() - 1))
            || all.stream().skip(all.indexOf(file)).anyMatch(dealtWith));
  }

  private static Predicate<String> matcher(SettingsTree source) {
    Optional<String> regex = source.text("matchRegex");
    Optional<String> glob = source.text("match");
    if (regex.isPresent() && glob.isPresent()) {
      throw source.mistake("matchRegex", "cannot go with match");
    }
    try {
      if (regex.isPresent()) {
        return Pattern.compile(regex.get()).asMatchPredicate();
      }
      PathMatcher matcher = FileSystems.getDefault().getPathMatcher("glob:" + glob.orElseThrow());
      // A path takes only the signs of the machine's locale.
      return name ->
          matcher.matches(
              Path.of(
                  java.nio.charset.Charset.forName(System.getProperty("sun.jnu.encoding"))
                          .newEncoder()
                          .canEncode(name)
                      ? name
                      : name.replaceAll("\\P{ASCII}", "_")));
    } catch (PatternSyntaxException e) {
      throw source.mistake(
          regex.isPresent() ? "matchRegex" : "match", "is no valid pattern: " + e.getDescription());
    }
  }
}
