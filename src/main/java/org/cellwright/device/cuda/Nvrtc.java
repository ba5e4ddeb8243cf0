package org.cellwright.device.cuda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.LongByReference;
import com.sun.jna.ptr.PointerByReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cellwright.batch.DeviceException;
import org.cellwright.device.backend.NativeLibraries;
import org.cellwright.device.backend.SignalGuard;
import org.jspecify.annotations.Nullable;

/**
 * NVIDIA's compiler as a library, which needs no host compiler. It is called through JNA, since
 * JCuda's own binding loads version 12 alone.
 */
final class Nvrtc implements Compiler {
  private final NativeLibrary library;

  private Nvrtc(NativeLibrary library) {
    this.library = library;
  }

  static Optional<Compiler> find() {
    List<String> files =
        Platform.isWindows()
            ? List.of("nvrtc64_130_0.dll", "nvrtc64_120_0.dll", "nvrtc64_112_0.dll")
            : List.of("libnvrtc.so.13", "libnvrtc.so.12", "libnvrtc.so.11.2");
    List<String> names = new ArrayList<>(files);
    Compiler.toolkits()
        .map(toolkit -> toolkit.resolve(Platform.isWindows() ? "bin" : "lib64"))
        .forEach(folder -> files.forEach(file -> names.add(folder.resolve(file).toString())));
    return NativeLibraries.open(names.toArray(String[]::new)).map(Nvrtc::new);
  }

  @Override
  public String identity() {
    IntByReference major = new IntByReference();
    IntByReference minor = new IntByReference();
    check("nvrtcVersion", major, minor);
    return "NVRTC " + major.getValue() + "." + minor.getValue();
  }

  @Override
  public String toString() {
    return library.getName();
  }

  /** It is built on LLVM, so it gets no say over the JVM's signal handlers either. */
  @Override
  public byte[] compile(String source, List<String> options) {
    return SignalGuard.call(
        () -> {
          PointerByReference handle = new PointerByReference();
          check("nvrtcCreateProgram", handle, source, "cellwright.cu", 0, null, null);
          Pointer program = handle.getValue();
          try {
            String[] words = options.toArray(String[]::new);
            if (call("nvrtcCompileProgram", program, words.length, words) != 0) {
              String log = new String(fetch("nvrtcGetProgramLog", program), UTF_8);
              throw new DeviceException(log.replace("\0", "").strip());
            }
            return fetch("nvrtcGetCUBIN", program);
          } finally {
            call("nvrtcDestroyProgram", handle);
          }
        });
  }

  private byte[] fetch(String function, Pointer program) {
    LongByReference size = new LongByReference();
    check(function + "Size", program, size);
    try (Memory bytes = new Memory(size.getValue() + 1)) {
      check(function, program, bytes);
      return bytes.getByteArray(0, (int) size.getValue());
    }
  }

  private void check(String function, @Nullable Object... arguments) {
    int status = call(function, arguments);
    if (status != 0) {
      throw new DeviceException(function + " failed with status " + status + ".");
    }
  }

  private int call(String function, @Nullable Object... arguments) {
    return library.getFunction(function).invokeInt(arguments);
  }
}
