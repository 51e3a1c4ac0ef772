package io.skep.engine.source.json;

import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.source.text.RecordEnds;

/**
 * Cuts JSON that spans lines after each outermost object, so that an array of any size is read in little memory. The
 * brackets and commas of that array come with the object after them, and {@link Documents} takes them off.
 */
final class ObjectEnds implements RecordEnds {
    @Override
    public int find(byte[] data, int start, int limit) {
        int depth = 0;
        for (int at = start; at < limit; at++) {
            byte next = data[at];
            if (next == '"' || next == '\'') {
                at = closingQuote(data, at, limit);
            } else if (next == '{') {
                depth++;
            } else if (next == '}' && --depth <= 0) {
                return at + 1;
            }
        }
        return limit;
    }

    private static int closingQuote(byte[] data, int open, int limit) {
        int at = ByteSearch.findEither(data, open + 1, limit, data[open], (byte) '\\');
        while (at < limit && data[at] == '\\') {
            at = ByteSearch.findEither(data, at + 2, limit, data[open], (byte) '\\');
        }
        return at;
    }
}
