package io.skep.engine.source.parquet;

import static io.skep.engine.source.parquet.ThriftFields.required;

import io.skep.engine.filesystem.InputFile;
import io.skep.engine.memory.Reservation;
import io.skep.engine.vector.ConstantVector;
import io.skep.engine.vector.Vector;
import java.io.IOException;
import java.util.Objects;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.jspecify.annotations.Nullable;

/** Decodes the chunks of one leaf column, page by page. It does no work for a page until its contents are asked for. */
final class ChunkDecoder {
    private final LeafColumn column;
    private final boolean verifiesChecksums;
    private final Buffer stored;
    private final Buffer decompressed;
    private final Dictionary dictionary;
    private final Transcoder transcoder;
    private final PlainDecoder plain;
    private final Converter converter;
    private final ConstantVector nullValue;

    private @Nullable PageReader pages;
    private Decompressor decompressor;
    private boolean expectsNulls;
    private long entriesLeft;

    private PageHeader header = new PageHeader();
    private @Nullable StoredPage unreadDictionary;
    private int pageEntries;
    private ByteCursor values = ByteCursor.empty();
    private boolean valuesStarted;
    private boolean usesDictionary;
    private int valuesToSkip;

    private record StoredPage(PageHeader header, long bodyPosition) {}

    /** The levels of a page. A decoder for a column without that kind of level must not be used. */
    record Levels(HybridDecoder repetition, HybridDecoder definition) {}

    ChunkDecoder(LeafColumn column, boolean verifiesChecksums, Reservation memory) {
        this.column = column;
        this.verifiesChecksums = verifiesChecksums;
        this.stored = new Buffer(memory);
        this.decompressed = new Buffer(memory);
        this.dictionary = new Dictionary(column, memory);
        this.decompressor =
                new Decompressor(CompressionCodec.UNCOMPRESSED, column.node().physicalType());
        this.transcoder = new Transcoder(column.node(), memory);
        this.plain = PlainDecoder.of(column.node());
        this.converter = column.conversion().newConverter();
        this.nullValue = ConstantVector.of(column.type(), null, 1);
    }

    void open(InputFile file, Footer.Group group) {
        Chunk chunk = group.chunkOf(column);
        pages = new PageReader(file, chunk, stored, verifiesChecksums);
        decompressor = new Decompressor(chunk.codec(), column.node().physicalType());
        expectsNulls = column.node().definitionLevel() > 0 && chunk.nullCount() != 0;
        entriesLeft = chunk.entries();
        unreadDictionary = null;
        dictionary.clear();
    }

    boolean hasNextPage() {
        return entriesLeft > 0;
    }

    /** Moves to the next page of data, and returns its number of entries: values, NULLs and empty lists. */
    int nextPage() throws IOException {
        PageReader reader = Objects.requireNonNull(pages);
        do {
            header = reader.nextHeader();
            pageEntries = switch (required(header.getType())) {
                case DATA_PAGE -> required(header.getData_page_header()).getNum_values();
                case DATA_PAGE_V2 -> required(header.getData_page_header_v2()).getNum_values();
                case DICTIONARY_PAGE, INDEX_PAGE -> 0;
            };
            if (header.getType() == PageType.DICTIONARY_PAGE) {
                dictionary.clear();
                unreadDictionary = new StoredPage(header, reader.bodyPosition());
            }
        } while (pageEntries == 0);
        if (pageEntries < 0 || pageEntries > entriesLeft) {
            throw new IOException("a column has more values than the footer says");
        }
        entriesLeft -= pageEntries;
        return pageEntries;
    }

    /** Reads the current page from the file. Call it once, before asking for the page's values. */
    Levels load() throws IOException {
        PageReader reader = Objects.requireNonNull(pages);
        if (unreadDictionary != null && isDictionary(encoding())) {
            PageHeader entries = unreadDictionary.header();
            dictionary.load(reader.earlierBody(entries, unreadDictionary.bodyPosition()), decompressor, entries);
            unreadDictionary = null;
        }
        ByteCursor body = reader.body(header);
        int repetitionWidth = HybridDecoder.widthFor(column.node().repetitionLevel());
        int definitionWidth = HybridDecoder.widthFor(column.node().definitionLevel());
        valuesStarted = false;
        valuesToSkip = 0;
        if (header.getType() == PageType.DATA_PAGE_V2) {
            DataPageHeaderV2 page = required(header.getData_page_header_v2());
            values = body;
            return new Levels(
                    new HybridDecoder(body.slice(page.getRepetition_levels_byte_length()), repetitionWidth),
                    new HybridDecoder(body.slice(page.getDefinition_levels_byte_length()), definitionWidth));
        }
        DataPageHeader page = required(header.getData_page_header());
        values = decompressor.decompress(body, header.getUncompressed_page_size(), decompressed);
        return new Levels(
                takeLevels(required(page.getRepetition_level_encoding()), repetitionWidth),
                takeLevels(required(page.getDefinition_level_encoding()), definitionWidth));
    }

    /** Passes over values of the loaded page. NULLs are not stored, and do not count. */
    void skipValues(int count) {
        valuesToSkip += count;
    }

    /** As {@link PlainDecoder#read}, in the column's type. A NULL row picks any value, if there is one. */
    Vector readValues(int total, int @Nullable [] picks, int count, long @Nullable [] nulls) throws IOException {
        if (total == 0) {
            return nullValue.withSize(count);
        }
        if (!valuesStarted) {
            startValues();
        }
        int skipped = valuesToSkip;
        valuesToSkip = 0;
        if (usesDictionary) {
            dictionary.skip(skipped);
            return dictionary.read(total, picks, count, nulls, expectsNulls);
        }
        plain.skip(skipped);
        return converter.convert(plain.read(total, picks, count, nulls));
    }

    private void startValues() throws IOException {
        Encoding encoding = encoding();
        if (header.getType() == PageType.DATA_PAGE_V2) {
            DataPageHeaderV2 page = required(header.getData_page_header_v2());

            if (page.isIs_compressed()) {
                int levelBytes = page.getRepetition_levels_byte_length() + page.getDefinition_levels_byte_length();
                int size = header.getUncompressed_page_size() - levelBytes;
                values = decompressor.decompress(values, size, decompressed);
            }
        }
        usesDictionary = isDictionary(encoding);
        if (usesDictionary) {
            dictionary.startPage(values);
        } else {
            plain.start(transcoder.toPlain(encoding, values, pageEntries));
        }
        valuesStarted = true;
    }

    private Encoding encoding() throws IOException {
        return required(
                header.getType() == PageType.DATA_PAGE_V2
                        ? required(header.getData_page_header_v2()).getEncoding()
                        : required(header.getData_page_header()).getEncoding());
    }

    static boolean isDictionary(@Nullable Encoding encoding) {
        return encoding == Encoding.RLE_DICTIONARY || encoding == Encoding.PLAIN_DICTIONARY;
    }

    private HybridDecoder takeLevels(Encoding encoding, int width) throws IOException {
        if (width == 0) {
            return new HybridDecoder(values.slice(0), width);
        }
        return switch (encoding) {
            case RLE -> new HybridDecoder(values.slice(values.readInt()), width);
            case BIT_PACKED -> HybridDecoder.ofLegacyPacking(values, width, pageEntries);
            default -> throw new IOException("the levels of a page have the encoding " + encoding);
        };
    }
}
