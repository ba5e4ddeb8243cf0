package org.cellwright.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackgroundTest {
  private final List<Integer> done = new ArrayList<>();

  @Test
  void jobsRunInOrderAndClosingWaitsForTheLast() {
    try (Background background = new Background()) {
      IntStream.range(0, 100).forEach(i -> background.start(() -> done.add(i)));
    }

    assertThat(done).isEqualTo(IntStream.range(0, 100).boxed().toList());
  }

  @Test
  void failureIsThrownAsItIsInPlaceOfTheNextJob() {
    RuntimeException failure = new IllegalStateException("the disk is full");

    try (Background background = new Background()) {
      background.start(
          () -> {
            throw failure;
          });

      assertThatThrownBy(() -> background.start(() -> done.add(1))).isSameAs(failure);
      assertThatThrownBy(background::await).isSameAs(failure);
    }
    assertThat(done).isEmpty();
  }
}
