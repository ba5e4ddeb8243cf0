package org.cellwright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.cellwright.io.Numerals.Mark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumeralsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          12 | 12 |
          2.5 | 2.5 | POINT
          2,5 | 2.5 | COMMA
          0,125 | 0.125 | COMMA
          1234,567 | 1234.567 | COMMA
          .5 | 0.5 | POINT
          1,250.5 | 1250.5 | POINT
          1.250,5 | 1250.5 | COMMA
          1,250,000 | 1250000 | POINT
          1.250.000 | 1250000 | COMMA
          12,50,000 | 1250000 | POINT
          1 250 | 1250 |
          1 250,5 | 1250.5 | COMMA
          1'250.5 | 1250.5 | POINT
          1,5E+03 | 1500 | COMMA
          -3 | -3 |
          """)
  void numberThatReadsOneWayNeedsNoMark(String text, double value, Mark shown) {
    assertThat(Numerals.parse(text, Optional.empty())).isEqualTo(value);
    assertThat(Numerals.markShownBy(text)).isEqualTo(Optional.ofNullable(shown));
  }

  @Test
  void numberThatReadsTwoWaysNeedsTheMark() {
    assertThat(Numerals.markShownBy("1,250")).isEmpty();
    assertThat(Numerals.parse("1,250", Optional.of(Mark.POINT))).isEqualTo(1250);
    assertThat(Numerals.parse("1,250", Optional.of(Mark.COMMA))).isEqualTo(1.25);
    assertThatThrownBy(() -> Numerals.parse("1,250", Optional.empty()))
        .hasMessageContainingAll("1250 or 1.25", "decimal_mark");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"NaN", "Infinity", "0x10", "2d", "1f", "1e999", "1,2,3", "2 5", "5%", "-", "1:30"})
  void whatJavaOrPeopleMightTakeForNumberIsRefused(String text) {
    assertThatThrownBy(() -> Numerals.parse(text, Optional.empty()))
        .isInstanceOf(NumberFormatException.class)
        .hasMessageContaining(text);
  }
}
