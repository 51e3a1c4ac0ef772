package io.skep.engine.execution.sort;

import io.skep.engine.execution.spill.Block;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.FlatVector;
import io.skep.engine.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Cuts the merged order of some runs into slices, each small enough to be sorted again in memory. That is faster than
 * a merge row by row, and threads can share the work. The cuts are picked among the first rows of the blocks.
 * Immutable.
 */
final class Slices {
    private static final int FEWEST_BLOCKS_PER_SLICE = 32;

    private final SortLayout layout;
    private final List<Run> runs;
    private final List<FlatVector[]> firstKeys;

    /** Where each slice but the first starts. */
    private final List<Cut> cuts = new ArrayList<>();

    /**
     * The place of a block's first row in the merged order, where ties go by run; or, if {@code groupKeys} is present,
     * that of the first row to agree with it in so many keys.
     */
    private record Cut(int run, int block, OptionalInt groupKeys) {}

    /**
     * @param mostBlocks how many blocks a slice may have, on average
     * @param groupKeys if present, a slice that starts among rows that agree in this many keys is not a fresh start
     */
    Slices(SortLayout layout, List<Run> runs, int mostBlocks, OptionalInt groupKeys) {
        this.layout = layout;
        this.runs = runs;
        firstKeys =
                runs.stream().map(run -> SortLayout.vectorsOf(run.firstKeys())).toList();
        // Each cut splits a block of every run, which is then loaded twice.
        int blocksPerSlice = Math.min(mostBlocks, Math.max(FEWEST_BLOCKS_PER_SLICE, 4 * runs.size()));
        if (runs.stream().mapToLong(run -> run.blocks().size()).sum() <= blocksPerSlice) {
            return;
        }
        List<Cut> candidates = blockStartsInOrder();
        for (int i = blocksPerSlice; i < candidates.size(); i += blocksPerSlice) {
            Cut cut = candidates.get(i);
            boolean inNewGroup = groupKeys.isPresent() && !agree(candidates.get(i - blocksPerSlice), cut, groupKeys);
            cuts.add(inNewGroup ? new Cut(cut.run(), cut.block(), groupKeys) : cut);
        }
    }

    private List<Cut> blockStartsInOrder() {
        List<Cut> starts = new ArrayList<>();
        List<VectorBuilder> keys =
                layout.keyTypes().stream().map(VectorBuilder::of).toList();
        for (int run = 0; run < runs.size(); run++) {
            for (int block = 0; block < runs.get(run).blocks().size(); block++) {
                starts.add(new Cut(run, block, OptionalInt.empty()));
            }
            for (int key = 0; key < keys.size(); key++) {
                keys.get(key).appendAll(firstKeys.get(run)[key]);
            }
        }
        FlatVector[] all = keys.stream().map(VectorBuilder::build).toArray(FlatVector[]::new);
        return Arrays.stream(RowSorter.sort(layout.order(), all, starts.size()))
                .mapToObj(starts::get)
                .toList();
    }

    private boolean agree(Cut first, Cut second, OptionalInt keys) {
        return compare(firstKeys.get(first.run()), first.block(), second, keys.orElseThrow()) == 0;
    }

    private int compare(FlatVector[] keys, int row, Cut cut, int keyCount) {
        return layout.order().compare(0, keyCount, keys, row, firstKeys.get(cut.run()), cut.block());
    }

    int count() {
        return runs.isEmpty() ? 0 : cuts.size() + 1;
    }

    int runCount() {
        return runs.size();
    }

    boolean startsGroup(int slice) {
        return slice == 0 || cuts.get(slice - 1).groupKeys().isPresent();
    }

    /** Hands over one run's rows of a slice, in order. */
    void read(int slice, int run, Consumer<Piece> consumer) {
        List<Block> blocks = runs.get(run).blocks();
        int first = Math.max(0, blocksBefore(slice, run) - 1);
        int end = blocksBefore(slice + 1, run);
        for (int block = first; block < end; block++) {
            Batch rows = blocks.get(block).load();
            int from = block == first ? rowsBefore(slice, run, block, rows) : 0;
            int to = block == end - 1 ? rowsBefore(slice + 1, run, block, rows) : rows.size();
            if (from < to) {
                consumer.accept(new Piece(rows, from, to - from));
            }
        }
    }

    /** Some rows of a flat batch. */
    record Piece(Batch rows, int from, int count) {}

    /** How many of a run's blocks start before a slice does. */
    private int blocksBefore(int slice, int run) {
        FlatVector[] keys = firstKeys.get(run);
        return countBefore(
                slice, runs.get(run).blocks().size(), (cut, block) -> precedes(cut, run, block, keys, block));
    }

    private int rowsBefore(int slice, int run, int block, Batch rows) {
        FlatVector[] keys = SortLayout.vectorsOf(layout.keysOf(rows));
        return countBefore(slice, rows.size(), (cut, row) -> precedes(cut, run, block, keys, row));
    }

    @FunctionalInterface
    private interface Precedence {
        boolean precedes(Cut cut, int place);
    }

    private int countBefore(int slice, int size, Precedence test) {
        if (slice == 0 || slice > cuts.size()) {
            return slice == 0 ? 0 : size;
        }
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.precedes(cuts.get(slice - 1), middle)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** No two rows tie here, so even a column of equal values is cut evenly. */
    private boolean precedes(Cut cut, int run, int block, FlatVector[] keys, int row) {
        if (cut.groupKeys().isPresent()) {
            return compare(keys, row, cut, cut.groupKeys().getAsInt()) < 0;
        }
        if (run == cut.run()) {
            return block < cut.block();
        }
        int order = compare(keys, row, cut, keys.length);
        return order < 0 || (order == 0 && run < cut.run());
    }
}
