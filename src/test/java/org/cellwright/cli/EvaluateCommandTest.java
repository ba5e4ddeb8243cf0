package org.cellwright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cellwright.io.JsonValue;
import org.cellwright.testing.Outcome;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluateCommandTest {
  /** P1 visits A, B and C with a demand of 10. A is pinned to cell 2, and C goes with it. */
  private static final Path PINS = Plants.fixture("pins-and-pairs");

  private static final String GENES = "0,1,0,1\n0,0,0,0\n0,1,1,0\n";

  @Test
  void genesGiveCsvWithNoExitCodeForInfeasibleRows() {
    Outcome outcome = Outcome.of("evaluate", PINS, Plants.file("genes.csv", GENES)).exits(0);

    assertThat(outcome.out()).isEqualTo("objective,feasible\n20,true\n0,false\n10,false\n");
  }

  @Test
  void scoresGoToNpyAsObjectiveAndFlag() throws IOException {
    Path out = Plants.scratch().resolve("scores.npy");

    Outcome.of("evaluate", PINS, Plants.file("genes.csv", GENES), "--out", out).exits(0);

    byte[] bytes = Files.readAllBytes(out);
    double[] values = new double[6];
    ByteBuffer.wrap(bytes, 128, 48).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
    assertThat(bytes).asString().contains("'descr': '<f8'", "'shape': (3, 2)");
    assertThat(values).containsExactly(20, 1, 0, 0, 10, 0);
  }

  @Test
  void badGeneLeavesNoHalfWrittenFile() {
    Path out = Plants.scratch().resolve("scores.npy");

    Outcome outcome =
        Outcome.of("evaluate", PINS, Plants.file("genes.csv", GENES + "0,1,2,1\n"), "--out", out);

    assertThat(outcome.exits(2).err()).contains("genes.csv, row 3, gene 2 (cell of B): 2 is out");
    assertThat(out.getParent()).isEmptyDirectory();
  }

  @Test
  void theGenesAreNeverOverwritten() {
    Path genes = Plants.file("genes.csv", GENES);

    Outcome.of("evaluate", PINS, genes, "--out", genes).exits(2);

    assertThat(genes).hasContent(GENES);
  }

  @ParameterizedTest
  @ValueSource(strings = {"genes.npy", "genes.csv"})
  void randomGenesScoreAsTheirDecodedDesignsDo(String name) {
    Path genes = Plants.scratch().resolve(name);
    Outcome.of("genes", Plants.GEARBOX, "--random", 70, "--seed", 3, "--out", genes).exits(0);
    Path designs =
        Plants.file(
            "designs.jsonl", Outcome.of("genes", Plants.GEARBOX, "--decode", genes).exits(0).out());

    List<String> scores =
        Outcome.of("evaluate", Plants.GEARBOX, genes).out().lines().skip(1).toList();
    List<String> results = Outcome.of("evaluate", Plants.GEARBOX, designs).out().lines().toList();

    assertThat(scores).hasSize(70).hasSameSizeAs(results);
    for (int row = 0; row < 70; row++) {
      JsonValue result = JsonValue.parse("result", results.get(row));
      String[] score = scores.get(row).split(",");
      assertThat(Double.parseDouble(score[0]))
          .isCloseTo(result.get("objective").number(), withinPercentage(1e-9));
      assertThat(Boolean.parseBoolean(score[1])).isEqualTo(result.get("feasible").truth());
    }
  }

  @Test
  void anEmptyPopulationGivesTheHeaderAlone() {
    Path genes = Plants.scratch().resolve("genes.npy");
    Outcome.of("genes", PINS, "--random", 0, "--out", genes).exits(0);

    assertThat(Outcome.of("evaluate", PINS, genes).exits(0).out())
        .isEqualTo("objective,feasible\n");
  }

  @Test
  void infeasibleDesignIsExplainedAndExits1() {
    Path design = Plants.file("design.json", "{\"cells\": {\"A\": 1, \"B\": 2, \"C\": 1}}");

    assertThat(Outcome.of("evaluate", PINS, design).exits(1).out())
        .contains("NOT FEASIBLE", "Machine A is in cell 1, but is pinned to cell 2.");
  }

  @Test
  void badLineIsNamedByItsNumber() {
    Path lines =
        Plants.file(
            "designs.jsonl", "{\"cells\": {\"A\": 2, \"B\": 1, \"C\": 2}}\n\n{\"cells\": \n");

    Outcome outcome = Outcome.of("evaluate", PINS, lines).exits(2);

    assertThat(outcome.err()).contains("designs.jsonl, line 3");
    assertThat(outcome.out().lines()).hasSize(1);
  }
}
