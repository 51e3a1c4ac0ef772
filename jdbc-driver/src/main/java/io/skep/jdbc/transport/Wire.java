package io.skep.jdbc.transport;

import java.io.IOException;
import java.io.InputStream;

/** Carries one call at a time. */
public interface Wire {
    /** Sends a request. The caller reads the whole reply from the stream, and no more, before it sends another. */
    InputStream exchange(byte[] request, int timeoutMillis) throws IOException;

    /** Any thread may call it. An exchange that is under way then fails. */
    void close();
}
