// The lotsizing model. Each period has the machines of each type in each cell, then whether each
// route is set up, then a cell for each operation. Lot sizes are left to an LP on the host.
// LotProblem.java and Prices.java describe the arrays of Problem.

#define COUNT_GENE(cell, machine) ((cell)*p->machines + (machine))
#define SETUP_GENE(route) (p->cells * p->machines + (route))
#define CELL_GENE(op) (p->cells * p->machines + p->routes + (op))

// An index into an array by period, cell and machine type.
#define SPOT(period, cell, machine) (((period)*p->cells + (cell)) * p->machines + (machine))

// Ratios and the bill of materials have this many bits after the point.
#define RATIO_BITS 30

// The machines' side of a plan, from the counts in State. Its twin is Stable.java.

FUNCTION i64 machine_cost(const Problem *p, const State *s, int machine, int *faults) {
  i64 cost = 0;
  int before = p->onHand[machine];
  for (int period = 0; period < p->periods; period++) {
    int total = 0;
    for (int cell = 0; cell < p->cells; cell++) {
      int has = AT(s->count, SPOT(period, cell, machine));
      int more = has - (period > 0 ? AT(s->count, SPOT(period - 1, cell, machine)) : 0);
      cost += more > 0 ? more * p->installCost[machine] : -more * p->removeCost[machine];
      total += has;
    }
    *faults += larger(0, before - total);
    before = total;
  }
  return cost + (before - p->onHand[machine]) * p->purchaseCost[machine];
}

FUNCTION int cell_size(const Problem *p, const State *s, int period, int cell) {
  int size = 0;
  for (int machine = 0; machine < p->machines; machine++) {
    size += AT(s->count, SPOT(period, cell, machine));
  }
  return size;
}

FUNCTION int cell_faults(const Problem *p, const State *s, int period, int cell) {
  int size = cell_size(p, s, period, cell);
  int faults = larger(0, larger(size - p->maxSize[cell], p->minSize[cell] - size));
  for (int pair = 0; pair < p->pairs; pair++) {
    bool a = AT(s->count, SPOT(period, cell, p->pairA[pair])) > 0;
    bool b = AT(s->count, SPOT(period, cell, p->pairB[pair])) > 0;
    faults += (p->pairTogether[pair] ? a != b : a && b) ? 1 : 0;
  }
  return faults;
}

FUNCTION i64 stable_cost(const Problem *p, const State *s, int *faults) {
  i64 cost = 0;
  for (int machine = 0; machine < p->machines; machine++) {
    cost += machine_cost(p, s, machine, faults);
  }
  for (int period = 0; period < p->periods; period++) {
    for (int cell = 0; cell < p->cells; cell++) {
      *faults += cell_faults(p, s, period, cell);
    }
  }
  return cost;
}

// Scoring. Its twin is ScoreTwin.java, which proves the bound.

// What a piece costs to move and make. `usable` says whether its machines stand in its cells.
FUNCTION i64 piece_price(const Problem *p, GLOBAL const gene_t *genes, int part, int way,
                         bool *usable) {
  i64 price = p->wayPrice[way];
  *usable = true;
  for (int op = p->firstOp[way]; op < p->firstOp[way + 1]; op++) {
    int cell = genes[CELL_GENE(op)];
    price += op > p->firstOp[way] && cell != (int)genes[CELL_GENE(op - 1)] ? p->movePrice[part] : 0;
    *usable = *usable && (p->opLoad[op] == 0 || genes[COUNT_GENE(cell, p->opMachine[op])] > 0);
  }
  return price;
}

FUNCTION bool is_set_up(const Problem *p, GLOBAL const gene_t *genes, int way) {
  return p->wayRoute[way] < 0 || genes[SETUP_GENE(p->wayRoute[way])] != 0;
}

FUNCTION i64 marginal_price(const Problem *p, int part, int way, i64 price) {
  return price + (((price + p->defectPrice[part]) * p->defectRatio[way]) >> RATIO_BITS);
}

