package io.skep.engine.source.text;

import java.io.IOException;
import java.io.Serial;
import java.nio.charset.Charset;

/** A file has bytes that its encoding does not allow. */
public final class InvalidBytesException extends IOException {
    @Serial
    private static final long serialVersionUID = 1;

    InvalidBytesException(Place place, Charset charset) {
        super(("%s has bytes that are not valid %s. Name the file's encoding in the option `encoding`,"
                        + " such as 'windows-1252' or 'GBK'")
                .formatted(place.describe(), charset));
    }
}
