package org.cellwright.util;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Where files are kept that can be made again. */
public final class Caches {
  private Caches() {}

  /** Ours in the user's usual place for caches, if the user has one. It may not exist yet. */
  public static Optional<Path> folder() {
    Stream<Path> named =
        Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
            .flatMap(name -> Stream.ofNullable(System.getenv(name)))
            .map(Path::of);
    // The home of a user with no account is "?".
    return Stream.concat(named, Stream.of(Path.of(System.getProperty("user.home"), ".cache")))
        .filter(Path::isAbsolute)
        .findFirst()
        .map(caches -> caches.resolve("cellwright"));
  }
}
