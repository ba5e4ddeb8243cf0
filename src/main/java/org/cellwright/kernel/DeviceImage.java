package org.cellwright.kernel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cellwright.batch.GeneLayout;

/**
 * A program as OpenCL and CUDA take it: one source text, and one buffer of data.
 *
 * <p>The buffer starts with a 64-bit word for each field of {@code Problem} (its value, or where
 * its array starts) and one for each field of {@code State} (where it starts). The arrays follow.
 * Sizes are data, not source, so plants share one compiled kernel.
 */
public final class DeviceImage {
  private final Program program;
  private final List<ProblemData.Field> problem = new ArrayList<>();
  private final List<StateLayout.Field> state;

  /** Lays a program out. */
  public DeviceImage(Program program) {
    this.program = program;
    GeneLayout genes = program.genes();
    int[] tops = IntStream.range(0, genes.length()).map(gene -> genes.range(gene) - 1).toArray();
    problem.addAll(
        new ProblemData()
            .add("genes", genes.length())
            .add("geneTop", tops)
            .add("tileLanes", program.tileLanes())
            .add("tileSums", program.tileSums())
            .add("stateWords", program.state().bytes() / Long.BYTES)
            .add("scoringWords", program.state().scoringBytes() / Long.BYTES)
            .fields());
    problem.addAll(program.data().fields());
    this.state = program.state().fields();
  }

  /** The source for OpenCL. */
  public String openClSource(Form form) {
    return source("prelude_opencl.h", form);
  }

  /** The source for CUDA. */
  public String cudaSource() {
    return source("prelude_cuda.h", Form.PORTABLE);
  }

  private String source(String prelude, Form form) {
    String types =
        """
        #define WIDE %s
        #define SCORES_TILES %s
        #define LANES %s
        #define STRIDE %s
        typedef u%s gene_t;
        typedef u%s lane_t;
        """
            .formatted(
                form == Form.WIDE ? 1 : 0,
                program.scoring().tiled() ? 1 : 0,
                program.lanes(form),
                form.stride(),
                8 * program.genes().width(),
                8 * program.laneBytes());
    return SourceFile.load(prelude).marked()
        + new SourceFile(
                "generated", types + program.data().definitions() + problemStruct() + stateStruct())
            .marked()
        + SourceFile.load("common.h").marked()
        + (program.scoring().tiled() ? SourceFile.load("lanes.h").marked() : "")
        + program.source().marked()
        + SourceFile.load("entry.h").marked()
        + (program.breeds() ? SourceFile.load("breeding.h").marked() : "");
  }

  private String problemStruct() {
    StringBuilder fields = new StringBuilder();
    StringBuilder body = new StringBuilder();
    for (int slot = 0; slot < problem.size(); slot++) {
      ProblemData.Field field = problem.get(slot);
      String type = field.isArray() ? "GLOBAL const " + field.type() + " *" : field.type();
      String value = (field.isArray() ? "data + " : "") + "data[" + slot + "]";
      fields.append("  %s %s;\n".formatted(type, field.name()));
      body.append("  p.%s = (%s)(%s);\n".formatted(field.name(), type, value));
    }
    return """
    typedef struct {
    %s} Problem;
    FUNCTION Problem open_problem(GLOBAL const i64 *data) {
      Problem p;
    %s  return p;
    }
    """
        .formatted(fields, body);
  }

  private String stateStruct() {
    StringBuilder fields = new StringBuilder();
    StringBuilder body = new StringBuilder();
    int slot = problem.size();
    for (StateLayout.Field field : state) {
      fields.append("  GLOBAL %s *%s;\n".formatted(field.type(), field.name()));
      body.append(
          "  s.%s = (GLOBAL %s *)(block + data[%s] * STRIDE) + row %% STRIDE;\n"
              .formatted(field.name(), field.type(), slot++));
    }
    return """
    typedef struct {
    %s} State;
    FUNCTION State open_state(GLOBAL const i64 *data, GLOBAL i64 *states, i64 words, int row) {
      GLOBAL i64 *block = states + words * (row / STRIDE * STRIDE);
      State s;
    %s  return s;
    }
    """
        .formatted(fields, body);
  }

  /** The kernels' {@code data} argument, in a direct buffer. */
  public ByteBuffer data() {
    int next = problem.size() + state.size();
    long words = next + problem.stream().mapToLong(field -> Math.max(0, field.words())).sum();
    ByteBuffer data =
        ByteBuffer.allocateDirect(Math.toIntExact(words * Long.BYTES))
            .order(ByteOrder.LITTLE_ENDIAN);
    for (ProblemData.Field field : problem) {
      data.putLong(field.isArray() ? next : field.value());
      if (field.isArray()) {
        ByteBuffer place = data.slice(next * Long.BYTES, field.words() * Long.BYTES);
        field.writer().accept(place.order(ByteOrder.LITTLE_ENDIAN));
        next += field.words();
      }
    }
    state.forEach(field -> data.putLong(field.start()));
    return data.clear();
  }
}
