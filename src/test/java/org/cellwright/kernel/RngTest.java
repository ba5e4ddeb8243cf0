package org.cellwright.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RngTest {
  @Test
  void streamsAreSplitMix64AsTheJdkHasIt() {
    SplittableRandom jdk = new SplittableRandom(1_234_567);

    for (int counter = 0; counter < 100; counter++) {
      assertThat(Rng.bits(1_234_567, counter)).isEqualTo(jdk.nextLong());
    }
  }

  @Test
  void neighbouringIndividualsDrawEvenly() {
    int[] counts = new int[6];
    Rng rng = new Rng();

    IntStream.range(0, 60_000).forEach(row -> counts[rng.at(1, row).below(6)]++);

    // Five standard deviations of the binomial.
    assertThat(Arrays.stream(counts)).allMatch(count -> Math.abs(count - 10_000) < 460);
  }

  @Test
  void otherGivesEveryValueButItsOwn() {
    Rng rng = new Rng().at(1, 0);

    assertThat(IntStream.range(0, 100).map(i -> rng.other(2, 4))).containsOnly(0, 1, 3);
  }
}
