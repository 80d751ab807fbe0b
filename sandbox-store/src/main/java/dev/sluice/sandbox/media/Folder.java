package dev.sluice.sandbox.media;

import java.util.Base64;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The names in one of the store's upload folders. The content is not kept. */
final class Folder {
  private static final Pattern FORBIDDEN = Pattern.compile("[\\\\/?*:\";<>()|{}]");

  private final Set<String> paths = new HashSet<>();

  static boolean allows(String name) {
    return !name.isEmpty() && !FORBIDDEN.matcher(name).find();
  }

  static byte[] decode(String base64) {
    try {
      return Base64.getDecoder().decode(base64.replace("\n", "").replace("\r", ""));
    } catch (IllegalArgumentException e) {
      return new byte[0];
    }
  }

  /** Files go below their first two letters, and a name that is taken gets a number. */
  String add(String sentName) {
    String name = sentName.replaceAll("[^\\w.-]+", "_");
    String letters = (name + "_").replace('.', '_');
    String folder = "/" + letters.charAt(0) + "/" + letters.charAt(1) + "/";
    int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
    String path = folder + name;
    for (int number = 1; !paths.add(path); number++) {
      path = folder + name.substring(0, dot) + "_" + number + name.substring(dot);
    }
    return path;
  }

  boolean has(String path) {
    return paths.contains(path);
  }

  void remove(String path) {
    paths.remove(path);
  }
}
