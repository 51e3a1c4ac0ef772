package io.skep.engine.execution.join;

import io.skep.engine.codegen.Projection;
import io.skep.engine.codegen.RowFilter;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.execution.pipeline.Operator;
import io.skep.engine.plan.JoinKind;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import org.jspecify.annotations.Nullable;

/**
 * Matches batches against a join's table. The probe rows walk their chains side by side, a batch of pairs in each
 * round, so neither a long chain nor a cross join holds more than a batch, or goes long without a pause.
 */
final class JoinProbe implements Operator {
    private final HashJoin join;
    private final JoinTable table;
    private final JoinIndex.Search search;
    private final Projection keys;
    private final PairTests tests;
    private final ProbeHistory history;
    private final Remainders remainders;
    private final boolean tracksProbeRows;
    private final Selector probeSelector = new Selector();
    private final Selector buildSelector = new Selector();

    /** The probe rows that are still walking, and the build row that each tries next. */
    private final int[] walkers = new int[Batch.CAPACITY];

    private final int[] cursors = new int[Batch.CAPACITY];
    private int walking;

    /** The pairs of this round. */
    private final int[] probeRows = new int[Batch.CAPACITY];

    private final int[] buildRows = new int[Batch.CAPACITY];
    private final int[] passing = new int[Batch.CAPACITY];

    private final boolean[] matched = new boolean[Batch.CAPACITY];
    private final boolean[] unknown = new boolean[Batch.CAPACITY];
    private Batch probe = Batch.EMPTY;
    private boolean owesRemainder;

    JoinProbe(HashJoin join, JoinTable table, Projection keys, PairTests tests, ProbeHistory history) {
        this.join = join;
        this.history = history;
        this.table = table;
        this.search = table.index().newSearch();
        this.keys = keys;
        this.tests = tests;
        this.remainders = new Remainders(join, join.probeSide());
        this.tracksProbeRows = join.remainderOf(join.probeSide()) != HashJoin.Remainder.NOTHING;
    }

    @Override
    public void accept(Batch batch) {
        probe = batch;
        owesRemainder = tracksProbeRows;
        if (tracksProbeRows) {
            history.recall(matched, unknown, batch.size());
        }
        if (table.whole().rows() == 0) {
            return;
        }
        Batch sought = keys.project(batch);
        walking = search.find(sought, walkers, cursors);
        if (join.nullAware()) {
            for (int row = 0; row < batch.size(); row++) {
                unknown[row] = table.whole().hasNullKey() || sought.column(0).isNull(row);
            }
        }
        if (!join.kind().outputsRight() && tests.passAll()) {
            matchWithoutPairs();
        }
    }

    @Override
    public @Nullable Batch next() {
        if (walking > 0) {
            return playRound();
        }
        if (owesRemainder) {
            owesRemainder = false;
            history.record(matched, unknown, probe.size());
            return history.isLastPass() ? remainders.of(probe, matched, unknown) : null;
        }
        return null;
    }

    /** A key's rows all match together, so a chain whose first row is marked needs no second walk. */
    private void matchWithoutPairs() {
        int[] nextRows = table.index().nextRows();
        for (int i = 0; i < walking; i++) {
            if (tracksProbeRows) {
                matched[walkers[i]] = true;
            } else if (!table.matched()[cursors[i]]) {
                for (int row = cursors[i];
                        row != JoinIndex.END;
                        row = nextRows == null ? JoinIndex.END : nextRows[row]) {
                    table.matched()[row] = true;
                }
            }
        }
        walking = 0;
    }

    private Batch playRound() {
        int count = takePairs();
        count = keepPassing(tests.residual(), count);
        if (count > 0 && tests.markUnknown() != null) {
            int undecided = tests.markUnknown().select(pairs(count), passing);
            for (int i = 0; i < undecided; i++) {
                unknown[probeRows[passing[i]]] = true;
            }
        }
        count = keepPassing(tests.markTrue(), count);
        noteMatches(count);
        if (join.kind().outputsRight()) {
            return pairs(count);
        }
        if (tracksProbeRows) {
            stopMatchedWalkers();
        }
        return Batch.EMPTY;
    }

    private int takePairs() {
        int[] nextRows = table.index().nextRows();
        if (nextRows == null) {
            int count = walking;
            System.arraycopy(walkers, 0, probeRows, 0, count);
            System.arraycopy(cursors, 0, buildRows, 0, count);
            walking = 0;
            return count;
        }
        int share = Batch.CAPACITY / walking;
        int count = 0;
        int stillWalking = 0;
        for (int i = 0; i < walking; i++) {
            int cursor = cursors[i];
            for (int taken = 0; taken < share && cursor != JoinIndex.END; taken++) {
                probeRows[count] = walkers[i];
                buildRows[count++] = cursor;
                cursor = nextRows[cursor];
            }
            walkers[stillWalking] = walkers[i];
            cursors[stillWalking] = cursor;
            stillWalking += cursor == JoinIndex.END ? 0 : 1;
        }
        walking = stillWalking;
        return count;
    }

    private int keepPassing(@Nullable RowFilter filter, int count) {
        if (filter == null || count == 0) {
            return count;
        }
        int passed = filter.select(pairs(count), passing);
        for (int i = 0; i < passed; i++) {
            probeRows[i] = probeRows[passing[i]];
            buildRows[i] = buildRows[passing[i]];
        }
        return passed;
    }

    private void noteMatches(int count) {
        boolean onlyOne = join.kind() == JoinKind.SINGLE;
        for (int i = 0; tracksProbeRows && i < count; i++) {
            if (onlyOne && matched[probeRows[i]]) {
                throw new SkepException(
                        ErrorClass.SCALAR_SUBQUERY_TOO_MANY_ROWS,
                        "A subquery that stands for one value gave more than one row. Aggregate it, or add LIMIT 1.");
            }
            matched[probeRows[i]] = true;
        }
        boolean[] buildMatched = table.matched();
        for (int i = 0; buildMatched.length > 0 && i < count; i++) {
            // Writing only when needed keeps the cores from fighting over a cache line.
            if (!buildMatched[buildRows[i]]) {
                buildMatched[buildRows[i]] = true;
            }
        }
    }

    private void stopMatchedWalkers() {
        int stillWalking = 0;
        for (int i = 0; i < walking; i++) {
            if (!matched[walkers[i]]) {
                walkers[stillWalking] = walkers[i];
                cursors[stillWalking++] = cursors[i];
            }
        }
        walking = stillWalking;
    }

    private Batch pairs(int count) {
        boolean eachRowOnce = count == probe.size() && table.index().nextRows() == null;
        Batch probed = eachRowOnce ? probe : probeSelector.select(probe, probeRows, count);
        Batch built = buildSelector.select(table.rows(), buildRows, count);
        return join.buildSide() == HashJoin.Side.RIGHT ? probed.beside(built) : built.beside(probed);
    }
}
