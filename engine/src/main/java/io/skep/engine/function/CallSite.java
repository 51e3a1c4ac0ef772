package io.skep.engine.function;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Setting;
import io.skep.engine.type.DataType;
import java.util.List;

/** One call in a query, as a {@link Prepared} parameter sees it. The arguments are already cast. */
public record CallSite(String name, List<Argument> arguments, DataType resultType, QueryEnvironment environment) {
    public DataType argumentType(int index) {
        return arguments.get(index).type();
    }

    public boolean ansi() {
        return environment.settings().get(EngineSettings.ANSI);
    }

    public <T> T setting(Setting<T> setting) {
        return environment.settings().get(setting);
    }
}