FUNCTION i64 bound_part(const Problem *p, const State *s, GLOBAL const gene_t *genes, int period,
                        int part) {
  i64 inputs = 0;
  i64 rounding = 0;
  for (int link = p->firstLink[part]; link < p->firstLink[part + 1]; link++) {
    inputs += (AT(s->worth, p->linkPart[link]) * p->linkRatio[link]) >> RATIO_BITS;
    rounding += 2;
  }
  i64 worth = p->mostWorth[part];
  if (period > 0 && AT(s->worth, part) + p->holdingPrice[part] < worth) {
    worth = AT(s->worth, part) + p->holdingPrice[part];
  }
  bool usable;
  for (int way = p->firstWay[part]; way < p->firstWay[part + 1]; way++) {
    if (is_set_up(p, genes, way)) {
      i64 made = inputs + marginal_price(p, part, way, piece_price(p, genes, part, way, &usable));
      worth = usable && made < worth ? made : worth;
    }
  }
  AT(s->worth, part) = worth;
  i64 bound = worth * p->demand[period * p->parts + part];
  for (int way = p->firstWay[part]; way < p->firstWay[part + 1]; way++) {
    if (is_set_up(p, genes, way)) {
      i64 loss = piece_price(p, genes, part, way, &usable) - (worth - inputs);
      i64 scrap = p->defectPrice[part] + worth - inputs - rounding;
      bound += p->setupCost[way] + (usable && loss < 0 ? loss * p->kink[way] : 0);
      bound += p->firstDefects[way] < 0 ? 0 : scrap * (p->firstDefects[way] + (scrap < 0 ? 1 : 0));
    }
  }
  return bound;
}

FUNCTION void score_row(const Problem *p, const State *s, GLOBAL const gene_t *genes, i64 *cost,
                        i64 *violation) {
  i64 bound = 0;
  for (int period = 0; period < p->periods; period++) {
    GLOBAL const gene_t *own = genes + period * p->periodGenes;
    for (int i = 0; i < p->cells * p->machines; i++) {
      AT(s->count, SPOT(period, 0, i)) = own[i];
    }
    for (int i = p->parts - 1; i >= 0; i--) {
      bound += bound_part(p, s, own, period, p->order[i]);
    }
  }
  int faults = 0;
  *cost = bound + stable_cost(p, s, &faults);
  *violation = (i64)faults << 20;
}

// A plan and its price. Its twin is PlanTwin.java, which describes the choices and the arrays.

#define CELL(period, op) AT(s->choice, (period)*p->operations + (op))
#define MAIN(period, part) AT(s->choice, p->mainAt + (period)*p->parts + (part))
#define EARLY(period, part) AT(s->choice, p->earlyAt + (period)*p->parts + (part))
#define SIDE(period, way) AT(s->choice, p->sideAt + (period)*p->ways + (way))
#define SPARE(spot) AT(s->choice, p->spareAt + (spot))

FUNCTION i64 make_lot(const Problem *p, const State *s, int period, int part, int way, i64 good) {
  AT(s->good, period * p->ways + way) = (int)good;
  if (good == 0) {
    return 0;
  }
  i64 defects = ((good * p->defectRatio[way]) >> RATIO_BITS) + p->defectOffset[way];
  defects = defects > 0 ? defects : 0;
  i64 lot = good + defects;
  i64 price = p->wayPrice[way];
  int from = -1;
  for (int op = p->firstOp[way]; op < p->firstOp[way + 1]; op++) {
    int cell = CELL(period, op);
    price += from >= 0 && cell != from ? p->movePrice[part] : 0;
    AT(s->load, SPOT(period, cell, p->opMachine[op])) += lot * p->opLoad[op];
    AT(s->hours, period * p->cells + cell) += lot * p->opHours[op];
    from = cell;
  }
  return p->setupCost[way] + lot * price + defects * p->defectPrice[part];
}

FUNCTION i64 plan_part(const Problem *p, const State *s, int part) {
  i64 cost = 0;
  i64 stock = 0;
  for (int period = p->periods - 1; period >= 0; period--) {
    i64 wanted = AT(s->need, period * p->parts + part) + stock;
    int main = MAIN(period, part);
    stock = wanted;
    for (int way = p->firstWay[part]; way < p->firstWay[part + 1]; way++) {
      i64 side = way == main ? 0 : SIDE(period, way) < stock ? SIDE(period, way) : stock;
      cost += make_lot(p, s, period, part, way, side);
      stock -= side;
    }
    if (main >= 0) {
      i64 left = period == 0 ? 0 : EARLY(period, part) < stock ? EARLY(period, part) : stock;
      cost += make_lot(p, s, period, part, main, stock - left);
      stock = left;
    }
    cost += stock * p->holdingPrice[part];
    for (int link = p->firstLink[part]; link < p->firstLink[part + 1]; link++) {
      AT(s->need, period * p->parts + p->linkPart[link]) +=
          ((wanted - stock) * p->linkRatio[link]) >> RATIO_BITS;
    }
  }
  return cost;
}

