package org.cellwright;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.device.Device;
import org.cellwright.exact.Budget;
import org.cellwright.io.JsonValue;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;
import org.cellwright.search.Limits;
import org.cellwright.testing.Needs;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.cellwright.testing.RandomAssembly;
import org.cellwright.testing.RandomFloor;
import org.cellwright.testing.RandomFlows;
import org.cellwright.testing.RandomPeriods;
import org.cellwright.testing.RandomPlant;
import org.cellwright.testing.RandomShop;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ExactSearchTest {
  private static final Device JAVA = Device.named("java");

  @BeforeAll
  static void needsOrTools() {
    Needs.orTools();
  }

  static Stream<Named<Plant>> tinyPlants() {
    return IntStream.rangeClosed(1, 4)
        .boxed()
        .flatMap(
            seed ->
                Stream.of(
                    named("reliability " + seed, new RandomPlant(4, 2, 4, 7, 3).withRules(seed)),
                    named("layout " + seed, new RandomPeriods(2, 3, 3, 2, 2, 3).plant(seed)),
                    named(
                        "virtual " + seed,
                        new RandomFloor(2, 2, 2, 3, 4, 2).plant(seed, seed % 2 == 0)),
                    named("lotsizing " + seed, new RandomAssembly(2, 2, 2, 2).plant(seed)),
                    named(
                        "schedule " + seed,
                        new RandomShop(3, 3, 4, 9)
                            .inCells(seed, 2, seed % 2 == 0 ? "makespan" : "mean_flow_time")),
                    named(
                        "grouping " + seed,
                        Plants.sample(
                            "grouping",
                            5 + seed,
                            6,
                            List.of(
                                    Map.<String, String>of(),
                                    Map.of("residual_cells", "true"),
                                    Map.of("cells", "2"),
                                    Map.of("min_cell_size", "3"))
                                .get(seed - 1))),
                    named("placement " + seed, RandomFlows.plant(seed, 4, 5, 20))));
  }

  /** From a random design, so that the solver must find the optimum as well as prove it. */
  private static <D> Result<D> unaided(Model<D> model) {
    Result<D> start = Result.of(model, model.decode(model.randomPopulation(1, 1), 0));
    return new ExactRun<>(start)
        .solve(
            new Budget(System.nanoTime() + Limits.MINUTE, OptionalLong.empty(), 2, 1, () -> false));
  }

  @ParameterizedTest
  @MethodSource("tinyPlants")
  void exactAgreesWithMemetic(Plant plant) {
    Model<?> model = Models.of(plant);
    Result<?> exact = unaided(model);

    assertThat(exact.optimal()).isTrue();
    assertThat(Solver.of(model).device(JAVA).generations(25).solve().objective())
        .isCloseTo(exact.objective(), within(1e-6 * (1 + exact.objective())));
  }

  @ParameterizedTest
  @CsvSource({
    "examples/diesel-engine, 13500",
    "examples/schedule-8x7, 118.5",
    "data/jsp/instances/ft06, 55",
    "plants/schedule-15x12, 472"
  })
  void itProvesTheKnownOptima(String plant, double optimum) {
    JsonValue json =
        Outcome.of(
                "solve",
                plant.startsWith("examples") ? plant : Needs.data(plant),
                "--search",
                "exact",
                "--time",
                "4m",
                "--json")
            .exits(0)
            .json();

    assertThat(json.get("objective").number()).isEqualTo(optimum);
    assertThat(json.get("bound").number()).isEqualTo(optimum);
    assertThat(json.get("optimal").truth()).isTrue();
  }

  @Test
  void cutShortItGivesBoundAndClaimsNoMore() {
    Model<?> model = Plants.model(Plants.named("virtual-4x5"));
    Result<?> start = Solver.of(model).device(JAVA).generations(5).solve();

    Result<?> result =
        new ExactRun<>(start)
            .solve(
                new Budget(
                    System.nanoTime() + Limits.MINUTE, OptionalLong.of(1), 1, 1, () -> false));

    assertThat(result.optimal()).isFalse();
    assertThat(result.bound().orElseThrow()).isBetween(8000.0, 18_376.0);
  }

  @Test
  void itProvesThatThereIsNoFeasibleDesign() {
    Path ring =
        Plants.write(
            "routings",
            "part,machine|P,A|P,B|P,C|P,D|P,E",
            "pairs",
            "machine_a,machine_b,rule|A,B,apart|B,C,apart|C,D,apart|D,E,apart|E,A,apart",
            "settings",
            "name,value|cells,2");

    assertThat(Outcome.of("solve", ring, "--search", "exact").exits(1).out())
        .contains("NO FEASIBLE DESIGN EXISTS");
  }

  @Test
  void plantTooLargeIsRefusedWithItsSize() {
    String plant = Plants.sample("placement", 200, 100, Map.of()).source();

    assertThat(Outcome.of("solve", plant, "--search", "exact").exits(2).err())
        .containsPattern("about [\\d,]+ terms")
        .doesNotContain("Searching");
  }

  @ParameterizedTest
  @CsvSource({"reliability, 5", "layout, 3", "schedule, 3", "placement, 4"})
  void anExportedModelHasTheSameOptimum(String name, int size) {
    Path file = Plants.scratch().resolve("model.mps");
    String plant = Plants.sample(name, size, size, Map.of()).source();
    double optimum =
        Outcome.of("solve", plant, "--search", "exact", "--export", file, "--json")
            .exits(0)
            .json()
            .get("objective")
            .number();
    ModelBuilder read = new ModelBuilder();
    ModelSolver solver = new ModelSolver("scip");

    assertThat(read.importFromMpsString(Plants.text(file))).isTrue();
    assertThat(solver.solve(read)).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(solver.getObjectiveValue()).isCloseTo(optimum, withinPercentage(1e-3));
  }
}
