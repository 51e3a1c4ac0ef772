package io.skep.engine.execution.sort;

import io.skep.engine.execution.physical.RankCutoff;
import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.expression.Expression;
import io.skep.engine.memory.Reservation;
import io.skep.engine.plan.SortKey;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Sorts rows into runs as they come. When only the first few are needed, each worker keeps just its best so far, and
 * drops on arrival any row that does not beat the last of them.
 */
public final class SortSink implements Sink {
    private static final int ROWS_PER_RUN = 1 << 17;

    private final SortLayout layout;
    private final Pruning pruning;
    private final QueryContext context;
    private final SortedRuns sorted;
    private final List<Worker> workers = new ArrayList<>();

    /** Only the first {@code rowsNeeded} rows are sure to come out, each with the values of {@code output}. */
    public SortSink(List<SortKey> keys, long rowsNeeded, List<Expression> output, QueryContext context) {
        this(keys, new Pruning.First(rowsNeeded), output, context);
    }

    /** Of the rows that agree in the first {@code partitionKeys} keys, those beyond the cutoff may be dropped. */
    public SortSink(
            List<SortKey> keys, int partitionKeys, RankCutoff cutoff, List<Expression> output, QueryContext context) {
        this(keys, new Pruning.FirstOfEach(partitionKeys, cutoff), output, context);
    }

    private SortSink(List<SortKey> keys, Pruning pruning, List<Expression> output, QueryContext context) {
        this.pruning = pruning;
        this.context = context;
        layout = SortLayout.of(keys, output);
        sorted = new SortedRuns(layout, context);
    }

    /** What the batches for this sink must hold. */
    public List<Expression> values() {
        return layout.values();
    }

    @Override
    public Writer writer(int worker) {
        if (worker == workers.size()) {
            workers.add(new Worker());
        }
        return workers.get(worker);
    }

    /** What must run after the last row. */
    public List<Stage> finish() {
        return List.of(
                () -> workers.stream().map(worker -> Task.of(worker::finish)).toList(), sorted.accept(this::takeRuns));
    }

    /** The source of the sorted rows, for after {@link #finish()}. */
    public MorselSource results() {
        return sorted.merged(OptionalInt.empty());
    }

    /** As {@link #results()}, but rows that agree in the first {@code keys} keys share a morsel. */
    public MorselSource resultsInWholeGroups(int keys) {
        return sorted.merged(OptionalInt.of(keys));
    }

    private List<Run> takeRuns() {
        List<Run> runs =
                workers.stream().flatMap(worker -> worker.runs.stream()).toList();
        workers.clear();
        return runs;
    }

    public void release() {
        workers.clear();
        sorted.release();
    }

    private final class Worker implements Writer {
        private final long rowsNeeded = pruning instanceof Pruning.First first ? first.count() : Long.MAX_VALUE;
        private final long bytesPerRun = sorted.bufferBytes();
        private final Reservation memory = context.memory().newReservation("a sort");
        private final RowBuffer buffer = new RowBuffer(layout.types(), memory);
        private final Threshold threshold = new Threshold(layout);
        private final List<Run> runs = new ArrayList<>();

        @Override
        public void accept(Batch batch) {
            if (rowsNeeded == 0) {
                return;
            }
            buffer.append(threshold.rowsBefore(batch));
            if (buffer.size() / 2 >= rowsNeeded) {
                keepBest();
            } else if (buffer.size() >= ROWS_PER_RUN
                    || buffer.bytes() + (long) buffer.size() * RowSorter.BYTES_PER_ROW >= bytesPerRun) {
                sealRun();
            }
        }

        private void keepBest() {
            Batch rows = buffer.rows();
            Batch best = new Selector()
                    .select(rows, layout.sort(rows), (int) rowsNeeded)
                    .copy(layout.types());
            threshold.raiseTo(best, best.size() - 1);
            buffer.clear();
            buffer.append(best);
        }

        private void sealRun() {
            if (buffer.size() > 0) {
                Batch rows = buffer.rows();
                int[] order = layout.sort(rows);
                int count = pruning.prune(layout.order(), SortLayout.vectorsOf(layout.keysOf(rows)), order);
                if (count > 0) {
                    Run.Builder run = sorted.newRun();
                    run.add(rows, order, count);
                    runs.add(run.build());
                }

                buffer.clear();
            }
        }

        void finish() {
            sealRun();
            memory.close();
        }
    }
}
