package io.skep.engine.source.text;

import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps what was lately inferred from whole files, for as long as they are unchanged. Any thread may call it. */
public final class SurveyCache<T> {
    private static final int ENTRIES = 32;

    private record Key(FileSet files, FileOptions options) {}

    private final Map<Key, T> results = new LinkedHashMap<>();

    public T get(FileSet files, FileOptions options, Supplier<T> survey) {
        Key key = new Key(files, options);
        T result;
        synchronized (results) {
            result = results.get(key);
        }
        result = result == null ? survey.get() : result;
        synchronized (results) {
            results.remove(key);
            results.put(key, result);
            if (results.size() > ENTRIES) {
                results.remove(results.keySet().iterator().next());
            }
        }
        return result;
    }
}
