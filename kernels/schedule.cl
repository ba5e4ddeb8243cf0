// The schedule model: a place for each machine (if there are cells), then a job for each turn.
// ScheduleProblem.java describes the arrays of Problem. Times are whole ticks. The operation
// numbered p->operations stands for "none": it has no length, and ends at 0.

// Decoding. Its twin is DecoderTwin.java.
//
// A machine's idle time is a sorted list of gaps, empty ones included, and then NEVER. On a CPU a
// vector holds a block of gaps, so that one reduction finds the earliest fit, with no branch.

#define NEVER ((tick_t) ~(tick_t)0)

#if WIDE

#define BLOCK (512 / TICK_BITS)
typedef tick_t ticks __attribute__((ext_vector_type(BLOCK)));

#define FIRST_LANE(x) (x)[0]
// The last lane of `before`, then all but the last of `x`.
#if BLOCK == 32
#define SHIFT_IN(before, x) __builtin_shufflevector(before, x, RUN32(31))
#elif BLOCK == 16
#define SHIFT_IN(before, x) __builtin_shufflevector(before, x, RUN8(15), RUN8(23))
#else
#define SHIFT_IN(before, x) __builtin_shufflevector(before, x, RUN8(7))
#endif

// The least lane, in all of them.
FUNCTION ticks earliest(ticks x) {
#if BLOCK == 32 && defined(__SSE4_1__)
  // x86 finds the least of 8 in one instruction, which the compiler uses only on the way to a
  // scalar.
  typedef u16 ticks16 __attribute__((ext_vector_type(16)));
  typedef short signed8 __attribute__((vector_size(16)));
  ticks16 sixteen = __builtin_elementwise_min(x.lo, x.hi);
  signed8 least =
      __builtin_ia32_phminposuw128((signed8)__builtin_elementwise_min(sixteen.lo, sixteen.hi));
  return (ticks)(tick_t)least[0];
#else
  return (ticks)__builtin_reduce_min(x);
#endif
}

#else

#define BLOCK 1
typedef tick_t ticks;

#define SHIFT_IN(before, x) (before)
#define FIRST_LANE(x) (x)

FUNCTION ticks earliest(ticks x) {
  return x;
}

#endif

FUNCTION ticks later_of(ticks a, ticks b) {
  return a > b ? a : b;
}

FUNCTION ticks sooner_of(ticks a, ticks b) {
  return a < b ? a : b;
}

FUNCTION i64 longer(i64 a, i64 b) {
  return a > b ? a : b;
}

// The travel before each operation.
FUNCTION void update_lags(const Problem *p, const State *s) {
  for (int op = 0; op < p->operations && p->cells == 0; op++) {
    AT(s->lag, op) = 0;
  }
  for (int job = 0; job < p->jobs && p->cells > 0; job++) {
    int from = AT(s->place, p->machine[p->firstOp[job]]);
    for (int op = p->firstOp[job], end = p->firstOp[job + 1]; op < end; op++) {
      int to = AT(s->place, p->machine[op]);
      AT(s->lag, op) = p->travel[from * p->places + to];
      from = to;
    }
  }
}

FUNCTION ticks earliest_fit(ticks starts, ticks ends, tick_t ready, tick_t length) {
  ticks from = later_of(starts, (ticks)ready);
  return earliest((ticks)(from + length) <= ends ? from : (ticks)NEVER);
}

// Splitting a gap puts one value into the sorted starts, and one into the sorted ends. Every entry
// becomes the median of itself, the one before it, and the new value.
FUNCTION ticks with_value(ticks blockBefore, ticks sorted, ticks value) {
  return later_of(sooner_of(sorted, value), SHIFT_IN(blockBefore, sorted));
}

