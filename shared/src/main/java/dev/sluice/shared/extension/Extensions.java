package dev.sluice.shared.extension;

import static java.util.stream.Collectors.joining;

import dev.sluice.shared.fault.ImportFault;
import dev.sluice.shared.settings.BadSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** The extensions of one kind: those built in, and those in the jars of {@code plugins/}. */
public final class Extensions<T extends Extension> {
  private final List<T> all;
  private final Map<String, T> byName = new HashMap<>();

  private Extensions(List<T> all) {
    this.all = all;
    for (T extension : all) {
      Stream.concat(Stream.of(extension.name()), extension.aliases().stream())
          .forEach(
              name -> {
                T other = byName.put(name.toLowerCase(Locale.ROOT), extension);
                if (other != null) {
                  throw new BadSettings(
                      "The name \""
                          + name
                          + "\" is taken by both "
                          + other.getClass().getName()
                          + " and "
                          + extension.getClass().getName()
                          + ". Remove one of the plugins.");
                }
              });
    }
  }

  public static <T extends Extension> Extensions<T> load(Class<T> kind, ClassLoader plugins) {
    return new Extensions<>(
        ServiceLoader.load(kind, plugins).stream().map(ServiceLoader.Provider::get).toList());
  }

  public List<T> all() {
    return all;
  }

  public Optional<T> find(String name) {
    return Optional.ofNullable(byName.get(name.strip().toLowerCase(Locale.ROOT)));
  }

  /** For workers, which get only names that a gateway has accepted. */
  public T require(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new ImportFault(
                    "A worker node does not know \""
                        + name
                        + "\". Put the same plugins on every node."));
  }

  public String names() {
    return all.stream().map(Extension::name).collect(joining(", "));
  }
}
