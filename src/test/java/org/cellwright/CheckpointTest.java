package org.cellwright;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.cellwright.cli.Main;
import org.cellwright.device.Device;
import org.cellwright.io.JsonValue;
import org.cellwright.model.Model;
import org.cellwright.testing.Child;
import org.cellwright.testing.Needs;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
  private static final Device JAVA = Device.named("java");

  /**
   * A run that dies after its first checkpoint, or that ends and is then given more generations.
   */
  @ParameterizedTest
  @CsvSource({
    "gearbox-shop, MEMETIC, 45",
    "gearbox-shop, GA, 30",
    "gearbox-shop, PAPER, 200",
    "schedule-8x7, PAPER, 30",
    "layout-4x6, PAPER, 30",
    "assembly-jit, GA, 4",
    "grouping-24x14, GA, 20"
  })
  void resumedRunIsTheUnbrokenOne(String plant, Search search, int generations) {
    Model<?> model = Plants.model(Plants.named(plant));
    Solver<?> solver =
        Solver.of(model)
            .device(JAVA)
            .search(search)
            .population(20)
            .seed(7)
            .generations(generations);
    Path file = Plants.scratch().resolve("checkpoint.bin");
    List<String> unbroken = new ArrayList<>();
    List<String> broken = new ArrayList<>();
    AtomicBoolean stop = new AtomicBoolean();
    Result<?> expected =
        solver
            .onProgress(step -> unbroken.add(step.evaluations() + " " + step.objective()))
            .solve();

    solver
        .checkpoint(file)
        .stopWhen(stop::get)
        .onProgress(step -> stop.set(step.generation() == generations / 2))
        .solve();
    Result<?> resumed =
        Solver.of(model)
            .device(JAVA)
            .threads(1)
            .resume(file)
            .onProgress(step -> broken.add(step.evaluations() + " " + step.objective()))
            .solve();

    assertThat(broken).isEqualTo(unbroken.subList(generations / 2, generations + 1));
    assertThat(resumed.design()).isEqualTo(expected.design());
  }

  @Test
  void frontGoesOnFromItsCheckpoint() {
    Model<?> model = Plants.model(Plants.named("virtual-4x5"));
    Solver<?> solver = Solver.of(model).device(JAVA).pareto().generations(0);
    Path file = Plants.scratch().resolve("checkpoint.bin");
    AtomicInteger searches = new AtomicInteger();
    Result<?> expected = solver.solve();

    solver
        .checkpoint(file)
        .onProgress(step -> searches.incrementAndGet())
        .stopWhen(() -> searches.get() > 4)
        .solve();
    Result<?> resumed = Solver.of(model).device(JAVA).resume(file).solve();

    assertThat(resumed.front())
        .map(Result::toJson)
        .isEqualTo(expected.front().stream().map(Result::toJson).toList());
    assertThat(resumed.run().orElseThrow().evaluations())
        .isEqualTo(expected.run().orElseThrow().evaluations());
  }

  @Test
  void afterKill9AnotherDeviceReachesTheSameDesign() throws IOException, InterruptedException {
    Needs.openCl();
    Path out = Plants.scratch();
    Path file = out.resolve("checkpoint.bin");
    Object[] run = {
      "solve", Plants.LARGE, "--search", "ga", "--population", 200, "--seed", 5, "--json"
    };
    Process process =
        new Child()
            .start(
                Main.class,
                Stream.concat(
                        Stream.of(run),
                        Stream.of("--generations", 1_000_000_000, "--device", "java", "--out", out))
                    .toArray());
    while (process.isAlive() && !(Files.exists(file) && Files.size(file) > 1000)) {
      Thread.sleep(10);
    }
    process.destroyForcibly().waitFor();
    AtomicLong reached = new AtomicLong();
    Solver.of(Plants.model(Plants.LARGE))
        .device(JAVA)
        .resume(Files.copy(file, out.resolve("copy")))
        .generations(0)
        .onProgress(step -> reached.set(step.generation()))
        .solve();
    long generations = reached.get() + 40;

    JsonValue resumed =
        Outcome.of(
                "solve",
                Plants.LARGE,
                "--resume",
                out,
                "--generations",
                generations,
                "--device",
                "opencl",
                "--json")
            .exits(0)
            .json();
    JsonValue unbroken =
        Outcome.of(Stream.concat(Stream.of(run), Stream.of("--generations", generations)).toArray())
            .exits(0)
            .json();

    assertThat(resumed.get("design").get("cells").map(JsonValue::whole))
        .isEqualTo(unbroken.get("design").get("cells").map(JsonValue::whole));
    assertThat(resumed.get("objective").number()).isEqualTo(unbroken.get("objective").number());
  }

  @Test
  void checkpointThatDoesNotFitIsRefusedAndKept() throws IOException {
    Path out = Plants.scratch();
    Outcome.of("solve", Plants.DIESEL, "--generations", 2, "--out", out).exits(0);
    byte[] good = Files.readAllBytes(out.resolve("checkpoint.bin"));

    assertThat(Outcome.of("solve", Plants.GEARBOX, "--resume", out).exits(2).err())
        .contains("another plant");
    assertThat(
            Outcome.of("solve", Plants.DIESEL, "--set", "move_cost=2", "--resume", out)
                .exits(2)
                .err())
        .contains("other settings");
    assertThat(Outcome.of("solve", Plants.DIESEL, "--seed", 2, "--resume", out).exits(2).err())
        .contains("--seed 1, not 2");
    assertThat(Outcome.of("solve", Plants.DIESEL, "--resume", Plants.scratch()).exits(2).err())
        .contains("does not exist");
    assertThat(out.resolve("checkpoint.bin")).hasBinaryContent(good);
    for (int at = 0; at < good.length; at += 97) {
      byte[] flipped = good.clone();
      flipped[at] ^= 1;
      Files.write(out.resolve("checkpoint.bin"), at % 2 == 0 ? flipped : Arrays.copyOf(good, at));
      assertThat(Outcome.of("solve", Plants.DIESEL, "--resume", out).exits(2).err())
          .contains("is damaged");
    }
  }

  /** The file was written by the first version of the format, and must open in every later one. */
  @Test
  void storedCheckpointOfFormat1Resumes() throws IOException {
    Path file =
        Files.copy(
            Path.of("src/test/resources/checkpoints/gearbox-shop-1.bin"),
            Plants.scratch().resolve("checkpoint.bin"));

    Run run =
        Solver.of(Plants.model(Plants.GEARBOX))
            .device(JAVA)
            .resume(file)
            .generations(5)
            .solve()
            .run()
            .orElseThrow();

    assertThat(List.of(run.seed(), run.evaluations())).containsExactly(9L, 96L);
  }
}
