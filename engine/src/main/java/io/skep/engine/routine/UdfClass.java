package io.skep.engine.routine;

import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.udf.Udf;
import java.io.Serializable;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A user's class, and the only way in which its code is run. {@code function} is its name in SQL. */
record UdfClass(String function, Class<? extends Udf> type) implements Serializable {
    /** A call into the user's code. */
    interface Code<T extends @Nullable Object> {
        T run() throws Exception;
    }

    Udf newInstance() {
        return run(() -> type.getConstructor().newInstance());
    }

    /** The context class loader is the function's meanwhile, since libraries look for their resources there. */
    <T extends @Nullable Object> T run(Code<T> code) {
        Thread thread = Thread.currentThread();
        ClassLoader usual = thread.getContextClassLoader();
        thread.setContextClassLoader(type.getClassLoader());
        try {
            return code.run();
        } catch (SkepException | OutOfMemoryError engines) {
            throw engines;
        } catch (Exception | Error thrown) {
            boolean wraps =
                    thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError;
            throw failure(describe(wraps && thrown.getCause() != null ? thrown.getCause() : thrown))
                    .causedBy(thrown);
        } finally {
            thread.setContextClassLoader(usual);
        }
    }

    /** {@code what} goes on from the function's name, as in "returned ...". */
    SkepException failure(String what) {
        return new SkepException(
                ErrorClass.FAILED_EXECUTE_UDF, "The function `%s` (%s) %s".formatted(function, type.getName(), what));
    }

    private String describe(Throwable thrown) {
        String place = Arrays.stream(thrown.getStackTrace())
                .filter(frame -> frame.getClassName().equals(type.getName()) && frame.getLineNumber() > 0)
                .findFirst()
                .map(frame -> " in line " + frame.getLineNumber())
                .orElse("");
        String message = thrown.getMessage() == null ? "." : ": " + thrown.getMessage();
        return "threw " + thrown.getClass().getSimpleName() + place + message;
    }
}
