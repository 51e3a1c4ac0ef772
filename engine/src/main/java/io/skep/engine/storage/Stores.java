package io.skep.engine.storage;

import io.skep.engine.filesystem.WritableFileSystem;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Finds the store that holds a path. */
@FunctionalInterface
public interface Stores {
    WritableFileSystem of(String path);

    /** Syncs files and folders, wherever they lie. */
    default void sync(Collection<String> paths) throws IOException {
        for (Map.Entry<WritableFileSystem, List<String>> store :
                paths.stream().collect(Collectors.groupingBy(this::of)).entrySet()) {
            store.getKey().sync(store.getValue());
        }
    }
}
