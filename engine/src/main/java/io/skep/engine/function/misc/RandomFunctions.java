package io.skep.engine.function.misc;

import io.skep.engine.function.Documentation;
import io.skep.engine.function.Prepared;
import io.skep.engine.function.ScalarFunction;
import io.skep.engine.type.Bytes;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Functions that give another value for each row. */
public final class RandomFunctions {
    private static final String SEEDED = "(const only BIGINT) -> DOUBLE";

    private RandomFunctions() {}

    @ScalarFunction(
            name = {"rand", "random"},
            deterministic = false)
    @Documentation(
            summary = "A random number from 0 up to 1. A seed makes it repeatable in a query that runs on one thread.",
            example = "rand() < 1",
            result = "true")
    public static double uniform(@Prepared RandomStream stream) {
        return stream.random().nextDouble();
    }

    @ScalarFunction(
            name = {"rand", "random"},
            signature = SEEDED,
            deterministic = false)
    public static double uniform(@Prepared RandomStream stream, @Nullable Long seed) {
        return uniform(stream);
    }

    @ScalarFunction(name = "randn", deterministic = false)
    @Documentation(
            summary = "As `rand`, from the standard normal distribution.",
            example = "abs(randn()) < 100",
            result = "true")
    public static double normal(@Prepared RandomStream stream) {
        return stream.random().nextGaussian();
    }

    @ScalarFunction(name = "randn", signature = SEEDED, deterministic = false)
    public static double normal(@Prepared RandomStream stream, @Nullable Long seed) {
        return normal(stream);
    }

    @ScalarFunction(name = "uuid", deterministic = false)
    @Documentation(summary = "A random UUID.", example = "length(uuid())", result = "36")
    public static Bytes uuid() {
        return Bytes.utf8(UUID.randomUUID().toString());
    }
}
