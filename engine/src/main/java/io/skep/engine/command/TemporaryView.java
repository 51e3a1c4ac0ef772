package io.skep.engine.command;

import io.skep.engine.analyzer.Relation;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.FileRequest;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.type.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A name that one session has given to a query or to some files. */
sealed interface TemporaryView {
    record OfQuery(Relation.View view) implements TemporaryView {}

    /** The files are listed again by each statement, which so sees those that were added. */
    record OfFiles(
            FileFormat format,
            String path,
            Map<String, String> options,
            @Nullable StructType schema) implements TemporaryView {
        Source open(Settings settings) {
            return format.open(new FileRequest(path, options, schema, settings));
        }
    }
}
