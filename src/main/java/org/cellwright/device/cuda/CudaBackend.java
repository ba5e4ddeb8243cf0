package org.cellwright.device.cuda;

import com.sun.jna.Platform;
import java.util.ArrayList;
import java.util.List;
import jcuda.driver.JCudaDriver;
import org.cellwright.batch.DeviceException;
import org.cellwright.device.backend.Backend;
import org.cellwright.device.backend.NativeLibraries;
import org.cellwright.device.backend.Processor;
import org.jspecify.annotations.Nullable;

/** Finds NVIDIA's devices, numbered as its driver numbers them, and a compiler for them. */
public final class CudaBackend implements Backend {
  private static @Nullable List<Compiler> compilers;

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public List<Processor> find(int threads) {
    List<Compiler> found = start();
    int[] count = new int[1];
    Cu.check("cuDeviceGetCount", () -> JCudaDriver.cuDeviceGetCount(count));
    if (count[0] == 0) {
      throw new DeviceException("NVIDIA's driver finds no card. Check it with nvidia-smi.");
    }
    List<Processor> processors = new ArrayList<>();
    for (int ordinal = 0; ordinal < count[0]; ordinal++) {
      processors.add(new CudaProcessor(name() + ":" + ordinal, Card.of(ordinal), found));
    }
    return processors;
  }

  private static synchronized List<Compiler> start() {
    if (compilers == null) {
      if (NativeLibraries.open(Platform.isWindows() ? "nvcuda" : "libcuda.so.1").isEmpty()) {
        throw new DeviceException(
            "there is no NVIDIA driver. With an NVIDIA card, install its driver and the CUDA"
                + " toolkit.");
      }
      if (!Platform.ARCH.equals("x86-64")) {
        throw new DeviceException("JCuda runs on x86-64 only. Use another device.");
      }
      NativeLibraries.bind("JCuda", () -> JCudaDriver.cuDriverGetVersion(new int[1]));
      Cu.check("cuInit", () -> JCudaDriver.cuInit(0));
      List<Compiler> found = new ArrayList<>();
      Nvrtc.find().ifPresent(found::add);
      Nvcc.find().ifPresent(found::add);
      if (found.isEmpty()) {
        throw new DeviceException(
            "NVIDIA's driver works, but neither NVRTC nor nvcc was found. Install the CUDA toolkit,"
                + " or set CUDA_HOME to it. The card's OpenCL driver needs neither.");
      }
      compilers = List.copyOf(found);
    }
    return compilers;
  }
}
