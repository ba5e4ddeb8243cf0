package org.cellwright.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HexFormat;
import java.util.List;
import org.cellwright.batch.GeneLayout.Gene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PopulationTest {
  private static GeneLayout layout(int range) {
    return new GeneLayout(1, List.of(new Gene("route of P1", 2), new Gene("cell of M1", range)));
  }

  @ParameterizedTest
  @CsvSource({"256, 01ff", "257, 01000001", "65536, 0100ffff", "65537, 0100000000000100"})
  void genesAreUnsignedLittleEndianAndAsNarrowAsTheyCanBe(int range, String hex) {
    Population population = Population.of(layout(range), 1, range - 1);

    byte[] bytes = new byte[population.bytes().capacity()];
    population.bytes().get(bytes);

    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo(hex);
    assertThat(population.get(0, 1)).isEqualTo(range - 1);
  }

  @Test
  void valueOutOfRangeNamesItsRowAndGene() {
    assertThatThrownBy(() -> Population.of(layout(3), 0, 0, 1, 3))
        .isInstanceOf(GeneRangeException.class)
        .hasMessageStartingWith("row 1, gene 1 (cell of M1): 3 is out of range. Use 0 to 2");
    assertThatThrownBy(() -> new Population(layout(3), 1).write(0, new int[] {256, 0}))
        .isInstanceOf(GeneRangeException.class);
  }

  @Test
  void sliceSharesMemoryAndCopyDoesNot() {
    Population population = Population.of(layout(9), 0, 1, 0, 2, 0, 3);
    Population copy = population.copy();

    population.slice(1, 2).set(0, 1, 8);

    assertThat(population.get(1, 1)).isEqualTo(8);
    assertThat(copy.get(1, 1)).isEqualTo(2);
  }

  @Test
  void memoryStartsOnPage() {
    assertThat(new Population(layout(9), 3).bytes().alignmentOffset(0, 4096)).isZero();
  }

  @Test
  void impossibleShapesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> Population.of(layout(3), 0, 0, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> new Population(layout(3), -1));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Population(layout(3), Integer.MAX_VALUE))
        .withMessageContaining("several batches");
  }
}
