package io.skep.shell.format;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Consumer;

final class XmlFormat {
    private XmlFormat() {}

    static void printAttributes(Rows rows, Layout layout, Consumer<String> out) throws SQLException {
        List<String> names = names(rows);
        out.accept("<resultset>");
        while (rows.next()) {
            List<String> texts = rows.texts(layout.nullText());
            StringBuilder line = new StringBuilder("  <result");
            for (int i = 0; i < names.size(); i++) {
                line.append(' ').append(names.get(i)).append("=\"");
                line.append(escaped(texts.get(i))).append('"');
            }
            out.accept(line + "/>");
        }
        out.accept("</resultset>");
    }

    static void printElements(Rows rows, Layout layout, Consumer<String> out) throws SQLException {
        List<String> names = names(rows);
        out.accept("<resultset>");
        while (rows.next()) {
            List<String> texts = rows.texts(layout.nullText());
            out.accept("  <result>");
            for (int i = 0; i < names.size(); i++) {
                out.accept("    <" + names.get(i) + ">" + escaped(texts.get(i)) + "</" + names.get(i) + ">");
            }
            out.accept("  </result>");
        }
        out.accept("</resultset>");
    }

    private static List<String> names(Rows rows) {
        return rows.labels().stream().map(XmlFormat::escaped).toList();
    }

    /** No more than XML demands, since Apache beeline leaves {@code >} and {@code '} too. */
    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("\"", "&quot;")
                .replace("<", "&lt;")
                .replace("]]>", "]]&gt;");
    }
}
