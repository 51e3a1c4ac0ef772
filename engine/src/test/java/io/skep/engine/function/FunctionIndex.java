package io.skep.engine.function;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Works out the index of function names from the compiled classes. */
final class FunctionIndex {
    private FunctionIndex() {}

    static String render() throws IOException, URISyntaxException, ClassNotFoundException {
        SortedMap<String, SortedSet<String>> owners = new TreeMap<>();
        for (String owner : classNames()) {
            Class<?> declaring = Class.forName(
                    BuiltIns.class.getPackageName() + "." + owner, false, BuiltIns.class.getClassLoader());
            for (Declarations.Declaration declaration : Declarations.of(declaring)) {
                Stream.concat(declaration.names().stream(), Stream.of(declaration.tryName()))
                        .filter(name -> !name.isEmpty())
                        .forEach(name -> owners.computeIfAbsent(name, unused -> new TreeSet<>())
                                .add(owner));
            }
        }
        StringBuilder index = new StringBuilder(
                "# Each function's name, then the classes that declare it. FunctionCatalogTest writes this file.\n");
        owners.forEach((name, classes) -> index.append(name + " " + String.join(" ", classes) + "\n"));
        return index.toString();
    }

    private static List<String> classNames() throws IOException, URISyntaxException {
        Path root =
                Path.of(BuiltIns.class.getResource("BuiltIns.class").toURI()).getParent();
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString())
                    .filter(name -> name.endsWith(".class") && !name.endsWith("package-info.class"))
                    .map(name -> name.replace(".class", "")
                            .replace(root.getFileSystem().getSeparator(), "."))
                    .toList();
        }
    }
}
