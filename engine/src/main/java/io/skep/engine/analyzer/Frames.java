package io.skep.engine.analyzer;

import static java.util.Objects.requireNonNull;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Expression;
import io.skep.engine.expression.Literal;
import io.skep.engine.plan.Frame;
import io.skep.engine.plan.SortKey;
import io.skep.engine.syntax.WindowSpec;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.Values;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds the frame of a window. */
final class Frames {
    static final Frame WHOLE_PARTITION = new Frame(Frame.Edge.PARTITION, Frame.Edge.PARTITION);

    private final boolean inRows;
    private final List<SortKey> order;
    private final Binder binder;

    private Frames(boolean inRows, List<SortKey> order, Binder binder) {
        this.inRows = inRows;
        this.order = order;
        this.binder = binder;
    }

    /** With an order a frame ends at the row's last peer, and without one it is the partition. */
    static WindowSpec.Extent byDefault(boolean ordered) {
        return new WindowSpec.Extent(
                !ordered,
                WindowSpec.Bound.FIRST_ROW,
                ordered ? WindowSpec.Bound.CURRENT_ROW : WindowSpec.Bound.LAST_ROW);
    }

    /** The only frame that a ranking function has. */
    static WindowSpec.Extent ofRanking(String function) {
        return new WindowSpec.Extent(
                !function.equals("cume_dist"), WindowSpec.Bound.FIRST_ROW, WindowSpec.Bound.CURRENT_ROW);
    }

    static Frame bind(WindowSpec.@Nullable Extent written, List<SortKey> order, Binder binder) {
        WindowSpec.Extent extent = written == null ? byDefault(!order.isEmpty()) : written;
        if (extent.start().equals(WindowSpec.Bound.LAST_ROW) || extent.end().equals(WindowSpec.Bound.FIRST_ROW)) {
            throw Types.mismatch(
                    "SPECIFIED_WINDOW_FRAME_INVALID_BOUND",
                    "A frame cannot start at UNBOUNDED FOLLOWING, or end at UNBOUNDED PRECEDING.");
        }
        boolean whole = extent.start().equals(WindowSpec.Bound.FIRST_ROW)
                && extent.end().equals(WindowSpec.Bound.LAST_ROW);
        if (!extent.inRows() && order.isEmpty() && !whole) {
            throw Types.mismatch("RANGE_FRAME_WITHOUT_ORDER", "A RANGE frame needs an ORDER BY.");
        }
        return new Frames(extent.inRows(), order, binder).bind(extent.start(), extent.end());
    }

    private Frame bind(WindowSpec.Bound start, WindowSpec.Bound end) {
        Literal from = offset(start);
        Literal to = offset(end);
        if (from != null && to != null && !from.type().equals(to.type())) {
            throw Types.mismatch(
                    "SPECIFIED_WINDOW_FRAME_DIFF_TYPES",
                    "The frame starts with %s and ends with %s. Give both one type."
                            .formatted(from.type().sql(), to.type().sql()));
        }
        if (from != null
                && to != null
                && from.type() != SimpleType.INTERVAL
                && Values.compare(from.value(), to.value()) > 0) {
            throw Types.mismatch("SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON", "The frame ends before it starts.");
        }
        return new Frame(bound(start, from), bound(end, to));
    }

    private Frame.Bound bound(WindowSpec.Bound bound, @Nullable Literal offset) {
        if (offset == null) {
            if (bound.side() != WindowSpec.Side.CURRENT) {
                return Frame.Edge.PARTITION;
            }
            return inRows ? new Frame.Rows(0) : Frame.Edge.PEERS;
        }
        if (inRows) {
            return new Frame.Rows((Integer) requireNonNull(offset.value()));
        }
        SortKey key = order.getFirst();
        Expression limit = binder.calls().scalar(key.ascending() ? "+" : "-", List.of(key.expression(), offset));
        return new Frame.Range(binder.typing().cast(key.expression(), limit.type()), limit);
    }

    /** Negative before the current row, and null if the bound has none. */
    private @Nullable Literal offset(WindowSpec.Bound bound) {
        if (bound.offset() == null) {
            return null;
        }
        Expression value = binder.bind(bound.offset());
        if (value.type() == SimpleType.VOID && inRows) {
            throw unacceptable("ROWS counts in INT, not in NULL.");
        }
        if (!Typing.isConstant(value) || binder.typing().evaluate(value).value() == null) {
            throw new SkepException(
                            ErrorClass.INVALID_SQL_SYNTAX,
                            "INVALID_WINDOW_FRAME_BOUND",
                            "The offset of a frame must be a constant that is not NULL.")
                    .at(bound.offset().position());
        }
        if (inRows && value.type() != SimpleType.INT) {
            throw unacceptable(
                    "ROWS counts in INT, not in %s.".formatted(value.type().sql()));
        }
        Expression typed = inRows ? value : inTermsOfKey(value);
        return binder.typing()
                .evaluate(
                        bound.side() == WindowSpec.Side.PRECEDING
                                ? binder.calls().scalar("negative", List.of(typed))
                                : typed);
    }

    private Expression inTermsOfKey(Expression offset) {
        if (order.size() > 1) {
            throw Types.mismatch("RANGE_FRAME_MULTI_ORDER", "A RANGE frame with an offset needs exactly one sort key.");
        }
        DataType key = order.getFirst().expression().type();
        DataType step = offset.type();
        boolean countable = step != SimpleType.BOOLEAN && !Types.isTime(step);
        if ((key.isNumeric() && countable) || (Types.isInterval(key) && Types.isInterval(step))) {
            return binder.typing().cast(offset, key);
        }
        if (!Types.isTime(key) || !(step.isNumeric() || Types.isInterval(step))) {
            throw unacceptable("A RANGE frame cannot measure %s in %s.".formatted(key.sql(), step.sql()));
        }
        boolean wholeDays = step == SimpleType.INT
                || step instanceof YearMonthIntervalType
                || (step instanceof DayTimeIntervalType days && days.end() == DayTimeIntervalType.Unit.DAY);
        if (key == SimpleType.DATE ? !wholeDays : !Types.isInterval(step)) {
            throw Types.mismatch(
                    "RANGE_FRAME_INVALID_TYPE",
                    "A RANGE frame cannot measure %s in %s.".formatted(key.sql(), step.sql()));
        }
        return offset;
    }

    private static SkepException unacceptable(String explanation) {
        return Types.mismatch("SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE", explanation);
    }
}
