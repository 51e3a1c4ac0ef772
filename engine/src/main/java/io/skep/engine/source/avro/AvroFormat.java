package io.skep.engine.source.avro;

import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.SchemaMerger;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.StructType;

/** Avro container files. */
public final class AvroFormat implements FileFormat {
    @Override
    public String name() {
        return "avro";
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return SchemaMerger.infer(
                files,
                options.flag("mergeSchema", false),
                file -> OpenAvroFile.schemaOf(files.fileSystem(), file, options));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions options) {
        return new AvroSource(files, schema, options);
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions options) {
        return new AvroWriterFactory(schema, options);
    }
}
