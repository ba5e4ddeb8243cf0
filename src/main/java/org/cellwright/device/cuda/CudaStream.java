package org.cellwright.device.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.driver.CUfunction;
import jcuda.driver.CUstream;
import jcuda.driver.CUstream_flags;
import jcuda.driver.JCudaDriver;
import org.cellwright.batch.Population;
import org.cellwright.device.backend.Allocation;
import org.cellwright.device.backend.Cleanup;
import org.cellwright.device.backend.Launches;

/**
 * A stream with buffers of its own. Its calls queue work and return; {@link #await} waits. The
 * context must be current.
 */
final class CudaStream {
  private static final int MAX_ARGUMENT_BYTES = 128;

  private final CUstream stream = new CUstream();
  private final Allocation<PinnedMemory> hostIn;
  private final Allocation<PinnedMemory> hostOut;
  private final Allocation<DeviceMemory> genes;
  private final Allocation<DeviceMemory> scores;
  private final Allocation<DeviceMemory> scratch;
  private final ByteBuffer arguments = direct(MAX_ARGUMENT_BYTES);
  private final ByteBuffer argumentBytes = direct(Long.BYTES);

  CudaStream(Cleanup cleanup) {
    Cu.check(
        "cuStreamCreate",
        () -> JCudaDriver.cuStreamCreate(stream, CUstream_flags.CU_STREAM_NON_BLOCKING));
    cleanup.add(stream, JCudaDriver::cuStreamDestroy);
    this.hostIn = cleanup.allocation(PinnedMemory::allocate, PinnedMemory::free);
    this.hostOut = cleanup.allocation(PinnedMemory::allocate, PinnedMemory::free);
    this.genes = cleanup.allocation(DeviceMemory::allocate, DeviceMemory::free);
    this.scores = cleanup.allocation(DeviceMemory::allocate, DeviceMemory::free);
    this.scratch = cleanup.allocation(DeviceMemory::allocate, DeviceMemory::free);
  }

  private static ByteBuffer direct(int bytes) {
    return ByteBuffer.allocateDirect(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Room for a kernel's tiles or states. */
  DeviceMemory scratch(long bytes) {
    return scratch.reserve(bytes);
  }

  DeviceMemory scores(int rows) {
    return scores.reserve((long) rows * Launches.SCORE_BYTES);
  }

  DeviceMemory genes(Population rows) {
    return genes.reserve(rows.bytes().capacity());
  }

  DeviceMemory upload(Population rows) {
    DeviceMemory target = genes(rows);
    upload(rows.bytes(), target);
    return target;
  }

  void upload(ByteBuffer source, DeviceMemory target) {
    int size = source.capacity();
    PinnedMemory staged = hostIn.reserve(size);
    staged.bytes(size).put(source);
    Cu.check(
        "cuMemcpyHtoDAsync",
        () -> JCudaDriver.cuMemcpyHtoDAsync(target, staged.pointer(), size, stream));
  }

  /** Queues a copy to the host. The buffer returned holds it after {@link #await}. */
  ByteBuffer download(DeviceMemory source, int size) {
    PinnedMemory staged = hostOut.reserve(size);
    Cu.check(
        "cuMemcpyDtoHAsync",
        () -> JCudaDriver.cuMemcpyDtoHAsync(staged.pointer(), source, size, stream));
    return staged.bytes(size);
  }

  /**
   * The arguments go in one buffer with its size, so a driver can check them against the kernel.
   */
  void launch(CUfunction kernel, int workers, int group, Object... values) {
    arguments.clear();
    for (Object value : values) {
      if (value instanceof Integer number) {
        arguments.putInt(number);
      } else {
        arguments.position((arguments.position() + Long.BYTES - 1) / Long.BYTES * Long.BYTES);
        arguments.putLong(value instanceof DeviceMemory memory ? memory.address() : (Long) value);
      }
    }
    argumentBytes.putLong(0, arguments.position());
    Pointer extra =
        Pointer.to(
            JCudaDriver.CU_LAUNCH_PARAM_BUFFER_POINTER,
            Pointer.to(arguments.clear()),
            JCudaDriver.CU_LAUNCH_PARAM_BUFFER_SIZE,
            Pointer.to(argumentBytes),
            JCudaDriver.CU_LAUNCH_PARAM_END);
    Cu.check(
        "cuLaunchKernel",
        () ->
            JCudaDriver.cuLaunchKernel(
                kernel, workers / group, 1, 1, group, 1, 1, 0, stream, null, extra));
  }

  void await() {
    Cu.check("cuStreamSynchronize", () -> JCudaDriver.cuStreamSynchronize(stream));
  }
}
