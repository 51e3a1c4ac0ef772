package io.skep.shell.format;

import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

public enum OutputFormat {
    TABLE,
    VERTICAL,
    CSV,
    TSV,
    CSV2,
    TSV2,
    DSV,
    XMLATTR,
    XMLELEMENTS,
    JSON,
    JSONFILE,
    PLAIN;

    public static List<String> names() {
        return Arrays.stream(values())
                .map(format -> format.name().toLowerCase(Locale.ROOT))
                .toList();
    }

    public void print(Rows rows, Layout layout, Consumer<String> out) throws SQLException {
        switch (this) {
            case TABLE -> new TableFormat(layout, out).print(rows);
            case VERTICAL -> printVertically(rows, layout, out);
            case CSV -> SeparatedValues.inSingleQuotes(rows, ',', layout, out);
            case TSV -> SeparatedValues.inSingleQuotes(rows, '\t', layout, out);
            case CSV2 -> SeparatedValues.print(rows, ',', layout, out);
            case TSV2 -> SeparatedValues.print(rows, '\t', layout, out);
            case DSV -> SeparatedValues.print(rows, layout.dsvDelimiter(), layout, out);
            case XMLATTR -> XmlFormat.printAttributes(rows, layout, out);
            case XMLELEMENTS -> XmlFormat.printElements(rows, layout, out);
            case JSON -> JsonFormat.printDocument(rows, out);
            case JSONFILE -> JsonFormat.printLines(rows, out);
            case PLAIN -> PlainFormat.print(rows, layout, out);
        }
    }

    private static void printVertically(Rows rows, Layout layout, Consumer<String> out) throws SQLException {
        List<String> labels = rows.labels();
        int width = labels.stream().mapToInt(TextWidth::of).max().orElse(0) + 2;
        while (rows.next()) {
            List<String> texts = rows.texts(layout.nullText());
            for (int i = 0; i < labels.size(); i++) {
                out.accept(TextWidth.pad(labels.get(i), width) + texts.get(i));
            }
            out.accept("");
        }
    }
}
