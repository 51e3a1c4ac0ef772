package io.skep.engine.source.text;

import io.skep.engine.error.SkepException;
import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.FileSystem;
import java.io.IOException;

/**
 * A byte of a file's text. Its line is counted only when a message needs it, since a split does not know what came
 * before.
 */
public record Place(FileSystem fileSystem, FileStatus file, Encoding encoding, long offset) {
    public String describe() {
        try (TextFile text = new TextFile(fileSystem, file, encoding)) {
            return "line " + text.lineAt(offset);
        } catch (IOException | SkepException changed) {
            return "byte " + offset;
        }
    }
}
