package io.skep.shell.session;

import io.skep.shell.script.Secrets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/**
 * What it takes to open a connection.
 *
 * @param properties the driver's, and under {@link #DRIVER} the name of its class
 */
public record Login(String url, Map<String, String> properties) {
    public static final String USER = "user";
    public static final String PASSWORD = "password";
    public static final String DRIVER = "driver";

    private static final Map<String, String> KEYS_OF_JDO_NAMES = Map.of(
            "connectionurl", "url",
            "connectionusername", USER,
            "connectionpassword", PASSWORD,
            "connectiondrivername", DRIVER);

    public Login {
        properties = Map.copyOf(properties);
    }

    /** Reads {@code url}, {@code user}, {@code password} and {@code driver}, or the metastore's names for them. */
    public static Login fromPropertyFile(Path file) {
        Properties content = UserFiles.readProperties(file);
        Map<String, String> properties = new HashMap<>();
        for (String key : content.stringPropertyNames()) {
            String lastPart = key.substring(key.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
            properties.put(KEYS_OF_JDO_NAMES.getOrDefault(lastPart, key), content.getProperty(key));
        }
        String url = properties.remove("url");
        if (url == null) {
            throw new ShellException(file + " has no url.");
        }
        return new Login(url, properties);
    }

    public Login with(String key, String value) {
        return with(Map.of(key, value));
    }

    public Login with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(properties);
        all.putAll(more);
        return new Login(url, all);
    }

    public Optional<String> property(String key) {
        return Optional.ofNullable(properties.get(key));
    }

    /** Whether the properties or the URL give this key. */
    public boolean has(String key) {
        return properties.containsKey(key)
                || Pattern.compile("[;?&]" + key + "=").matcher(url).find();
    }

    /** Shows no password. */
    @Override
    public String toString() {
        return Secrets.address(url);
    }
}
