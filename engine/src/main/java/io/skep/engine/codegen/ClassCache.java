package io.skep.engine.codegen;

import java.lang.reflect.Constructor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;
import org.jspecify.annotations.Nullable;

/** Compiles source text, and keeps the classes used last, which HotSpot has already optimized. Thread-safe. */
public final class ClassCache {
    static final String CLASS_NAME = "GeneratedLoop";
    private static final int CAPACITY = 2000;

    private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
    private final AtomicLong compilations = new AtomicLong();

    /** How many classes have been compiled so far. */
    public long compilations() {
        return compilations.get();
    }

    /** The constructor of the class, which takes its references as an {@code Object[]}. */
    Constructor<?> constructorOf(String source) {
        return entryFor(source).constructor();
    }

    private synchronized Entry entryFor(String source) {
        Entry entry = entries.computeIfAbsent(source, Entry::new);
        if (entries.size() > CAPACITY) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry;
    }

    static SimpleCompiler compile(String source) {
        SimpleCompiler compiler = new SimpleCompiler();
        compiler.setParentClassLoader(ClassCache.class.getClassLoader());
        try {
            compiler.cook(source);
        } catch (CompileException invalid) {
            throw new IllegalStateException("Generated code does not compile:\n" + source, invalid);
        }
        return compiler;
    }

    /** Has its own lock, so that threads wait only for the class that they need. */
    private final class Entry {
        private final String source;
        private @Nullable Constructor<?> constructor;

        Entry(String source) {
            this.source = source;
        }

        synchronized Constructor<?> constructor() {
            if (constructor == null) {
                try {
                    constructor = compile(source)
                            .getClassLoader()
                            .loadClass(CLASS_NAME)
                            .getConstructor(Object[].class);
                } catch (ReflectiveOperationException malformed) {
                    throw new IllegalStateException("Generated code does not load:\n" + source, malformed);
                }
                compilations.incrementAndGet();
            }
            return constructor;
        }
    }
}
