package io.skep.engine.source.parquet;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.source.FileFormat;
import io.skep.engine.source.FileRequest;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.DataType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructType;

/** Parquet files. It keeps their footers between statements, and none of their data. */
public final class ParquetFormat implements FileFormat {
    private final FooterCache footers = new FooterCache();

    @Override
    public String name() {
        return "parquet";
    }

    @Override
    public Source open(FileRequest request) {
        FileSet files = FileSet.list(request);
        StructType declared = request.schema();
        StructType schema = declared == null
                ? files.schema(inferSchema(files, request).fields())
                : files.declaredSchema((StructType) asNullable(declared));
        int threads = request.settings().get(EngineSettings.THREADS);
        return new ParquetSource(files, schema, ReadOptions.of(request), threads, footers);
    }

    private StructType inferSchema(FileSet files, FileRequest request) {
        boolean merges = FileOptions.get(request, "mergeSchema", EngineSettings.PARQUET_MERGE_SCHEMA);
        StructType schema = null;
        for (DataFile file : files.files()) {
            SchemaInference inference = new SchemaInference(file.status().path(), request.settings());
            StructType own = inference.infer(footers.get(files.fileSystem(), file.status()));
            schema = schema == null ? own : inference.merge(schema, own);
            if (!merges) {
                break;
            }
        }
        if (schema == null) {
            throw new SkepException(
                    ErrorClass.UNABLE_TO_INFER_SCHEMA,
                    ("There is no Parquet file at %s to take the columns from. Files that are empty, that start with _"
                                    + " or a dot, or that lie in sub-folders not named column=value do not count.")
                            .formatted(files.path()));
        }
        return schema;
    }

    /** Files do not keep the promise of NOT NULL, and code that relied on it would give wrong answers. */
    private static DataType asNullable(DataType type) {
        return switch (type) {
            case StructType struct ->
                new StructType(struct.fields().stream()
                        .map(field -> new Field(field.name(), asNullable(field.type()), true))
                        .toList());
            case ArrayType array -> new ArrayType(asNullable(array.element()), true);
            case MapType map -> new MapType(asNullable(map.key()), asNullable(map.value()), true);
            default -> type;
        };
    }
}
