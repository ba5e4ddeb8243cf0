package org.cellwright.exact;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolver;
import java.util.List;

/** A program in purely linear form, as any MIP solver takes it. */
public final class MipFile {
  private final MPModelProto.Builder proto = MPModelProto.newBuilder().setName("cellwright");

  private MipFile(LinearModel program) {
    program.variables.forEach(this::declare);
    program
        .objective()
        .terms
        .forEach(
            (variable, factor) ->
                proto.getVariableBuilder(variable.index()).setObjectiveCoefficient(factor));
    proto.setObjectiveOffset(program.objective().constant);
    for (LinearModel.Row row : program.rows) {
      if (row.condition == null) {
        add(row.sum, row.exactly);
      } else {
        addIf(row.sum, row.condition, row.negated);
        if (row.exactly) {
          addIf(new Sum().minus(row.sum), row.condition, row.negated);
        }
      }
    }
    program.resources.forEach(this::addOrders);
  }

  private Variable declare(Variable variable) {
    proto
        .addVariableBuilder()
        .setName(variable.name())
        .setLowerBound(variable.least())
        .setUpperBound(variable.most())
        .setIsInteger(variable.whole());
    return variable;
  }

  private void add(Sum sum, boolean exactly) {
    MPConstraintProto.Builder row =
        MPConstraintProto.newBuilder().setName("rule" + proto.getConstraintCount());
    sum.terms.forEach(
        (variable, factor) -> row.addVarIndex(variable.index()).addCoefficient(factor));
    proto.addConstraint(
        row.setUpperBound(-sum.constant)
            .setLowerBound(exactly ? -sum.constant : Double.NEGATIVE_INFINITY));
  }

  private void addIf(Sum sum, Variable condition, boolean negated) {
    double most = sum.most();
    if (most > 0) {
      add(
          new Sum().plus(1, sum).plus(negated ? -most : most, condition).plus(negated ? 0 : -most),
          false);
    }
  }

  /** Of every two tasks, one ends before the other starts. */
  private void addOrders(List<LinearModel.Task> tasks) {
    for (int i = 0; i < tasks.size(); i++) {
      for (LinearModel.Task other : tasks.subList(0, i)) {
        LinearModel.Task task = tasks.get(i);
        Variable first =
            declare(
                new Variable(
                    proto.getVariableCount(),
                    task.start().name() + "_before_" + other.start().name(),
                    0,
                    1,
                    true));
        addIf(Sum.of(task.start()).plus((double) task.length()).minus(other.start()), first, false);
        addIf(Sum.of(other.start()).plus((double) other.length()).minus(task.start()), first, true);
      }
    }
  }

  static void load(LinearModel program, MPSolver solver) {
    String error = solver.loadModelFromProtoKeepNames(new MipFile(program).proto.build());
    if (!error.isEmpty()) {
      throw new IllegalStateException("OR-Tools refused the program: " + error);
    }
  }

  /** The program in free MPS format, or else in CPLEX's LP format. */
  public static String text(LinearModel program, boolean mps) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    try {
      load(program, solver);
      return mps
          ? solver.exportModelAsMpsFormat(false, false)
          : solver.exportModelAsLpFormat(false);
    } finally {
      solver.delete();
    }
  }
}
