package io.skep.engine.command;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Keeps passwords and keys out of what is shown. */
public final class Secrets {
    private static final Pattern SECRET = Pattern.compile("(?i)secret|password|token|access[.]?key");
    private static final Pattern SECRET_IN_URL = Pattern.compile("(?i)(secret|password|pwd|token)=|://[^/@]*:[^/@]*@");

    private Secrets() {}

    public static String hide(String key, String value) {
        return SECRET.matcher(key).find() || SECRET_IN_URL.matcher(value).find() ? "*********(redacted)" : value;
    }

    /** Ordered by key. */
    public static Map<String, String> hide(Map<String, String> values) {
        Map<String, String> shown = new TreeMap<>(values);
        shown.replaceAll(Secrets::hide);
        return shown;
    }
}