FUNCTION void find_wants(const Problem *p, const State *s) {
  for (int spot = 0; spot < SPOT(p->periods, 0, 0); spot++) {
    int need = (int)((AT(s->load, spot) + ((i64)1 << p->loadBits) - 1) >> p->loadBits);
    AT(s->want, spot) = need + larger(0, SPARE(spot));
    AT(s->barred, spot) = SPARE(spot) < 0 ? 1 : 0;
  }
  for (int row = 0; row < SPOT(p->periods, 0, 0); row += p->machines) {
    for (int i = 0; i < 2 * p->pairs; i++) {
      int pair = i >> 1;
      int a = row + (i & 1 ? p->pairB[pair] : p->pairA[pair]);
      int b = row + (i & 1 ? p->pairA[pair] : p->pairB[pair]);
      if (p->pairTogether[pair]) {
        AT(s->want, b) = larger(AT(s->want, b), smaller(1, AT(s->want, a)));
      } else if (AT(s->want, a) > 0) {
        AT(s->barred, b) = 1;
      }
    }
  }
}

// The machines that a cell will want later and does not have. Below 0, those it can do without.
FUNCTION int lack_ahead(const Problem *p, const State *s, int period, int cell, int machine) {
  int most = 0;
  for (int later = period; later < p->periods; later++) {
    most = larger(most, AT(s->want, SPOT(later, cell, machine)));
  }
  return most - AT(s->count, SPOT(period, cell, machine));
}

// Adds idle machines where they will be wanted most, or with `more` below 0 takes them from where
// they will be wanted least.
FUNCTION void settle(const Problem *p, const State *s, int period, int machine, int more) {
  while (more != 0) {
    int best = SPOT(period, 0, machine);
    int bestLack = more > 0 ? -I32_MAX : I32_MAX;
    for (int cell = 0; cell < p->cells; cell++) {
      int spot = SPOT(period, cell, machine);
      bool can = more > 0 ? !AT(s->barred, spot) : AT(s->count, spot) > AT(s->want, spot);
      int lack = can ? lack_ahead(p, s, period, cell, machine) : bestLack;
      if (more > 0 ? lack > bestLack : lack < bestLack) {
        best = spot;
        bestLack = lack;
      }
    }
    int change = more > 0 ? 1 + (more >> 3)
                          : -smaller(1 + (-more >> 3), AT(s->count, best) - AT(s->want, best));
    AT(s->count, best) += change;
    more -= change;
  }
}

// No more of a type are bought than its busiest period wants, and they move only when they must.
FUNCTION void derive_counts(const Problem *p, const State *s, int machine) {
  int peak = p->onHand[machine];
  for (int period = 0; period < p->periods; period++) {
    int wanted = 0;
    for (int cell = 0; cell < p->cells; cell++) {
      wanted += AT(s->want, SPOT(period, cell, machine));
    }
    peak = larger(peak, wanted);
  }
  int before = p->onHand[machine];
  for (int period = 0; period < p->periods; period++) {
    int total = 0;
    for (int cell = 0; cell < p->cells; cell++) {
      int spot = SPOT(period, cell, machine);
      int kept =
          period == 0 || AT(s->barred, spot) ? 0 : AT(s->count, SPOT(period - 1, cell, machine));
      AT(s->count, spot) = larger(kept, AT(s->want, spot));
      total += AT(s->count, spot);
    }
    before = larger(before, smaller(total, peak));
    settle(p, s, period, machine, before - total);
  }
}

// The hours by which cells fall short of the balance, at a price.
FUNCTION i64 balance_penalty(const Problem *p, const State *s) {
  i64 lacking = 0;
  for (int period = 0; period < p->periods; period++) {
    i64 all = 0;
    for (int cell = 0; cell < p->cells; cell++) {
      all += AT(s->hours, period * p->cells + cell);
    }
    for (int cell = 0; cell < p->cells; cell++) {
      i64 lack = (all >> 20) * p->leastShare - AT(s->hours, period * p->cells + cell);
      lacking += lack > 0 ? lack : 0;
    }
  }
  return lacking;
}

