package io.skep.engine.execution.sort;

import static java.util.Objects.requireNonNull;

import io.skep.engine.execution.pipeline.MorselSource;
import io.skep.engine.execution.pipeline.QueryContext;
import io.skep.engine.execution.pipeline.Stage;
import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.execution.spill.BlockKeeper;
import io.skep.engine.execution.spill.SpillFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.Batch;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The runs of one sort, and the source that merges them. */
final class SortedRuns {
    private static final long MOST_BUFFER_BYTES = 32L << 20;
    private static final int BUFFERS_IN_FREE_MEMORY = 16;
    private static final int FEWEST_RUNS_TO_MERGE = 4;

    private final SortLayout layout;
    private final QueryContext context;
    private final Reservation blockMemory;
    private final Reservation keyMemory;
    private final SpillFile file;
    private List<Run> runs = List.of();

    SortedRuns(SortLayout layout, QueryContext context) {
        this.layout = layout;
        this.context = context;
        blockMemory = context.memory().newReservation("a sort");
        keyMemory = context.memory().newReservation("a sort");
        file = context.newSpillFile();
    }

    /** How much one worker may sort at once, as memory stands now. */
    long bufferBytes() {
        long share = context.memory().free() / BUFFERS_IN_FREE_MEMORY / context.threads();
        return Math.clamp(share, context.bufferBytes(), MOST_BUFFER_BYTES);
    }

    /** Any thread may call it. */
    Run.Builder newRun() {
        return new Run.Builder(layout, newKeeper()::keep, keyMemory, context);
    }

    private BlockKeeper newKeeper() {
        return new BlockKeeper(layout.types(), blockMemory, file, context.bufferBytes());
    }

    /** The stage that takes all the runs. If some are on disk the rest follow, to make room for others. */
    Stage accept(Supplier<List<Run>> all) {
        return Stage.unfolding(() -> {
            List<Run> taken = all.get();
            Queue<Supplier<Task>> moves = new ConcurrentLinkedQueue<>();
            if (!file.isEmpty()) {
                taken.forEach(run -> moves.add(() -> newKeeper().spillAll(run.blocks())));
            }
            return List.of(sharing(moves), reduce(() -> taken));
        });
    }

    private Stage sharing(Queue<Supplier<Task>> tasks) {
        int threads = Math.min(context.threads(), tasks.size());
        return () -> Stream.generate(() -> Task.draining(tasks)).limit(threads).toList();
    }

    /** Joins the runs into longer ones, for as long as they are too many. */
    private Stage reduce(Supplier<List<Run>> all) {
        return Stage.unfolding(() -> {
            runs = all.get();
            int mostRuns = Math.max(FEWEST_RUNS_TO_MERGE, blocksPerBuffer() / 2);
            return runs.size() <= mostRuns ? List.of() : joinRuns(mostRuns);
        });
    }

    private List<Stage> joinRuns(int runsPerGroup) {
        List<Run.Builder> longer = new ArrayList<>();
        Queue<Supplier<Task>> joins = new ConcurrentLinkedQueue<>();
        int blocksPerSlice = blocksPerBuffer();
        for (int from = 0; from < runs.size(); from += runsPerGroup) {
            List<Run> group = runs.subList(from, Math.min(runs.size(), from + runsPerGroup));
            Run.Builder target = new Run.Builder(layout, newKeeper()::spill, keyMemory, context);
            longer.add(target);
            joins.add(() -> join(new Slices(layout, group, blocksPerSlice, OptionalInt.empty()), target));
        }
        return List.of(
                sharing(joins),
                Stage.of(blockMemory::close),
                reduce(() -> longer.stream().map(Run.Builder::build).toList()));
    }

    private Task join(Slices slices, Run.Builder target) {
        SliceReader reader = new SliceReader(layout, slices, context);
        reader.open(0, slices.count());
        int[] inOrder = IntStream.range(0, Batch.CAPACITY).toArray();
        return () -> {
            Batch rows = reader.next();
            if (rows == null) {
                reader.close();
                return false;
            }
            target.add(rows, inOrder, rows.size());
            return true;
        };
    }

    private int blocksPerBuffer() {
        List<Block> blocks = runs.stream().flatMap(run -> run.blocks().stream()).toList();
        long bytes = Block.bytesIn(blocks) + Block.rowsIn(blocks) * RowSorter.BYTES_PER_ROW;
        return Math.clamp(bufferBytes() * blocks.size() / Math.max(1, bytes), 1, Integer.MAX_VALUE);
    }

    /** If {@code groupKeys} is present, rows that agree in this many keys share a morsel. */
    MorselSource merged(OptionalInt groupKeys) {
        return new Merged(groupKeys);
    }

    void release() {
        runs = List.of();
        blockMemory.close();
        keyMemory.close();
        file.close();
    }

    private final class Merged implements MorselSource {
        private final OptionalInt groupKeys;
        private @Nullable Slices slices;

        /** The first slice of each morsel, and then the count of slices. */
        private int[] firstSlices = new int[1];

        Merged(OptionalInt groupKeys) {
            this.groupKeys = groupKeys;
        }

        @Override
        public int start() {
            Slices all = new Slices(layout, runs, blocksPerBuffer(), groupKeys);
            slices = all;
            firstSlices = IntStream.rangeClosed(0, all.count())
                    .filter(slice -> groupKeys.isEmpty() || slice == all.count() || all.startsGroup(slice))
                    .toArray();
            return firstSlices.length - 1;
        }

        @Override
        public Reader newReader() {
            SliceReader reader = new SliceReader(layout, requireNonNull(slices), context);
            return new Reader() {
                @Override
                public void open(int morsel) {
                    reader.open(firstSlices[morsel], firstSlices[morsel + 1]);
                }

                @Override
                public @Nullable Batch next() {
                    Batch rows = reader.next();
                    return rows == null || rows.size() == 0 ? rows : layout.outputOf(rows);
                }

                @Override
                public void close() {
                    reader.close();
                }
            };
        }
    }
}
