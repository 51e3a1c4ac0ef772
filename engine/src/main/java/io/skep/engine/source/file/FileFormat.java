package io.skep.engine.source.file;

import io.skep.engine.error.SkepException;
import io.skep.engine.source.FileRequest;
import io.skep.engine.source.Source;
import io.skep.engine.type.StructType;

/** A way of reading and writing files. One instance serves all sessions, from any thread. */
public interface FileFormat {
    /** The name after {@code USING}, in lower case. */
    String name();

    /** The options, with those added that the files themselves show. They go with an inferred schema for good. */
    default FileOptions withDetected(FileSet files, FileOptions options) {
        return options;
    }

    /** The columns inside the files, of which there is at least one. */
    StructType inferSchema(FileSet files, FileOptions options);

    /**
     * Opens known files, without listing or inferring anything.
     *
     * @param schema all of the table's columns; those named in {@link FileSet#partitionColumns()} come from there
     */
    Source open(FileSet files, StructType schema, FileOptions options);

    /** Fails now if a type or an option does not suit. {@code schema} has only the columns to be stored in files. */
    default WriterFactory writerFactory(StructType schema, FileOptions options) {
        throw SkepException.unsupported("writing " + name() + " files");
    }

    /** Lists the files under a path, which may be a file, a folder or a glob, and finds their schema. */
    default Source open(FileRequest request) {
        FileSet files = FileSet.list(request);
        FileOptions options = FileOptions.of(request);
        if (request.schema() != null) {
            return open(files, files.declaredSchema(request.schema()), options);
        }
        if (files.files().isEmpty()) {
            throw FileErrors.noFiles(name(), files.path());
        }
        FileOptions detected = withDetected(files, options);
        return open(files, files.schema(inferSchema(files, detected).fields()), detected);
    }
}