// Books the earliest time from `ready` at which an operation's machine is free for `length`.
FUNCTION tick_t book(const Problem *p, const State *s, int op, tick_t ready, tick_t length) {
  int first = p->gapsOf[op];
  GLOBAL ticks *starts = (GLOBAL ticks *)&AT(s->gapStart, first);
  GLOBAL ticks *ends = (GLOBAL ticks *)&AT(s->gapEnd, first);
  if (WIDE && AT(s->gapStart, first + BLOCK - 1) == NEVER) {  // the usual case: one block
    ticks oldStarts = *starts;
    ticks oldEnds = *ends;
    ticks only = earliest_fit(oldStarts, oldEnds, ready, length);
    *starts = with_value(0, oldStarts, only + length);
    *ends = with_value(0, oldEnds, only);
    return FIRST_LANE(only);
  }
  int block = 0;
  for (int high = (u32)(p->firstGap[p->machine[op] + 1] - first) / BLOCK - 1; block < high;) {
    int middle = (block + high) >> 1;
    bool tooEarly = AT(s->gapEnd, first + middle * BLOCK + BLOCK - 1) < ready + length;
    block = tooEarly ? middle + 1 : block;
    high = tooEarly ? high : middle;
  }
  tick_t start;
  while ((start = FIRST_LANE(earliest_fit(AT(starts, block), AT(ends, block), ready, length))) ==
         NEVER) {
    block++;
  }
  ticks startsBefore = 0;
  ticks endsBefore = 0;
  for (bool full = true; full; block++) {
    ticks oldStarts = AT(starts, block);
    ticks oldEnds = AT(ends, block);
    full = AT(s->gapStart, first + block * BLOCK + BLOCK - 1) != NEVER;
    AT(starts, block) = with_value(startsBefore, oldStarts, (ticks)(tick_t)(start + length));
    AT(ends, block) = with_value(endsBefore, oldEnds, (ticks)start);
    startsBefore = oldStarts;
    endsBefore = oldEnds;
  }
  return start;
}

FUNCTION void schedule_next(const Problem *p, const State *s, int job, int op) {
  tick_t ready = (tick_t)(AT(s->jobEnd, job) + AT(s->lag, op));
  i64 length = p->length[op];
  i64 end = book(p, s, op, ready, (tick_t)length) + length;
  AT(s->nextOp, job) = op + 1;
  AT(s->jobEnd, job) = end;
  AT(s->end, op) = end;
}

FUNCTION void clear_schedule(const Problem *p, const State *s) {
  for (int block = 0; block < p->firstGap[p->machines] / BLOCK; block++) {
    AT((GLOBAL ticks *)s->gapStart, block) = (ticks)NEVER;
    AT((GLOBAL ticks *)s->gapEnd, block) = (ticks)NEVER;
  }
  for (int machine = 0; machine < p->machines; machine++) {
    AT(s->gapStart, p->firstGap[machine]) = 0;
  }
  for (int job = 0; job < p->jobs; job++) {
    AT(s->nextOp, job) = p->firstOp[job];
    AT(s->jobEnd, job) = 0;
  }
}

// A job's turns beyond its operations are skipped, and operations left over come last.
FUNCTION void decode(const Problem *p, const State *s, GLOBAL const gene_t *genes) {
  update_lags(p, s);
  clear_schedule(p, s);
  for (int turn = 0; turn < p->operations; turn++) {
    int job = genes[p->placed + turn];
    if (AT(s->nextOp, job) < p->firstOp[job + 1]) {
      schedule_next(p, s, job, AT(s->nextOp, job));
    }
  }
  for (int job = 0; job < p->jobs; job++) {
    for (int op = AT(s->nextOp, job); op < p->firstOp[job + 1]; op++) {
      schedule_next(p, s, job, op);
    }
  }
}

// The makespan, or the sum of the jobs' ends.
FUNCTION i64 objective(const Problem *p, const State *s) {
  i64 cost = 0;
  for (int job = 0; job < p->jobs; job++) {
    i64 end = AT(s->end, p->firstOp[job + 1] - 1);
    cost = p->flowTime ? cost + end : longer(cost, end);
  }
  return cost;
}

