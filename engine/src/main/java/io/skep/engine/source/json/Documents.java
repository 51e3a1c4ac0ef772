package io.skep.engine.source.json;

import io.skep.engine.function.text.ByteSearch;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.text.Records;
import io.skep.engine.type.Bytes;
import java.io.IOException;

/** Gives the JSON text of each record in turn. One thread uses it at a time. */
final class Documents {
    private static final Bytes UNCLOSED = Bytes.utf8("[");

    private final boolean cutsArrays;
    private boolean inArray;

    Documents(TextOptions options) {
        cutsArrays = options.flag("multiLine", false) && !options.flag("allowComments", false);
    }

    /** Blank if the record only closes an array. Not valid JSON if the file ends inside one. */
    Bytes of(Records records, int record) {
        if (!cutsArrays) {
            return records.get(record);
        }
        byte[] data = records.data();
        int end = records.end(record);
        int at = ByteSearch.findNonBlank(data, records.start(record), end);
        boolean continues = inArray && at < end && data[at] == ',';
        if (continues) {
            at = ByteSearch.findNonBlank(data, at + 1, end);
        }
        while (!continues && at < end && data[at] == (inArray ? ']' : '[')) {
            inArray = !inArray;
            at = ByteSearch.findNonBlank(data, at + 1, end);
        }
        boolean cutOff = inArray && records.isLast(record);
        inArray &= !cutOff;
        return cutOff ? UNCLOSED : new Bytes(data, at, end - at);
    }

    /** Where the record's value starts, for messages. */
    int startOf(Records records, int record) {
        int end = records.end(record);
        int brace = cutsArrays ? ByteSearch.find(records.data(), records.start(record), end, (byte) '{') : end;
        return brace < end ? brace : records.start(record);
    }

    IOException malformed(Records records, int record, String fault) {
        return records.malformed(startOf(records, record), fault + ", and the mode is FAILFAST");
    }
}
