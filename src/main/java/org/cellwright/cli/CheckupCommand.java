package org.cellwright.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.cellwright.io.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code cellwright checkup}. */
@Command(
    name = "checkup",
    header = "Cross-check and benchmark every plant in a folder, on every device.",
    description = {
      "Runs devices, then crosscheck and bench for each plant. The examples cover every model, so"
          + " this is the command to run first on new hardware.",
      ""
    },
    footer = {"", "Example: cellwright checkup examples"})
final class CheckupCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "FOLDER", description = "A folder with a plant in each subfolder.")
  private Path folder;

  @Option(names = "--time", paramLabel = "T", description = "Time for each benchmark. Default: 1s.")
  private String time = "1s";

  @Override
  public Integer call() {
    List<Path> plants = plants();
    List<String> failed = new ArrayList<>();
    int code = run(failed, "devices");
    for (Path plant : plants) {
      code = Math.max(code, run(failed, "crosscheck", plant.toString(), "--quiet"));
      code = Math.max(code, run(failed, "bench", plant.toString(), "--quiet", "--time", time));
    }
    String verdict =
        failed.isEmpty() ? "All checks passed." : "FAILED: " + String.join("; ", failed);
    command.commandLine().getOut().println(verdict);
    return code;
  }

  private int run(List<String> failed, String... arguments) {
    String line = "cellwright " + String.join(" ", arguments);
    command.commandLine().getOut().println("$ " + line);
    int code = Main.run(command.commandLine().getOut(), command.commandLine().getErr(), arguments);
    command.commandLine().getOut().println();
    if (code != Exit.DONE) {
      failed.add(line);
    }
    return code;
  }

  private List<Path> plants() {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> plants = entries.filter(Files::isDirectory).sorted().toList();
      if (plants.isEmpty()) {
        throw new InputException(folder + " has no subfolders. Name a folder of plants.");
      }
      return plants;
    } catch (IOException e) {
      throw InputException.reading(folder, e);
    }
  }
}
