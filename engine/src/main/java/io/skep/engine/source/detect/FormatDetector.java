package io.skep.engine.source.detect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.skep.engine.error.SkepException;
import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.filesystem.InputFile;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.FileRequest;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileErrors;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.source.file.FileOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.text.Encoding;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.InvalidBytesException;
import io.skep.engine.source.text.SurveyCache;
import io.skep.engine.source.text.TextFile;
import io.skep.engine.source.text.TextSource;
import io.skep.engine.type.StructType;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens files of a format that it finds out for itself. Any thread may call it. */
public final class FormatDetector {
    private static final int MARK_BYTES = 8;
    private static final int SAMPLE_BYTES = 1 << 16;
    private static final Pattern JSON_START = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*[\"'}]|\\s*\\[\\s*]\\s*$");
    /** Comments and Markdown fences, which come with JSON that was pasted. */
    private static final Pattern PREAMBLE = Pattern.compile("\\A(\\s*(//|#|```|/\\*).*){1,50}");

    private static final Pattern MARKUP_START = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html)");
    private static final Pattern OBJECT_LINE =
            Pattern.compile("\\s*(\\{[^\\r\\n]*}|\\[[^\\r\\n]*])[ \\t]*([\\r\\n]|$)");
    private static final Pattern DELIMITED_NAME = Pattern.compile("(?i).*\\.[ctp]sv(\\.\\w+)?");

    private final Function<String, FileFormat> formats;
    private final SurveyCache<Finding> findings = new SurveyCache<>();

    /** {@code notes} are for the operation log. */
    private record Finding(Source source, List<String> notes) {}

    /** {@code formats} gives the format of a name, or fails. */
    public FormatDetector(Function<String, FileFormat> formats) {
        this.formats = formats;
    }

    public Source open(FileRequest request, Consumer<String> log) {
        FileSet files = FileSet.list(request);
        if (files.files().isEmpty()) {
            throw FileErrors.noRecords(files.path());
        }
        TextOptions options = TextSource.textOptions(FileOptions.of(request));
        FileStatus first = files.files().getFirst().status();
        String format;
        try {
            format = options.has("format")
                    ? options.text("format", "").toLowerCase(Locale.ROOT)
                    : formatOf(files, options);
        } catch (IOException failure) {
            throw FileErrors.cannotRead(first.path(), failure);
        }
        if (!format.equals("csv") && !format.equals("json")) {
            return formats.apply(format).open(request);
        }
        StructType declared = request.schema();
        FileOptions key = fileOptions(options.with("schema", declared == null ? "" : declared.sql()));
        Finding finding = findings.get(
                files,
                key,
                () -> inAnyEncoding(
                        files,
                        options,
                        (decoding, notes) -> format.equals("csv")
                                ? new CsvSurvey(files, decoding, declared, notes).open()
                                : openJson(files, decoding, declared)));
        finding.notes.forEach(log);
        return finding.source;
    }

    static FileOptions fileOptions(TextOptions options) {
        return new FileOptions(options.values(), options.settings());
    }

    private interface Opener {
        Source open(TextOptions options, Consumer<String> notes);
    }

    /** Tries the encoding that the files mark, and if bytes are invalid in that, one that clearly suits them. */
    private static Finding inAnyEncoding(FileSet files, TextOptions options, Opener opener) {
        List<String> notes = new ArrayList<>();
        try {
            return new Finding(opener.open(options, notes::add), notes);
        } catch (SkepException failure) {
            boolean mayGuess =
                    failure.getCause() instanceof InvalidBytesException && !options.has("encoding", "charset");
            String charset =
                    mayGuess ? CodePages.guess(files, Framing.of(options, true).encoding()) : null;
            if (charset == null) {
                throw failure;
            }
            notes.clear();
            notes.add("WARN: %s is not UTF-8, and was read as %s. If letters look wrong, pass the option `encoding`."
                    .formatted(files.path(), charset));
            return new Finding(opener.open(options.with("encoding", charset), notes::add), notes);
        }
    }

    private Source openJson(FileSet files, TextOptions given, @Nullable StructType declared) {
        boolean objectPerLine;
        try {
            objectPerLine = OBJECT_LINE
                            .matcher(PREAMBLE.matcher(sample(files, given)).replaceFirst(""))
                            .lookingAt()
                    && files.files().size() == 1;
        } catch (IOException failure) {
            throw FileErrors.cannotRead(files.path(), failure);
        }
        FileOptions options = fileOptions(
                given.withDefault("multiLine", String.valueOf(!objectPerLine)).withDefault("sortColumns", "false"));
        FileFormat json = formats.apply("json");
        return json.open(
                files,
                declared == null
                        ? files.schema(json.inferSchema(files, options).fields())
                        : files.declaredSchema(declared),
                options);
    }

    private static String formatOf(FileSet files, TextOptions options) throws IOException {
        FileStatus file = files.files().getFirst().status();
        String head;
        String tail;
        try (InputFile input = files.fileSystem().open(file)) {
            head = new String(input.stream(0, file.size()).readNBytes(MARK_BYTES), ISO_8859_1);
            tail = new String(
                    input.stream(Math.max(0, file.size() - MARK_BYTES), file.size())
                            .readAllBytes(),
                    ISO_8859_1);
        }
        if (head.startsWith("PAR1") && (tail.endsWith("PAR1") || head.charAt(head.length() > 4 ? 4 : 0) < ' ')) {
            return "parquet";
        } else if (head.startsWith("ORC")
                && (tail.contains("\3ORC") || file.name().endsWith(".orc"))) {
            return "orc";
        } else if (head.startsWith("Obj\1")) {
            return "avro";
        } else if (head.startsWith("PK\3\4") || head.startsWith("\u00D0\u00CF\21\u00E0")) {
            throw new IOException("it is a workbook or a zip archive. Save the sheet as CSV, or unpack the archive");
        }
        String text = sample(files, options);
        if (head.startsWith("%PDF") || MARKUP_START.matcher(text).lookingAt() || text.contains("\0\0")) {
            throw new IOException("it is not CSV, JSON, Parquet, ORC or Avro. For plain lines, pass format => 'text'");
        } else if (file.name().endsWith(".libsvm")) {
            return "libsvm";
        }
        return JSON_START.matcher(PREAMBLE.matcher(text).replaceFirst("")).lookingAt()
                        && !DELIMITED_NAME.matcher(file.name()).matches()
                ? "json"
                : "csv";
    }

    private static String sample(FileSet files, TextOptions options) throws IOException {
        Encoding encoding = Framing.of(options, true).encoding();
        try (TextFile file = new TextFile(
                        files.fileSystem(), files.files().getFirst().status(), encoding);
                InputStream text = file.text(0)) {
            byte[] bytes = text.readNBytes(SAMPLE_BYTES);
            int start = TextFile.markLength(bytes, bytes.length);
            return new String(bytes, start, bytes.length - start, UTF_8);
        }
    }
}
