package org.cellwright.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkersTest {
  @ParameterizedTest
  @CsvSource({"1, 10, 3", "3, 1, 5", "3, 1000, 7"})
  void everyIndexIsVisitedOnce(int threads, int count, int grain) {
    AtomicIntegerArray visits = new AtomicIntegerArray(count);

    try (Workers workers = new Workers(threads)) {
      workers.forEach(
          count,
          grain,
          (worker, from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
    }

    assertThat(IntStream.range(0, count).map(visits::get)).containsOnly(1);
  }

  @Test
  void failureOnAnyThreadReachesTheCaller() {
    try (Workers workers = new Workers(3)) {
      assertThatThrownBy(
              () -> workers.forEach(100, 1, (worker, from, to) -> Math.floorDiv(1, from - 57)))
          .isInstanceOf(ArithmeticException.class);
    }
  }
}
