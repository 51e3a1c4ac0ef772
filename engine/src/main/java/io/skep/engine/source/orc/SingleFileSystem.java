package io.skep.engine.source.orc;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.filesystem.RangeStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** One open file as a Hadoop file system, in which every path means that file. Its streams leave the file open. */
abstract sealed class SingleFileSystem extends FileSystem {
    static final Path PATH = new Path("/file");

    static final class Input extends SingleFileSystem {
        private final InputFile file;
        private final long size;

        Input(InputFile file, long size, Configuration configuration) {
            setConf(configuration);
            this.file = file;
            this.size = size;
        }

        @Override
        public FSDataInputStream open(Path path, int bufferSize) {
            return new FSDataInputStream(new SeekableStream(file.stream(0, size)));
        }

        @Override
        public FileStatus getFileStatus(Path path) {
            return new FileStatus(size, false, 1, size, 0, PATH);
        }
    }

    static final class Output extends SingleFileSystem {
        private final OutputStream target;

        Output(OutputStream target) {
            this.target = target;
        }

        @Override
        public FSDataOutputStream create(
                Path path,
                FsPermission permission,
                boolean overwrite,
                int bufferSize,
                short replication,
                long blockSize,
                Progressable progress) {
            return new FSDataOutputStream(target, null);
        }

        @Override
        public FSDataOutputStream create(
                Path path, boolean overwrite, int bufferSize, short replication, long blockSize) {
            return new FSDataOutputStream(target, null);
        }

        @Override
        public short getDefaultReplication(Path path) {
            return 1;
        }
    }

    @Override
    public URI getUri() {
        return URI.create("skep:///");
    }

    @Override
    public Path getWorkingDirectory() {
        return PATH;
    }

    @Override
    public void setWorkingDirectory(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FSDataOutputStream create(
            Path path,
            FsPermission permission,
            boolean overwrite,
            int bufferSize,
            short replication,
            long blockSize,
            Progressable progress) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FSDataOutputStream append(Path path, int bufferSize, Progressable progress) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean rename(Path from, Path to) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean delete(Path path, boolean recursive) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileStatus[] listStatus(Path path) {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean mkdirs(Path path, FsPermission permission) {
        throw new UnsupportedOperationException();
    }

    @Override
    public FileStatus getFileStatus(Path path) {
        throw new UnsupportedOperationException();
    }

    private static final class SeekableStream extends FSInputStream {
        private final RangeStream stream;

        SeekableStream(RangeStream stream) {
            this.stream = stream;
        }

        @Override
        public void seek(long target) {
            stream.seek(target);
        }

        @Override
        public long getPos() {
            return stream.position();
        }

        @Override
        public boolean seekToNewSource(long target) {
            return false;
        }

        @Override
        public int read() throws IOException {
            return stream.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            return stream.read(target, offset, length);
        }
    }
}
