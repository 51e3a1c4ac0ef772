package io.skep.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.thrift.TConfiguration;
import org.apache.thrift.transport.TEndpointTransport;
import org.apache.thrift.transport.TTransportException;

/** Thrift over the JDK's HTTP client, with headers that a test sets and a last response that it can look at. */
final class HttpWire extends TEndpointTransport {
    final Map<String, String> headers = new HashMap<>(Map.of("Content-Type", "application/x-thrift"));
    boolean expectContinue;
    HttpResponse<byte[]> response;

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final URI uri;
    private final ByteArrayOutputStream request = new ByteArrayOutputStream();
    private ByteArrayInputStream reply;

    HttpWire(SkepServer server, String path) throws TTransportException {
        super(new TConfiguration());
        uri = URI.create("http://127.0.0.1:" + server.httpPort() + path);
    }

    HttpWire loggedInAs(String user, String password) {
        headers.put(
                "Authorization",
                "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
        return this;
    }

    Optional<String> setCookie() {
        return response.headers().firstValue("Set-Cookie");
    }

    @Override
    public void flush() throws TTransportException {
        HttpRequest.Builder post = HttpRequest.newBuilder(uri)
                .expectContinue(expectContinue)
                .POST(HttpRequest.BodyPublishers.ofByteArray(request.toByteArray()));
        headers.forEach(post::header);
        request.reset();
        try {
            response = http.send(post.build(), HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException | InterruptedException failure) {
            throw new TTransportException(failure);
        }
        if (response.statusCode() != 200) {
            throw new TTransportException(response.statusCode() + " " + new String(response.body(), UTF_8));
        }
        reply = new ByteArrayInputStream(response.body());
    }

    @Override
    public int read(byte[] target, int start, int length) {
        return reply.read(target, start, length);
    }

    @Override
    public void write(byte[] source, int start, int length) {
        request.write(source, start, length);
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void open() {
        // Each call connects as it needs to.
    }

    @Override
    public void close() {
        http.shutdownNow();
    }
}
