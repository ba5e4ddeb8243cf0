package org.cellwright.model.reliability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.cellwright.Result;
import org.cellwright.Search;
import org.cellwright.Solver;
import org.cellwright.batch.Population;
import org.cellwright.batch.Scores;
import org.cellwright.device.Device;
import org.cellwright.io.JsonValue;
import org.cellwright.plant.Plant;
import org.cellwright.testing.Needs;
import org.cellwright.testing.Plants;
import org.cellwright.testing.Scoring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected costs come from an independent implementation, and the optima from CP-SAT. */
class ReferenceDesignsTest {
  private static final Device JAVA = Device.named("java");

  @ParameterizedTest
  @CsvSource({"examples/diesel-engine", "src/test/resources/plants/reliability-10x43"})
  void everyDesignReproducesTermByTerm(Path plant) {
    Reliability model = new Reliability(Plant.read(plant));
    List<JsonValue> lines = new ArrayList<>();
    JsonValue.readLines(
        Path.of("src/test/resources/designs", plant.getFileName() + ".jsonl"), lines::add);

    assertThat(lines).hasSize(14);
    for (JsonValue line : lines) {
      Result<CellDesign> result = Result.read(model, line);
      Scores kernel =
          Scoring.onJava(model, Population.of(model.genes(), model.encode(result.design())));
      double objective = line.get("objective").number();

      assertThat(result.costs().keySet())
          .containsExactlyElementsOf(line.get("costs").members().keySet());
      line.get("costs")
          .members()
          .forEach(
              (term, cost) ->
                  assertThat(result.costs().get(term)).isCloseTo(cost.number(), within(1e-6)));
      assertThat(result.objective()).isCloseTo(objective, within(1e-6));
      assertThat(kernel.objective(0)).isCloseTo(objective, within(1e-6));
      assertThat(result.feasible())
          .isEqualTo(line.get("feasible").truth())
          .isEqualTo(kernel.feasible(0));
    }
  }

  @Test
  void thePapersOwnDesignCosts15000InMoves() {
    Reliability model = new Reliability(Plant.read(Plants.DIESEL));

    assertThat(Result.read(model, Plants.DIESEL.resolve("paper-design.json")).costs())
        .containsEntry("intercell", 15_000.0);
  }

  @ParameterizedTest
  @CsvSource({
    "examples/diesel-engine, MEMETIC, 5, 13500",
    "examples/diesel-engine, GA, 300, 13500",
    "examples/diesel-engine, PAPER, 10000, 13500",
    "src/test/resources/plants/reliability-10x43, MEMETIC, 20, 59372.23",
    "examples/reliability-100x60, MEMETIC, 3, 2569018.59"
  })
  void searchReachesTheReferenceValue(
      Path plant, Search search, int generations, double reference) {
    Result<?> result =
        Solver.of(Plants.model(plant)).device(JAVA).search(search).generations(generations).solve();

    assertThat(result.objective()).isCloseTo(reference, within(0.005));
    assertThat(result.feasible()).isTrue();
  }

  @Test
  void memeticReachesTheAnnealersValueOnTheLargePlant() {
    Path plant = Needs.data("plants/reliability-1000x200");

    Result<?> result = Solver.of(Plants.model(plant)).generations(2).solve();

    assertThat(result.objective()).isLessThan(13_781_304.685);
    assertThat(result.feasible()).isTrue();
  }
}
