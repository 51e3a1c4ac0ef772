package io.skep.engine.type;

/** A number of months. The fields say how it is shown and how finely it is cut. */
public record YearMonthIntervalType(Unit start, Unit end) implements DataType {
    public static final YearMonthIntervalType FULL = new YearMonthIntervalType(Unit.YEAR, Unit.MONTH);

    /** Largest first. */
    public enum Unit {
        YEAR,
        MONTH
    }

    @Override
    public Layout layout() {
        return Layout.INT;
    }

    @Override
    public String sql() {
        return "INTERVAL " + (start == end ? start : start + " TO " + end);
    }
}
