package io.skep.engine.command;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.FunctionRegistry;
import io.skep.engine.setting.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a session remembers between statements. Thread-safe. */
public final class SessionState {
    private static final String DEFAULT_DATABASE = "default";

    private final Settings defaults;
    private final String user;
    private final FunctionRegistry functions = new FunctionRegistry();
    private final Map<String, TemporaryView> views = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private Settings settings;
    private String database = DEFAULT_DATABASE;

    public SessionState(Settings defaults, String user) {
        this.defaults = defaults;
        this.settings = defaults;
        this.user = user;
    }

    public String user() {
        return user;
    }

    public FunctionRegistry functions() {
        return functions;
    }

    public synchronized Settings settings() {
        return settings;
    }

    public synchronized void set(String key, String value) {
        settings = SettingRules.change(settings, key, value);
    }

    synchronized void reset(String key) {
        String name = SettingRules.canonicalKey(key);
        String initial = defaults.values().get(name);
        settings = initial == null ? settings.without(name) : settings.with(name, initial);
    }

    synchronized void resetAll() {
        settings = defaults;
    }

    public List<String> databases() {
        return List.of(DEFAULT_DATABASE);
    }

    public synchronized String currentDatabase() {
        return database;
    }

    public synchronized void useDatabase(String name) {
        String wanted = name.toLowerCase(Locale.ROOT);
        if (!databases().contains(wanted)) {
            throw new SkepException(
                    ErrorClass.SCHEMA_NOT_FOUND,
                    "There is no database `%s`. SHOW DATABASES lists them.".formatted(name));
        }
        database = wanted;
    }

    /** Sorted, and in lower case as Spark keeps them. */
    public synchronized List<String> viewNames() {
        return List.copyOf(views.keySet());
    }

    synchronized @Nullable TemporaryView view(String name) {
        return views.get(name);
    }

    synchronized void putView(String name, TemporaryView view, boolean replace) {
        if (!replace && views.containsKey(name)) {
            throw new SkepException(
                    ErrorClass.TEMP_TABLE_OR_VIEW_ALREADY_EXISTS,
                    "The temporary view `%s` exists already. Drop it, or use CREATE OR REPLACE.".formatted(name));
        }
        views.put(name.toLowerCase(Locale.ROOT), view);
    }

    /** Returns whether there was such a view. */
    synchronized boolean dropView(String name) {
        return views.remove(name) != null;
    }
}
