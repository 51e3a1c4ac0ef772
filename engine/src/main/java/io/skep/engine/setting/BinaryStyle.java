package io.skep.engine.setting;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;

/** How BINARY is spelled in CSV, and inside the text of an array, map or struct. */
public enum BinaryStyle {
    UTF8,
    BASIC,
    BASE64,
    HEX,
    HEX_DISCRETE;

    static BinaryStyle named(String name) {
        return SettingParsers.oneOf(BinaryStyle.class).apply(name.replace("-", ""));
    }

    public String print(byte[] bytes) {
        return switch (this) {
            case UTF8 -> new String(bytes, StandardCharsets.UTF_8);
            case BASIC -> Arrays.toString(bytes);
            case BASE64 -> Base64.getEncoder().withoutPadding().encodeToString(bytes);
            case HEX -> HexFormat.of().withUpperCase().formatHex(bytes);
            case HEX_DISCRETE ->
                "[" + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes) + "]";
        };
    }
}
