package io.skep.engine.codegen;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes random expressions over the columns of {@link #TABLE}. Some of them fail on some rows. */
final class RandomSql {
    /** The first three rows have no NULL. */
    static final String TABLE = """
            VALUES (1, 7L, 0.5D, 1.25BD, 'a', true), (-3, 2L, -0.0D, -99.99BD, 'Ab', false),
                   (2, -1L, 2D, 0BD, '', true),
                   (NULL, 0L, double('NaN'), NULL, 'é', NULL), (0, NULL, NULL, 3BD, NULL, false)
            AS t (i, l, d, m, s, b)
            """;

    enum Kind {
        BOOLEAN("b", "true", "cast(NULL AS BOOLEAN)"),
        INTEGER("i", "l", "2", "0", "cast(NULL AS INT)"),
        DOUBLE("d", "0.0D", "1.5D"),
        DECIMAL("m", "2.5BD", "cast(m AS DECIMAL(30, 4))"),
        STRING("s", "'a'", "'7'", "cast(NULL AS STRING)"),
        ARRAY("array(i, 1)", "array(1, 1)");

        private final List<String> leaves;

        Kind(String... leaves) {
            this.leaves = List.of(leaves);
        }
    }

    private final Random random;

    RandomSql(long seed) {
        random = new Random(seed);
    }

    String expression(int depth) {
        return expression(pick(List.of(Kind.values())), depth);
    }

    String expression(Kind kind, int depth) {
        if (depth == 0) {
            return pick(kind.leaves);
        }
        int below = random.nextInt(4) == 0 ? 0 : depth - 1;
        return switch (random.nextInt(6)) {
            case 0 -> "if(%s, %s)".formatted(expression(Kind.BOOLEAN, below), list(kind, below, 2));
            case 1 -> "coalesce(%s)".formatted(list(kind, below, 2));
            default -> "(" + operation(kind, below) + ")";
        };
    }

    private String operation(Kind kind, int depth) {
        return switch (kind) {
            case BOOLEAN -> condition(pick(List.of(Kind.values())), depth);
            case INTEGER ->
                random.nextInt(4) == 0
                        ? "try_cast(%s AS INT)".formatted(expression(Kind.STRING, depth))
                        : binary(kind, List.of("+", "-", "*", "%"), depth);
            case DOUBLE, DECIMAL -> binary(kind, List.of("+", "-", "*", "/"), depth);
            case STRING ->
                random.nextBoolean()
                        ? "concat(%s)".formatted(list(kind, depth, 2))
                        : "cast(%s AS STRING)".formatted(expression(depth));
            case ARRAY -> "array(cast(%s AS INT), i)".formatted(expression(Kind.INTEGER, depth));
        };
    }

    private String condition(Kind compared, int depth) {
        return switch (random.nextInt(7)) {
            case 0, 1 -> binary(Kind.BOOLEAN, List.of("AND", "OR"), depth);
            case 2 -> "NOT " + expression(Kind.BOOLEAN, depth);
            case 3 -> expression(compared, depth) + " IS NULL";
            case 4 -> "%s IN (%s)".formatted(expression(compared, depth), list(compared, 0, 3));
            default -> binary(compared, List.of("=", "<>", "<", "<=", ">", ">=", "<=>"), depth);
        };
    }

    private String binary(Kind kind, List<String> operators, int depth) {
        return expression(kind, depth) + " " + pick(operators) + " " + expression(kind, depth);
    }

    private String list(Kind kind, int depth, int count) {
        return Stream.generate(() -> expression(kind, depth)).limit(count).collect(Collectors.joining(", "));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
