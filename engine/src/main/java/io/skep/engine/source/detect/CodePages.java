package io.skep.engine.source.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.engine.function.text.ByteSink;
import io.skep.engine.source.file.DataFile;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.text.Encoding;
import io.skep.engine.source.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells Western European and Chinese text from their bytes, where the evidence is clear. */
final class CodePages {
    private static final int ENOUGH_RUNS = 10_000;
    private static final int LONGEST_RUN = 1000;
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** Left out are the letters whose bytes are common in other code pages, such as the Turkish and the Czech. */
    private static final Pattern WESTERN_RUN =
            Pattern.compile("[àáâãäåæçèéêëíîïñòóôõöøùúûüßœÀÁÂÃÄÅÇÈÉÊÍÑÓÔÕÖØÚÜ€£°ºª§©®µ×½²«»¿¡‘’“”„–—…•™\u00A0]{1,3}");

    private CodePages() {}

    /** The name of a charset, or null unless exactly one suits. */
    static @Nullable String guess(FileSet files, Encoding encoding) {
        List<byte[]> runs = new ArrayList<>();
        for (DataFile file : files.files()) {
            try (TextFile text = new TextFile(files.fileSystem(), file.status(), encoding);
                    InputStream bytes = text.text(0)) {
                addRuns(bytes, runs);
            } catch (IOException failure) {
                throw FileErrors.cannotRead(file.status().path(), failure);
            }
        }
        boolean western = runs.stream().allMatch(CodePages::isWestern);
        return western == isChinese(runs) ? null : western ? WESTERN.name() : "GB18030";
    }

    /** Gathers the stretches of bytes that are not ASCII. */
    private static void addRuns(InputStream in, List<byte[]> runs) throws IOException {
        byte[] buffer = new byte[1 << 16];
        ByteSink run = new ByteSink();
        for (int count = in.read(buffer); count > 0 && runs.size() < ENOUGH_RUNS; count = in.read(buffer)) {
            for (int at = 0; at < count; at++) {
                if (buffer[at] >= 0 || run.size() == LONGEST_RUN) {
                    endRun(run, runs);
                }
                if (buffer[at] < 0) {
                    run.add(buffer[at]);
                }
            }
        }
        endRun(run, runs);
    }

    private static void endRun(ByteSink run, List<byte[]> runs) {
        if (run.size() > 0) {
            runs.add(run.view().toByteArray());
            run.clear();
        }
    }

    /** A run that is valid UTF-8 shows a file of mixed encodings, which no choice reads rightly. */
    private static boolean isWestern(byte[] run) {
        return WESTERN_RUN.matcher(new String(run, WESTERN)).matches() && new String(run, UTF_8).contains("\uFFFD");
    }

    /** Nearly all of Chinese text is punctuation and the common characters, whose last rows Korean does not use. */
    private static boolean isChinese(List<byte[]> runs) {
        int characters = 0;
        int common = 0;
        int lastRows = 0;
        for (byte[] run : runs) {
            for (int at = 0; at < run.length; at += 2) {
                int row = run[at] & 0xFF;
                boolean paired = at + 1 < run.length && (run[at + 1] & 0xFF) > 0xA0;
                characters++;
                common += paired && ((row >= 0xA1 && row <= 0xA3) || (row >= 0xB0 && row <= 0xD7)) ? 1 : 0;
                lastRows += paired && row >= 0xD0 && row <= 0xD7 ? 1 : 0;
            }
        }
        return characters >= 4 && common >= 0.9 * characters && lastRows >= 0.1 * characters;
    }
}