// Leaves the plan's cost in trialCost, and the price of its broken rules in trialPenalty.
FUNCTION void price_plan(const Problem *p, const State *s) {
  for (int i = 0; i < p->periods * p->parts; i++) {
    AT(s->need, i) = p->demand[i];
  }
  for (int spot = 0; spot < SPOT(p->periods, 0, 0); spot++) {
    AT(s->load, spot) = 0;
  }
  for (int i = 0; i < p->periods * p->cells; i++) {
    AT(s->hours, i) = 0;
  }
  i64 cost = 0;
  for (int i = 0; i < p->parts; i++) {
    cost += plan_part(p, s, p->order[i]);
  }
  find_wants(p, s);
  for (int machine = 0; machine < p->machines; machine++) {
    derive_counts(p, s, machine);
  }
  int faults = 0;
  *s->trialCost = cost + stable_cost(p, s, &faults);
  *s->trialPenalty = smaller(faults, p->mostFaults) * p->faultCost + balance_penalty(p, s);
}

// Annealing. Its twin is SearchTwin.java, which describes the method.

FUNCTION void put(const State *s, GLOBAL int *at, int value) {
  if (*at != value) {
    AT(s->changedAt, *s->changes) = (int)(at - s->choice);
    AT(s->changedFrom, *s->changes) = *at;
    *s->changes += 1;
    *at = value;
  }
}

// Sends those of a range of operations that are in one cell, or with -1 in any, to another.
FUNCTION void send(const Problem *p, const State *s, int period, int firstOp, int endOp, int from,
                   int to) {
  for (int op = firstOp; op < endOp; op++) {
    if (from < 0 || CELL(period, op) == from) {
      put(s, &CELL(period, op), to);
    }
  }
}

// Mostly the part's main way; else any.
FUNCTION int pick_way(const Problem *p, const State *s, int period, int part, u64 key, int draw) {
  int ways = p->firstWay[part + 1] - p->firstWay[part];
  int pick = random_below(key, draw, 4 * ways);
  return pick >= ways && MAIN(period, part) >= 0 ? MAIN(period, part)
                                                 : p->firstWay[part] + pick % ways;
}

FUNCTION void move_operations(const Problem *p, const State *s, int kind, int period, int way,
                              int op, u64 key) {
  int from = CELL(period, op);
  int to = random_below(key, 5, p->cells);
  int span = random_below(key, 6, 4);
  int other = pick_way(p, s, period, random_below(key, 7, p->parts), key, 8);
  int otherCell = p->firstOp[other] < p->firstOp[other + 1] ? CELL(period, p->firstOp[other]) : to;
  int first = p->firstOp[way];
  int end = p->firstOp[way + 1];
  for (int t = span == 0 ? 0 : period; t < (span < 2 ? p->periods : period + 1); t++) {
    if (kind < 6) {
      send(p, s, t, kind == 3 || kind == 5 ? op : first, kind >= 4 ? op + 1 : end, -1, to);
    } else if (kind < 10) {
      send(p, s, t, first, end, kind < 9 ? -1 : from, otherCell);
      send(p, s, t, p->firstOp[other], p->firstOp[other + 1], kind < 9 ? -1 : otherCell, from);
    } else {
      for (int each = 0; each < p->operations; each++) {
        int cell = CELL(t, each);
        if (kind == 10 || p->opMachine[each] == p->opMachine[op]) {
          put(s, &CELL(t, each), cell == from ? to : cell == to && kind == 10 ? from : cell);
        }
      }
    }
  }
}

// Takes another main way, or none. Components often follow, since they are wanted when it is made.
FUNCTION void change_setup(const Problem *p, const State *s, int period, int part, u64 key) {
  int ways = p->firstWay[part + 1] - p->firstWay[part];
  bool drop = period > 0 && MAIN(period, part) >= 0 && random_below(key, 5, 2) == 0;
  int way = p->firstWay[part] + random_below(key, 6, ways);
  int manner = random_below(key, 7, 8);
  if (!drop && (manner & 1)) {
    send(p, s, period, p->firstOp[way], p->firstOp[way + 1], -1, random_below(key, 8, p->cells));
  }
  put(s, &MAIN(period, part), drop ? -1 : way);
  put(s, &EARLY(period, part), 0);
  for (int each = p->firstWay[part]; each < p->firstWay[part + 1]; each++) {
    put(s, &SIDE(period, each), drop || each == way ? 0 : SIDE(period, each));
  }
  for (int i = p->firstKin[part]; (manner & 2) && i < p->firstKin[part + 1]; i++) {
    int kin = p->kin[i];
    if (drop || MAIN(period, kin) < 0) {
      put(s, &MAIN(period, kin), drop ? -1 : MAIN(0, kin));
    }
  }
  if (drop && manner >= 6 && period + 1 < p->periods && MAIN(period + 1, part) < 0) {
    put(s, &MAIN(period + 1, part), way);
  }
}

