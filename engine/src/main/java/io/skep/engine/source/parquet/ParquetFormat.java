package io.skep.engine.source.parquet;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.SchemaMerger;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.source.parquet.write.ParquetWriterFactory;
import io.skep.engine.type.StructType;

/** Parquet files. It keeps their footers between statements, and none of their data. */
public final class ParquetFormat implements FileFormat {
    private final FooterCache footers = new FooterCache();

    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return SchemaMerger.infer(
                files,
                options.get("mergeSchema", EngineSettings.PARQUET_MERGE_SCHEMA),
                file -> new SchemaInference(file.path(), options.settings())
                        .infer(footers.get(files.fileSystem(), file)));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions options) {
        return new ParquetSource(files, schema, options, footers);
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions options) {
        return new ParquetWriterFactory(schema, options);
    }
}
