package io.skep.engine.source.parquet;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Any field of the format's Thrift structures may be absent from a corrupt file. */
final class ThriftFields {
    private ThriftFields() {}

    static <T> T required(@Nullable T field) throws IOException {
        if (field == null) {
            throw new IOException("its metadata is corrupt, or of a later version of the format");
        }
        return field;
    }
}
