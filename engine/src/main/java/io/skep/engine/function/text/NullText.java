package io.skep.engine.function.text;

import io.skep.engine.type.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * The text that stands for NULL in a field, and the text that an empty field stands for.
 *
 * @param marker null if no text does
 */
public record NullText(@Nullable Bytes marker, Bytes empty) {
    /** By the options of Spark's CSV source. */
    public static NullText ofCsv(TextOptions options) {
        String marker = options.flag("emptyAsNull", true) ? options.text("nullValue", "") : options.find("nullValue");
        return new NullText(marker == null ? null : Bytes.utf8(marker), Bytes.utf8(options.text("emptyValue", "")));
    }

    public boolean isNull(byte[] data, Cells cells, int index) {
        if (cells.isNull(index)) {
            return true;
        }
        int start = cells.start(index);
        int length = cells.end(index) - start;
        if (length == 0) {
            return empty.equals(marker);
        }
        return marker != null && Bytes.equal(data, start, length, marker.array(), marker.start(), marker.length());
    }

    /** The text of a field, or null for NULL and for a field past the last. */
    public @Nullable Bytes get(byte[] data, Cells cells, int index) {
        Bytes text = cells.get(data, index);
        if (text == null || isNull(data, cells, index)) {
            return null;
        }
        return text.length() == 0 ? empty : text;
    }
}
