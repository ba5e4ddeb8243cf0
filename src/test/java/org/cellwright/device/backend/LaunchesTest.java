package org.cellwright.device.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.cellwright.batch.DeviceException;
import org.cellwright.kernel.Form;
import org.cellwright.kernel.Program;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;

class LaunchesTest {
  private static final Program PROGRAM = Plants.model(Plants.LARGE).program();

  @Property(seed = "1", tries = 200)
  void theLargestLaunchFitsTheDevice(
      @ForAll @IntRange(min = 1, max = 200) int units,
      @ForAll @LongRange(min = 4 << 20, max = 80L << 30) long memory) {
    Launches plan =
        new Launches(PROGRAM, Form.PORTABLE, Launches.Limits.ofGpu(units, 64, memory, memory / 4));

    int rows = plan.maxScoreRows();
    long scoring = rows * (160L + 16) + plan.scratchBytes(plan.scoreWorkers(rows));

    assertThat(2 * scoring + plan.statesBytes(plan.maxImproveRows())).isLessThan(memory);
    assertThat(plan.scoreWorkers(rows) % 64).isZero();
    assertThat(plan.maxImproveRows()).isPositive();
  }

  @Test
  void deviceTooSmallForThePlantSaysSo() {
    assertThatThrownBy(
            () ->
                new Launches(
                    PROGRAM, Form.PORTABLE, Launches.Limits.ofGpu(1, 64, 1 << 16, 1 << 16)))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining("--device java");
  }
}
