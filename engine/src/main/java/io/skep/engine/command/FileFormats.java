package io.skep.engine.command;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.source.detect.FormatDetector;
import io.skep.engine.source.file.FileFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The formats that {@code USING} and <code>format.`path`</code> can name. Thread-safe. */
public final class FileFormats {
    private final List<FileFormat> formats;
    private final FormatDetector detector = new FormatDetector(this::require);

    public FileFormats(List<FileFormat> formats) {
        this.formats = List.copyOf(formats);
    }

    @Nullable
    FileFormat find(String name) {
        return formats.stream()
                .filter(format -> format.name().equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    FormatDetector detector() {
        return detector;
    }

    public FileFormat require(String name) {
        FileFormat format = find(name);
        if (format == null) {
            String known = formats.stream().map(FileFormat::name).collect(Collectors.joining(", "));
            throw new SkepException(
                    ErrorClass.DATA_SOURCE_NOT_FOUND, "Skep has no format `%s`. It reads: %s.".formatted(name, known));
        }
        return format;
    }
}
