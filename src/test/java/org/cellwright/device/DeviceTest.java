package org.cellwright.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cellwright.testing.Scoring.bits;
import static org.cellwright.testing.Scoring.onJava;
import static org.cellwright.testing.Scoring.score;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.cellwright.batch.DeviceException;
import org.cellwright.batch.Evaluator;
import org.cellwright.batch.GeneRangeException;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;
import org.cellwright.model.Model;
import org.cellwright.testing.Needs;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeviceTest {
  private static final Model<?> MODEL = Plants.model(Plants.DIESEL);

  @ParameterizedTest
  @ValueSource(strings = {"java", "opencl", "opencl/portable", "opencl,java"})
  void geneOutOfRangeIsNamedAndTheEvaluatorGoesOn(String name) {
    Population population = MODEL.randomPopulation(200, 1);
    Population damaged = population.copy();
    damaged.bytes().put(130 * 25 + 2, (byte) 255).put(199 * 25 + 24, (byte) 3);

    try (Device device = Needs.device(name)) {
      Evaluator evaluator = device.load(MODEL);

      assertThatThrownBy(() -> score(evaluator, damaged))
          .isInstanceOf(GeneRangeException.class)
          .hasMessageStartingWith("row 130, gene 2 (route of P3): 255 is out of range");
      assertThatThrownBy(() -> score(evaluator, damaged.slice(131, 69)))
          .hasMessageStartingWith("row 68, gene 24");
      assertThatThrownBy(() -> evaluator.improve(damaged, 1)).hasMessageStartingWith("row 130");
      assertThat(bits(score(evaluator, population))).isEqualTo(bits(onJava(MODEL, population)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"java", "opencl", "opencl,java"})
  void anyThreadsMayShareAnEvaluatorOrLoadTheirOwn(String name) {
    try (Device device = Needs.device(name)) {
      Evaluator shared = device.load(MODEL);

      List<CompletableFuture<Void>> threads =
          IntStream.range(0, 6)
              .mapToObj(
                  i ->
                      CompletableFuture.runAsync(
                          () -> scoreOften(i % 2 == 0 ? shared : device.load(MODEL), i),
                          work -> new Thread(work).start()))
              .toList();

      threads.forEach(CompletableFuture::join);
    }
  }

  private static void scoreOften(Evaluator evaluator, int seed) {
    Population population = MODEL.randomPopulation(100 + 77 * seed, seed);
    long[] expected = bits(onJava(MODEL, population));
    for (int i = 0; i < 50; i++) {
      assertThat(bits(score(evaluator, population))).isEqualTo(expected);
    }
  }

  @Test
  void misuseFailsWithTheFix() {
    Device device = Device.named("java");
    Evaluator evaluator = device.load(MODEL);
    Population population = MODEL.randomPopulation(3, 1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> evaluator.evaluate(population, new Scores(2)))
        .withMessageContaining("new Scores(population.size())");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> score(evaluator, Plants.model(Plants.GEARBOX).randomPopulation(1, 1)))
        .withMessageContaining("another model or plant");
    device.close();
    assertThatIllegalStateException().isThrownBy(() -> score(evaluator, population));
    assertThatIllegalStateException().isThrownBy(() -> device.load(MODEL));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gpu", "opencl:x", "java,", "auto,java", ""})
  void unknownNameIsRefused(String name) {
    assertThatIllegalArgumentException().isThrownBy(() -> Device.named(name));
  }

  @Test
  void numberBeyondTheLastListsWhatThereIs() {
    Needs.openCl();

    assertThatThrownBy(() -> Device.named("opencl:99"))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("This machine has opencl:0");
  }
}
