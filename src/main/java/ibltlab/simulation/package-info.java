/**
 * Monte Carlo trials. A trial is a pure function of an {@link ibltlab.simulation.Experiment}, a
 * seed and an index, and tallies add; threads, resuming, shards and replay all rest on those two
 * facts. Start at {@link ibltlab.simulation.Simulation}.
 */
@NullMarked
package ibltlab.simulation;

import org.jspecify.annotations.NullMarked;
