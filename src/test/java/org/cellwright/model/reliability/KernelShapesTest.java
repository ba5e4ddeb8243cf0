package org.cellwright.model.reliability;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.cellwright.check.CrossCheck;
import org.cellwright.device.Device;
import org.cellwright.testing.Needs;
import org.cellwright.testing.RandomPlant;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Plants on either side of each width that the kernel chooses. */
class KernelShapesTest {
  static Stream<Named<RandomPlant>> shapes() {
    return Stream.of(
        Named.of("one of everything", new RandomPlant(1, 1, 1, 1, 1)),
        Named.of("fewer genes than a block", new RandomPlant(3, 2, 4, 12, 3)),
        Named.of("exactly a block of genes", new RandomPlant(4, 2, 4, 12, 3)),
        Named.of("256 cells and routes, 255 machines", new RandomPlant(2, 256, 3, 255, 256)),
        Named.of("256 machines in one cell", new RandomPlant(3, 2, 5, 256, 1)),
        Named.of("more than 255 crossings", new RandomPlant(2, 2, 600, 20, 5)),
        Named.of("300 cells", new RandomPlant(5, 3, 8, 40, 300)),
        Named.of("300 routes", new RandomPlant(3, 300, 4, 10, 3)),
        Named.of("70000 routes", new RandomPlant(1, 70_000, 2, 4, 2)));
  }

  private static CrossCheck check(RandomPlant shape) {
    return new CrossCheck(new Reliability(shape.withRules(1)), 70, 2, 1);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void theTwinAgreesWithThePlainScorer(RandomPlant shape) {
    CrossCheck.Report report = check(shape).onPlainScorer();

    assertThat(report.differences()).isEmpty();
    assertThat(report.scored()).isGreaterThan(300);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void bothFormsOfTheKernelGiveTheTwinsBits(RandomPlant shape) {
    try (Device wide = Needs.device("opencl");
        Device portable = Needs.device("opencl/portable")) {
      CrossCheck check = check(shape);

      assertThat(check.onDevice("wide", wide).differences()).isEmpty();
      assertThat(check.onDevice("portable", portable).differences()).isEmpty();
    }
  }
}
