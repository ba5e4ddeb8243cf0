package org.cellwright.model.lotsizing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cellwright.batch.GeneLayout;
import org.cellwright.batch.GeneLayout.Gene;
import org.cellwright.model.Assessment;
import org.cellwright.model.lotsizing.LotDesign.Lot;
import org.cellwright.model.lotsizing.LotDesign.Period;

/** Converts one plant's designs to and from genes. */
final class Genes {
  /** Version 1: for each period, machines by cell and type, setups by route, cells by operation. */
  private static final int LAYOUT_VERSION = 1;

  private final LotProblem p;
  private final GeneLayout layout;

  Genes(LotProblem problem) {
    this.p = problem;
    Gene[] genes = new Gene[p.periods * p.periodGenes];
    for (int t = 0; t < p.periods; t++) {
      String when = " in period " + (t + 1);
      for (int i = 0; i < p.mostCount.length; i++) {
        genes[p.countGene(t, 0, i)] =
            new Gene(
                "machines of "
                    + machine(i % p.machines)
                    + " in cell "
                    + (i / p.machines + 1)
                    + when,
                p.mostCount[i] + 1);
      }
      for (int way = 0; way < p.ways.size(); way++) {
        if (p.ways.get(way).route() >= 0) {
          String name = "route " + route(way) + " of " + part(way) + when;
          genes[p.setupGene(t, p.ways.get(way).route())] = new Gene("setup of " + name, 2);
          for (int op = p.firstOp[way]; op < p.firstOp[way + 1]; op++) {
            genes[p.cellGene(t, op)] =
                new Gene("cell of step " + (op - p.firstOp[way] + 1) + " of " + name, p.cells);
          }
        }
      }
    }
    this.layout = new GeneLayout(LAYOUT_VERSION, List.of(genes));
  }

  private String machine(int index) {
    return p.plant.machines().get(index).name();
  }

  private String part(int way) {
    return p.part(p.ways.get(way).part()).name();
  }

  private String route(int way) {
    int part = p.ways.get(way).part();
    return p.part(part).routes().get(way - p.firstWay[part]).name();
  }

  GeneLayout layout() {
    return layout;
  }

  /** {@code quantity} is by period and way. */
  LotDesign decode(int[] genes, double[] quantity) {
    return new LotDesign(
        IntStream.range(0, p.periods).mapToObj(t -> decode(genes, quantity, t)).toList());
  }

  private Period decode(int[] genes, double[] quantity, int t) {
    List<Map<String, Integer>> machines =
        Stream.<Map<String, Integer>>generate(LinkedHashMap::new).limit(p.cells).toList();
    for (int i = 0; i < p.mostCount.length; i++) {
      machines.get(i / p.machines).put(machine(i % p.machines), genes[p.countGene(t, 0, i)]);
    }
    List<Lot> lots = new ArrayList<>();
    Map<String, Double> subcontracted = new LinkedHashMap<>();
    for (int way = 0; way < p.ways.size(); way++) {
      double pieces = Assessment.tidy(quantity[t * p.ways.size() + way]);
      subcontracted.put(part(way), p.ways.get(way).route() < 0 ? pieces : 0);
      if (p.ways.get(way).route() >= 0 && p.isSetUp(genes, t, way)) {
        lots.add(
            new Lot(
                part(way),
                route(way),
                pieces,
                IntStream.range(p.firstOp[way], p.firstOp[way + 1])
                    .mapToObj(op -> genes[p.cellGene(t, op)] + 1)
                    .toList()));
      }
    }
    return new Period(machines, lots, subcontracted);
  }

  /** Genes hold no quantities, and no more machines than could ever be of use. */
  int[] encode(LotDesign design) {
    int[] genes = new int[layout.length()];
    for (int t = 0; t < p.periods; t++) {
      Period period = design.periods().get(t);
      for (int i = 0; i < p.mostCount.length; i++) {
        genes[p.countGene(t, 0, i)] =
            Math.min(p.mostCount[i], period.count(i / p.machines + 1, machine(i % p.machines)));
      }
      for (Lot lot : period.lots()) {
        int part = p.plant.partIndex(lot.part());
        int way =
            p.firstWay[part]
                + p.part(part).routes().indexOf(p.part(part).route(lot.route()).orElseThrow());
        genes[p.setupGene(t, p.ways.get(way).route())] = 1;
        for (int step = 0; step < lot.cells().size(); step++) {
          genes[p.cellGene(t, p.firstOp[way] + step)] = lot.cells().get(step) - 1;
        }
      }
    }
    return genes;
  }
}
