package io.skep.engine.source.text;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.CharType;
import io.skep.engine.type.Field;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import java.util.Collections;
import java.util.List;

/** The format {@code text}: one STRING column, with a row for each line or for each file. */
public final class TextFormat implements FileFormat {
    private static final String NAME = "text";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return new StructType(List.of(new Field("value", SimpleType.STRING, true)));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions fileOptions) {
        check(TextSource.stored(files, schema));
        TextOptions options = TextSource.textOptions(fileOptions);
        boolean whole = options.flag("wholeText", false);
        Framing framing = Framing.of(options, true).with(whole, Framing.Filler.NONE, false);
        return new TextSource(
                NAME,
                files,
                schema,
                fileOptions,
                framing,
                scan -> new RowReader(
                        scan,
                        whole ? RecordEnds.NEVER : framing.lineEnds(),
                        (records, record, faults, rows) ->
                                rows.accept(Collections.singletonList(records.get(record)))));
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions options) {
        check(schema);
        return new TextWriters(".txt", TextSource.textOptions(options), null, () -> (row, out) -> {
            if (row.getFirst() instanceof Bytes line) {
                out.add(line);
            }
        });
    }

    private static void check(StructType schema) {
        for (Field column : schema.fields()) {
            if (column.type() != SimpleType.STRING && !(column.type() instanceof CharType)) {
                throw FileErrors.unsupportedType(NAME, column);
            }
        }
        if (schema.fields().size() != 1) {
            throw new SkepException(
                    ErrorClass.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE,
                    "The format text holds one column, not %d. Join them with concat_ws, or use csv."
                            .formatted(schema.fields().size()));
        }
    }
}
