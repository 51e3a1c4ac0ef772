import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a program, and saves what shortens its later starts on this JDK. The first argument names the file without its
 * ending, and the rest are those of {@code java}.
 *
 * <p>From JDK 25 on that is an AOT cache, whose classes are also linked. Older JDKs have only a class-data archive.
 */
final class SaveClasses {
    private static final int FIRST_WITH_AOT_CACHE = 25;

    private SaveClasses() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        String name = args[0];
        List<String> program = List.of(args).subList(1, args.length);
        if (Runtime.version().feature() < FIRST_WITH_AOT_CACHE) {
            java(program, "-XX:ArchiveClassesAtExit=" + name + ".jsa");
            return;
        }
        Path recording = Path.of(name + ".aotconf");
        recording.toFile().deleteOnExit();
        // Code that is compiled for the rehearsal's few rows runs real queries at half the speed.
        java(
                program,
                "-XX:AOTMode=record",
                "-XX:AOTConfiguration=" + recording,
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-AOTRecordTraining");
        // Machine code would tie the cache to this processor, and a build may be copied to another.
        java(
                program,
                "-XX:AOTMode=create",
                "-XX:AOTConfiguration=" + recording,
                "-XX:AOTCache=" + name + ".aot",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-AOTAdapterCaching");
    }

    private static void java(List<String> program, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(options));
        command.addAll(program);
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            System.exit(1);
        }
    }
}
