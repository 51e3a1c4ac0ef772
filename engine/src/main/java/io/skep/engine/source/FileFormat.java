package io.skep.engine.source;

/** A way of reading files. One instance serves all sessions, from any thread. */
public interface FileFormat {
    /** The name after {@code USING}, in lower case. */
    String name();

    /** Lists the files under a path, which may be a file, a folder or a glob, and finds their schema. */
    Source open(FileRequest request);
}
