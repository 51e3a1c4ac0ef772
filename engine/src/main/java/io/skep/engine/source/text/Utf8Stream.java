package io.skep.engine.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;

/** Turns text of any charset into UTF-8. Invalid input becomes a byte that UTF-8 forbids, to be found in its line. */
final class Utf8Stream extends InputStream {
    private static final int CHUNK = 1 << 15;
    private static final int MOST_BYTES_PER_CHAR = 3;
    private static final byte FORBIDDEN = (byte) 0xFF;

    private final InputStream source;
    private final CharsetDecoder decoder;
    private final CharsetEncoder encoder = UTF_8.newEncoder().onMalformedInput(CodingErrorAction.REPLACE);
    private final ByteBuffer input = ByteBuffer.allocate(CHUNK).flip();
    private final CharBuffer chars = CharBuffer.allocate(CHUNK);
    private final ByteBuffer output =
            ByteBuffer.allocate(CHUNK * MOST_BYTES_PER_CHAR + 1).flip();
    private boolean exhausted;

    Utf8Stream(InputStream source, Charset charset, boolean replaces) {
        CodingErrorAction action = replaces ? CodingErrorAction.REPLACE : CodingErrorAction.REPORT;
        this.source = source;
        this.decoder = charset.newDecoder().onMalformedInput(action).onUnmappableCharacter(action);
    }

    @Override
    public int read() throws IOException {
        return fill() ? output.get() & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, output.remaining());
        output.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private boolean fill() throws IOException {
        while (!output.hasRemaining() && (!exhausted || input.hasRemaining())) {
            if (!exhausted) {
                input.compact();
                int count = source.readNBytes(input.array(), input.position(), input.remaining());
                exhausted = count < input.remaining();
                input.position(input.position() + count).flip();
            }
            CoderResult result = decoder.decode(input, chars.clear(), exhausted);
            encoder.reset().encode(chars.flip(), output.clear(), true);
            if (result.isError()) {
                input.position(input.position() + result.length());
                output.put(FORBIDDEN);
            }
            output.flip();
        }
        return output.hasRemaining();
    }
}
