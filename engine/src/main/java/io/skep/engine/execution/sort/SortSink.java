package io.skep.engine.execution.sort;

import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.RowBuffer;
import io.skep.engine.execution.pipeline.Sink;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.expression.Expression;
import io.skep.engine.memory.QueryMemory;
import io.skep.engine.memory.Reservation;
import io.skep.engine.plan.SortKey;
import io.skep.engine.type.DataType;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Flattener;
import io.skep.engine.vector.Selector;
import io.skep.engine.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Sorts rows into runs as they come. When only the first few are needed, each worker keeps just its best so far, and
 * drops on arrival any row that does not beat the last of them.
 */
public final class SortSink implements Sink {
    private static final int ROWS_PER_RUN = 1 << 17;
    private static final long BYTES_PER_RUN = 32L << 20;

    private final RowOrder order;
    private final long rowsNeeded;
    private final int outputColumns;

    /** What is kept of each row: its columns, and then any keys that are not among them. */
    private final List<Expression> stored;

    private final List<DataType> types;
    private final int[] keyPlaces;
    private final QueryMemory query;
    private final Reservation memory;
    private final List<Worker> workers = new ArrayList<>();

    /** Only the first {@code rowsNeeded} rows are sure to come out, each with the values of {@code output}. */
    public SortSink(List<SortKey> keys, long rowsNeeded, List<Expression> output, QueryContext context) {
        this.rowsNeeded = rowsNeeded;
        order = new RowOrder(keys);
        outputColumns = output.size();
        stored = new ArrayList<>(output);
        for (SortKey key : keys) {
            if (!stored.contains(key.expression())) {
                stored.add(key.expression());
            }
        }
        types = Expression.typesOf(stored);
        keyPlaces =
                keys.stream().map(SortKey::expression).mapToInt(stored::indexOf).toArray();
        query = context.memory();
        memory = query.newReservation("a sort");
    }

    /** What the batches for this sink must hold. */
    public List<Expression> values() {
        return stored;
    }

    @Override
    public Writer writer(int worker) {
        if (worker == workers.size()) {
            workers.add(new Worker());
        }
        return workers.get(worker);
    }

    /** The stage that sorts each worker's last rows. */
    public List<Task> finish() {
        return workers.stream().map(worker -> Task.of(worker::finish)).toList();
    }

    /** The source of the sorted rows, for after {@link #finish()}. */
    public MorselSource results() {
        return new MergeSource(this::runs, types.subList(0, outputColumns), OptionalInt.empty());
    }

    /** As {@link #results()}, but rows that agree in the first {@code keys} keys share a morsel. */
    public MorselSource resultsInWholeGroups(int keys) {
        return new MergeSource(this::runs, types.subList(0, outputColumns), OptionalInt.of(keys));
    }

    private List<Run> runs() {
        return workers.stream().flatMap(worker -> worker.runs.stream()).toList();
    }

    public void release() {
        workers.clear();
        memory.close();
    }

    private final class Worker implements Writer {
        private final boolean keepsBest = rowsNeeded <= ROWS_PER_RUN / 2;
        private final Reservation bufferMemory = query.newReservation("a sort");
        private final List<Flattener> flatteners =
                types.stream().map(Flattener::new).toList();
        private final Selector selector = new Selector();
        private final int[] contenders = new int[Batch.CAPACITY];
        private final List<Run> runs = new ArrayList<>();
        private RowBuffer buffer = new RowBuffer(types, bufferMemory);

        /** The one row that a newcomer must beat, once enough rows have been seen. */
        private @Nullable Run lastOfBest;

        @Override
        public void accept(Batch batch) {
            buffer.append(lastOfBest == null ? batch : rowsBefore(lastOfBest, batch));
            if (keepsBest) {
                if (rowsNeeded > 0 && buffer.size() >= 2 * rowsNeeded) {
                    Batch best = sortBuffer();
                    lastOfBest = new Run(order, best.slice(best.size() - 1, 1).copy(types), keyPlaces);
                    buffer.append(best);
                }
            } else if (buffer.size() >= ROWS_PER_RUN || buffer.bytes() >= BYTES_PER_RUN) {
                sealRun();
            }
        }

        private Batch rowsBefore(Run last, Batch batch) {
            List<Vector> columns = new ArrayList<>(batch.columns());
            for (int place : keyPlaces) {
                columns.set(place, flatteners.get(place).flatten(columns.get(place)));
            }
            Run arriving = new Run(order, new Batch(batch.size(), columns), keyPlaces);
            int count = 0;
            for (int row = 0; row < batch.size(); row++) {
                contenders[count] = row;
                count += arriving.compare(row, last, 0) < 0 ? 1 : 0;
            }
            return selector.select(batch, contenders, count);
        }

        private void sealRun() {
            if (buffer.size() > 0 && rowsNeeded > 0) {
                memory.grow(buffer.bytes() + (long) buffer.size() * Long.BYTES);
                runs.add(new Run(order, sortBuffer(), keyPlaces));
            }
        }

        /** Empties the buffer, and returns as many of its first rows as are needed. */
        private Batch sortBuffer() {
            Batch rows = buffer.rows();
            int[] sorted = new Run(order, rows, keyPlaces).sortedRows();
            Batch copy = new Selector()
                    .select(rows, sorted, (int) Math.min(rowsNeeded, sorted.length))
                    .copy(types);
            buffer.clear();
            return copy;
        }

        void finish() {
            sealRun();
            bufferMemory.close();
            buffer = new RowBuffer(types, bufferMemory);
        }
    }
}
