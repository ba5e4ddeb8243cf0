package org.cellwright.model.lotsizing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cellwright.kernel.ProblemData;
import org.cellwright.model.Assessment;
import org.cellwright.model.lotsizing.LotProblem.Way;
import org.cellwright.plant.Machine;
import org.cellwright.plant.Plant;
import org.cellwright.util.Indexes;

/** What the kernel reads besides prices: loads, rules, and the settings of its annealing. */
final class KernelProblem {
  private static final int MOST_STEPS = 400_000;
  private static final int MOST_KIN = 16;

  /** Within the tolerance, so that a rounded time such as 0.1666667 buys no further machine. */
  private static final double SLACK = 1 + Assessment.TOLERANCE / 2;

  final LotProblem p;
  final Prices prices;
  final int ways;
  final int[] onHand;
  final int[] pairA;
  final int[] pairB;
  final int[] pairTogether;

  /** What a unit of quantity loads its machine with, where one machine carries 2^loadBits. */
  final long[] opLoad;

  final int loadBits;

  /** Its hours, priced as the penalty for a cell that lacks them. */
  final long[] opHours;

  /** A cell's least share of all hours, with 20 bits after the point. */
  final long leastShare;

  // Each part's components at any depth; the nearest few.
  final int[] firstKin;
  final int[] kin;

  /** The machine type that fills a cell which is too small. */
  final int filler;

  // Where each kind of choice starts in the annealing's array, and its length.
  final int mainAt;
  final int earlyAt;
  final int sideAt;
  final int spareAt;
  final int choices;

  final int steps;
  final long temperature;
  final long faultCost;
  final int mostFaults;

  KernelProblem(LotProblem problem) {
    p = problem;
    prices = new Prices(p);
    Plant plant = p.plant;
    ways = p.ways.size();
    onHand = plant.machines().stream().mapToInt(Machine::onHand).toArray();
    pairA = plant.pairs().stream().mapToInt(pair -> plant.machineIndex(pair.machineA())).toArray();
    pairB = plant.pairs().stream().mapToInt(pair -> plant.machineIndex(pair.machineB())).toArray();
    pairTogether = plant.pairs().stream().mapToInt(pair -> pair.together() ? 1 : 0).toArray();
    double[] peaks = p.peakLoads();
    double busiest =
        IntStream.range(0, p.machines)
            .filter(m -> p.capacity(m) > 0)
            .mapToDouble(m -> peaks[m] / p.capacity(m))
            .reduce(1, Math::max);
    loadBits = 58 - Math.getExponent(busiest);
    opLoad = IntStream.range(0, p.operations).mapToLong(this::load).toArray();
    double allHours = Arrays.stream(peaks).sum();
    double hourPrice = Math.min(hourPrice(), prices.worst / p.periods / Math.max(allHours, 1e-9));
    opHours =
        Arrays.stream(p.opHours)
            .mapToLong(hours -> (long) (hours * hourPrice * prices.perPrice))
            .toArray();
    leastShare = (long) Math.scalb(p.balance / p.cells, 20);
    List<int[]> kinByPart = IntStream.range(0, p.parts).mapToObj(this::kinOf).toList();
    firstKin = Indexes.starts(kinByPart, each -> each.length);
    kin = kinByPart.stream().flatMapToInt(Arrays::stream).toArray();
    filler = cheapestFreeType();
    mainAt = p.periods * p.operations;
    earlyAt = mainAt + p.periods * p.parts;
    sideAt = earlyAt + p.periods * p.parts;
    spareAt = sideAt + p.periods * ways;
    choices = spareAt + p.periods * p.cells * p.machines;
    steps = (int) Math.min(MOST_STEPS, 4000 + 800L * p.periods * p.parts);
    double usual = usualStake();
    temperature = prices.scale.toFixed(usual * 0.8);
    faultCost = prices.scale.toFixed(usual / 2) + 1;
    mostFaults =
        (int) Math.min(Integer.MAX_VALUE, prices.scale.toFixed(prices.worst) / faultCost + 1);
  }

  /** Any load needs a machine, however large its capacity. */
  private long load(int op) {
    double capacity = p.capacity(p.opMachine[op]);
    return p.opHours[op] == 0
        ? 0
        : capacity == 0
            ? 1
            : Math.max(
                1,
                (long) Math.scalb(p.opHours[op] / (capacity * SLACK) / prices.perPiece, loadBits));
  }

