package org.cellwright.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.cellwright.kernel.Rng;
import org.junit.jupiter.api.Test;

class RouletteTest {
  @Test
  void chancesFollowFitness() {
    double[] fitness = {0, 1, 0, 3};
    Roulette roulette = new Roulette(4);
    roulette.weigh(row -> fitness[row]);
    Rng rng = new Rng().at(1, 0);
    int[] picks = new int[4];

    for (int i = 0; i < 40_000; i++) {
      picks[roulette.spin(rng)]++;
    }

    assertThat(picks[0] + picks[2]).isZero();
    assertThat(picks[1]).isCloseTo(10_000, within(450));
  }
}
