package io.skep.integration;

import static org.assertj.core.api.Assertions.assertThat;

import io.skep.integration.Installation.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Skep's shells, and their comparison with Apache beeline. */
final class Shells {
    static final String BEELINE = "bin/beeline";
    static final String SKEP_SQL = "bin/skep-sql";

    private static final List<String> SHARED_FORMATS =
            List.of("table", "vertical", "csv", "tsv", "csv2", "tsv2", "dsv", "xmlattr", "xmlelements");

    private Shells() {}

    /** An installation whose shells leave the real home folder alone. */
    static Installation install(Path scratch) throws IOException {
        return new Installation(scratch).set("HOME", scratch.toString());
    }

    /**
     * Plays a script in each format through both shells, and gives the output on which they agree. It goes by
     * {@code !run}, since with {@code -f} Apache's 2.3 mixes its prompts into the standard output. There Apache's
     * takes a line at a time, so a statement must not span lines.
     */
    static String compareInEveryFormat(Installation skep, Path scratch, String url, String script)
            throws IOException, InterruptedException {
        StringBuilder whole = new StringBuilder();
        for (String format : SHARED_FORMATS) {
            whole.append("!set outputformat ").append(format).append('\n').append(script);
        }
        Path file = Files.writeString(scratch.resolve("formats.sql"), whole);
        String[] arguments = {"-u", url, "-n", "ann", "--hivevar", "answer=42", "-e", "!run " + file};

        Outcome apache = skep.run(Installation.BEELINE, arguments);
        Outcome ours = skep.run(BEELINE, arguments);

        assertThat(apache.status()).as(apache.err()).isZero();
        assertThat(ours.status()).as(ours.err()).isZero();
        assertThat(ours.out()).isEqualTo(apache.out());
        return ours.out();
    }
}
