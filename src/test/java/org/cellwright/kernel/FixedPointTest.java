package org.cellwright.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

class FixedPointTest {
  @Property(seed = "1", tries = 300)
  void wholeNumbersStayExactAndTotalsLeaveRoom(
      @ForAll @LongRange(min = 1, max = 1L << 53) long worst) {
    FixedPoint scale = FixedPoint.forTotal(worst);

    assertThat(scale.toDouble(scale.toFixed(worst - 1) + scale.toFixed(1)))
        .isEqualTo((double) worst);
    assertThat(scale.toFixed(worst)).isBetween(1L << 60, 1L << 61);
  }

  @Test
  void noiseAroundWholeNumberIsDropped() {
    FixedPoint scale = FixedPoint.forTotal(1000);

    assertThat(scale.toDouble(scale.toFixed(Math.nextDown(100.0)))).isEqualTo(100);
    assertThat(scale.toDouble(scale.toFixed(99.75))).isEqualTo(99.75);
  }
}
