package org.cellwright.bench;

import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.cellwright.Models;
import org.cellwright.Result;
import org.cellwright.Search;
import org.cellwright.Solver;
import org.cellwright.model.Model;
import org.cellwright.plant.Plant;

/** Lot sizing beside the paper's search, and beside SCIP on the exported model. */
final class Lots {
  private static final Duration TIME = Duration.ofSeconds(60);

  private Lots() {}

  static void run(Path data) throws IOException {
    Benchmarks.header(
        "plant", "lower bound", "`memetic`", "gap", "`paper`", "LPs saved in `paper`", "SCIP");
    row("assembly-jit", Benchmarks.model(data, "assembly-jit"), 419_634.14);
    row("assembly-disruptive", Benchmarks.model(data, "assembly-disruptive"), 359_881.43);
    row("random, 25 x 12", Models.of(Plant.read(Commands.sample("lotsizing", 25, 12))), 0);
  }

  /** SCIP has one thread, so the paper's search runs beside it on the other core. */
  private static void row(String name, Model<?> model, double known) throws IOException {
    Result<?> ours = Solver.of(model).time(TIME).solve();
    Path file = Commands.scratch().resolve("model.mps");
    ours.exportModel(file);
    ModelBuilder program = new ModelBuilder();
    program.importFromMpsString(Files.readString(file));
    ModelSolver scip = new ModelSolver("scip");
    scip.setTimeLimit(TIME);
    CompletableFuture<SolveStatus> status =
        CompletableFuture.supplyAsync(() -> scip.solve(program));
    Result<?> paper = Solver.of(model).search(Search.PAPER).threads(1).time(TIME).solve();
    boolean found = Set.of(SolveStatus.OPTIMAL, SolveStatus.FEASIBLE).contains(status.join());
    double bound = Math.max(known, found ? scip.getBestObjectiveBound() : 0);
    Benchmarks.row(
        "%s | %,.0f | %,.0f | %.2f%% | %,.0f | %.0f%% | %,.0f",
        name,
        bound,
        ours.objective(),
        100 * (ours.objective() / bound - 1),
        paper.objective(),
        100 * paper.run().orElseThrow().lpShareSaved().orElseThrow(),
        found ? scip.getObjectiveValue() : Double.NaN);
  }
}
