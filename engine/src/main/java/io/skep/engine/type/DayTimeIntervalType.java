package io.skep.engine.type;

/** A number of microseconds. The fields say how it is shown and how finely it is cut. */
public record DayTimeIntervalType(Unit start, Unit end) implements DataType {
    public static final DayTimeIntervalType FULL = new DayTimeIntervalType(Unit.DAY, Unit.SECOND);

    /** Largest first. */
    public enum Unit {
        DAY,
        HOUR,
        MINUTE,
        SECOND
    }

    @Override
    public Layout layout() {
        return Layout.LONG;
    }

    @Override
    public String sql() {
        return "INTERVAL " + (start == end ? start : start + " TO " + end);
    }
}