  /** About what it costs to shift an hour of work to another cell or period. */
  private double hourPrice() {
    double hours = Arrays.stream(p.opHours).sum();
    double shifts =
        p.ways.stream()
            .filter(way -> way.route() >= 0)
            .mapToDouble(
                way -> p.movePrice(way.part()) + p.part(way.part()).holdingCost() + way.price() / 8)
            .sum();
    double machines =
        IntStream.range(0, p.machines)
            .filter(m -> p.capacity(m) > 0)
            .mapToDouble(m -> p.plant.machines().get(m).purchaseCost() / p.capacity(m))
            .average()
            .orElse(0);
    return hours == 0 ? 0 : shifts / hours + machines;
  }

  /** About what one decision is worth: a setup, a machine, and a small share of a lot. */
  private double usualStake() {
    double setup =
        p.ways.stream()
            .filter(way -> way.route() >= 0)
            .mapToDouble(Way::setup)
            .average()
            .orElseThrow();
    double machine =
        p.plant.machines().stream()
            .mapToDouble(own -> own.purchaseCost() + own.installCost())
            .average()
            .orElseThrow();
    double moves =
        IntStream.range(0, p.parts)
            .mapToDouble(
                part ->
                    p.gross(part, 0, p.periods)
                        / p.periods
                        * (p.movePrice(part) + p.part(part).holdingCost()))
            .average()
            .orElseThrow();
    return Math.min(prices.worst, setup + machine + moves / 8);
  }

  private int[] kinOf(int part) {
    List<Integer> found = new ArrayList<>(List.of(part));
    for (int i = 0; i < found.size(); i++) {
      for (int link = p.firstLink[found.get(i)]; link < p.firstLink[found.get(i) + 1]; link++) {
        if (found.size() <= MOST_KIN && !found.contains(p.linkPart[link])) {
          found.add(p.linkPart[link]);
        }
      }
    }
    return found.stream().skip(1).mapToInt(Integer::intValue).toArray();
  }

  private int cheapestFreeType() {
    Set<Integer> paired =
        IntStream.concat(Arrays.stream(pairA), Arrays.stream(pairB))
            .boxed()
            .collect(Collectors.toSet());
    return IntStream.range(0, p.machines)
        .boxed()
        .min(
            Comparator.<Integer, Boolean>comparing(paired::contains)
                .thenComparingLong(m -> prices.purchaseCost[m] + prices.installCost[m]))
        .orElseThrow();
  }

  /** An index into an array by period, cell and machine type. */
  int spot(int period, int cell, int machine) {
    return (period * p.cells + cell) * p.machines + machine;
  }

  ProblemData data() {
    ProblemData data =
        new ProblemData()
            .add("parts", p.parts)
            .add("machines", p.machines)
            .add("cells", p.cells)
            .add("periods", p.periods)
            .add("routes", p.routes)
            .add("ways", ways)
            .add("operations", p.operations)
            .add("periodGenes", p.periodGenes)
            .add("firstWay", p.firstWay)
            .add("firstOp", p.firstOp)
            .add("opMachine", p.opMachine)
            .add("order", p.order)
            .add("firstLink", p.firstLink)
            .add("linkPart", p.linkPart)
            .add("minSize", p.minSize)
            .add("maxSize", p.maxSize)
            .add("mostCount", p.mostCount)
            .add("onHand", onHand)
            .add("pairs", pairA.length)
            .add("pairA", pairA)
            .add("pairB", pairB)
            .add("pairTogether", pairTogether)
            .add("opLoad", opLoad)
            .add("loadBits", loadBits)
            .add("opHours", opHours)
            .add("leastShare", leastShare)
            .add("firstKin", firstKin)
            .add("kin", kin)
            .add("filler", filler)
            .add("mainAt", mainAt)
            .add("earlyAt", earlyAt)
            .add("sideAt", sideAt)
            .add("spareAt", spareAt)
            .add("steps", steps)
            .add("temperature", temperature)
            .add("faultCost", faultCost)
            .add("mostFaults", mostFaults);
    return prices.addTo(data);
  }
}
