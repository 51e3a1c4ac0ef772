import com.palantir.javaformat.java.Main;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Checks or applies the formatting of every Java file in the project.
 *
 * <p>The formatter parses with the JDK that runs it. Maven plugins run on Maven's own JDK, which may be too old for
 * our sources, so the build starts this program on the toolchain instead.
 */
final class Format {
    private Format() {}

    public static void main(String[] args) throws Exception {
        List<String> options = new ArrayList<>(List.of("--palantir", "--skip-reflowing-long-strings"));
        options.addAll(args[0].equals("apply") ? List.of("--replace") : List.of("--dry-run", "--set-exit-if-changed"));
        options.addAll(sources());

        PrintWriter out = new PrintWriter(System.out, true);
        int status = new Main(out, out, System.in).format(options.toArray(String[]::new));
        out.flush();
        if (status != 0) {
            System.out.println("The files above are not formatted. Run: mvn -N validate -Dformat=apply");
        }
        System.exit(status);
    }

    private static List<String> sources() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("."))) {
            return files.map(Path::toString)
                    .filter(name -> name.endsWith(".java"))
                    .filter(name -> !name.replace('\\', '/').contains("/target/"))
                    .toList();
        }
    }
}
