package io.skep.engine.function;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The built-in functions, shared by all sessions. An index says which classes declare each name, so a class is loaded
 * only when a query calls into it. {@code FunctionCatalogTest} keeps the index current.
 */
final class BuiltIns {
    static final String INDEX = "functions.index";

    private static final SortedMap<String, List<String>> OWNERS = readIndex();
    private static final Map<String, List<Overload>> OVERLOADS = new ConcurrentHashMap<>();

    private BuiltIns() {}

    /** Sorted. */
    static Set<String> names() {
        return Collections.unmodifiableSet(OWNERS.keySet());
    }

    /** Takes a name in lower case. The lightest overloads come first, and an unknown name has none. */
    static List<Overload> overloads(String name) {
        return OWNERS.containsKey(name) ? OVERLOADS.computeIfAbsent(name, BuiltIns::load) : List.of();
    }

    static List<Declarations.Declaration> declarations(String name) {
        List<Declarations.Declaration> declarations = new ArrayList<>();
        for (String owner : OWNERS.getOrDefault(name, List.of())) {
            for (Declarations.Declaration declaration : Declarations.of(classNamed(owner))) {
                if (declaration.answersTo(name)) {
                    declarations.add(declaration);
                }
            }
        }
        return declarations;
    }

    private static List<Overload> load(String name) {
        List<Overload> overloads = new ArrayList<>();
        for (Declarations.Declaration declaration : declarations(name)) {
            overloads.addAll(declaration.overloads(name));
        }
        overloads.sort(Comparator.comparingInt(Overload::weight));
        return List.copyOf(overloads);
    }

    private static Class<?> classNamed(String relativeName) {
        try {
            return Class.forName(BuiltIns.class.getPackageName() + "." + relativeName);
        } catch (ClassNotFoundException missing) {
            throw new IllegalStateException(INDEX + " is out of date", missing);
        }
    }

    private static SortedMap<String, List<String>> readIndex() {
        SortedMap<String, List<String>> owners = new TreeMap<>();
        try (InputStream index = requireNonNull(BuiltIns.class.getResourceAsStream(INDEX), INDEX)) {
            for (String line : new String(index.readAllBytes(), StandardCharsets.UTF_8).split("\n", -1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    List<String> words = List.of(line.strip().split(" ", -1));
                    owners.put(words.getFirst(), words.subList(1, words.size()));
                }
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return owners;
    }
}
