package io.skep.shell.format;

import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** What spark-sql prints: bare values between tabs, and Hive's shapes for the results of SHOW TABLES and DESCRIBE. */
final class PlainFormat {
    private static final Set<List<String>> LISTINGS =
            Set.of(List.of("namespace", "tableName", "isTemporary"), List.of("namespace", "viewName", "isTemporary"));
    private static final List<String> DESCRIPTION = List.of("col_name", "data_type", "comment");
    private static final int DESCRIPTION_WIDTH = 20;

    private PlainFormat() {}

    static void print(Rows all, Layout layout, Consumer<String> out) throws SQLException {
        Rows rows = LISTINGS.contains(all.labels()) ? new FewerColumns(all, Set.of("namespace", "isTemporary")) : all;
        boolean isDescription = rows.labels().equals(DESCRIPTION);
        if (layout.showHeader()) {
            out.accept(String.join("\t", rows.labels()));
        }
        while (rows.next()) {
            List<String> texts = rows.texts(isDescription ? "" : layout.nullText());
            StringJoiner line = new StringJoiner("\t");
            for (int i = 0; i < texts.size(); i++) {
                String text = withoutEmptyFraction(texts.get(i), rows.columns().get(i));
                line.add(isDescription ? TextWidth.pad(text, DESCRIPTION_WIDTH) : text);
            }
            out.accept(line.toString());
        }
    }

    private static String withoutEmptyFraction(String text, Rows.Column column) {
        return column.type() == Types.TIMESTAMP && text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
    }
}
