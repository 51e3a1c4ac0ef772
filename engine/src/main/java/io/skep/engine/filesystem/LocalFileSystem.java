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
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The server's own disks. Symbolic links are followed. */
public record LocalFileSystem() implements WritableFileSystem {
    private static final Pattern SCHEME = Pattern.compile("^file:(//(localhost)?(?=/))?", Pattern.CASE_INSENSITIVE);

    /** The JDK reads through a native buffer of the request's size, and keeps it for the life of the thread. */
    private static final int MAX_READ_BYTES = 256 << 10;
    /** A sync is nearly all waiting, and the kernel serves those that wait together with one flush. */
    private static final int SYNC_THREADS = 32;

    private static final int MOST_SERIAL_SYNCS = 2;

    @Override
    public String normalize(String path) throws IOException {
        return local(SCHEME.matcher(path).replaceFirst(""))
                .toAbsolutePath()
                .normalize()
                .toString();
    }

    @Override
    public @Nullable FileStatus status(String path) throws IOException {
        Path file = local(path);
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            // Pipes and devices get no size, so that nobody opens one and waits for ever.
            long size = found.isRegularFile() ? found.size() : 0;
            return new FileStatus(
                    path, found.isDirectory(), size, found.lastModifiedTime().to(TimeUnit.NANOSECONDS));
        } catch (NoSuchFileException missing) {
            return null;
        } catch (FileSystemException failure) {
            boolean underPlainFile = file.getParent() != null && Files.isRegularFile(file.getParent());
            if (underPlainFile) {
                return null;
            }
            throw failure;
        }
    }

    @Override
    public List<FileStatus> list(String folder) throws IOException {
        List<FileStatus> entries = new ArrayList<>();
        try (DirectoryStream<Path> children = Files.newDirectoryStream(local(folder))) {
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
        FileChannel channel = FileChannel.open(local(file.path()));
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
        return Files.isSymbolicLink(local(path)) || status(path) != null;
    }

    @Override
    public OutputStream create(String path) throws IOException {
        return new FileOutputStream(Files.createFile(local(path)).toFile());
    }

    @Override
    public void createFolder(String path) throws IOException {
        Files.createDirectories(local(path));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        if (exists(to)) {
            throw new FileAlreadyExistsException(to);
        }
        Files.move(local(from), local(to), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void copy(String from, String to) throws IOException {
        Files.copy(local(from), local(to));
    }

    @Override
    public void link(String from, String to) throws IOException {
        if (Files.isSymbolicLink(local(from))) {
            copy(from, to);
            return;
        }
        try {
            Files.createLink(local(to), local(from));
        } catch (FileSystemException | UnsupportedOperationException noHardLinkHere) {
            copy(from, to);
        }
    }

    @Override
    public void delete(String path) throws IOException {
        Path file = local(path);
        if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> children = Files.newDirectoryStream(file)) {
                for (Path child : children) {
                    delete(child.toString());
                }
            } catch (DirectoryIteratorException failure) {
                throw failure.getCause();
            }
        }
        Files.deleteIfExists(file);
    }

    @Override
    public void sync(Collection<String> paths) throws IOException {
        if (paths.size() <= MOST_SERIAL_SYNCS) {
            for (String path : paths) {
                sync(local(path));
            }
            return;
        }
        AtomicReference<@Nullable IOException> failure = new AtomicReference<>();
        try (ExecutorService threads = Executors.newFixedThreadPool(SYNC_THREADS)) {
            List<CompletableFuture<Void>> syncs = new ArrayList<>();
            for (String path : paths) {
                Path file = local(path);
                syncs.add(CompletableFuture.runAsync(() -> trySync(file, failure), threads));
            }
            syncs.forEach(CompletableFuture::join);
        }
        IOException first = failure.get();
        if (first != null) {
            throw first;
        }
    }

    private static void trySync(Path path, AtomicReference<@Nullable IOException> failure) {
        try {
            sync(path);
        } catch (IOException cause) {
            failure.compareAndSet(null, cause);
        }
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
                ? local(path).toRealPath().toString()
                : PathNames.child(realPath(parent), PathNames.name(path));
    }

    @Override
    public boolean onSameVolume(String folder, String other) throws IOException {
        return Files.getAttribute(local(folder), "unix:dev").equals(Files.getAttribute(local(other), "unix:dev"));
    }

    private static Path local(String path) throws IOException {
        try {
            return Path.of(path);
        } catch (InvalidPathException invalid) {
            String advice = path.indexOf(0) < 0 ? "; start the server in a UTF-8 locale, such as LC_ALL=C.UTF-8" : "";
            throw new IOException(path + " cannot be the name of a file here" + advice, invalid);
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