// Takes the places from the genes. Returns the machines that share a place, and that cells lack.
FUNCTION int read_places(const Problem *p, const State *s, GLOBAL const gene_t *genes) {
  for (int cell = 0; cell < p->cells; cell++) {
    AT(s->size, cell) = 0;
  }
  for (int machine = 0; machine < p->placed; machine++) {
    AT(s->place, machine) = genes[machine];
    AT(s->occupant, (int)genes[machine]) = machine;
    AT(s->size, p->placeCell[genes[machine]]) += 1;
  }
  int violation = 0;
  for (int machine = 0; machine < p->placed; machine++) {
    violation += AT(s->occupant, AT(s->place, machine)) != machine ? 1 : 0;
  }
  for (int cell = 0; cell < p->cells; cell++) {
    violation += larger(0, p->minSize[cell] - AT(s->size, cell));
  }
  return violation;
}

FUNCTION void score_row(const Problem *p, const State *s, GLOBAL const gene_t *genes, i64 *cost,
                        i64 *violation) {
  *violation = read_places(p, s, genes);
  decode(p, s, genes);
  *cost = objective(p, s);
}

// Puts a machine, or with -1 nothing, at a place.
FUNCTION void settle(const Problem *p, const State *s, int machine, int place) {
  AT(s->occupant, place) = machine;
  if (machine >= 0) {
    AT(s->size, p->placeCell[AT(s->place, machine)]) -= 1;
    AT(s->size, p->placeCell[place]) += 1;
    AT(s->place, machine) = place;
  }
}

// Gives each machine a place of its own, and fills cells that are short from those that are not.
FUNCTION void mend_places(const Problem *p, const State *s, GLOBAL gene_t *genes) {
  for (int place = 0; place < p->places; place++) {
    AT(s->occupant, place) = -1;
  }
  read_places(p, s, genes);
  int place = 0;
  for (int machine = 0; machine < p->placed; machine++) {
    if (AT(s->occupant, AT(s->place, machine)) != machine) {
      while (AT(s->occupant, place) >= 0) {
        place++;
      }
      settle(p, s, machine, place);
    }
  }
  int machine = 0;
  for (place = 0; place < p->places; place++) {
    int cell = p->placeCell[place];
    for (; AT(s->occupant, place) < 0 && AT(s->size, cell) < p->minSize[cell]; machine++) {
      int from = AT(s->place, machine);
      if (AT(s->size, p->placeCell[from]) > p->minSize[p->placeCell[from]]) {
        settle(p, s, -1, from);
        settle(p, s, machine, place);
      }
    }
  }
}

// Whether the machine at one place may move to another without leaving its cell short.
FUNCTION bool may_move(const Problem *p, const State *s, int from, int to) {
  int cell = p->placeCell[from];
  bool leavesGap = AT(s->occupant, to) < 0 && p->placeCell[to] != cell;
  return to != from && !(leavesGap && AT(s->size, cell) <= p->minSize[cell]);
}

// The schedule as a graph. Its twin is GraphTwin.java, which describes the arrays of State.

// When an operation's job arrives at its machine.
FUNCTION i64 job_head(const Problem *p, const State *s, int op) {
  return AT(s->end, p->jobPrev[op]) + AT(s->lag, op);
}

// The longest path from an operation's end through the rest of its job.
FUNCTION i64 job_tail(const Problem *p, const State *s, int op) {
  return AT(s->rest, p->jobNext[op]) + AT(s->lag, p->jobNext[op]);
}

FUNCTION void update_ends(const Problem *p, const State *s, int fromRank) {
  for (int rank = fromRank; rank < p->operations; rank++) {
    int op = AT(s->order, rank);
    AT(s->end, op) = longer(job_head(p, s, op), AT(s->end, AT(s->prev, op))) + p->length[op];
  }
}

FUNCTION void update_rests(const Problem *p, const State *s, int fromRank) {
  for (int rank = fromRank; rank >= 0; rank--) {
    int op = AT(s->order, rank);
    AT(s->rest, op) = longer(job_tail(p, s, op), AT(s->rest, AT(s->next, op))) + p->length[op];
  }
}

