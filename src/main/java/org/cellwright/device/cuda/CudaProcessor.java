package org.cellwright.device.cuda;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jcuda.driver.CUmodule;
import jcuda.driver.JCudaDriver;
import org.cellwright.batch.DeviceException;
import org.cellwright.device.backend.Cleanup;
import org.cellwright.device.backend.Processor;
import org.cellwright.device.backend.Runner;
import org.cellwright.kernel.DeviceImage;
import org.cellwright.kernel.Program;
import org.jspecify.annotations.Nullable;

/** One CUDA device, with its context and the modules loaded in it. */
final class CudaProcessor implements Processor {
  private final String name;
  private final Card card;
  private final List<Compiler> compilers;
  private final Map<String, CUmodule> modules = new HashMap<>();
  private final Cleanup cleanup = new Cleanup();
  private @Nullable Context context;

  CudaProcessor(String name, Card card, List<Compiler> compilers) {
    this.name = name;
    this.card = card;
    this.compilers = compilers;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return card.description();
  }

  @Override
  public Kind kind() {
    return card.integrated() ? Kind.INTEGRATED_GPU : Kind.GPU;
  }

  @Override
  public synchronized Runner load(Program program) {
    if (context == null) {
      context = cleanup.add(new Context(card.device()), Context::close);
    }
    Context current = context;
    DeviceImage image = new DeviceImage(program);
    CUmodule module = modules.computeIfAbsent(image.cudaSource(), source -> build(current, source));
    return current.call(() -> new CudaRunner(current, card, module, program, image.data()));
  }

  /** One toolkit may be too old for the card, or too new for the driver, and another just right. */
  private CUmodule build(Context current, String source) {
    List<String> reasons = new ArrayList<>();
    List<String> options = Compiler.options(card.architecture());
    for (Compiler compiler : compilers) {
      try {
        byte[] cubin = CubinCache.ofUser().cubin(compiler, source, options, card.description());
        CUmodule module = new CUmodule();
        current.run(
            () -> Cu.check("cuModuleLoadData", () -> JCudaDriver.cuModuleLoadData(module, cubin)));
        return cleanup.add(module, loaded -> current.run(() -> JCudaDriver.cuModuleUnload(loaded)));
      } catch (DeviceException e) {
        reasons.add(compiler + ": " + e.getMessage());
      }
    }
    throw new DeviceException(
        "no compiler made a kernel that runs on %s. Install a CUDA toolkit that knows this card, or use --device opencl.\n%s"
            .formatted(card.description(), String.join("\n", reasons)));
  }

  @Override
  public synchronized void close() {
    cleanup.close();
    modules.clear();
    context = null;
  }
}
