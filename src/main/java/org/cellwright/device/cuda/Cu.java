package org.cellwright.device.cuda;

import java.util.function.IntSupplier;
import jcuda.CudaException;
import jcuda.driver.CUresult;
import org.cellwright.batch.DeviceException;

/**
 * Checks the driver's status codes. JCuda's switch for exceptions is global, so it is left as the
 * application set it, and this works either way.
 */
final class Cu {
  private Cu() {}

  static void check(String name, IntSupplier call) {
    int status;
    try {
      status = call.getAsInt();
    } catch (CudaException e) {
      throw new DeviceException(name + " failed with " + e.getMessage() + ".", e);
    }
    if (status != CUresult.CUDA_SUCCESS) {
      throw new DeviceException(name + " failed with " + describe(status));
    }
  }

  private static String describe(int status) {
    String remedy =
        switch (status) {
          case CUresult.CUDA_ERROR_OUT_OF_MEMORY -> " Close other programs that use the card.";
          case CUresult.CUDA_ERROR_NO_DEVICE ->
              " Check that nvidia-smi lists a card, and that CUDA_VISIBLE_DEVICES does not hide"
                  + " it.";
          case CUresult.CUDA_ERROR_SYSTEM_DRIVER_MISMATCH ->
              " The driver was updated while running; restart the machine.";
          case CUresult.CUDA_ERROR_STUB_LIBRARY ->
              " The toolkit's stub was loaded; take its stubs folder off the library path.";
          case CUresult.CUDA_ERROR_INVALID_IMAGE, CUresult.CUDA_ERROR_NO_BINARY_FOR_GPU ->
              " Update the driver, or install the CUDA toolkit whose version nvidia-smi shows.";
          case CUresult.CUDA_ERROR_LAUNCH_TIMEOUT ->
              " The display's watchdog ended a launch; use a card that drives no screen.";
          default -> " Check the card and its driver with nvidia-smi.";
        };
    return CUresult.stringFor(status) + "." + remedy;
  }
}