FUNCTION bool comes_before(const Problem *p, const State *s, int a, int b) {
  i64 startA = AT(s->end, a) - p->length[a];
  i64 startB = AT(s->end, b) - p->length[b];
  if (startA != startB) {
    return startA < startB;
  }
  return AT(s->end, a) != AT(s->end, b) ? AT(s->end, a) < AT(s->end, b) : a < b;
}

// Shell sort, which needs no memory and no recursion.
FUNCTION void sort_by_start(const Problem *p, const State *s) {
  for (int gap = p->operations; gap > 1;) {
    gap = gap < 5 ? 1 : gap * 5 / 11;
    for (int i = gap; i < p->operations; i++) {
      int op = AT(s->order, i);
      int at = i;
      for (; at >= gap && comes_before(p, s, op, AT(s->order, at - gap)); at -= gap) {
        AT(s->order, at) = AT(s->order, at - gap);
      }
      AT(s->order, at) = op;
    }
  }
}

FUNCTION void chain(const State *s, int before, int after) {
  AT(s->next, before) = after;
  AT(s->prev, after) = before;
}

// Builds the graph of the schedule that decode has just made.
FUNCTION void build_graph(const Problem *p, const State *s) {
  int none = p->operations;
  sort_by_start(p, s);
  for (int machine = 0; machine < p->machines; machine++) {
    AT(s->work, machine) = none;
  }
  for (int rank = 0; rank < none; rank++) {
    int op = AT(s->order, rank);
    AT(s->rank, op) = rank;
    AT(s->marked, op) = 0;
    chain(s, AT(s->work, p->machine[op]), op);
    chain(s, op, none);
    AT(s->work, p->machine[op]) = op;
  }
  AT(s->end, none) = 0;
  AT(s->rest, none) = 0;
  AT(s->lag, none) = 0;
  AT(s->marked, none) = 0;
  update_ends(p, s, 0);
  update_rests(p, s, none - 1);
}

// Of two operations on a machine, moves the first behind the second (forward), or the second ahead
// of the first. The order is mended between their ranks: what now follows from `first` goes last.
FUNCTION void shift(const Problem *p, const State *s, int first, int second, bool forward) {
  int op = forward ? first : second;
  chain(s, AT(s->prev, op), AT(s->next, op));
  int before = forward ? second : AT(s->prev, first);
  int after = forward ? AT(s->next, second) : first;
  chain(s, before, op);
  chain(s, op, after);
  int kept = AT(s->rank, first);
  int last = AT(s->rank, second);
  int held = 0;
  for (int rank = kept; rank <= last; rank++) {
    int other = AT(s->order, rank);
    int follows = (other == first ? 1 : 0) | AT(s->marked, p->jobPrev[other]) |
                  AT(s->marked, AT(s->prev, other));
    AT(s->marked, other) = follows;
    AT(s->work, held) = other;
    AT(s->order, kept) = other;
    AT(s->rank, other) = kept;
    held += follows;
    kept += 1 - follows;
  }
  for (int i = 0; i < held; i++) {
    int other = AT(s->work, i);
    AT(s->marked, other) = 0;
    AT(s->order, kept + i) = other;
    AT(s->rank, other) = kept + i;
  }
}

// Writes a longest path that ends with `op` to the end of `path`, and returns where it starts.
FUNCTION int trace_path(const Problem *p, const State *s, int op, u64 coins) {
  int at = p->operations;
  while (op != p->operations) {
    AT(s->path, --at) = op;
    i64 start = AT(s->end, op) - p->length[op];
    bool byMachine = AT(s->prev, op) != p->operations && AT(s->end, AT(s->prev, op)) == start;
    bool byJob = p->jobPrev[op] != p->operations && job_head(p, s, op) == start;
    op = byMachine && (!byJob || ((coins >> (at & 63)) & 1)) ? AT(s->prev, op) : p->jobPrev[op];
  }
  return at;
}

// Tabu search on the makespan. Its twin is TabuTwin.java, which describes the method.

