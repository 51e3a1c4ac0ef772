package io.skep.benchmarks.answer;

import io.skep.benchmarks.answer.Value.Approximate;
import io.skep.benchmarks.answer.Value.Exact;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/** Decides whether an answer is one that the query allows. */
public enum Comparer {
    /** Exact numbers must be exact and equal. */
    STRICT,
    /** For another dialect, which may divide or average decimals in floating point. */
    DOUBLES_FOR_DECIMALS;

    private static final double TEN_DIGITS = 1e-10;

    /** Describes the first difference, or gives nothing when the answer agrees. */
    public Optional<String> difference(Reference reference, List<Row> answer) {
        List<Row> expected = reference.rows();
        if (answer.size() != expected.size()) {
            return Optional.of("expected %d rows, got %d".formatted(expected.size(), answer.size()));
        }
        for (int i = 0; i < expected.size(); i++) {
            if (!sameKeys(expected.get(i), answer.get(i), reference.sortKeys())) {
                return Optional.of("row %d should be %s, got %s".formatted(i + 1, expected.get(i), answer.get(i)));
            }
        }
        int start = 0;
        while (start < expected.size()) {
            int end = endOfTies(reference, start);
            boolean cutByLimit =
                    end == expected.size() && !reference.tiesAtLimit().isEmpty();
            List<Row> allowed = cutByLimit ? reference.tiesAtLimit() : expected.subList(start, end);
            Optional<String> difference = firstStranger(allowed, answer.subList(start, end));
            if (difference.isPresent()) {
                return difference;
            }
            start = end;
        }
        return Optional.empty();
    }

    /** Whether two rows have the same width and agree in the given columns. */
    public boolean sameKeys(Row expected, Row actual, List<Integer> keys) {
        return expected.values().size() == actual.values().size() && agree(expected.select(keys), actual.select(keys));
    }

    private static int endOfTies(Reference reference, int start) {
        List<Row> rows = reference.rows();
        int end = start + 1;
        while (end < rows.size() && STRICT.sameKeys(rows.get(start), rows.get(end), reference.sortKeys())) {
            end++;
        }
        return end;
    }

    /** Finds a row that is not among the allowed ones, each of which may be used once. */
    private Optional<String> firstStranger(List<Row> allowed, List<Row> rows) {
        // Doubles rule out hashing. With both sides in one order, a match is nearly always the first candidate.
        Deque<Row> candidates = new ArrayDeque<>(sorted(allowed));
        for (Row row : sorted(rows)) {
            if (!removeMatch(candidates, row)) {
                return Optional.of("unexpected row %s; an unmatched one is %s".formatted(row, candidates.peek()));
            }
        }
        return Optional.empty();
    }

    private static List<Row> sorted(List<Row> rows) {
        return rows.stream().sorted(Comparator.comparing(Row::toString)).toList();
    }

    private boolean removeMatch(Deque<Row> candidates, Row row) {
        for (Iterator<Row> remaining = candidates.iterator(); remaining.hasNext(); ) {
            if (agree(remaining.next(), row)) {
                remaining.remove();
                return true;
            }
        }
        return false;
    }

    private boolean agree(Row expected, Row actual) {
        for (int i = 0; i < expected.values().size(); i++) {
            if (!agree(expected.values().get(i), actual.values().get(i))) {
                return false;
            }
        }
        return true;
    }

    private boolean agree(Value expected, Value actual) {
        if (expected instanceof Exact(BigDecimal right) && actual instanceof Exact(BigDecimal given)) {
            return right.compareTo(given) == 0;
        }
        if (expected instanceof Approximate(double right) && actual instanceof Approximate(double given)) {
            return close(right, given);
        }
        if (expected instanceof Exact(BigDecimal right) && actual instanceof Approximate(double given)) {
            return this == DOUBLES_FOR_DECIMALS && (close(right.doubleValue(), given) || roundsTo(given, right));
        }
        if (expected instanceof Approximate && actual instanceof Exact) {
            return agree(actual, expected);
        }
        return expected.equals(actual);
    }

    private static boolean close(double expected, double actual) {
        if (!Double.isFinite(expected)) {
            return Double.compare(expected, actual) == 0;
        }
        return Math.abs(expected - actual) <= Math.abs(expected) * TEN_DIGITS;
    }

    private static boolean roundsTo(double number, BigDecimal decimal) {
        return Math.abs(number - decimal.doubleValue()) <= decimal.ulp().doubleValue() / 2;
    }
}
