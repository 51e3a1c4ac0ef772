package io.skep.engine.filesystem;

import java.io.EOFException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server's own disks. Symbolic links are followed. */
public record LocalFileSystem() implements WritableFileSystem {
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

    @Override
    public boolean exists(String path) throws IOException {
        return Files.isSymbolicLink(Path.of(path)) || status(path) != null;
    }

    @Override
    public OutputStream create(String path) throws IOException {
        return new DurableOutput(Files.createFile(Path.of(path)));
    }

    @Override
    public void createFolder(String path) throws IOException {
        Files.createDirectories(Path.of(path));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (exists(to)) {
            throw new FileAlreadyExistsException(to);
        }
        Files.move(Path.of(from), Path.of(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void copy(String from, String to) throws IOException {
        sync(Files.copy(Path.of(from), Path.of(to)));
    }

    @Override
    public void link(String from, String to) throws IOException {
        if (Files.isSymbolicLink(Path.of(from))) {
            copy(from, to);
            return;
        }
        try {
            Files.createLink(Path.of(to), Path.of(from));
        } catch (FileSystemException | UnsupportedOperationException noHardLinkHere) {
            copy(from, to);
            return;
        }
        sync(Path.of(to));
    }

    @Override
    public void delete(String path) throws IOException {
        Path local = Path.of(path);
        if (Files.isDirectory(local, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(local)) {
                for (Path child : children) {
                    delete(child.toString());
                }
            } catch (DirectoryIteratorException failure) {
                throw failure.getCause();
            }
        }
        Files.deleteIfExists(local);
    }

    @Override
    public void syncFolder(String path) throws IOException {
        sync(Path.of(path));
    }

    /** Unlike a FileChannel, this kind is not closed by an interrupt, which must not break a commit. */
    private static void sync(Path path) throws IOException {
        try (AsynchronousFileChannel channel = AsynchronousFileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    @Override
    public String realPath(String path) throws IOException {
        String parent = PathNames.parent(path);
        return parent == null || status(path) != null
                ? Path.of(path).toRealPath().toString()
                : PathNames.child(realPath(parent), PathNames.name(path));
    }

    @Override
    public boolean onSameVolume(String folder, String other) throws IOException {
        return Files.getAttribute(Path.of(folder), "unix:dev").equals(Files.getAttribute(Path.of(other), "unix:dev"));
    }

    private static final class DurableOutput extends OutputStream {
        private final FileOutputStream file;
        private boolean closed;

        DurableOutput(Path path) throws IOException {
            file = new FileOutputStream(path.toFile());
        }

        @Override
        public void write(int value) throws IOException {
            file.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            file.write(bytes, offset, length);
        }

        @Override
        public void close() throws IOException {
            if (!closed) {
                closed = true;
                try (file) {
                    file.getFD().sync();
                }
            }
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
