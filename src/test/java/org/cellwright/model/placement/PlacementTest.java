package org.cellwright.model.placement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.cellwright.Result;
import org.cellwright.Solver;
import org.cellwright.device.Device;
import org.cellwright.plant.Plant;
import org.cellwright.testing.Enumeration;
import org.cellwright.testing.Needs;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.cellwright.testing.RandomFlows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
  private static final Device JAVA = Device.named("java");

  @ParameterizedTest
  @CsvSource({"asymmetric, 17", "diagonal, 3", "no-flow, 0", "one-machine, 6"})
  void theAwkwardCasesGiveTheirValues(String name, double value) {
    assertThat(
            Outcome.of("solve", Plants.fixture(name + ".dat"), "--json")
                .exits(0)
                .json()
                .get("objective")
                .number())
        .isEqualTo(value);
  }

  @Test
  void everyPublishedSolutionReproducesAndTheOddOnesSayWhatWasAssumed() throws IOException {
    Path folder = Needs.data("data/qap");
    int solutions = 0;
    for (String row : Files.readAllLines(folder.resolve("bounds.csv"))) {
      String name = row.substring(0, row.indexOf(','));
      if (Files.exists(folder.resolve(name + ".sln"))) {
        List<String> assumed = new ArrayList<>();
        Result<?> result =
            Result.read(
                Plants.model(folder.resolve(name + ".dat")),
                folder.resolve(name + ".sln"),
                assumed::add);
        String[] cells = row.split(",");
        String check = cells[cells.length - 1];
        assertThat(result.objective())
            .as(name)
            .isEqualTo(
                check.startsWith("MISMATCH")
                    ? 88_700
                    : Double.parseDouble(cells[cells.length - 2]));
        assertThat(result.feasible()).isTrue();
        assertThat(assumed).as(name).hasSize(check.equals("ok") ? 0 : 1);
        solutions++;
      }
    }
    assertThat(solutions).isEqualTo(128);
  }

  @Property(tries = 15, seed = "1")
  void tabuSearchFindsTheOptimumOfEnumeration(@ForAll long seed) {
    Placement model = new Placement(RandomFlows.plant(seed, 4, 4 + (int) (seed & 1), 30));

    assertThat(Solver.of(model).device(JAVA).population(2).generations(1).solve().objective())
        .isEqualTo(Enumeration.optimum(model));
  }

  @Test
  void withoutFlowsTheyComeFromTheRoutings() {
    Path plant =
        Plants.write(
            "routings",
            "part,machine|P,A|P,B|P,C|Q,C|Q,A",
            "parts",
            "part,demand,batch_size,move_cost|P,30,10,2|Q,1,3,1",
            "locations",
            "location,x,y|a,0,0|b,0.1,0|c,0.3,0|d,9,9");

    // B in the middle: 6 x 0.1 + 6 x 0.2 + 0.3 / 3.
    assertThat(
            Outcome.of("solve", plant, "--model", "placement", "--json")
                .exits(0)
                .json()
                .get("objective")
                .number())
        .isEqualTo(1.9);
  }

  @Test
  void tooFewLocationsAndMissingNumbersAreRefused() {
    assertThatThrownBy(() -> new Placement(RandomFlows.plant(1, 3, 2, 9)))
        .hasMessageContaining("3 machines, but only 2 locations");
    assertThatThrownBy(() -> Plant.read(Plants.file("a.dat", "2\n0 1\n1 0\n0 1\n")))
        .hasMessageContaining("need 8 numbers, but 6 follow");
    assertThat(
            Outcome.of("solve", Plants.fixture("diagonal.dat"), "--model", "schedule")
                .exits(2)
                .err())
        .contains("needs routings");
  }
}
