package io.skep.engine.execution.pipeline;

import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An offset and a limit on rows that stream past. The branches that it serves run one after another, each on one
 * worker, so it sees the rows in their order and needs no lock.
 */
public final class RowLimit implements Operator {
    private final Selector selector = new Selector();
    private final int[] rows = new int[Batch.CAPACITY];
    private long toSkip;
    private long toPass;
    private @Nullable Batch output;

    public RowLimit(long offset, long count) {
        this.toSkip = offset;
        this.toPass = count;
    }

    @Override
    public void accept(Batch batch) {
        int skipped = (int) Math.min(toSkip, batch.size());
        int count = (int) Math.min(toPass, batch.size() - skipped);
        toSkip -= skipped;
        toPass -= count;
        if (count == batch.size()) {
            output = batch;
        } else if (count > 0) {
            Arrays.setAll(rows, place -> skipped + place);
            output = selector.select(batch, rows, count);
        }
    }

    @Override
    public @Nullable Batch next() {
        Batch taken = output;
        output = null;
        return taken;
    }

    @Override
    public boolean isSatisfied() {
        return toPass == 0;
    }
}
