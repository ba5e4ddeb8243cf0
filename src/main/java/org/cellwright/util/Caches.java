package org.cellwright.util;

import java.nio.file.Path;
import java.util.stream.Stream;

/** Where files are kept that can be made again. */
public final class Caches {
  private Caches() {}

  /** Ours in the user's usual place for caches. It may not exist yet. */
  public static Path folder() {
    return Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
        .flatMap(name -> Stream.ofNullable(System.getenv(name)))
        .filter(value -> !value.isBlank())
        .map(Path::of)
        .findFirst()
        .orElse(Path.of(System.getProperty("user.home"), ".cache"))
        .resolve("cellwright");
  }
}