// Makes less of a lot, or with `less` below 0 more. The rest is made earlier, or on the main way.
FUNCTION void shrink(const Problem *p, const State *s, int period, int part, int way, i64 less) {
  GLOBAL int *at = way == MAIN(period, part) ? &EARLY(period, part) : &SIDE(period, way);
  i64 value = way == MAIN(period, part) ? *at + less : *at - less;
  put(s, at, (int)(value < 0 ? 0 : value < p->whole[part] ? value : p->whole[part]));
}

// Resizes a lot so that one of its loads just fills its machines, with one fewer or not.
FUNCTION void fit(const Problem *p, const State *s, int period, int part, int way, int op,
                  bool fewer, u64 key) {
  i64 one = (i64)1 << p->loadBits;
  i64 over = AT(s->load, SPOT(period, CELL(period, op), p->opMachine[op])) & (one - 1);
  i64 less = ((fewer ? over : over - one) + (one >> 14)) / p->opLoad[op];
  less = less < -p->whole[part] ? -p->whole[part] : less < p->whole[part] ? less : p->whole[part];
  i64 good = AT(s->good, period * p->ways + way);
  if (good - less > p->kink[way]) {
    less = less * ((i64)1 << RATIO_BITS) / (((i64)1 << RATIO_BITS) + p->defectRatio[way]);
  }
  if (way == MAIN(period, part) && (period == 0 || random_below(key, 5, 2) == 0)) {
    int other = p->firstWay[part] + random_below(key, 6, p->firstWay[part + 1] - p->firstWay[part]);
    if (other == way && period + 1 < p->periods && MAIN(period + 1, part) >= 0) {
      shrink(p, s, period + 1, part, MAIN(period + 1, part), -less - 1);
    } else {
      shrink(p, s, period, part, other, -less - 1);
    }
  } else {
    shrink(p, s, period, part, way, less + 1);
  }
}

FUNCTION void resize(const Problem *p, const State *s, int kind, int period, int part, int way,
                     u64 key) {
  int size = random_below(key, 5, (p->whole[part] >> (1 + random_below(key, 6, 8))) + 1);
  if (kind < 3) {
    shrink(p, s, period, part, way, random_below(key, 7, 2) ? size : -size);
  } else if (kind == 3) {
    put(s, way == MAIN(period, part) ? &EARLY(period, part) : &SIDE(period, way), 0);
  } else {
    way = p->firstWay[part] + random_below(key, 7, p->firstWay[part + 1] - p->firstWay[part]);
    if (way != MAIN(period, part)) {
      put(s, &SIDE(period, way), p->kink[way] > 0 && (size & 1) ? (int)p->kink[way] : size);
      send(p, s, period, p->firstOp[way], p->firstOp[way + 1], -1, random_below(key, 8, p->cells));
    }
  }
}

FUNCTION void try_move(const Problem *p, const State *s, int kind, u64 key) {
  int period = random_below(key, 0, p->periods);
  int part = random_below(key, 1, p->parts);
  int way = pick_way(p, s, period, part, key, 2);
  int op = p->firstOp[way] + random_below(key, 3, p->firstOp[way + 1] - p->firstOp[way]);
  bool runs = op < p->firstOp[way + 1] && (way == MAIN(period, part) || SIDE(period, way) > 0);
  if (kind < 12) {
    if (runs) {
      move_operations(p, s, kind, period, way, op, key);
    }
  } else if (kind < 18) {
    change_setup(p, s, period, part, key);
  } else if (kind < 25) {
    resize(p, s, kind < 24 ? kind - 18 : 0, period, part, way, key);
  } else if (kind < 30) {
    if (runs && p->opLoad[op] > 0) {
      fit(p, s, period, part, way, op, kind < 28, key);
    }
  } else {
    int spot = random_below(key, 5, SPOT(p->periods, 0, 0));
    int spare = kind == 30 ? 0 : SPARE(spot) + 2 * random_below(key, 6, 2) - 1;
    put(s, &SPARE(spot), larger(-1, smaller(spare, p->mostCount[spot % (p->cells * p->machines)])));
  }
}

