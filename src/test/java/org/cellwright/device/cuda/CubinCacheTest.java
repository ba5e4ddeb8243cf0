package org.cellwright.device.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cellwright.testing.Plants;
import org.junit.jupiter.api.Test;

class CubinCacheTest implements Compiler {
  private final Path folder = Plants.scratch();
  private String version = "1";
  private int compiles;

  @Override
  public String identity() {
    return version;
  }

  @Override
  public byte[] compile(String source, List<String> options) {
    compiles++;
    return source.getBytes(UTF_8);
  }

  private String cubin(Path where, String source, String option, String device) {
    return new String(
        new CubinCache(Optional.of(where)).cubin(this, source, List.of(option), device), UTF_8);
  }

  @Test
  void compilesOnceForEachSourceOptionsDeviceAndCompiler() {
    for (int round = 0; round < 2; round++) {
      version = "1";
      assertThat(cubin(folder, "a", "sm_75", "card")).isEqualTo("a");
      assertThat(cubin(folder, "b", "sm_75", "card")).isEqualTo("b");
      cubin(folder, "a", "sm_86", "card");
      cubin(folder, "a", "sm_75", "other card");
      version = "2";
      cubin(folder, "a", "sm_75", "card");
    }

    assertThat(compiles).isEqualTo(5);
  }

  @Test
  void damagedFileIsCompiledAgain() throws IOException {
    cubin(folder, "source", "sm_75", "card");
    Path file = folder.toFile().listFiles()[0].toPath();
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 1] ^= 1;
    Files.write(file, bytes);

    assertThat(cubin(folder, "source", "sm_75", "card")).isEqualTo("source");
  }

  @Test
  void cacheThatCannotBeWrittenOnlyCostsTime() {
    assertThat(cubin(Plants.file("file", ""), "source", "sm_75", "card")).isEqualTo("source");
  }
}
