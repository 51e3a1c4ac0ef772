package io.skep.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.function.datetime.ClockFunctions;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.testing.TestSession;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Calls every overload of every function on values that are not constants. */
class EveryOverloadTest {
    /** These rightly take gigabytes when they are asked to. */
    private static final Set<String> GROWING = Set.of(
            "repeat", "space", "lpad", "rpad", "array_repeat", "array_insert", "sequence", "randstr", "format_number");

    private static final int TRIES = Integer.getInteger("tries", 4);

    private final Random random = new Random(443);
    private final List<String> faults = new ArrayList<>();

    @Test
    void compiledCodeAgreesWithTheInterpreter() {
        try (TestSession interpreted = new TestSession(CodegenMode.NEVER);
                TestSession compiled = new TestSession(CodegenMode.ALWAYS)) {
            for (Overload overload : overloads()) {
                String query = query(overload, List::getFirst);
                if (overload.body() instanceof Overload.Aggregate
                        || ((Overload.Scalar) overload.body()).deterministic()) {
                    String expected = outcome(interpreted, overload, query);
                    String actual = outcome(compiled, overload, query);
                    boolean readsClock = overload.signature().leastArity() == 0
                            || overload.body().input().preparedClass() == ClockFunctions.Now.class;
                    if (!actual.equals(expected) && !readsClock) {
                        faults.add("%s gives %s compiled, but %s interpreted".formatted(query, actual, expected));
                    }
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    @Test
    void oddValuesGiveAnAnswerOrAClearError() {
        try (TestSession session = new TestSession(CodegenMode.NEVER)) {
            session.run("SET spark.sql.session.timeZone = America/Los_Angeles");
            for (Overload overload : overloads()) {
                for (int i = 0; i < TRIES; i++) {
                    String query = query(overload, values -> values.get(random.nextInt(values.size())));
                    if (!GROWING.contains(overload.name())
                            || !query.matches(".*(2147483647|2147483648|9223372036854775).*")) {
                        outcome(session, overload, query);
                    }
                }
            }
        }
        assertThat(String.join("\n", faults)).isEmpty();
    }

    /** One for each method and signature, whatever its aliases. */
    private static Collection<Overload> overloads() {
        Map<List<Object>, Overload> distinct = new LinkedHashMap<>();
        for (String name : new FunctionRegistry().names()) {
            for (Overload overload : BuiltIns.overloads(name)) {
                distinct.putIfAbsent(
                        List.of(overload.body().input(), overload.body().output(), overload.signature()), overload);
            }
        }
        return distinct.values();
    }

    /** The second of its two rows has NULL for every argument that need not be constant. */
    private static String query(Overload overload, Function<List<String>, String> choice) {
        List<String> arguments = new ArrayList<>();
        for (Signature.Input parameter : overload.signature().parameters()) {
            String value = choice.apply(SampleValues.of(parameter.pattern()));
            boolean fixed = parameter.constant() || parameter.pattern() instanceof TypePattern.LambdaOf;
            arguments.add(fixed ? value : "CASE WHEN id = 0 THEN " + value + " END");
        }
        return "SELECT `%s`(%s) FROM range(2)".formatted(overload.name(), String.join(", ", arguments));
    }

    private String outcome(TestSession session, Overload overload, String query) {
        session.session().set(EngineSettings.ANSI.key(), Boolean.toString(overload.mode() != Mode.LEGACY));
        try {
            return session.lines(query).toString();
        } catch (SkepException failure) {
            if (failure.errorClass() == ErrorClass.INTERNAL_ERROR
                    || failure.errorClass() == ErrorClass.PARSE_SYNTAX_ERROR) {
                faults.add(query + " fails with " + Objects.requireNonNullElse(failure.getCause(), failure));
            }
            return failure.condition();
        }
    }
}
