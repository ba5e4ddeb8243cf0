package org.cellwright.search;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.cellwright.batch.Population;

/**
 * What the user asked of a search.
 *
 * @param leastCost a cost that cannot be beaten, so that reaching it ends the search
 * @param start one individual to begin from
 * @param stop asked often, from any thread; true ends the search early
 * @param listener hears of every generation
 */
public record SearchPlan(
    long seed,
    Parameters parameters,
    Limits limits,
    long leastCost,
    Optional<Population> start,
    BooleanSupplier stop,
    Consumer<Progress> listener,
    Checkpoints checkpoints) {}