FUNCTION void keep_best(const Problem *p, const State *s, GLOBAL gene_t *all) {
  *s->bestCost = *s->cost + (*s->penalty << 4);
  for (int period = 0; period < p->periods; period++) {
    GLOBAL gene_t *genes = all + period * p->periodGenes;
    for (int i = 0; i < p->cells * p->machines; i++) {
      genes[i] = (gene_t)smaller(AT(s->count, SPOT(period, 0, i)), p->mostCount[i]);
    }
    for (int way = 0; way < p->ways; way++) {
      if (p->wayRoute[way] >= 0) {
        genes[SETUP_GENE(p->wayRoute[way])] = AT(s->good, period * p->ways + way) > 0 ? 1 : 0;
      }
    }
    for (int op = 0; op < p->operations; op++) {
      genes[CELL_GENE(op)] = (gene_t)CELL(period, op);
    }
  }
}

// The cheapest route that is set up is the main way. The others make what they can without defects.
FUNCTION void read_part(const Problem *p, const State *s, GLOBAL const gene_t *genes, int period,
                        int part) {
  int main = -1;
  i64 least = I64_MAX;
  for (int way = p->firstWay[part]; way < p->firstWay[part + 1]; way++) {
    bool on = p->wayRoute[way] >= 0 && is_set_up(p, genes, way);
    i64 price = marginal_price(p, part, way, p->wayPrice[way]);
    main = on && price < least ? way : main;
    least = on && price < least ? price : least;
    SIDE(period, way) = !on                ? 0
                        : p->kink[way] > 0 ? (int)p->kink[way]
                                           : p->whole[part] / (2 * p->periods);
  }
  MAIN(period, part) = main < 0 && period == 0 ? p->firstWay[part + 1] - 1 : main;
  EARLY(period, part) = 0;
  if (main >= 0) {
    SIDE(period, main) = 0;
  }
}

FUNCTION void start_search(const Problem *p, const State *s, GLOBAL gene_t *genes) {
  for (int period = 0; period < p->periods; period++) {
    GLOBAL const gene_t *own = genes + period * p->periodGenes;
    for (int op = 0; op < p->operations; op++) {
      CELL(period, op) = own[CELL_GENE(op)];
    }
    for (int part = 0; part < p->parts; part++) {
      read_part(p, s, own, period, part);
    }
  }
  for (int spot = 0; spot < SPOT(p->periods, 0, 0); spot++) {
    SPARE(spot) = 0;
  }
  // The second pass fills cells that are too small with idle machines.
  for (int pass = 0; pass < 2; pass++) {
    for (int i = 0; pass == 1 && i < p->periods * p->cells; i++) {
      int spot = i * p->machines + p->filler;
      int lack = p->minSize[i % p->cells] - cell_size(p, s, i / p->cells, i % p->cells);
      SPARE(spot) = lack > 0 ? lack + AT(s->count, spot) - AT(s->want, spot) : 0;
    }
    price_plan(p, s);
  }
  *s->cost = *s->trialCost;
  *s->penalty = *s->trialPenalty;
  keep_best(p, s, genes);
}

FUNCTION void search_step(const Problem *p, const State *s, GLOBAL gene_t *genes, u64 key,
                          int step) {
  if (step == 0) {
    *s->cooling = random_below(key, 9, 6);
  }
  *s->changes = 0;
  // The kind of move follows from the step alone, so that a warp's threads stay together.
  try_move(p, s, random_below(0, step, 32), key);
  if (*s->changes == 0) {
    return;
  }
  price_plan(p, s);
  i64 strictness = 1 + 4 * (i64)step / p->steps;
  i64 loss = *s->trialCost - *s->cost + (*s->trialPenalty - *s->penalty) * strictness;
  if (loss > tolerated_loss(p->temperature >> *s->cooling, key, step, p->steps)) {
    for (int i = *s->changes - 1; i >= 0; i--) {
      s->choice[AT(s->changedAt, i)] = AT(s->changedFrom, i);
    }
    return;
  }
  *s->cost = *s->trialCost;
  *s->penalty = *s->trialPenalty;
  if (*s->cost + (*s->penalty << 4) < *s->bestCost) {
    keep_best(p, s, genes);
  }
}
