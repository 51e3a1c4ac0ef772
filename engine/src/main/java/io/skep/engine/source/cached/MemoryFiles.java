package io.skep.engine.source.cached;

import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.FileSystem;
import io.skep.engine.filesystem.InputFile;
import java.io.Serial;
import java.util.List;
import java.util.stream.IntStream;

/** A few files that exist only as arrays. A file's path is its number. */
final class MemoryFiles implements FileSystem {
    @Serial
    private static final long serialVersionUID = 1;

    private final byte[][] contents;

    MemoryFiles(List<byte[]> contents) {
        this.contents = contents.toArray(byte[][]::new);
    }

    @Override
    public String normalize(String path) {
        return path;
    }

    @Override
    public FileStatus status(String path) {
        return new FileStatus(path, false, contents[Integer.parseInt(path)].length, 0);
    }

    @Override
    public List<FileStatus> list(String folder) {
        return IntStream.range(0, contents.length)
                .mapToObj(number -> status(Integer.toString(number)))
                .toList();
    }

    @Override
    public InputFile open(FileStatus file) {
        byte[] bytes = contents[Integer.parseInt(file.path())];
        return new InputFile() {
            @Override
            public void readFully(long position, byte[] target, int offset, int length) {
                System.arraycopy(bytes, Math.toIntExact(position), target, offset, length);
            }

            @Override
            public void close() {}
        };
    }
}