#define LONGEST_SHIFT 40
#define TENURE 5
#define TENURE_SPREAD 6

typedef struct {
  i64 length;   // of all its operations
  i64 toEnd;    // the longest path that enters by a job and reaches its end
  i64 toExit;   // the longest from its start that leaves by a job
  i64 through;  // the longest that enters and leaves by jobs
} Run;

typedef struct {
  int first;  // -1 for no move
  int second;
  bool forward;
  i64 estimate;  // I64_MAX while only tabu moves have been seen
  int tabuSeen;
} Move;

FUNCTION Run run_of(const Problem *p, const State *s, int op) {
  i64 toEnd = job_head(p, s, op) + p->length[op];
  i64 tail = job_tail(p, s, op);
  Run run = {p->length[op], toEnd, p->length[op] + tail, toEnd + tail};
  return run;
}

FUNCTION Run join(Run a, Run b) {
  Run run = {a.length + b.length, longer(a.toEnd + b.length, b.toEnd),
             longer(a.toExit, a.length + b.toExit),
             longer(longer(a.through, b.through), a.toEnd + b.toExit)};
  return run;
}

FUNCTION int arc(const Problem *p, int from, int to) {
  return (int)(((u32)from * (u32)p->seats + (u32)p->seat[to]) & (u32)p->arcMask);
}

// False if the move might close a cycle: if a job leads from `first` to `second`.
FUNCTION bool is_safe(const Problem *p, const State *s, int first, int second, bool forward) {
  int from = forward ? p->jobNext[first] : first;
  int to = forward ? second : p->jobPrev[second];
  if (from == p->operations || to == p->operations) {
    return true;
  }
  return from != to && (AT(s->end, from) > AT(s->end, to) - p->length[to] ||
                        AT(s->rest, from) - p->length[from] < AT(s->rest, to));
}

FUNCTION bool is_tabu(const Problem *p, const State *s, int first, int second, bool forward,
                      int step) {
  for (int op = first; op != second; op = AT(s->next, op)) {
    int made = forward ? arc(p, AT(s->next, op), first) : arc(p, second, op);
    if (AT(s->tabuUntil, made) > step) {
      return true;
    }
  }
  return false;
}

// The better of `best` and one move, after which the operations between stand as `run`.
FUNCTION Move weigh_move(const Problem *p, const State *s, int first, int second, bool forward,
                         Run run, u64 key, int step, Move best) {
  i64 head = AT(s->end, AT(s->prev, first));
  i64 tail = AT(s->rest, AT(s->next, second));
  i64 estimate =
      longer(longer(run.through, head + run.toExit), longer(head + run.length, run.toEnd) + tail);
  if (estimate >= best.estimate || !is_safe(p, s, first, second, forward)) {
    return best;
  }
  if (estimate < *s->bestCost || !is_tabu(p, s, first, second, forward, step)) {
    best.estimate = estimate;
  } else {
    best.tabuSeen++;
    if (best.estimate != I64_MAX || random_below(key, 8 + best.tabuSeen, best.tabuSeen) != 0) {
      return best;
    }
  }
  best.first = first;
  best.second = second;
  best.forward = forward;
  return best;
}

// Moves that change which operation leads the block path[from..to].
FUNCTION Move scan_front(const Problem *p, const State *s, int from, int to, u64 key, int step,
                         Move best) {
  int first = AT(s->path, from);
  Run leader = run_of(p, s, first);
  Run inner = leader;
  for (int i = from + 1; i <= smaller(to, from + LONGEST_SHIFT); i++) {
    int second = AT(s->path, i);
    Run one = run_of(p, s, second);
    if (i > from + 1) {
      best =
          weigh_move(p, s, first, second, false, join(one, join(leader, inner)), key, step, best);
    }
    inner = i > from + 1 ? join(inner, one) : one;
    best = weigh_move(p, s, first, second, true, join(inner, leader), key, step, best);
  }
  return best;
}

