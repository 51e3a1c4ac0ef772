package io.skep.engine.execution.spill;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.setting.EngineSettings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** Where an engine's queries spill. The folder is made when the first one does. Thread-safe. */
public final class SpillFolder {
    private static final System.Logger LOG = System.getLogger(SpillFolder.class.getName());
    private static final String PREFIX = "skep-";
    private static final String SUFFIX = ".spill";

    private final Path path;
    private final AtomicInteger openFiles = new AtomicInteger();

    public SpillFolder(Path path) {
        this.path = path;
    }

    /** Removes the files of a process that was killed in the moment in which they had a name. */
    public void removeLeftovers() {
        if (!Files.isDirectory(path)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path, PREFIX + "*" + SUFFIX)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
        } catch (IOException failure) {
            LOG.log(System.Logger.Level.WARNING, "Cannot remove the old spill files in " + path, failure);
        }
    }

    /** How many files running queries hold. */
    public int openFiles() {
        return openFiles.get();
    }

    /** A file that only its owner may read. On Unix it loses its name at once, so not even a crash leaves it behind. */
    FileChannel open() throws IOException {
        Files.createDirectories(path);
        FileChannel channel =
                FileChannel.open(Files.createTempFile(path, PREFIX, SUFFIX), READ, WRITE, DELETE_ON_CLOSE);
        openFiles.incrementAndGet();
        return channel;
    }

    void close(FileChannel channel) {
        try {
            channel.close();
        } catch (IOException failure) {
            LOG.log(System.Logger.Level.WARNING, "Cannot close a spill file in " + path, failure);
        }
        openFiles.decrementAndGet();
    }

    SkepException failure(IOException cause) {
        String reason = cause.getClass() == IOException.class ? cause.getMessage() : cause.toString();
        return new SkepException(
                        ErrorClass.SPILL_FAILED,
                        ("The query does not fit in memory, and cannot spill to %s: %s. Free some disk space, point %s"
                                        + " at another folder, or raise SKEP_HEAP.")
                                .formatted(path, reason, EngineSettings.SPILL_DIR.key()))
                .causedBy(cause);
    }
}
