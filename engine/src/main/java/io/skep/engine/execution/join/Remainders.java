package io.skep.engine.execution.join;

import io.skep.engine.execution.physical.HashJoin;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.BooleanBuilder;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.Selector;
import io.skep.engine.vector.Vector;
import java.util.List;

/** Gives what a join owes for the rows of one side, once all their pairs are known. One thread uses it at a time. */
final class Remainders {
    private final HashJoin.Side side;
    private final HashJoin.Remainder remainder;
    private final List<ConstantVector> padding;
    private final Selector selector = new Selector();
    private final int[] chosen = new int[Batch.CAPACITY];
    private final BooleanBuilder marks = new BooleanBuilder();

    Remainders(HashJoin join, HashJoin.Side side) {
        this.side = side;
        this.remainder = join.remainderOf(side);
        this.padding = join.input(side.other()).output().stream()
                .map(column -> ConstantVector.of(column.type(), null, 1))
                .toList();
    }

    /** A mark is NULL for a row that is {@code unknown} and not {@code matched}. */
    Batch of(Batch rows, boolean[] matched, boolean[] unknown) {
        return switch (remainder) {
            case NOTHING -> Batch.EMPTY;
            case MATCHED -> choose(rows, matched, true);
            case UNMATCHED -> choose(rows, matched, false);
            case PADDED -> padded(choose(rows, matched, false));
            case MARKED -> marked(rows, matched, unknown);
        };
    }

    private Batch choose(Batch rows, boolean[] matched, boolean wanted) {
        int count = 0;
        for (int row = 0; row < rows.size(); row++) {
            chosen[count] = row;
            count += matched[row] == wanted ? 1 : 0;
        }
        return count == rows.size() ? rows : selector.select(rows, chosen, count);
    }

    private Batch padded(Batch rows) {
        List<Vector> columns = padding.stream()
                .<Vector>map(column -> column.withSize(rows.size()))
                .toList();
        Batch nulls = new Batch(rows.size(), columns);
        return side == HashJoin.Side.LEFT ? rows.beside(nulls) : nulls.beside(rows);
    }

    private Batch marked(Batch rows, boolean[] matched, boolean[] unknown) {
        marks.reset();
        for (int row = 0; row < rows.size(); row++) {
            if (unknown[row] && !matched[row]) {
                marks.appendNull();
            } else {
                marks.add(matched[row]);
            }
        }
        return rows.beside(new Batch(rows.size(), List.of(marks.build())));
    }
}