// Moves that change which operation ends it.
FUNCTION Move scan_back(const Problem *p, const State *s, int from, int to, u64 key, int step,
                        Move best) {
  int second = AT(s->path, to);
  Run trailer = run_of(p, s, second);
  Run inner = trailer;
  for (int i = to - 1; i >= larger(from, to - LONGEST_SHIFT); i--) {
    int first = AT(s->path, i);
    Run one = run_of(p, s, first);
    if (i < to - 1) {
      best =
          weigh_move(p, s, first, second, true, join(join(inner, trailer), one), key, step, best);
    }
    inner = i < to - 1 ? join(one, inner) : one;
    best = weigh_move(p, s, first, second, false, join(trailer, inner), key, step, best);
  }
  return best;
}

FUNCTION void tabu_step(const Problem *p, const State *s, int pathStart, u64 key, int step) {
  Move best = {-1, 0, false, I64_MAX, 0};
  for (int from = pathStart, to = pathStart; from < p->operations; from = ++to) {
    while (to + 1 < p->operations && AT(s->next, AT(s->path, to)) == AT(s->path, to + 1)) {
      to++;
    }
    // No change at the very start or end of the path can shorten it.
    if (to > from && from > pathStart) {
      best = scan_front(p, s, from, to, key, step, best);
    }
    if (to > from && to + 1 < p->operations && (to > from + 1 || from == pathStart)) {
      best = scan_back(p, s, from, to, key, step, best);
    }
  }
  if (best.first < 0) {
    return;
  }
  int until = step + TENURE + random_below(key, 3, TENURE_SPREAD);
  for (int op = best.first; op != best.second; op = AT(s->next, op)) {
    int broken = best.forward ? arc(p, best.first, AT(s->next, op)) : arc(p, op, best.second);
    AT(s->tabuUntil, broken) = until;
  }
  int low = AT(s->rank, best.first);
  int high = AT(s->rank, best.second);
  shift(p, s, best.first, best.second, best.forward);
  update_ends(p, s, low);
  update_rests(p, s, high);
}

// Trial moves, and the search as a whole. Its twin is SearchTwin.java.

#define JOB_PERIOD 3

// A job whose end counts in the objective.
FUNCTION int critical_job(const Problem *p, const State *s, u64 key) {
  int job = random_below(key, 1, p->jobs);
  while (!p->flowTime && AT(s->end, p->firstOp[job + 1] - 1) != *s->cost) {
    job = job + 1 == p->jobs ? 0 : job + 1;
  }
  return job;
}

// Whether to keep a trial move. The loss that is tolerated falls to nothing over the search.
FUNCTION bool accept(const Problem *p, const State *s, u64 key, int step) {
  i64 cost = objective(p, s);
  i64 warmth = (p->steps - step) * (i64)random_below(key, 4, 1024) / p->steps;
  if (cost - *s->cost > (p->temperature * warmth) >> 10) {
    return false;
  }
  *s->cost = cost;
  return true;
}

// Swaps two neighbours on a machine, where one holds up the other on the path.
FUNCTION void try_swap(const Problem *p, const State *s, int pathStart, u64 key, int step) {
  int waits = 0;
  for (int i = pathStart + 1; i < p->operations; i++) {
    int first = AT(s->path, i - 1);
    int after = p->jobNext[first];
    int second = AT(s->path, i);
    bool safe = after == p->operations || AT(s->rank, after) > AT(s->rank, second) ||
                (after != second && AT(s->end, after) > AT(s->end, first));
    if (AT(s->next, first) == second && safe) {
      AT(s->work, waits++) = first;
    }
  }
  if (waits == 0) {
    return;
  }
  int first = AT(s->work, random_below(key, 3, waits));
  int second = AT(s->next, first);
  int low = AT(s->rank, first);
  shift(p, s, first, second, true);
  update_ends(p, s, low);
  if (!accept(p, s, key, step)) {
    shift(p, s, second, first, true);
    update_ends(p, s, low);
  }
}

