package io.skep.jdbc.transport;

import static java.util.Objects.requireNonNullElse;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.url.ConnectionUrl;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channels;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a server in this process. The two sides have different Thrift classes, so they share only the JDK's types:
 * the server is a function from settings to a channel that speaks bare Thrift.
 */
final class EmbeddedDialer implements Dialer {
    private static final String PROVIDER = "io.skep.server.EmbeddedService";

    private final Function<Map<String, String>, ByteChannel> service;
    private final Map<String, String> settings;

    EmbeddedDialer(ConnectionUrl url) throws SQLException {
        this.service = find(Thread.currentThread().getContextClassLoader())
                .or(() -> find(EmbeddedDialer.class.getClassLoader()))
                .orElseThrow(() -> Errors.badUrl("The URL has no host. Write jdbc:hive2://localhost:10000, "
                        + "or put Skep's server jars on the class path to run it in this process."));
        this.settings = url.settings();
    }

    @SuppressWarnings("unchecked") // The provider's name stands for its type arguments.
    private static Optional<Function<Map<String, String>, ByteChannel>> find(@Nullable ClassLoader loader) {
        ServiceLoader<?> functions = ServiceLoader.load(Function.class, loader);
        return functions.stream()
                .filter(provider -> provider.type().getName().equals(PROVIDER))
                .findFirst()
                .map(provider -> (Function<Map<String, String>, ByteChannel>) provider.get());
    }

    @Override
    public Wire dial(int timeoutMillis) throws IOException {
        try {
            return new ChannelWire(service.apply(settings));
        } catch (RuntimeException failure) {
            throw Refusal.because(requireNonNullElse(failure.getMessage(), failure.toString()));
        }
    }

    @Override
    public String peer() {
        return "the embedded server";
    }

    private static final class ChannelWire implements Wire {
        private final ByteChannel channel;

        ChannelWire(ByteChannel channel) {
            this.channel = channel;
        }

        /** There is no network to fail, and so no timeout. */
        @Override
        public InputStream exchange(byte[] request, int timeoutMillis) throws IOException {
            ByteBuffer bytes = ByteBuffer.wrap(request);
            while (bytes.hasRemaining()) {
                channel.write(bytes);
            }
            return Channels.newInputStream(channel);
        }

        @Override
        public void close() {
            try {
                channel.close();
            } catch (IOException ignored) {
                // The session is over either way.
            }
        }
    }
}
