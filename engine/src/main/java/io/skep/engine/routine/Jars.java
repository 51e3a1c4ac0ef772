package io.skep.engine.routine;

import io.skep.engine.catalog.ObjectName;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.udf.Udf;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The jars of one session, and the class loaders over them. Thread-safe. */
public final class Jars implements AutoCloseable {
    private static final List<FunctionAdapter> ADAPTERS = List.of(new UdfAdapter());

    /** The latest first, so that a new version of a class hides the old. */
    private final List<Jar> added = new ArrayList<>();

    private final Map<List<Jar>, JarLoader> loaders = new HashMap<>();
    private boolean closed;

    public synchronized void add(List<Jar> jars) {
        for (Jar jar : jars) {
            added.removeIf(other -> other.path().equals(jar.path()));
        }
        added.addAll(0, jars.stream().distinct().toList());
    }

    /** Sorted. */
    public synchronized List<Path> paths() {
        return added.stream().map(Jar::path).sorted().toList();
    }

    /** Looks for the class on the server's class path, then in the function's own jars, then in the added ones. */
    public Routine.External load(ObjectName name, String className, List<Jar> own) {
        try {
            // Not initialized, so that no code runs in a class that turns out to be no function.
            Class<?> type = Class.forName(className, /* initialize= */ false, loaderFor(own));
            for (FunctionAdapter adapter : ADAPTERS) {
                ExternalFunction function = adapter.adapt(name, type);
                if (function != null) {
                    return new Routine.External(name, className, function);
                }
            }
        } catch (ClassNotFoundException missing) {
            throw cannotLoad(name, className, "no jar has it. Name its jar with USING JAR or ADD JAR.");
        } catch (NoClassDefFoundError missing) {
            throw cannotLoad(
                    name,
                    className,
                    explain(String.valueOf(missing.getMessage()).replace('/', '.')));
        } catch (LinkageError | SecurityException unfit) {
            throw cannotLoad(name, className, String.valueOf(unfit.getMessage()));
        }
        throw new SkepException(
                ErrorClass.NO_HANDLER_FOR_UDAF,
                "%s implements none of ScalarUdf, AggregateUdf and TableUdf, of the package %s."
                        .formatted(className, Udf.class.getPackageName()));
    }

    private static String explain(String missingClass) {
        return missingClass.matches("org\\.apache\\.(hadoop\\.hive|spark)\\..*")
                ? "it is written for Hive or Spark. Skep takes the interfaces of %s."
                        .formatted(Udf.class.getPackageName())
                : "it needs %s, which no jar has.".formatted(missingClass);
    }

    private static SkepException cannotLoad(ObjectName name, String className, String reason) {
        return new SkepException(
                ErrorClass.CANNOT_LOAD_FUNCTION_CLASS,
                "The class %s of the function `%s` cannot be loaded: %s"
                        .formatted(className, Routine.displayName(name), reason));
    }

    private synchronized ClassLoader loaderFor(List<Jar> own) {
        if (closed) {
            throw new SkepException(ErrorClass.CANNOT_LOAD_FUNCTION_CLASS, "The session is closed.");
        }
        List<Jar> path = Stream.concat(own.stream(), added.stream()).distinct().toList();
        ClassLoader server = Jars.class.getClassLoader();
        return path.isEmpty() ? server : loaders.computeIfAbsent(path, jars -> new JarLoader(jars, server));
    }

    @Override
    public synchronized void close() {
        closed = true;
        for (JarLoader loader : loaders.values()) {
            try {
                loader.close();
            } catch (IOException failure) {
                System.getLogger(Jars.class.getName()).log(System.Logger.Level.WARNING, "A jar did not close", failure);
            }
        }
        loaders.clear();
        added.clear();
    }
}
