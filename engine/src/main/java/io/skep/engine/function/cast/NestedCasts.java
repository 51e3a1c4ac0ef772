package io.skep.engine.function.cast;

import static java.util.Objects.requireNonNull;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.CastMode;
import io.skep.engine.function.Casts;
import io.skep.engine.function.Coercion;
import io.skep.engine.function.Invoker;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Casts of arrays, maps and structs, part by part. */
public final class NestedCasts {
    private static final String NESTED = "(ANY) -> ANY";

    private NestedCasts() {}

    /** The casts of the parts, made when the first row shows which mode they are for. */
    public static final class Parts {
        private final CallSite site;
        private final List<Invoker> casts = new ArrayList<>();

        public Parts(CallSite site) {
            this.site = site;
        }

        private Object cast(Object value, CastMode mode) {
            if (casts.isEmpty()) {
                bind(mode);
            }
            if (value instanceof StructValue struct) {
                return castFields(struct);
            }
            boolean map = site.resultType() instanceof MapType;
            List<@Nullable Object> elements = new ArrayList<>();
            for (Object element : ((ArrayValue) value).elements()) {
                elements.add(
                        map
                                ? castFields((StructValue) requireNonNull(element))
                                : casts.getFirst().invoke(element));
            }
            return new ArrayValue(elements);
        }

        private void bind(CastMode mode) {
            List<Field> sources = Coercion.parts(site.argumentType(0));
            List<Field> targets = Coercion.parts(site.resultType());
            for (int i = 0; i < sources.size(); i++) {
                // A key cannot be NULL, so its failure makes the whole map NULL.
                boolean triedKey = mode == CastMode.TRY && i == 0 && site.resultType() instanceof MapType;
                casts.add(Casts.invoker(
                        sources.get(i).type(),
                        targets.get(i).type(),
                        triedKey ? CastMode.ANSI : mode,
                        site.environment()));
            }
        }

        private StructValue castFields(StructValue struct) {
            List<@Nullable Object> fields = new ArrayList<>(casts.size());
            for (int i = 0; i < casts.size(); i++) {
                fields.add(casts.get(i).invoke(struct.get(i)));
            }
            return new StructValue(fields);
        }
    }

    @ScalarFunction(name = Casts.PARTS + "ansi", signature = NESTED)
    public static Object ansi(@Prepared Parts parts, Object value) {
        return parts.cast(value, CastMode.ANSI);
    }

    @ScalarFunction(name = Casts.PARTS + "legacy", signature = NESTED)
    public static Object legacy(@Prepared Parts parts, Object value) {
        return parts.cast(value, CastMode.LEGACY);
    }

    @ScalarFunction(name = Casts.PARTS + "try", signature = NESTED)
    public static Object tried(@Prepared Parts parts, Object value) {
        return parts.cast(value, CastMode.TRY);
    }
}
