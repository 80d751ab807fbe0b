package dev.sluice.exchange.redirect;

import dev.sluice.shared.extension.StoreCall;
import dev.sluice.shared.extension.StoreReader;
import dev.sluice.shared.item.RedirectItem;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/**
 * Follows redirects as a browser would.
 *
 * @param bases by store view, the URLs that its pages start with, without their schemes
 */
record Trails(Map<Integer, List<String>> bases) {
  static Trails read(StoreReader store) {
    Map<Integer, List<String>> bases = new HashMap<>();
    store
        .call(
            StoreCall.get(
                "V1/store/storeConfigs", Map.of("fields", "id,base_link_url,secure_base_link_url")))
        .forEach(
            config ->
                bases.put(
                    config.path("id").asInt(),
                    Stream.of("base_link_url", "secure_base_link_url")
                        .map(field -> withoutScheme(config.path(field).asText()))
                        .filter(base -> !base.isEmpty())
                        .toList()));
    return new Trails(bases);
  }

  /** The path that a redirect leads to, unless it leaves the store view. */
  Optional<String> next(Rewrite rewrite) {
    String target = rewrite.target();
    if (rewrite.type() == 0) {
      return Optional.empty();
    }
    String bare = withoutScheme(target);
    return (bare.equals(target)
            ? Optional.of(target)
            : bases.getOrDefault(rewrite.view(), List.of()).stream()
                .filter(base -> Strings.CI.startsWith(bare, base))
                .map(base -> bare.substring(base.length()))
                .findFirst())
        .map(RedirectItem::pathOf)
        .filter(path -> !path.isEmpty());
  }

  /** The redirects that a browser passes from one on, until they end or it has seen one. */
  List<Rewrite> from(Rewrite start, Map<Rewrite.Place, Rewrite> all) {
    Set<Rewrite> trail = new LinkedHashSet<>();
    Rewrite at = start;
    while (at != null && trail.add(at)) {
      at = following(at, all);
    }
    return List.copyOf(trail);
  }

  @Nullable Rewrite following(Rewrite rewrite, Map<Rewrite.Place, Rewrite> all) {
    return next(rewrite)
        .map(path -> all.get(new Rewrite.Place(rewrite.view(), RedirectItem.key(path))))
        .orElse(null);
  }

  private static String withoutScheme(String url) {
    return url.replaceFirst("^https?://", "");
  }
}
