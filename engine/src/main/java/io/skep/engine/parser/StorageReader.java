package io.skep.engine.parser;

import io.skep.engine.parser.grammar.SqlGrammar.ProviderContext;
import io.skep.engine.parser.grammar.SqlGrammar.RowFormatContext;
import io.skep.engine.parser.grammar.SqlGrammar.StoredAsContext;
import io.skep.engine.syntax.StorageClause;
import java.util.Map;
import java.util.TreeMap;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;

/** Reads USING, ROW FORMAT and STORED AS. */
final class StorageReader {
    private static final String PATH = "path";

    private StorageReader() {}

    /** The options may hold a path, which {@link #location} reads. */
    static StorageClause read(
            @Nullable ProviderContext provider,
            Map<String, String> options,
            @Nullable RowFormatContext rowFormat,
            @Nullable StoredAsContext storedAs) {
        Map<String, String> others = new TreeMap<>(options);
        others.keySet().removeIf(PATH::equalsIgnoreCase);
        boolean hive = rowFormat != null || storedAs != null;
        if (provider != null && hive) {
            throw ClauseReader.invalid(provider, "USING cannot go with ROW FORMAT or STORED AS. Choose one.");
        }
        if (provider != null) {
            return new StorageClause.Using(ClauseReader.provider(provider), others);
        }
        return hive ? hive(others, rowFormat, storedAs) : new StorageClause.Unspecified(others);
    }

    /** The path that a clause gives, or else the option. */
    static @Nullable String location(ParserRuleContext statement, @Nullable String given, Map<String, String> options) {
        String option = options.get(PATH);
        if (given != null && option != null) {
            throw ClauseReader.invalid(statement, "The folder is named twice, once as the option `path`. Remove one.");
        }
        return given != null ? given : option;
    }

    private static StorageClause hive(
            Map<String, String> options, @Nullable RowFormatContext rowFormat, @Nullable StoredAsContext storedAs) {
        Map<String, String> properties = new TreeMap<>(options);
        String serde = null;
        if (rowFormat != null && rowFormat.serde != null) {
            serde = StringLiterals.text(rowFormat.serde);
            properties.putAll(ClauseReader.serdeProperties(rowFormat.properties()));
        } else if (rowFormat != null) {
            properties.putAll(delimiters(rowFormat));
        }
        if (storedAs == null) {
            return new StorageClause.Hive(null, null, null, serde, properties);
        }
        if (storedAs.BY() != null) {
            throw Tokens.unsupported(storedAs, "Hive's storage handlers (STORED BY)");
        }
        if (storedAs.name() == null) {
            String input = StringLiterals.text(storedAs.input);
            return new StorageClause.Hive(null, input, StringLiterals.text(storedAs.output), serde, properties);
        }
        String format = Tokens.name(storedAs.name());
        if (rowFormat != null && serde == null && !format.equalsIgnoreCase("textfile")) {
            throw ClauseReader.invalid(rowFormat, "ROW FORMAT DELIMITED goes only with STORED AS TEXTFILE.");
        }
        return new StorageClause.Hive(format, null, null, serde, properties);
    }

    private static Map<String, String> delimiters(RowFormatContext format) {
        if (format.lines != null && !StringLiterals.text(format.lines).equals("\n")) {
            throw ClauseReader.invalid(format, "LINES TERMINATED BY takes only '\\n'.");
        }
        Map<String, String> properties = new TreeMap<>();
        put(properties, "field.delim", format.fields);
        put(properties, "serialization.format", format.fields);
        put(properties, "escape.delim", format.escape);
        put(properties, "collection.delim", format.items);
        put(properties, "mapkey.delim", format.keys);
        put(properties, "line.delim", format.lines);
        put(properties, "serialization.null.format", format.nullText);
        return properties;
    }

    private static void put(Map<String, String> properties, String key, @Nullable Token value) {
        if (value != null) {
            properties.put(key, StringLiterals.text(value));
        }
    }
}
