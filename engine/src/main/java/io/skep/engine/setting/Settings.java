package io.skep.engine.setting;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/** Values by key, as text. Keys that nothing declares are kept too, since clients send many. */
public record Settings(Map<String, String> values) implements Serializable {
    public static final Settings DEFAULTS = new Settings(Map.of());

    public Settings {
        values = Map.copyOf(values);
    }

    public <T> T get(Setting<T> setting) {
        return setting.parse(values.getOrDefault(setting.key(), setting.defaultText()));
    }

    public Settings with(String key, String value) {
        Map<String, String> changed = new HashMap<>(values);
        changed.put(key, value);
        return new Settings(changed);
    }

    public Settings without(String key) {
        Map<String, String> changed = new HashMap<>(values);
        changed.remove(key);
        return new Settings(changed);
    }
}
