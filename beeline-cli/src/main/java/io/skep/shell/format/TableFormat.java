package io.skep.shell.format;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** A table in rules. Rows are measured a block at a time, so that a result of any size streams. */
final class TableFormat {
    private static final String GREEN = "\u001b[32m";
    private static final String BOLD = "\u001b[1m";
    private static final String NORMAL = "\u001b[m";
    private static final int BORDER_WIDTH = "|  |".length();

    private final Layout layout;
    private final Layout.Table table;
    private final Consumer<String> out;
    private String rule = "";
    private String header = "";
    private long printed;

    TableFormat(Layout layout, Consumer<String> out) {
        this.layout = layout;
        this.table = layout.table();
        this.out = out;
    }

    void print(Rows rows) throws SQLException {
        List<String> labels = rows.labels();
        List<List<String>> block = readBlock(rows);
        int[] widths = measure(labels, block);
        fitHeader(labels, widths);
        if (layout.showHeader()) {
            printHeader();
        } else {
            out.accept(rule);
        }
        while (!block.isEmpty()) {
            printBlock(block, widths);
            block = block.size() < table.rowsPerBlock() ? List.of() : readBlock(rows);
            widths = measure(labels, block);
            if (table.refitHeader() && !block.isEmpty()) {
                fitHeader(labels, widths);
            }
        }
        out.accept(rule);
    }

    private List<List<String>> readBlock(Rows rows) throws SQLException {
        List<List<String>> block = new ArrayList<>();
        while (block.size() < table.rowsPerBlock() && rows.next()) {
            block.add(rows.texts(layout.nullText()));
        }
        return block;
    }

    /** A value beyond the widest column is not cut: it pushes the rest of its line aside. */
    private int[] measure(List<String> labels, List<List<String>> block) {
        int[] widths = new int[labels.size()];
        for (int i = 0; i < widths.length; i++) {
            int widest = TextWidth.of(labels.get(i));
            for (List<String> row : block) {
                widest = Math.max(widest, TextWidth.of(row.get(i)));
            }
            widths[i] = Math.min(widest + 1, table.maxColumnWidth());
        }
        return widths;
    }

    private void fitHeader(List<String> labels, int[] widths) {
        StringJoiner dashes = new StringJoiner("-+-");
        StringJoiner titles = new StringJoiner(" | ");
        for (int i = 0; i < widths.length; i++) {
            dashes.add("-".repeat(widths[i]));
            titles.add(TextWidth.center(labels.get(i), widths[i]));
        }
        rule = styled(GREEN, "+-" + fitted(dashes) + "-+");
        header = styled(BOLD, "| " + fitted(titles) + " |");
    }

    private void printBlock(List<List<String>> block, int[] widths) {
        int interval = layout.showHeader() ? table.headerInterval() : 0;
        for (List<String> row : block) {
            if (interval > 0 && printed > 0 && printed % interval == 0) {
                printHeader();
            }
            StringJoiner cells = new StringJoiner(" | ");
            for (int i = 0; i < widths.length; i++) {
                cells.add(TextWidth.pad(row.get(i), widths[i]));
            }
            out.accept("| " + fitted(cells) + " |");
            printed++;
        }
    }

    private void printHeader() {
        out.accept(rule);
        out.accept(header);
        out.accept(rule);
    }

    private String fitted(StringJoiner cells) {
        String line = cells.toString();
        return table.lineWidth() == Integer.MAX_VALUE ? line : TextWidth.cut(line, table.lineWidth() - BORDER_WIDTH);
    }

    private String styled(String style, String line) {
        return table.color() ? style + line + NORMAL : line;
    }
}
