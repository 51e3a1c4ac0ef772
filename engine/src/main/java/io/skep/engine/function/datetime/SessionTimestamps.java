package io.skep.engine.function.datetime;

import io.skep.engine.function.TypeRule;
import io.skep.engine.function.Typing;
import io.skep.engine.setting.FunctionSettings;
import io.skep.engine.type.SimpleType;
import java.util.Set;

/** Gives the functions that name no kind of timestamp the kind that the session asks for. */
public final class SessionTimestamps implements TypeRule {
    private static final Set<String> OF_EITHER_KIND =
            Set.of("to_timestamp", "try_to_timestamp", "make_timestamp", "try_make_timestamp");

    @Override
    public Typing apply(Typing call) {
        return typed(call);
    }

    static Typing typed(Typing call) {
        boolean local = OF_EITHER_KIND.contains(call.name()) && FunctionSettings.timestampsAreLocal(call.settings());
        return local ? call.returning(SimpleType.TIMESTAMP_NTZ) : call;
    }
}
