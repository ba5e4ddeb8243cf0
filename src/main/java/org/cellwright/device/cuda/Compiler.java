package org.cellwright.device.cuda;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.cellwright.batch.DeviceException;

/**
 * Compiles CUDA source to a cubin for one architecture. PTX is not used, since a driver refuses PTX
 * from any toolkit newer than itself.
 */
interface Compiler {
  /** The compiler and its version. */
  String identity();

  /**
   * Compiles.
   *
   * @throws DeviceException with the compiler's own messages
   */
  byte[] compile(String source, List<String> options);

  /** The options, which NVRTC and nvcc spell alike. */
  static List<String> options(String architecture) {
    return List.of("--gpu-architecture=" + architecture, "--std=c++17");
  }

  /** The toolkits that the environment names. */
  static Stream<Path> toolkits() {
    return Stream.of("CUDA_HOME", "CUDA_PATH")
        .flatMap(name -> Stream.ofNullable(System.getenv(name)))
        .filter(folder -> !folder.isBlank())
        .map(Path::of);
  }
}
