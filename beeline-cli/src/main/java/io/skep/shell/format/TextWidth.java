package io.skep.shell.format;

import org.jline.utils.WCWidth;

/** Measures text in a terminal's cells: a Chinese character takes two, and a combining accent none. */
public final class TextWidth {
    private static final int FIRST_COMBINING_MARK = 0x300;

    private TextWidth() {}

    public static int of(String text) {
        int width = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            width += of(codePoint);
            i += Character.charCount(codePoint);
        }
        return width;
    }

    public static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - of(text)));
    }

    static String center(String text, int width) {
        return pad(" ".repeat(Math.max(0, width - of(text)) / 2) + text, width);
    }

    /** The longest start of the text that fits. */
    public static String cut(String text, int width) {
        int used = 0;
        for (int i = 0; i < text.length(); ) {
            int codePoint = text.codePointAt(i);
            used += of(codePoint);
            if (used > width) {
                return text.substring(0, i);
            }
            i += Character.charCount(codePoint);
        }
        return text;
    }

    private static int of(int codePoint) {
        return codePoint < FIRST_COMBINING_MARK ? 1 : Math.max(0, WCWidth.wcwidth(codePoint));
    }
}
