package io.skep.engine.function.collection;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Errors;
import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.function.cast.Printer;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.MapKeyPolicy;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.DataType;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes maps, and sees to it that their keys are distinct and not NULL. */
public final class MapBuilder {
    private final boolean lastWins;
    private final Map<@Nullable Object, StructValue> entries = new LinkedHashMap<>();
    private final Printer printer;

    public MapBuilder(CallSite site) {
        lastWins = site.environment().settings().get(EngineSettings.MAP_KEY_POLICY) == MapKeyPolicy.LAST_WIN;
        printer = new Printer(((MapType) site.resultType()).key(), site);
    }

    /** Refuses a result whose keys cannot be compared. */
    public static final class Keys implements TypeRule {
        @Override
        public Typing apply(Typing call) {
            DataType key = ((MapType) call.resultType()).key();
            if (Coercion.holdsMap(key)) {
                throw Errors.mismatch("INVALID_MAP_KEY_TYPE", key.sql() + " cannot be the key of a map.");
            }
            return call;
        }
    }

    /** Drops what a row that failed has left behind. */
    void start() {
        entries.clear();
    }

    void put(@Nullable Object key, @Nullable Object value) {
        if (key == null) {
            throw new SkepException(ErrorClass.NULL_MAP_KEY, "The key of a map cannot be NULL.");
        }
        Object normal = Elements.key(key);
        if (entries.put(normal, StructValue.of(normal, value)) != null && !lastWins) {
            throw new SkepException(
                    ErrorClass.DUPLICATED_MAP_KEY,
                    "The key %s occurs twice in one map. Set %s to LAST_WIN to keep its last value."
                            .formatted(printer.print(key), EngineSettings.MAP_KEY_POLICY.key()));
        }
    }

    ArrayValue build() {
        return new ArrayValue(new ArrayList<@Nullable Object>(entries.values()));
    }
}
