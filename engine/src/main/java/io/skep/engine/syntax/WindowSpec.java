package io.skep.engine.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What follows OVER. */
public sealed interface WindowSpec {
    /** A window of the WINDOW clause. */
    record Named(String name) implements WindowSpec {}

    /** A window that is written out. */
    record Defined(
            List<Expr> partition,
            List<Query.SortItem> order,
            @Nullable Extent extent) implements WindowSpec {}

    /** A frame. It counts in rows, or else in the values of the sort key. */
    record Extent(boolean inRows, Bound start, Bound end) {}

    /** One end of a frame. With no offset, PRECEDING and FOLLOWING are unbounded. */
    record Bound(Side side, @Nullable Expr offset) {
        public static final Bound CURRENT_ROW = new Bound(Side.CURRENT, null);
        public static final Bound FIRST_ROW = new Bound(Side.PRECEDING, null);
        public static final Bound LAST_ROW = new Bound(Side.FOLLOWING, null);
    }

    /** Where a bound lies from the current row. */
    enum Side {
        PRECEDING,
        CURRENT,
        FOLLOWING
    }
}
