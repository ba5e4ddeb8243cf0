package org.cellwright.device.cuda;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jcuda.Pointer;
import jcuda.driver.JCudaDriver;

/** Page-locked host memory, which the card copies to and from while it and the host do more. */
record PinnedMemory(Pointer pointer) {
  static PinnedMemory allocate(long bytes) {
    Pointer pointer = new Pointer();
    Cu.check("cuMemAllocHost", () -> JCudaDriver.cuMemAllocHost(pointer, bytes));
    return new PinnedMemory(pointer);
  }

  ByteBuffer bytes(int size) {
    return pointer.getByteBuffer(0, size).order(ByteOrder.LITTLE_ENDIAN);
  }

  void free() {
    JCudaDriver.cuMemFreeHost(pointer);
  }
}
