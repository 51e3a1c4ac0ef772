package io.skep.shell.session;

import io.skep.shell.format.TextWidth;
import io.skep.shell.script.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines that tell of a failure: the message, and a caret under the place that it names. */
public final class ErrorReport {
    private static final Pattern PLACE_FROM_ONE = Pattern.compile("\\(line (\\d{1,9}), column (\\d{1,9})\\) SQLSTATE");

    /** Hive's "line 1:7", and Spark's "line 1, pos 7" and "line 1 pos 7". */
    private static final Pattern PLACE_FROM_ZERO = Pattern.compile("\\b[Ll]ine (\\d{1,9})(?::|,? pos )(\\d{1,9})");

    private static final int CONTEXT = 60;
    private static final String INDENT = "  ";

    private record Place(int line, int offset) {}

    private ErrorReport() {}

    public static List<String> lines(Exception failure, String sql, Options options) {
        List<String> lines = new ArrayList<>();
        lines.add("Error: " + describe(failure));
        if (failure instanceof SQLException) {
            lines.addAll(caret(String.valueOf(failure.getMessage()), sql));
        }
        if (options.isOn(Option.VERBOSE)) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            lines.add(trace.toString().stripTrailing());
        } else if (options.isOn(Option.SHOW_NESTED_ERRORS)) {
            for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
                lines.add("Caused by: " + describe(cause));
            }
        }
        return lines;
    }

    static String describe(Throwable failure) {
        return switch (failure) {
            case SQLException sql ->
                sql.getMessage() + " (state=" + Objects.toString(sql.getSQLState(), "") + ",code=" + sql.getErrorCode()
                        + ")";
            case ShellException own -> String.valueOf(own.getMessage());
            default -> failure.toString();
        };
    }

    /** Gives nothing rather than a caret that may be wrong: the server counts after it has put in the variables. */
    static List<String> caret(String message, String sql) {
        Optional<Place> found = placeIn(message);
        String[] lines = sql.split("\n", -1);
        if (found.isEmpty() || found.get().line < 1 || found.get().line > lines.length) {
            return List.of();
        }
        Place place = found.get();
        String line = lines[place.line - 1].replace('\t', ' ');
        if (place.offset < 0 || place.offset > line.codePointCount(0, line.length())) {
            return List.of();
        }
        int index = line.offsetByCodePoints(0, place.offset);
        int variable = line.indexOf("${");
        boolean hasSecret = !Secrets.mask(sql).equals(sql);
        if ((variable >= 0 && variable < index) || hasSecret) {
            return List.of();
        }
        String before = line.substring(0, index);
        if (place.offset > CONTEXT) {
            before = "..." + before.substring(before.offsetByCodePoints(index, -CONTEXT));
        }
        String after = TextWidth.cut(line.substring(index), CONTEXT);
        String more = index + after.length() < line.length() ? "..." : "";
        return List.of(INDENT + before + after + more, INDENT + " ".repeat(TextWidth.of(before)) + "^");
    }

    private static Optional<Place> placeIn(String message) {
        Matcher fromOne = PLACE_FROM_ONE.matcher(message);
        if (fromOne.find()) {
            return Optional.of(new Place(Integer.parseInt(fromOne.group(1)), Integer.parseInt(fromOne.group(2)) - 1));
        }
        return PLACE_FROM_ZERO
                .matcher(message)
                .results()
                .findFirst()
                .map(match -> new Place(Integer.parseInt(match.group(1)), Integer.parseInt(match.group(2))));
    }
}
