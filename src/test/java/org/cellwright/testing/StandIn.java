package org.cellwright.testing;

import java.nio.file.Path;

/** The CUDA stand-in of {@code native/}, built once for all tests of a JVM. */
public final class StandIn {
  private static final Path FOLDER =
      Path.of("target", "stand-in-" + System.getProperty("cellwright.fork", "1")).toAbsolutePath();
  private static boolean built;

  private StandIn() {}

  /** A JVM that finds the stand-in driver, and compiles with the stand-in NVRTC. */
  public static Child withNvrtc() {
    return child(FOLDER.resolve("driver") + ":" + FOLDER.resolve("nvrtc"));
  }

  /** A JVM that finds the stand-in driver, and compiles with the stand-in nvcc. */
  public static Child withNvcc() {
    return child(FOLDER.resolve("driver").toString()).env("CUDA_HOME", FOLDER.resolve("nvcc"));
  }

  private static synchronized Child child(String libraryPath) {
    Needs.linux();
    Needs.program("g++");
    if (!built) {
      new Child().exec("native/build", FOLDER.toString()).exits(0);
      built = true;
    }
    return new Child()
        .env("LD_LIBRARY_PATH", libraryPath)
        .env("XDG_CACHE_HOME", FOLDER.resolve("cache"));
  }
}
