package io.skep.engine.execution.join;

import static java.util.Objects.requireNonNull;

import io.skep.engine.execution.pipeline.Task;
import io.skep.engine.execution.spill.Block;
import io.skep.engine.memory.Reservation;
import io.skep.engine.type.Layout;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BytesBuilder;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a table of some build rows, in two stages: one copies the rows together, and one indexes them. */
final class JoinTableBuilder {
    private final BuildLayout layout;
    private final BuildSummary whole;
    private final Reservation memory;
    private final int rows;
    private final List<VectorBuilder> columns;
    private List<Block> blocks;
    private @Nullable JoinTable table;

    JoinTableBuilder(BuildLayout layout, BuildSummary whole, List<Block> blocks, Reservation memory) {
        this.layout = layout;
        this.whole = whole;
        this.blocks = blocks;
        this.memory = memory;
        rows = Capacity.grown(0, Block.rowsIn(blocks));
        columns = layout.types().stream().map(VectorBuilder::of).toList();
    }

    /** The most that the table of these blocks reserves, or more than any pool if its arrays would be too long. */
    static long bytesFor(BuildLayout layout, BuildSummary whole, List<Block> blocks) {
        long rows = Block.rowsIn(blocks);
        long[] columnBytes = IntStream.range(0, layout.values().size())
                .mapToLong(column -> bytesOf(blocks, column))
                .toArray();
        long longest = IntStream.range(0, columnBytes.length)
                .filter(column -> layout.values().get(column).type().layout() == Layout.BYTES)
                .mapToLong(column -> columnBytes[column])
                .reduce(4 * rows, Math::max);
        if (longest > Capacity.MAX_LENGTH) {
            return Long.MAX_VALUE / 4;
        }
        long keyBytes = layout.keyPlaces().stream()
                .mapToLong(place -> columnBytes[place])
                .sum();
        return Arrays.stream(columnBytes).sum() + rows + JoinIndex.bytesFor(layout, whole, rows, keyBytes);
    }

    private static long bytesOf(List<Block> blocks, int column) {
        return blocks.stream().mapToLong(block -> block.bytesOf(column)).sum();
    }

    /** A task for each column, unless blocks must be read from disk, which gives all their columns at once. */
    List<Task> copy() {
        List<Integer> all = IntStream.range(0, columns.size()).boxed().toList();
        return blocks.size() > 1 && blocks.stream().allMatch(Block.Held.class::isInstance)
                ? all.stream().map(column -> copy(List.of(column))).toList()
                : List.of(copy(all));
    }

    private Task copy(List<Integer> places) {
        Iterator<Block> remaining = blocks.iterator();
        return Task.inTurn(Task.of(() -> places.forEach(this::allocate)), () -> {
            if (remaining.hasNext()) {
                Batch batch = remaining.next().load();
                places.forEach(place -> columns.get(place).appendAll(batch.column(place)));
            }
            return remaining.hasNext();
        });
    }

    private void allocate(int column) {
        long bytes = bytesOf(blocks, column);
        memory.grow(bytes);
        columns.get(column).ensureCapacity(rows);
        if (columns.get(column) instanceof BytesBuilder strings) {
            strings.ensureDataCapacity(bytes - 2L * Integer.BYTES * rows);
        }
    }

    /** For after {@link #copy()}. */
    List<Task> index() {
        blocks = List.of();
        Batch all = new Batch(
                rows, columns.stream().<Vector>map(VectorBuilder::build).toList());
        JoinIndex index = new JoinIndex(layout, whole, layout.keysOf(all), memory);
        memory.grow(layout.hasRemainder() ? rows : 0);
        table = new JoinTable(layout.columnsOf(all), index, new boolean[layout.hasRemainder() ? rows : 0], whole);
        return List.of(index::addSomeRows);
    }

    /** For after {@link #index()}. */
    JoinTable table() {
        return requireNonNull(table);
    }
}
