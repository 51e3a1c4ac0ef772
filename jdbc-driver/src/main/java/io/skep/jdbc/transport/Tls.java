package io.skep.jdbc.transport;

import io.skep.jdbc.error.Errors;
import io.skep.jdbc.url.Address;
import io.skep.jdbc.url.ConnectionUrl;
import io.skep.jdbc.url.UrlKey;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.sql.SQLException;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** TLS as the URL's keys describe it. The server's certificate and its host name are always checked. */
final class Tls {
    private Tls() {}

    static SSLContext contextFor(ConnectionUrl url) throws SQLException {
        KeyStore trusted = load(url, UrlKey.TRUST_STORE, UrlKey.TRUST_STORE_TYPE, UrlKey.TRUST_STORE_PASSWORD);
        KeyStore own = url.says(UrlKey.TWO_WAY, "false")
                ? null
                : load(url, UrlKey.KEY_STORE, UrlKey.KEY_STORE_TYPE, UrlKey.KEY_STORE_PASSWORD);
        try {
            if (trusted == null && own == null) {
                return SSLContext.getDefault();
            }
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(own, password(url, UrlKey.KEY_STORE_PASSWORD));
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return context;
        } catch (GeneralSecurityException failure) {
            throw Errors.badUrl("Cannot set up TLS: " + Diagnosis.quote(failure) + ". Check the stores in the URL.");
        }
    }

    static Socket secure(SSLContext context, Socket socket, Address address) throws IOException {
        SSLSocket secured =
                (SSLSocket) context.getSocketFactory().createSocket(socket, address.host(), address.port(), true);
        SSLParameters parameters = secured.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secured.setSSLParameters(parameters);
        secured.startHandshake();
        return secured;
    }

    private static @Nullable KeyStore load(ConnectionUrl url, UrlKey file, UrlKey type, UrlKey password)
            throws SQLException {
        String path = url.text(file).orElse(null);
        if (path == null) {
            return null;
        }
        String problem;
        try (InputStream in = Files.newInputStream(Path.of(path))) {
            KeyStore store = KeyStore.getInstance(url.text(type).orElse(KeyStore.getDefaultType()));
            store.load(in, password(url, password));
            if (store.size() > 0) {
                return store;
            }
            problem = "it shows no certificate";
        } catch (NoSuchFileException missing) {
            problem = "there is no such file";
        } catch (IOException | GeneralSecurityException | InvalidPathException failure) {
            problem = Diagnosis.oneLine(String.valueOf(failure.getMessage()));
        }
        throw Errors.badUrl(String.format(
                "Cannot read %s %s: %s. Check the path, %s and %s.", file, path, problem, password, type));
    }

    private static char @Nullable [] password(ConnectionUrl url, UrlKey key) {
        String password = url.text(key).orElse(null);
        return password == null ? null : password.toCharArray();
    }
}
