package io.skep.engine.source.orc;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.file.SchemaMerger;
import io.skep.engine.source.file.WriterFactory;
import io.skep.engine.type.StructType;

/** ORC files. */
public final class OrcFormat implements FileFormat {
    @Override
    public String name() {
        return "orc";
    }

    @Override
    public StructType inferSchema(FileSet files, FileOptions options) {
        return SchemaMerger.infer(
                files,
                options.get("mergeSchema", EngineSettings.ORC_MERGE_SCHEMA),
                file -> OpenOrcFile.schemaOf(files.fileSystem(), file));
    }

    @Override
    public Source open(FileSet files, StructType schema, FileOptions options) {
        return new OrcSource(files, schema, options);
    }

    @Override
    public WriterFactory writerFactory(StructType schema, FileOptions options) {
        return new OrcWriterFactory(schema, options);
    }
}
