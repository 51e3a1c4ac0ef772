package io.skep.engine.source.hivetext;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.text.NullText;
import io.skep.engine.function.text.ParseMode;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.text.DelimitedReader;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.source.text.TextWriters;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.StructType;
import java.util.List;

/** Reads and writes the files of Hive's LazySimpleSerDe. */
public final class HiveTextFormat implements FileFormat {
    private static final String NAME = "hivetext";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        throw new SkepException(
                ErrorClass.UNABLE_TO_INFER_SCHEMA, "Hive's text files do not name their columns. Declare them.");
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions fileOptions) {
        TextOptions options = TextSource.textOptions(fileOptions);
        Delimiters delimiters = Delimiters.of(options);
        Framing framing = Framing.of(options, !delimiters.holds((byte) 0));
        return new TextSource(NAME, files, schema, fileOptions, framing, scan -> {
            HiveValues values = new HiveValues(delimiters, options);
            List<DataType> types = scan.schema().types();
            return new DelimitedReader(
                    scan,
                    new DelimitedReader.Rules(
                            framing.lineEnds(),
                            delimiters.splitter(types.size()),
                            new NullText(delimiters.nullText(), Bytes.EMPTY),
                            place -> values.parserOf(types.get(place)),
                            ParseMode.PERMISSIVE,
                            -1,
                            false,
                            header -> {}));
        });
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions fileOptions) {
        TextOptions options = TextSource.textOptions(fileOptions);
        return new TextWriters("", options, null, () -> new HivePrinter(schema, options));
    }
}
