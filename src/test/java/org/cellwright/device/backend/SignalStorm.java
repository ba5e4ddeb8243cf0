package org.cellwright.device.backend;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.cellwright.Solver;
import org.cellwright.device.Device;
import org.cellwright.testing.Plants;
import org.jocl.CL;
import org.jocl.cl_platform_id;

/**
 * A child JVM that starts OpenCL and compiles while other threads raise the signals that the JVM
 * handles itself. In the interpreter, every null dereference is a SIGSEGV and every division by
 * zero a SIGFPE, so the test keeps these two methods from being compiled.
 */
public final class SignalStorm {
  private static final AtomicLong THROWN = new AtomicLong();
  private static final AtomicLong MISSED = new AtomicLong();
  private static volatile int[] nothing;
  private static volatile int zero;
  private static volatile int sink;

  private SignalStorm() {}

  /** Takes "storm-during", "storm-after", or "unguarded" to call the driver as others would. */
  public static void main(String[] args) throws InterruptedException {
    List<Long> handlers = handlers();
    if (args[0].equals("unguarded")) {
      findDevicesUnguarded();
    } else {
      solveInStorm(args[0].equals("storm-during"));
    }
    System.out.println(handlers().equals(handlers) ? "handlers kept" : "handlers changed");
  }

  private static List<Long> handlers() {
    Function sigaction = NativeLibrary.getInstance("c").getFunction("sigaction");
    List<Long> handlers = new ArrayList<>();
    for (int signal = 1; signal < 32; signal++) {
      long[] action = new long[32];
      sigaction.invokeInt(new Object[] {signal, null, action});
      handlers.add(action[0]);
    }
    return handlers;
  }

  private static void findDevicesUnguarded() {
    cl_platform_id[] platforms = new cl_platform_id[16];
    int[] count = new int[1];
    CL.clGetPlatformIDs(platforms.length, platforms, count);
    for (int i = 0; i < count[0]; i++) {
      CL.clGetDeviceIDs(platforms[i], CL.CL_DEVICE_TYPE_ALL, 0, null, new int[1]);
    }
  }

  private static void solveInStorm(boolean fromTheStart) throws InterruptedException {
    if (fromTheStart) {
      storm();
    }
    try (Device device = Device.named("opencl")) {
      Solver<?> solver = Solver.of(Plants.model(Plants.DIESEL)).device(device).generations(5);
      System.out.println(solver.solve().objective());
    }
    if (!fromTheStart) {
      storm();
    }
    for (long enough = THROWN.get() + 100_000; THROWN.get() < enough && MISSED.get() == 0; ) {
      Thread.sleep(10);
    }
    System.out.println("missed " + MISSED.get());
  }

  private static void storm() throws InterruptedException {
    Runnable[] work = {
      SignalStorm::raiseNull,
      SignalStorm::raiseNull,
      SignalStorm::raiseDivision,
      SignalStorm::collect
    };
    CountDownLatch running = new CountDownLatch(work.length);
    for (Runnable once : work) {
      Thread thread =
          new Thread(
              () -> {
                once.run();
                running.countDown();
                while (true) {
                  once.run();
                }
              });
      thread.setDaemon(true);
      thread.start();
    }
    running.await();
  }

  private static void raiseNull() {
    try {
      sink = nothing.length;
      MISSED.incrementAndGet();
    } catch (NullPointerException e) {
      THROWN.incrementAndGet();
    }
  }

  private static void raiseDivision() {
    try {
      sink = 1 / zero;
      MISSED.incrementAndGet();
    } catch (ArithmeticException e) {
      THROWN.incrementAndGet();
    }
  }

  private static void collect() {
    System.gc();
    LockSupport.parkNanos(50_000_000);
  }
}
