// The two entry points, the same for every model. They follow the model's file, which supplies
// start_search, search_step, and one way to score: score_tile for many individuals in lanes, or
// score_row for one with a State to work in. The host generates Problem and State, with
// open_problem and open_state, from the arrays that the model's Java code names.
//
// Workers stride over the rows, so any launch size is right, and they share nothing that is
// written, so there are no barriers or atomics.

#define BAD_GENE (-1)

#if SCORES_TILES

// Sets each gene that is out of range to 0, so that no model indexes by one. Those lanes of
// the result are not 0.
FUNCTION lanes clear_bad_genes(const Problem *p, GLOBAL lanes *tile) {
  lanes bad = SPREAD(0);
  for (int gene = 0; gene < p->genes; gene++) {
    lanes value = AT(tile, gene);
    lanes top = SPREAD(p->geneTop[gene]);
    bad = value > top ? value : bad;
    AT(tile, gene) = value > top ? SPREAD(0) : value;
  }
  return bad;
}

FUNCTION void store_scores(GLOBAL i64 *scores, int count, sums cost, sums violation) {
  union {
    sums all[2];
    i64 each[2 * LANES];
  } both = {{cost, violation}};
  for (int lane = 0; lane < count; lane++) {
    scores[2 * lane] = both.each[lane];
    scores[2 * lane + 1] = both.each[LANES + lane];
  }
}

// A worker's part of `scratch`.
typedef struct {
  GLOBAL lanes *tile;
  GLOBAL sums *spareSums;
} Room;

FUNCTION Room open_room(const Problem *p, GLOBAL i64 *scratch) {
  int blockSums = p->tileLanes / (8 / (int)sizeof(lane_t)) + p->tileSums;
  GLOBAL sums *block = (GLOBAL sums *)scratch + WORKER / STRIDE * STRIDE * blockSums;
  Room room;
  room.tile = (GLOBAL lanes *)block + WORKER % STRIDE;
  room.spareSums = &AT(block, blockSums - p->tileSums) + WORKER % STRIDE;
  return room;
}

FUNCTION void score_filled_tile(const Problem *p, Room room, lanes bad, int count,
                                GLOBAL i64 *scores) {
  sums cost;
  sums violation;
  score_tile(p, room.tile, room.spareSums, &cost, &violation);
  store_scores(scores, count, cost, WIDEN(bad) != 0 ? (sums)BAD_GENE : violation);
}

FUNCTION void score_rows(GLOBAL const i64 *data, GLOBAL const gene_t *genes, int rows,
                         GLOBAL i64 *scores, GLOBAL i64 *scratch) {
  Problem p = open_problem(data);
  Room room = open_room(&p, scratch);
  for (int first = WORKER * LANES; first < rows; first += WORKERS * LANES) {
    int count = smaller(LANES, rows - first);
    fill_tile(room.tile, genes + first * p.genes, count, p.genes);
    score_filled_tile(&p, room, clear_bad_genes(&p, room.tile), count, scores + 2 * first);
  }
}

#else

FUNCTION bool in_range(const Problem *p, GLOBAL const gene_t *genes) {
  int bad = 0;
  for (int gene = 0; gene < p->genes; gene++) {
    bad |= (u32)genes[gene] > (u32)p->geneTop[gene];
  }
  return !bad;
}

FUNCTION void score_rows(GLOBAL const i64 *data, GLOBAL const gene_t *genes, int rows,
                         GLOBAL i64 *scores, GLOBAL i64 *scratch) {
  Problem p = open_problem(data);
  State s = open_state(data, scratch, p.scoringWords, WORKER);
  for (int row = WORKER; row < rows; row += WORKERS) {
    i64 cost = 0;
    i64 violation = BAD_GENE;
    if (in_range(&p, genes + row * p.genes)) {
      score_row(&p, &s, genes + row * p.genes, &cost, &violation);
    }
    scores[2 * row] = cost;
    scores[2 * row + 1] = violation;
  }
}

#endif

// Writes each row's cost and violation side by side. `scratch` has room for every worker.
KERNEL void score(GLOBAL const i64 *data, GLOBAL const gene_t *genes, int rows, GLOBAL i64 *scores,
                  GLOBAL i64 *scratch) {
  score_rows(data, genes, rows, scores, scratch);
}

// Runs steps fromStep up to toStep of every row's local search. A search lives in `states` between
// launches, so the result does not depend on how the host slices the steps. The host has checked
// the genes. `firstRow` is the place of row 0 in the whole population.
KERNEL void improve(GLOBAL const i64 *data, GLOBAL gene_t *genes, int rows, GLOBAL i64 *states,
                    u64 key, int firstRow, int fromStep, int toStep) {
  Problem p = open_problem(data);
  for (int row = WORKER; row < rows; row += WORKERS) {
    State s = open_state(data, states, p.stateWords, row);
    GLOBAL gene_t *individual = genes + row * p.genes;
    u64 rowKey = random_bits(key, firstRow + row);
    if (fromStep == 0) {
      start_search(&p, &s, individual);
    }
    for (int step = fromStep; step < toStep; step++) {
      search_step(&p, &s, individual, random_bits(rowKey, step), step);
    }
  }
}
