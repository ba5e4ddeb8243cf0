package org.cellwright.exact;

import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** SCIP's branch and cut, on one thread. */
final class Scip implements ExactSolver.Engine {
  private final LinearModel program;
  private final Budget budget;
  private @Nullable MPSolver running;

  Scip(LinearModel program, Budget budget) {
    this.program = program;
    this.budget = budget;
  }

  @Override
  public Answer solve() {
    MPSolver solver = MPSolver.createSolver("SCIP");
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      MipFile.load(program, solver);
      MPVariable[] variables = solver.variables();
      solver.setHint(
          program.hints.keySet().stream()
              .map(variable -> variables[variable.index()])
              .toArray(MPVariable[]::new),
          program.hints.values().stream().mapToDouble(Double::doubleValue).toArray());
      // A hint gives only the decisions, which are a small share of the variables.
      solver.setSolverSpecificParametersAsString(
          "misc/catchctrlc = FALSE\nheuristics/completesol/maxunknownrate = 1\nlimits/totalnodes = "
              + budget.nodes().orElse(-1));
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      solver.setTimeLimit((long) Math.ceil(1000 * budget.seconds()));
      setRunning(solver);
      MPSolver.ResultStatus status =
          budget.isSpent() ? MPSolver.ResultStatus.NOT_SOLVED : solver.solve(parameters);
      return switch (status) {
        case OPTIMAL, FEASIBLE ->
            new Answer(
                Optional.of(
                    new Values(
                        Arrays.stream(variables).mapToDouble(MPVariable::solutionValue).toArray())),
                solver.objective().bestBound(),
                status == MPSolver.ResultStatus.OPTIMAL);
        case INFEASIBLE -> Answer.INFEASIBLE;
        default -> Answer.NONE;
      };
    } finally {
      setRunning(null);
      parameters.delete();
      solver.delete();
    }
  }

  private synchronized void setRunning(@Nullable MPSolver solver) {
    running = solver;
  }

  @Override
  public synchronized void interrupt() {
    if (running != null) {
      running.interruptSolve();
    }
  }
}
