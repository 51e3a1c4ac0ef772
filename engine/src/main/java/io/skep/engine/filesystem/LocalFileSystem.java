package io.skep.engine.filesystem;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server's own disks. Symbolic links are followed. */
public record LocalFileSystem() implements FileSystem {
    private static final Pattern SCHEME = Pattern.compile("^file:(//(localhost)?(?=/))?", Pattern.CASE_INSENSITIVE);

    /** The JDK reads through a native buffer of the request's size, and keeps it for the life of the thread. */
    private static final int MAX_READ_BYTES = 256 << 10;

    @Override
    public String normalize(String path) throws IOException {
        try {
            return Path.of(SCHEME.matcher(path).replaceFirst(""))
                    .toAbsolutePath()
                    .normalize()
                    .toString();
        } catch (InvalidPathException invalid) {
            throw new IOException(invalid.getReason(), invalid);
        }
    }

    @Override
    public @Nullable FileStatus status(String path) throws IOException {
        Path local = Path.of(path);
        try {
            BasicFileAttributes found = Files.readAttributes(local, BasicFileAttributes.class);
            // Pipes and devices get no size, so that nobody opens one and waits for ever.
            long size = found.isRegularFile() ? found.size() : 0;
            return new FileStatus(
                    path, found.isDirectory(), size, found.lastModifiedTime().to(TimeUnit.NANOSECONDS));
        } catch (NoSuchFileException missing) {
            return null;
        } catch (FileSystemException failure) {
            boolean underPlainFile = local.getParent() != null && Files.isRegularFile(local.getParent());
            if (underPlainFile) {
                return null;
            }
            throw failure;
        }
    }

    @Override
    public List<FileStatus> list(String folder) throws IOException {
        List<FileStatus> entries = new ArrayList<>();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(Path.of(folder))) {
            for (Path child : children) {
                FileStatus entry = status(child.toString());
                if (entry != null) {
                    entries.add(entry);
                }
            }
        } catch (DirectoryIteratorException failure) {
            throw failure.getCause();
        }
        entries.sort(Comparator.comparing(FileStatus::path));
        return entries;
    }

    @Override
    public InputFile open(FileStatus file) throws IOException {
        FileChannel channel = FileChannel.open(Path.of(file.path()));
        try {
            if (!file.equals(status(file.path()))) {
                throw new IOException("it has changed since the statement began");
            }
            return new LocalFile(channel);
        } catch (IOException failure) {
            channel.close();
            throw failure;
        }
    }

    private record LocalFile(FileChannel channel) implements InputFile {
        @Override
        public void readFully(long position, byte[] target, int offset, int length) throws IOException {
            int done = 0;
            while (done < length) {
                ByteBuffer part = ByteBuffer.wrap(target, offset + done, Math.min(length - done, MAX_READ_BYTES));
                int read = channel.read(part, position + done);
                if (read < 0) {
                    throw new EOFException("it ends too soon");
                }
                done += read;
            }
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
