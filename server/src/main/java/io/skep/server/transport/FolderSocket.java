package io.skep.server.transport;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ByteChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A socket file in the data folder, by which embedded clients reach the server that holds the folder. Unlike a port
 * that was written down, it cannot lead to another server, and the file's permissions say who may use it.
 */
public final class FolderSocket implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FolderSocket.class);
    private static final String NAME = "server.sock";

    /** Systems allow a socket's path 104 or 108 bytes. */
    private static final int LONGEST_PATH_BYTES = 100;

    private interface AddressUse<T> {
        T at(UnixDomainSocketAddress address) throws IOException;
    }

    private final Path file;
    private final ServerSocketChannel socket;
    private final Set<SocketChannel> clients = ConcurrentHashMap.newKeySet();

    private FolderSocket(Path file, ServerSocketChannel socket) {
        this.file = file;
        this.socket = socket;
    }

    /** For the holder of the folder. Null if the file system has no sockets, which costs only embedded clients. */
    public static @Nullable FolderSocket serve(Path folder, LocalCalls calls) {
        try {
            // A server that was killed leaves its file behind.
            Files.deleteIfExists(folder.resolve(NAME));
            FolderSocket opened = new FolderSocket(folder.resolve(NAME), withAddress(folder, FolderSocket::bind));
            Thread.ofVirtual().name("skep-folder-socket").start(() -> opened.acceptAll(calls));
            return opened;
        } catch (IOException | UnsupportedOperationException failure) {
            LOG.warn(
                    "Embedded clients cannot reach this server, since {} takes no socket: {}",
                    folder,
                    failure.toString());
            return null;
        }
    }

    /** A channel to the server that holds the folder, or null if none answers. */
    public static @Nullable ByteChannel connect(Path folder) {
        try {
            return Files.exists(folder.resolve(NAME)) ? withAddress(folder, SocketChannel::open) : null;
        } catch (IOException refused) {
            LOG.debug("No server answers in {}", folder, refused);
            return null;
        }
    }

    /** Must come before the folder is given up, or it might remove the next server's file. */
    @Override
    public void close() {
        Sockets.closeQuietly(socket);
        Sockets.closeQuietly(() -> Files.deleteIfExists(file));
        clients.forEach(Sockets::closeQuietly);
    }

    private void acceptAll(LocalCalls calls) {
        while (socket.isOpen()) {
            try {
                SocketChannel client = socket.accept();
                clients.add(client);
                Thread.startVirtualThread(() -> {
                    calls.serve(client);
                    clients.remove(client);
                });
            } catch (IOException | OutOfMemoryError failure) {
                if (socket.isOpen()) {
                    Sockets.pauseAfter(failure);
                }
            }
        }
    }

    private static ServerSocketChannel bind(UnixDomainSocketAddress address) throws IOException {
        ServerSocketChannel socket = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        try {
            return socket.bind(address);
        } catch (IOException failure) {
            socket.close();
            throw failure;
        }
    }

    /** A path that is too long for a socket is reached through a link, which is needed only for a moment. */
    private static <T> T withAddress(Path folder, AddressUse<T> use) throws IOException {
        Path file = folder.resolve(NAME);
        if (file.toString().getBytes(StandardCharsets.UTF_8).length <= LONGEST_PATH_BYTES) {
            return use.at(UnixDomainSocketAddress.of(file));
        }
        Path scratch = Files.createTempDirectory("skep");
        Path link = scratch.resolve("d");
        try {
            return use.at(UnixDomainSocketAddress.of(
                    Files.createSymbolicLink(link, folder).resolve(NAME)));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(scratch);
        }
    }
}
