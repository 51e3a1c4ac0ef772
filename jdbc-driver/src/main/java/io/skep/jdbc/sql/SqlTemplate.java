package io.skep.jdbc.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A statement with question marks for values. */
public final class SqlTemplate {
    private final String sql;
    private final List<Token> tokens;

    /** For each parameter, its place among the tokens. */
    private final int[] markers;

    /** The first token of the rows of INSERT ... VALUES, or -1 in any other statement. */
    private final int firstRow;

    public SqlTemplate(String sql) {
        this.sql = sql;
        this.tokens = Lexer.tokens(sql);
        while (!tokens.isEmpty() && isAt(tokens.size() - 1, ";")) {
            tokens.remove(tokens.size() - 1);
        }
        this.markers =
                IntStream.range(0, tokens.size()).filter(i -> isAt(i, "?")).toArray();
        this.firstRow = findFirstRow();
    }

    public int parameterCount() {
        return markers.length;
    }

    public String bind(List<Literal> values, Dialect dialect) throws SQLException {
        return bind(0, tokens.isEmpty() ? sql.length() : endOf(tokens.size() - 1), values, dialect);
    }

    /**
     * How many rows one execution inserts, if many executions mean the same as one with all their rows. Otherwise 0.
     * That rules out OVERWRITE, a parameter in PARTITION, and a subquery, which could read the earlier rows.
     */
    public int mergeableRows() {
        if (firstRow < 0 || !isAt(1, "INTO") || (markers.length > 0 && markers[0] < firstRow)) {
            return 0;
        }
        int rows = 0;
        for (Token token : tokens.subList(firstRow, tokens.size())) {
            if (token.is("SELECT", "TABLE") || (token.depth() <= 0 && !token.is("(", ")", ","))) {
                return 0;
            }
            rows += token.depth() == 0 && token.is("(") ? 1 : 0;
        }
        return rows;
    }

    /** The text of a mergeable insert before its rows. */
    public String insertHead() {
        return sql.substring(0, tokens.get(firstRow).start());
    }

    /** The rows of a mergeable insert. */
    public String bindRows(List<Literal> values, Dialect dialect) throws SQLException {
        return bind(tokens.get(firstRow).start(), endOf(tokens.size() - 1), values, dialect);
    }

    /** A statement with the same columns that changes nothing and reads next to nothing, if there is one. */
    public Optional<String> probe(List<Literal> values, Dialect dialect) throws SQLException {
        if (isAt(0, "SHOW", "DESCRIBE", "DESC")) {
            return Optional.of(bind(values, dialect));
        }
        if (!Lexer.isQuery(sql)) {
            return Optional.empty();
        }
        List<Literal> counted = new ArrayList<>(values);
        for (int i = 0; i < markers.length; i++) {
            if (isCount(markers[i]) && counted.get(i).equals(Literal.NULL)) {
                counted.set(i, Literal.of(0));
            }
        }
        int end = tokens.size();
        while (end > 2
                && isAt(end - 2, "LIMIT", "OFFSET")
                && tokens.get(end - 1).text().matches("(?i)\\d+|\\?|ALL")) {
            end -= 2;
        }
        String query = bind(0, endOf(end - 1), counted, dialect);
        boolean stillLimited =
                tokens.subList(0, end).stream().anyMatch(token -> token.depth() == 0 && token.is("LIMIT", "OFFSET"));
        // Wrapping is the last resort, since Hive then renames the columns.
        return Optional.of((stillLimited ? "SELECT * FROM (" + query + ") probe" : query) + " LIMIT 0");
    }

    private String bind(int from, int to, List<Literal> values, Dialect dialect) throws SQLException {
        StringBuilder bound = new StringBuilder();
        int copied = from;
        for (int i = 0; i < markers.length && tokens.get(markers[i]).start() < to; i++) {
            // The spaces keep a value from joining its neighbours: a minus into a comment, or a string into ${...}.
            bound.append(sql, copied, tokens.get(markers[i]).start());
            bound.append(' ').append(write(values.get(i), markers[i], dialect)).append(' ');
            copied = endOf(markers[i]);
        }
        return bound.append(sql, copied, to).toString();
    }

    private String write(Literal value, int place, Dialect dialect) throws SQLException {
        if (isCount(place) || (firstRow >= 0 && dialect.insertsOnlyPlainValues())) {
            return Quoting.adapt(value.plain(dialect), dialect);
        }
        String text = Quoting.adapt(value.typed(dialect), dialect);
        if (isAt(place + 1, ":", "[", ".")) {
            return "(" + text + ")";
        }
        // A bare number there would mean the column in that position.
        return isKeyOfByClause(place) && text.matches("-?\\d+") ? "CAST(" + text + " AS INT)" : text;
    }

    private boolean isCount(int place) {
        return isAt(place - 1, "LIMIT", "OFFSET", "INTERVAL") || (isAt(place - 1, ",") && isAt(place - 3, "LIMIT"));
    }

    private boolean isKeyOfByClause(int place) {
        if (firstRow >= 0 || !isAt(place - 1, "BY", ",")) {
            return false;
        }
        int depth = tokens.get(place).depth();
        for (int i = place - 1; i >= 0 && tokens.get(i).depth() >= depth; i--) {
            if (tokens.get(i).depth() == depth && isAt(i, "BY", "SELECT", "VALUES")) {
                return isAt(i, "BY");
            }
        }
        return false;
    }

    private int findFirstRow() {
        for (int i = 0; isAt(0, "INSERT") && i < tokens.size() && !isAt(i, "SELECT", "FROM", "WHERE"); i++) {
            if (tokens.get(i).depth() == 0 && isAt(i, "VALUES") && isAt(i + 1, "(")) {
                return i + 1;
            }
        }
        return -1;
    }

    private boolean isAt(int index, String... texts) {
        return index >= 0 && index < tokens.size() && tokens.get(index).is(texts);
    }

    private int endOf(int index) {
        return tokens.get(index).end();
    }
}
