package io.skep.engine.source.text;

import io.skep.engine.function.text.ByteSearch;

/** Finds bytes that are not UTF-8. */
final class Utf8Check {
    private Utf8Check() {}

    /** The start of the first invalid character, or {@code end}. */
    static int findInvalid(byte[] data, int start, int end) {
        int at = ByteSearch.findNonAscii(data, start, end);
        while (at < end) {
            int length = lengthAt(data, at, end);
            if (length == 0) {
                return at;
            }
            at = ByteSearch.findNonAscii(data, at + length, end);
        }
        return end;
    }

    /** Zero if the character is cut short, longer than needed, a surrogate or past U+10FFFF. */
    private static int lengthAt(byte[] data, int at, int end) {
        int lead = data[at] & 0xFF;
        int length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (lead < 0xC2 || lead > 0xF4 || at + length > end) {
            return 0;
        }
        int second = data[at + 1] & 0xFF;
        int lowest = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
        int highest = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
        boolean valid = second >= lowest && second <= highest;
        for (int next = 2; next < length; next++) {
            valid &= (data[at + next] & 0xC0) == 0x80;
        }
        return valid ? length : 0;
    }
}
