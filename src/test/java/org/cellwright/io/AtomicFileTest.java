package org.cellwright.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;

class AtomicFileTest {
  @Test
  void unfinishedWriteLeavesTheEarlierFileAndNoLitter() {
    Path file = Plants.file("result.json", "earlier");

    try (AtomicFile draft = new AtomicFile(file)) {
      draft.append(ByteBuffer.wrap(new byte[] {1, 2, 3}));
    }

    assertThat(file).hasContent("earlier");
    assertThat(file.getParent().toFile().list()).containsExactly("result.json");
  }

  @Test
  void finishedWriteMakesItsFoldersAndReplaces() {
    Path file = Plants.scratch().resolve("a/b/result.json");

    AtomicFile.write(file, "first");
    AtomicFile.write(file, "second");

    assertThat(file).hasContent("second");
  }
}
