package io.skep.engine.storage;

import io.skep.engine.error.SkepException;
import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.FileSystem;
import io.skep.engine.filesystem.InputFile;
import io.skep.engine.filesystem.PathNames;
import java.io.IOException;
import java.io.Serial;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.Lock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Some folders as they were at one moment. Taking one lists nothing: it hears of each later commit that touches the
 * folders, and reads through those moves backwards. Files that it may need are kept until it closes. Thread-safe.
 */
public final class Snapshot implements AutoCloseable {
    private final Stores stores;
    /** Commits hold the other half of this lock while they move files and call the methods that change the state. */
    private final Lock stillness;

    private final Consumer<Snapshot> onClose;
    private final PathSet watched;
    private final List<Relocation> commits = new ArrayList<>();
    private final List<WorkFolders> held = new ArrayList<>();
    private @Nullable SkepException failure;
    private volatile boolean closed;

    Snapshot(Stores stores, PathSet folders, Lock stillness, Consumer<Snapshot> onClose) {
        this.stores = stores;
        this.watched = folders;
        this.stillness = stillness;
        this.onClose = onClose;
    }

    /** The store of one of the folders, as it was. */
    public FileSystem fileSystem(String folder) {
        return new View(stores.of(folder), this);
    }

    PathSet watched() {
        return watched;
    }

    void follow(Relocation commit, WorkFolders work) {
        boolean needsWork = false;
        commits.add(commit);
        for (Move move : commit.moves()) {
            if (!WorkFolders.holds(move.from())) {
                watched.add(move.to());
                needsWork = true;
            }
        }
        if (needsWork) {
            work.hold();
            held.add(work);
        }
    }

    void fail(SkepException cause) {
        failure = cause;
    }

    @Override
    public void close() {
        List<WorkFolders> released;
        stillness.lock();
        try {
            synchronized (this) {
                closed = true;
                onClose.accept(this);
                released = List.copyOf(held);
                held.clear();
            }
        } finally {
            stillness.unlock();
        }
        released.forEach(WorkFolders::release);
    }

    private interface Reading<T extends @Nullable Object> {
        T run() throws IOException;
    }

    private <T extends @Nullable Object> T read(Reading<T> reading) throws IOException {
        stillness.lock();
        try {
            if (failure != null) {
                throw failure;
            }
            if (closed) {
                throw new IOException("the statement has ended");
            }
            return reading.run();
        } finally {
            stillness.unlock();
        }
    }

    private @Nullable String currentPath(String path) {
        String current = path;
        for (int i = 0; i < commits.size() && current != null; i++) {
            current = commits.get(i).follow(current);
        }
        return current;
    }

    private @Nullable FileStatus status(FileSystem store, String path) throws IOException {
        String current = currentPath(path);
        FileStatus found = current == null ? null : store.status(current);
        return found == null ? null : at(path, found);
    }

    private List<FileStatus> list(FileSystem store, String folder) throws IOException {
        if (commits.isEmpty()) {
            return store.list(folder);
        }
        Set<String> names = new TreeSet<>();
        String current = folder;
        for (Relocation commit : commits) {
            names.addAll(commit.departuresFrom(current));
            current = commit.follow(current);
            if (current == null) {
                throw new NoSuchFileException(folder);
            }
        }
        Map<String, FileStatus> listed = new HashMap<>();
        for (FileStatus entry : store.list(current)) {
            names.add(entry.name());
            listed.put(entry.path(), entry);
        }
        List<FileStatus> entries = new ArrayList<>();
        for (String name : names) {
            String path = PathNames.child(folder, name);
            FileStatus known = listed.get(currentPath(path));
            FileStatus entry = known == null ? status(store, path) : at(path, known);
            if (entry != null) {
                entries.add(entry);
            }
        }
        return entries;
    }

    private InputFile open(FileSystem store, FileStatus file) throws IOException {
        String current = currentPath(file.path());
        if (current == null) {
            throw new NoSuchFileException(file.path());
        }
        return store.open(at(current, file));
    }

    private static FileStatus at(String path, FileStatus file) {
        return new FileStatus(path, file.folder(), file.size(), file.modified());
    }

    private record View(FileSystem store, Snapshot snapshot) implements FileSystem {
        @Override
        public String normalize(String path) throws IOException {
            return store.normalize(path);
        }

        @Override
        public @Nullable FileStatus status(String path) throws IOException {
            return snapshot.<@Nullable FileStatus>read(() -> snapshot.status(store, path));
        }

        @Override
        public List<FileStatus> list(String folder) throws IOException {
            return snapshot.read(() -> snapshot.list(store, folder));
        }

        @Override
        public InputFile open(FileStatus file) throws IOException {
            return snapshot.read(() -> snapshot.open(store, file));
        }

        /** Another process reads the store itself, which fails on a file that is no longer the one listed. */
        @Serial
        private Object writeReplace() {
            return store;
        }
    }
}
