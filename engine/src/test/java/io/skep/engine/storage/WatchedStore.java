package io.skep.engine.storage;

import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.InputFile;
import io.skep.engine.filesystem.LocalFileSystem;
import io.skep.engine.filesystem.WritableFileSystem;
import io.skep.engine.session.Engine;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.testing.TestEngine;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serial;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The local disks, with a watcher that sees each call and may fail it. Nothing is synced, to keep tests quick. */
final class WatchedStore implements WritableFileSystem {
    @Serial
    private static final long serialVersionUID = 1;

    private final LocalFileSystem disks = new LocalFileSystem();
    private transient volatile Watcher watcher = call -> {};

    /** {@code target} is empty unless the call has two paths. */
    record Call(String operation, String path, String target) {
        boolean changes() {
            return !Set.of("status", "list", "open", "exists").contains(operation);
        }
    }

    interface Watcher {
        void before(Call call) throws IOException;

        /** A failure here is one whose call took effect all the same. */
        default void after(Call call) throws IOException {}
    }

    private interface Action {
        void run() throws IOException;
    }

    Engine openEngine(Path dataFolder) {
        return new Engine(TestEngine.SETTINGS.with(EngineSettings.DATA_DIR.key(), dataFolder.toString()), path -> this);
    }

    void watch(Watcher changed) {
        watcher = changed;
    }

    void stopWatching() {
        watch(call -> {});
    }

    /** The calls from now on. */
    List<Call> record() {
        List<Call> calls = Collections.synchronizedList(new ArrayList<>());
        watch(calls::add);
        return calls;
    }

    /** The work folders and journal entries anywhere under a folder. */
    static List<Path> litter(Path root) throws IOException {
        try (Stream<Path> paths = Files.walk(root)) {
            return paths.filter(path -> path.toString().contains("/.skep-")
                            || path.getParent().endsWith("journal"))
                    .toList();
        }
    }

    private void run(String operation, String path, String target, Action action) throws IOException {
        Call call = new Call(operation, path, target);
        watcher.before(call);
        action.run();
        watcher.after(call);
    }

    private void note(String operation, String path) throws IOException {
        run(operation, path, "", () -> {});
    }

    @Override
    public String normalize(String path) throws IOException {
        return disks.normalize(path);
    }

    @Override
    public FileStatus status(String path) throws IOException {
        note("status", path);
        return disks.status(path);
    }

    @Override
    public List<FileStatus> list(String folder) throws IOException {
        note("list", folder);
        return disks.list(folder);
    }

    @Override
    public InputFile open(FileStatus file) throws IOException {
        note("open", file.path());
        return disks.open(file);
    }

    @Override
    public boolean exists(String path) throws IOException {
        note("exists", path);
        return disks.exists(path);
    }

    @Override
    public OutputStream create(String path) throws IOException {
        run("create", path, "", () -> Files.createFile(Path.of(path)));
        return new ByteArrayOutputStream() {
            @Override
            public void close() throws IOException {
                run("close", path, "", () -> Files.write(Path.of(path), toByteArray()));
            }
        };
    }

    @Override
    public void createFolder(String path) throws IOException {
        run("createFolder", path, "", () -> disks.createFolder(path));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        run("rename", from, to, () -> disks.rename(from, to));
    }

    @Override
    public void copy(String from, String to) throws IOException {
        run("copy", from, to, () -> Files.copy(Path.of(from), Path.of(to)));
    }

    @Override
    public void delete(String path) throws IOException {
        run("delete", path, "", () -> disks.delete(path));
    }

    @Override
    public void sync(Collection<String> paths) throws IOException {
        for (String path : paths) {
            note("sync", path);
        }
    }

    @Override
    public String realPath(String path) throws IOException {
        return disks.realPath(path);
    }

    @Override
    public boolean onSameVolume(String folder, String other) throws IOException {
        return disks.onSameVolume(folder, other);
    }
}
