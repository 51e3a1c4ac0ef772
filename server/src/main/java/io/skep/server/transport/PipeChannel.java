package io.skep.server.transport;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Pipe;
import java.util.concurrent.atomic.AtomicBoolean;

/** One end of a connection within the process. One thread may read while another writes. */
public final class PipeChannel implements ByteChannel {
    private final Pipe.SourceChannel in;
    private final Pipe.SinkChannel out;
    private final Runnable onClose;
    private final AtomicBoolean open = new AtomicBoolean(true);

    private PipeChannel(Pipe.SourceChannel in, Pipe.SinkChannel out, Runnable onClose) {
        this.in = in;
        this.out = out;
        this.onClose = onClose;
    }

    /** Gives the client's end of a new connection. {@code onClose} runs when that end is first closed. */
    public static ByteChannel connect(LocalCalls server, Runnable onClose) throws IOException {
        Pipe requests = Pipe.open();
        Pipe replies = Pipe.open();
        ByteChannel serverEnd = new PipeChannel(requests.source(), replies.sink(), () -> {});
        Thread.ofVirtual().name("skep-embedded").start(() -> server.serve(serverEnd));
        return new PipeChannel(replies.source(), requests.sink(), onClose);
    }

    @Override
    public int read(ByteBuffer target) throws IOException {
        return in.read(target);
    }

    @Override
    public int write(ByteBuffer source) throws IOException {
        return out.write(source);
    }

    @Override
    public boolean isOpen() {
        return open.get();
    }

    @Override
    public void close() {
        if (open.getAndSet(false)) {
            Sockets.closeQuietly(out);
            Sockets.closeQuietly(in);
            onClose.run();
        }
    }
}
