package io.skep.engine.source.hivetext;

import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.type.StructType;
import java.util.function.UnaryOperator;

/** A Hive SerDe that is one of the other formats, under other options. */
public final class SerdeFormat implements FileFormat {
    private final String name;
    private final FileFormat format;
    private final UnaryOperator<TextOptions> forReading;
    private final UnaryOperator<TextOptions> forWriting;

    private SerdeFormat(
            String name,
            FileFormat format,
            UnaryOperator<TextOptions> forReading,
            UnaryOperator<TextOptions> forWriting) {
        this.name = name;
        this.format = format;
        this.forReading = forReading;
        this.forWriting = forWriting;
    }

    /** OpenCSVSerde, which quotes every value and reads an empty field as an empty string. */
    public static SerdeFormat csv(FileFormat csv) {
        return new SerdeFormat("hivecsv", csv, SerdeFormat::readingCsv, SerdeFormat::writingCsv);
    }

    /** JsonSerDe, which matches keys in any case. */
    public static SerdeFormat json(FileFormat json) {
        return new SerdeFormat(
                "hivejson",
                json,
                options -> options.withDefault("caseSensitiveNames", "false"),
                options -> options.withDefault("ignoreNullFields", "false")
                        .withDefault("timestampFormat", "yyyy-MM-dd HH:mm:ss.SSSSSS"));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return format.inferSchema(files, mapped(options, forReading));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions options) {
        return format.open(files, schema, mapped(options, forReading));
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions options) {
        return format.writerFactory(schema, mapped(options, forWriting));
    }

    private static FileOptions mapped(FileOptions options, UnaryOperator<TextOptions> mapping) {
        return new FileOptions(mapping.apply(TextSource.textOptions(options)).values(), options.settings());
    }

    /** The SerDe reads both doubled quotes and backslashes, as the format does unless it is given an escape. */
    private static TextOptions readingCsv(TextOptions options) {
        TextOptions mapped = options.with("sep", first(options, "separatorChar", ","))
                .with("quote", first(options, "quoteChar", "\""))
                .with("emptyAsNull", "false");
        String escape = first(options, "escapeChar", "\\");
        return escape.equals("\\") || escape.equals("\"") ? mapped : mapped.with("escape", escape);
    }

    private static TextOptions writingCsv(TextOptions options) {
        return readingCsv(options)
                .with("quoteAll", "true")
                .with("ignoreLeadingWhiteSpace", "false")
                .with("ignoreTrailingWhiteSpace", "false")
                .withDefault("timestampFormat", "yyyy-MM-dd HH:mm:ss.SSSSSS");
    }

    private static String first(TextOptions options, String property, String fallback) {
        String text = options.text(property, "");
        return text.isEmpty() ? fallback : text.substring(0, 1);
    }
}
