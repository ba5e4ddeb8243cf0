package org.cellwright.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.cellwright.cli.Main;

/** A second JVM, for tests that need their own environment or may crash. */
public final class Child {
  private static final int PATIENCE_MINUTES = 3;

  private final Map<String, String> environment = new HashMap<>();
  private final List<String> options = new ArrayList<>();
  private final List<String> prefix = new ArrayList<>();
  private final Path folder = Plants.scratch().toAbsolutePath();

  public Child env(String name, Object value) {
    environment.put(name, value.toString());
    return this;
  }

  public Child option(String option) {
    options.add(option);
    return this;
  }

  /**
   * A shell's background jobs ignore Ctrl-C, and so does all that they start, unless this is
   * called.
   */
  public Child heedingCtrlC() {
    prefix.addAll(List.of("env", "--default-signal=INT"));
    Needs.that(exec("env", "--default-signal=INT", "true").code() == 0, "needs GNU env 8.31");
    return this;
  }

  public Outcome cellwright(Object... arguments) {
    return run(Main.class, arguments);
  }

  public Outcome run(Class<?> main, Object... arguments) {
    return await(start(main, arguments));
  }

  public Process start(Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>(prefix);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("--enable-native-access=ALL-UNNAMED");
    command.add("-XX:ErrorFile=" + folder.resolve("crash.log"));
    // Most children end before the optimising compiler would pay.
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return launch(command);
  }

  /** Runs any program. */
  public Outcome exec(String... command) {
    return await(launch(List.of(command)));
  }

  private Process launch(List<String> command) {
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile());
    builder.environment().putAll(environment);
    try {
      return builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Outcome await(Process process) {
    try {
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new AssertionError("The child hangs. Its stderr:\n" + read("err"));
      }
      return new Outcome(process.exitValue(), read("out"), read("err"));
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    } finally {
      process.destroyForcibly();
    }
  }

  /** What the child has written so far to "out" or "err". */
  public String read(String stream) {
    try {
      return Files.readString(folder.resolve(stream));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
