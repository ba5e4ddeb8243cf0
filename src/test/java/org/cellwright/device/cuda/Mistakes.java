package org.cellwright.device.cuda;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.cellwright.device.backend.Cleanup;
import org.cellwright.kernel.DeviceImage;
import org.cellwright.testing.Plants;

/** A child JVM that misuses the stand-in driver in each way that it should notice. */
final class Mistakes {
  private Mistakes() {}

  public static void main(String[] args) {
    new CudaBackend().find(1);
    try (Context context = new Context(Card.of(0).device())) {
      assertThatThrownBy(() -> DeviceMemory.allocate(8)).hasMessageContaining("INVALID_CONTEXT");
      context.run(Mistakes::withContext);
    }
  }

  private static void withContext() {
    String source = new DeviceImage(Plants.model(Plants.DIESEL).program()).cudaSource();
    CUmodule module = new CUmodule();
    CUfunction score = new CUfunction();
    JCudaDriver.cuModuleLoadData(
        module, Nvrtc.find().orElseThrow().compile(source, Compiler.options("sm_86")));
    JCudaDriver.cuModuleGetFunction(score, module, "score");
    CudaStream stream = new CudaStream(new Cleanup());
    DeviceMemory memory = DeviceMemory.allocate(8);

    assertThatThrownBy(() -> stream.download(memory, 9));
    assertThatThrownBy(() -> stream.launch(score, 64, 64, memory, memory, 1, memory, 0));
    assertThatThrownBy(() -> stream.launch(score, 64, 64, memory, 16L, 1, memory, memory));
    assertThatThrownBy(() -> stream.launch(score, 2048, 2048, memory, memory, 1, memory, memory));
    JCudaDriver.cuMemcpyHtoDAsync(memory, Pointer.to(ByteBuffer.allocateDirect(8)), 8, null);
    stream.download(memory, 8);
    memory.free();
  }
}
