package org.cellwright.device.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Platform;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.cellwright.batch.DeviceException;
import org.cellwright.device.backend.NativeLibraries;

/** NVIDIA's compiler as a program. */
final class Nvcc implements Compiler {
  private static final int PATIENCE_MINUTES = 5;

  private final Path program;

  private Nvcc(Path program) {
    this.program = program;
  }

  /** Looks in the toolkit that the environment names, then on the path, then in the usual place. */
  static Optional<Nvcc> find() {
    Stream<File> path =
        Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
            .map(File::new)
            .filter(File::isAbsolute);
    Stream<File> folders =
        Stream.of(
                Compiler.toolkits().map(toolkit -> toolkit.resolve("bin").toFile()),
                path,
                Stream.of(new File("/usr/local/cuda/bin")))
            .flatMap(some -> some);
    return folders
        .map(folder -> new File(folder, Platform.isWindows() ? "nvcc.exe" : "nvcc"))
        .filter(File::canExecute)
        .findFirst()
        .map(file -> new Nvcc(file.toPath().toAbsolutePath()));
  }

  @Override
  public String identity() {
    return inScratchFolder(
        folder -> {
          String version = run(folder, List.of("--version"));
          return "nvcc " + version.replaceFirst("(?s).*release ([^\r\n]*).*", "$1").strip();
        });
  }

  @Override
  public byte[] compile(String source, List<String> options) {
    return inScratchFolder(
        folder -> {
          build(folder, source, options);
          return Files.readAllBytes(folder.resolve("kernels.cubin"));
        });
  }

  @Override
  public String toString() {
    return program.toString();
  }

  /** What ptxas says of each kernel's registers, stack and spills. */
  String resourceUsage(String source, String architecture) {
    List<String> options = new ArrayList<>(Compiler.options(architecture));
    options.add("--resource-usage");
    return inScratchFolder(folder -> build(folder, source, options));
  }

  private String build(Path folder, String source, List<String> options) throws IOException {
    Files.writeString(folder.resolve("kernels.cu"), source);
    List<String> arguments = new ArrayList<>(options);
    // The host compiler only preprocesses here, so its version does not matter.
    arguments.addAll(
        List.of("--allow-unsupported-compiler", "--cubin", "-o", "kernels.cubin", "kernels.cu"));
    return run(folder, arguments);
  }

  private String run(Path folder, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(program.toString()));
    command.addAll(arguments);
    Path log = folder.resolve("log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      process.getOutputStream().close();
      if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
        throw new DeviceException("it did not finish in " + PATIENCE_MINUTES + " minutes.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new DeviceException("it was interrupted.", e);
    } finally {
      process.destroyForcibly();
    }
    String output = new String(Files.readAllBytes(log), UTF_8).strip();
    if (process.exitValue() != 0) {
      throw new DeviceException(output);
    }
    return output;
  }

  @FunctionalInterface
  private interface Work<T> {
    T in(Path folder) throws IOException;
  }

  private <T> T inScratchFolder(Work<T> work) {
    try {
      Path folder = Files.createTempDirectory("cellwright-nvcc");
      try {
        return work.in(folder);
      } finally {
        NativeLibraries.delete(folder.toFile());
      }
    } catch (IOException e) {
      throw new DeviceException(program + " could not be run in the temp folder: " + e, e);
    }
  }
}
