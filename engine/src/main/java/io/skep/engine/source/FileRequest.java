package io.skep.engine.source;

import io.skep.engine.setting.Settings;
import io.skep.engine.type.StructType;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user asked to read.
 *
 * @param options the other options, with keys in lower case
 * @param schema the columns that the user declared, or null to take those of the files
 */
public record FileRequest(
        String path, Map<String, String> options, @Nullable StructType schema, Settings settings) {}
