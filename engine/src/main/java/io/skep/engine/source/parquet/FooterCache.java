package io.skep.engine.source.parquet;

import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.FileSystem;
import io.skep.engine.filesystem.InputFile;
import io.skep.engine.source.file.FileErrors;
import java.io.IOException;
import java.util.LinkedHashMap;
import org.jspecify.annotations.Nullable;

/** The footers last used. A file that changes has a new size or time, and so a new key. Any thread may call it. */
final class FooterCache {
    private final long limit;
    private final LinkedHashMap<FileStatus, Footer> footers = new LinkedHashMap<>(16, 0.75f, true);
    private long retained;

    FooterCache() {
        this(Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 20));
    }

    FooterCache(long limit) {
        this.limit = limit;
    }

    Footer get(FileSystem fileSystem, FileStatus status) {
        Footer footer = find(status);
        if (footer == null) {
            try (InputFile file = fileSystem.open(status)) {
                footer = FooterParser.read(file, status.size());
            } catch (IOException | RuntimeException failure) {
                throw FileErrors.cannotRead(status.path(), "CANNOT_READ_FILE_FOOTER", failure);
            }
            keep(status, footer);
        }
        return footer;
    }

    private synchronized @Nullable Footer find(FileStatus status) {
        return footers.get(status);
    }

    private synchronized void keep(FileStatus status, Footer footer) {
        if (footers.putIfAbsent(status, footer) == null) {
            retained += footer.retainedBytes();
        }
        while (retained > limit && footers.size() > 1) {
            retained -= footers.pollFirstEntry().getValue().retainedBytes();
        }
    }
}
