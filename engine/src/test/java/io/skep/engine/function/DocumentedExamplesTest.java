package io.skep.engine.function;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.engine.error.SkepException;
import io.skep.engine.setting.CodegenMode;
import io.skep.engine.testing.TestSession;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Runs the example of every function.
 */
class DocumentedExamplesTest {
    private final FunctionRegistry registry = new FunctionRegistry();

    @Test
    void everyExampleGivesItsResultInterpretedAndCompiled() {
        Set<FunctionDescription.Example> examples = new LinkedHashSet<>();
        registry.names().forEach(name -> examples.addAll(registry.describe(name).examples()));
        List<String> faults = new ArrayList<>();
        for (CodegenMode mode : List.of(CodegenMode.NEVER, CodegenMode.ALWAYS)) {
            try (TestSession session = new TestSession(mode)) {
                for (FunctionDescription.Example example : examples) {
                    String actual = outcome(session, example.query());
                    if (!actual.equals(example.result())) {
                        faults.add("%s gives %s, not %s, in mode %s"
                                .formatted(example.query(), actual, example.result(), mode));
                    }
                }
            }
        }
        assertThat(examples).isNotEmpty();
        assertThat(String.join("\n", faults)).isEmpty();
    }

    private static String outcome(TestSession session, String query) {
        try {
            return session.line(query);
        } catch (SkepException failure) {
            return failure.getMessage() + (failure.getCause() == null ? "" : " " + failure.getCause());
        }
    }
}
