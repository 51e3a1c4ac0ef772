package io.skep.engine.storage;

import io.skep.engine.filesystem.WritableFileSystem;

/** Finds the store that holds a path. */
@FunctionalInterface
public interface Stores {
    WritableFileSystem of(String path);
}
