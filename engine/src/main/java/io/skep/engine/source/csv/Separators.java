package io.skep.engine.source.csv;

import io.skep.engine.function.csv.CsvSplitter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.source.file.FileSet;
import io.skep.engine.source.text.Framing;
import io.skep.engine.source.text.Survey;
import io.skep.engine.type.Bytes;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** Finds out what separates the fields of a CSV file. The comma wins unless another mark fits clearly better. */
public final class Separators {
    private static final List<String> OTHERS = List.of(";", "\t", "|");
    private static final int SAMPLE_RECORDS = 100;
    private static final double LEAST_AGREEMENT = 0.5;
    private static final Pattern COMMA_OUTSIDE_NUMBER = Pattern.compile("(?<!\\d),|,(?!\\d)");

    private Separators() {}

    /**
     * How well a separator fits.
     *
     * @param width the number of fields in the first record
     * @param agreement the share of the records that have as many, or 0 if that is one field
     */
    private record Fit(String separator, List<Bytes> sample, int width, double agreement) {}

    static String detect(FileSet files, TextOptions options) {
        Fit best = fit(files, options, ",");
        for (String separator : OTHERS) {
            if (best.sample.isEmpty() || !best.sample.getFirst().toString().contains(separator)) {
                continue;
            }
            Fit other = fit(files, options, separator);
            if (other.agreement >= LEAST_AGREEMENT && beats(other, best)) {
                best = other;
            }
        }
        return best.separator;
    }

    /** Where a separator fits these records as well as the comma does, it wins if they read like {@code 1,5;2,5}. */
    public static boolean beatsComma(String separator, List<Bytes> records) {
        // A header may have a comma in a name. Bars often separate the numbers of a list inside one field.
        return !separator.equals("|")
                && records.stream()
                        .skip(records.size() > 1 ? 1 : 0)
                        .noneMatch(record ->
                                COMMA_OUTSIDE_NUMBER.matcher(record.toString()).find());
    }

    private static boolean beats(Fit other, Fit best) {
        if (other.agreement != best.agreement) {
            return other.agreement > best.agreement;
        }
        return best.separator.equals(",") ? beatsComma(other.separator, other.sample) : other.width > best.width;
    }

    private static Fit fit(FileSet files, TextOptions given, String separator) {
        TextOptions options = given.with("sep", separator).with("unescapedQuoteHandling", "STOP_AT_DELIMITER");
        CsvSplitter splitter = new CsvSplitter(options);
        List<Bytes> sample = sample(files, options);
        List<Integer> widths =
                sample.stream().map(record -> splitter.texts(record).size()).toList();
        int width = widths.isEmpty() ? 1 : widths.getFirst();
        return new Fit(
                separator,
                sample,
                width,
                width == 1 ? 0 : (double) Collections.frequency(widths, width) / widths.size());
    }

    private static List<Bytes> sample(FileSet files, TextOptions options) {
        Framing framing = CsvFormat.framing(options);
        return new Survey(files, framing, () -> CsvFormat.recordEnds(framing, options)).head(SAMPLE_RECORDS);
    }
}
