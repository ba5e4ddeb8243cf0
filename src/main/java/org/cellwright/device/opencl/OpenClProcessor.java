package org.cellwright.device.opencl;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cellwright.batch.DeviceException;
import org.cellwright.device.backend.Cleanup;
import org.cellwright.device.backend.Processor;
import org.cellwright.device.backend.Runner;
import org.cellwright.device.backend.SignalGuard;
import org.cellwright.kernel.DeviceImage;
import org.cellwright.kernel.Form;
import org.cellwright.kernel.Program;
import org.jocl.CL;
import org.jocl.cl_context;
import org.jocl.cl_context_properties;
import org.jocl.cl_device_id;
import org.jocl.cl_program;
import org.jspecify.annotations.Nullable;

/** One OpenCL device, with its context and the programs built in it. */
final class OpenClProcessor implements Processor {
  private static final String OPTIONS = "-cl-std=CL1.2 -w";

  private final String name;
  private final Hardware hardware;
  private final int threads;
  private final Map<String, cl_program> built = new HashMap<>();
  private final Cleanup cleanup = new Cleanup();
  private Form form;
  private @Nullable cl_context context;

  OpenClProcessor(String name, Hardware hardware, int threads) {
    this.name = name;
    this.hardware = hardware;
    this.threads = threads;
    this.form = hardware.kind() == Kind.CPU ? Form.WIDE : Form.PORTABLE;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public synchronized String description() {
    boolean slowForm = hardware.kind() == Kind.CPU && form == Form.PORTABLE;
    return hardware.description() + (slowForm ? ", portable form" : "");
  }

  @Override
  public Kind kind() {
    return hardware.kind();
  }

  @Override
  public synchronized Optional<Processor> portable() {
    if (form == Form.PORTABLE) {
      return Optional.empty();
    }
    OpenClProcessor twin = new OpenClProcessor(name + "/portable", hardware, threads);
    twin.form = Form.PORTABLE;
    return Optional.of(twin);
  }

  @Override
  public synchronized Runner load(Program program) {
    return SignalGuard.call(
        () -> {
          DeviceImage image = new DeviceImage(program);
          cl_program binary = buildBestForm(image);
          return new OpenClRunner(
              context(), hardware, threads, binary, form, program, image.data());
        });
  }

  private cl_program buildBestForm(DeviceImage image) {
    try {
      return built.computeIfAbsent(image.openClSource(form), this::build);
    } catch (DeviceException e) {
      if (form == Form.PORTABLE) {
        throw e;
      }
      // Not every CPU driver accepts Clang's vector extensions. If the fault is elsewhere, the
      // standard form reports it too.
      cl_program standard = built.computeIfAbsent(image.openClSource(Form.PORTABLE), this::build);
      form = Form.PORTABLE;
      return standard;
    }
  }

  private cl_program build(String source) {
    cl_device_id[] devices = {hardware.device()};
    cl_program program =
        Cl.create(
            "clCreateProgramWithSource",
            status ->
                CL.clCreateProgramWithSource(context(), 1, new String[] {source}, null, status));
    cleanup.add(program, CL::clReleaseProgram);
    int status = Cl.status(() -> CL.clBuildProgram(program, 1, devices, OPTIONS, null, null));
    if (status != CL.CL_SUCCESS) {
      String log =
          Cl.text(
              (size, answer, needed) ->
                  CL.clGetProgramBuildInfo(
                      program, devices[0], CL.CL_PROGRAM_BUILD_LOG, size, answer, needed));
      throw new DeviceException(
          ("the driver could not compile the kernel (%s). Check that its cache folder is writable,"
                  + " or update it. It said:\n%s")
              .formatted(CL.stringFor_errorCode(status), log));
    }
    return program;
  }

  private cl_context context() {
    if (context == null) {
      cl_context_properties properties = new cl_context_properties();
      properties.addProperty(CL.CL_CONTEXT_PLATFORM, hardware.platform());
      cl_device_id[] devices = {hardware.device()};
      context =
          cleanup.add(
              Cl.create(
                  "clCreateContext",
                  status -> CL.clCreateContext(properties, 1, devices, null, null, status)),
              CL::clReleaseContext);
    }
    return context;
  }

  @Override
  public synchronized void close() {
    cleanup.close();
    built.clear();
    context = null;
  }
}
