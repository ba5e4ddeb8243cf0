package org.cellwright.device.cuda;

import jcuda.driver.CUdeviceptr;
import jcuda.driver.JCudaDriver;

/** An allocation on the device. JCuda shows its address only to a subclass. */
final class DeviceMemory extends CUdeviceptr {
  private DeviceMemory() {}

  static DeviceMemory allocate(long bytes) {
    DeviceMemory memory = new DeviceMemory();
    Cu.check("cuMemAlloc", () -> JCudaDriver.cuMemAlloc(memory, bytes));
    return memory;
  }

  long address() {
    return getNativePointer();
  }

  void free() {
    JCudaDriver.cuMemFree(this);
  }
}
