package io.skep.engine.filesystem;

import java.io.Serializable;

/**
 * A file or folder as it was when it was listed.
 *
 * @param modified nanoseconds since 1970
 */
public record FileStatus(String path, boolean folder, long size, long modified) implements Serializable {
    /** The last part of the path. */
    public String name() {
        return path.substring(path.lastIndexOf('/') + 1);
    }
}
