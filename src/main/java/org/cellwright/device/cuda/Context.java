package org.cellwright.device.cuda;

import java.util.function.Supplier;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.JCudaDriver;

/**
 * A device's primary context, which other CUDA code in the process shares. A context is current per
 * thread, so it is pushed around each piece of work, and the caller's own is left as it was.
 */
final class Context implements AutoCloseable {
  private final CUdevice device;
  private final CUcontext context = new CUcontext();

  Context(CUdevice device) {
    this.device = device;
    Cu.check(
        "cuDevicePrimaryCtxRetain", () -> JCudaDriver.cuDevicePrimaryCtxRetain(context, device));
  }

  <T> T call(Supplier<T> work) {
    Cu.check("cuCtxPushCurrent", () -> JCudaDriver.cuCtxPushCurrent(context));
    try {
      return work.get();
    } finally {
      JCudaDriver.cuCtxPopCurrent(new CUcontext());
    }
  }

  void run(Runnable work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }

  @Override
  public void close() {
    JCudaDriver.cuDevicePrimaryCtxRelease(device);
  }
}
