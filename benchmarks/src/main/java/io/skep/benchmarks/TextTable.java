package io.skep.benchmarks;

import java.util.ArrayList;
import java.util.List;

/** A Markdown table that also lines up in a terminal: labels on the left, figures on the right. */
final class TextTable {
    private final List<List<String>> rows = new ArrayList<>();

    TextTable(List<String> header) {
        rows.add(header);
    }

    void add(List<String> row) {
        rows.add(row);
    }

    String render() {
        List<StringBuilder> lines =
                rows.stream().map(row -> new StringBuilder("|")).toList();
        StringBuilder rule = new StringBuilder("|");
        for (int column = 0; column < rows.getFirst().size(); column++) {
            int width = width(column);
            for (int row = 0; row < rows.size(); row++) {
                String cell = rows.get(row).get(column);
                String padding = " ".repeat(width - cell.length());
                lines.get(row)
                        .append(' ')
                        .append(column == 0 ? cell + padding : padding + cell)
                        .append(" |");
            }
            rule.append("-".repeat(width + 1)).append(column == 0 ? "-|" : ":|");
        }
        List<StringBuilder> ruled = new ArrayList<>(lines);
        ruled.add(1, rule);
        return String.join("\n", ruled);
    }

    private int width(int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow();
    }
}