// Gives a job's operations earlier or later turns, and decodes again. Swaps of neighbours would
// take hundreds of steps to carry a whole job past the others.
FUNCTION void try_job(const Problem *p, const State *s, int job, u64 key, int step) {
  int reach = 2 + (p->operations >> random_below(key, 3, 5));
  int offset = random_below(key, 5, 2 * reach + 1) - reach;
  int op = p->firstOp[job];
  int last = p->firstOp[job + 1] - 1;
  // Half the time only the early operations come sooner, or only the late ones later.
  int pivot = op + random_below(key, 6, 2 * (last - op + 1));
  clear_schedule(p, s);
  for (int rank = 0; rank <= p->operations; rank++) {
    for (; op <= last; op++) {
      bool moved = pivot > last || (offset < 0 ? op <= pivot : op >= pivot);
      if (rank < p->operations && AT(s->rank, op) + (moved ? offset : 0) > rank) {
        break;
      }
      schedule_next(p, s, job, op);
    }
    if (rank < p->operations && p->job[AT(s->order, rank)] != job) {
      schedule_next(p, s, p->job[AT(s->order, rank)], AT(s->order, rank));
    }
  }
  if (accept(p, s, key, step)) {
    build_graph(p, s);
  } else {
    update_ends(p, s, 0);
  }
}

// Exchanges what stands at two places, and works out the schedule again.
FUNCTION void swap_places(const Problem *p, const State *s, int a, int b) {
  int fromA = AT(s->occupant, a);
  settle(p, s, AT(s->occupant, b), a);
  settle(p, s, fromA, b);
  update_lags(p, s);
  update_ends(p, s, 0);
}

// Moves a machine of the path to any place, whose occupant takes its own.
FUNCTION void try_place(const Problem *p, const State *s, int pathStart, u64 key, int step) {
  int op = AT(s->path, pathStart + random_below(key, 3, p->operations - pathStart));
  int from = AT(s->place, p->machine[op]);
  int to = random_below(key, 5, p->places);
  if (!may_move(p, s, from, to)) {
    return;
  }
  swap_places(p, s, from, to);
  if (accept(p, s, key, step)) {
    update_rests(p, s, p->operations - 1);
  } else {
    swap_places(p, s, from, to);
  }
}

FUNCTION void keep_best(const Problem *p, const State *s, GLOBAL gene_t *genes) {
  *s->bestCost = *s->cost;
  for (int machine = 0; machine < p->placed; machine++) {
    genes[machine] = (gene_t)AT(s->place, machine);
  }
  for (int rank = 0; rank < p->operations; rank++) {
    genes[p->placed + rank] = (gene_t)p->job[AT(s->order, rank)];
  }
}

FUNCTION void start_search(const Problem *p, const State *s, GLOBAL gene_t *genes) {
  mend_places(p, s, genes);
  decode(p, s, genes);
  for (int op = 0; op < p->operations; op++) {
    AT(s->order, op) = op;
  }
  build_graph(p, s);
  for (int i = 0; i <= p->arcMask; i++) {
    AT(s->tabuUntil, i) = 0;
  }
  *s->cost = objective(p, s);
  keep_best(p, s, genes);
}

FUNCTION void search_step(const Problem *p, const State *s, GLOBAL gene_t *genes, u64 key,
                          int step) {
  if (*s->bestCost <= p->bound) {
    return;
  }
  int job = critical_job(p, s, key);
  int pathStart = trace_path(p, s, p->firstOp[job + 1] - 1, random_bits(key, 2));
  // The kind of move follows from the step alone, so that a warp's threads stay together.
  if (p->cells > 0 && step % p->placePeriod == 0) {
    try_place(p, s, pathStart, key, step);
  } else if (p->flowTime && (step + 1) % JOB_PERIOD == 0) {
    try_job(p, s, job, key, step);
  } else if (p->flowTime) {
    try_swap(p, s, pathStart, key, step);
  } else {
    tabu_step(p, s, pathStart, key, step);
    *s->cost = objective(p, s);
  }
  if (*s->cost < *s->bestCost) {
    keep_best(p, s, genes);
  }
}
