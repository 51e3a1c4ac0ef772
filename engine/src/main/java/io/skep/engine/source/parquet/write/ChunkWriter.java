package io.skep.engine.source.parquet.write;

import io.skep.engine.source.file.Words;
import io.skep.engine.vector.Capacity;
import io.skep.engine.vector.FlatVector;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.PageEncodingStats;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** Gathers the pages of one leaf column, a row group at a time. */
final class ChunkWriter {
    private final List<String> path;
    private final StoredType type;
    private final int maxRepetition;
    private final int maxDefinition;
    private final Codec codec;

    // The page being gathered.
    private final ByteSink plain = new ByteSink();
    private int[] repetitions = new int[0];
    private int[] definitions = new int[0];
    private int entries;
    private int values;

    private Pages pages;

    /** The finished pages of the current chunk. */
    private final class Pages {
        final List<byte[]> parts = new ArrayList<>();
        final Bounds bounds = new Bounds(type);
        DictionaryBuilder dictionary = new DictionaryBuilder(type);
        int withDictionary;
        int withoutDictionary;
        long entries;
        long nulls;
        long storedBytes;
        long rawBytes;
    }

    ChunkWriter(List<String> path, StoredType type, int maxRepetition, int maxDefinition, Codec codec) {
        this.path = path;
        this.type = type;
        this.maxRepetition = maxRepetition;
        this.maxDefinition = maxDefinition;
        this.codec = codec;
        this.pages = new Pages();
    }

    void add(FlatVector vector, Entries added) {
        int count = added.rows().length;
        if (count > definitions.length - entries) {
            definitions = Arrays.copyOf(definitions, Capacity.grown(definitions.length, (long) entries + count));
            repetitions = maxRepetition == 0 ? repetitions : Arrays.copyOf(repetitions, definitions.length);
        }
        System.arraycopy(added.definitions(), 0, definitions, entries, count);
        if (maxRepetition > 0) {
            System.arraycopy(added.repetitions(), 0, repetitions, entries, count);
        }
        int[] present = new int[count];
        int stored = 0;
        for (int row : added.rows()) {
            present[stored] = row;
            stored += row == Entries.ENDED ? 0 : 1;
        }
        type.encoder().add(vector, present, stored, plain);
        entries += count;
        values += stored;
    }

    long pageBytes() {
        return plain.size() + 4L * entries;
    }

    long storedBytes() {
        return pages.storedBytes;
    }

    long retainedBytes() {
        long levelBytes = 4L * (repetitions.length + definitions.length);
        return pages.storedBytes + pages.dictionary.retainedBytes() + plain.array().length + levelBytes;
    }

    /** {@code page} is scratch space. */
    void finishPage(ByteSink page) throws IOException {
        if (entries == 0) {
            return;
        }
        page.clear();
        addLevels(repetitions, maxRepetition, page);
        addLevels(definitions, maxDefinition, page);
        Encoding encoding = addIndices(page) ? Encoding.PLAIN_DICTIONARY : Encoding.PLAIN;
        if (encoding == Encoding.PLAIN) {
            addPlain(page);
        }
        PageHeader header = new PageHeader()
                .setType(PageType.DATA_PAGE)
                .setData_page_header(new DataPageHeader(entries, encoding, Encoding.RLE, Encoding.RLE));
        pages.parts.addAll(seal(header, page));
        pages.entries += entries;
        pages.nulls += entries - values;
        plain.clear();
        entries = 0;
        values = 0;
    }

    /** Writes the finished pages, which start at {@code offset} of the file, and starts the next chunk. */
    ColumnMetaData writeChunk(OutputStream out, long offset) throws IOException {
        ColumnMetaData chunk = new ColumnMetaData().setType(type.physical()).setPath_in_schema(path);
        chunk.addToEncodings(Encoding.RLE);
        long dataBytes = pages.storedBytes;
        if (pages.withDictionary > 0) {
            PageHeader header = new PageHeader()
                    .setType(PageType.DICTIONARY_PAGE)
                    .setDictionary_page_header(
                            new DictionaryPageHeader(pages.dictionary.count(), Encoding.PLAIN_DICTIONARY));
            pages.parts.addAll(0, seal(header, pages.dictionary.entries()));
            pages.bounds.include(pages.dictionary.entries());
            chunk.setDictionary_page_offset(offset);
            chunk.addToEncoding_stats(new PageEncodingStats(PageType.DICTIONARY_PAGE, Encoding.PLAIN_DICTIONARY, 1));
        }
        countPages(chunk, Encoding.PLAIN_DICTIONARY, pages.withDictionary);
        countPages(chunk, Encoding.PLAIN, pages.withoutDictionary);
        for (byte[] part : pages.parts) {
            out.write(part);
        }
        chunk.setCodec(codec.inFooter())
                .setNum_values(pages.entries)
                .setData_page_offset(offset + pages.storedBytes - dataBytes)
                .setTotal_compressed_size(pages.storedBytes)
                .setTotal_uncompressed_size(pages.rawBytes)
                .setStatistics(pages.bounds.toStatistics(pages.nulls));
        pages = new Pages();
        return chunk;
    }

    private static void countPages(ColumnMetaData chunk, Encoding encoding, int count) {
        if (count > 0) {
            chunk.addToEncodings(encoding);
            chunk.addToEncoding_stats(new PageEncodingStats(PageType.DATA_PAGE, encoding, count));
        }
    }

    private void addLevels(int[] levels, int max, ByteSink page) {
        if (max > 0) {
            int lengthAt = page.claim(Integer.BYTES);
            HybridEncoder.encode(levels, entries, HybridEncoder.widthFor(max), page);
            Words.putInt(page.array(), lengthAt, page.size() - lengthAt - Integer.BYTES);
        }
    }

    /** Returns false once the dictionary is full, or if it saves nothing on the first page. */
    private boolean addIndices(ByteSink page) {
        // Version 1 of the format has no dictionaries of booleans or of fixed-length bytes.
        boolean suits = type.physical() != Type.BOOLEAN && type.physical() != Type.FIXED_LEN_BYTE_ARRAY;
        if (!suits || pages.withoutDictionary > 0) {
            return false;
        }
        DictionaryBuilder dictionary = pages.dictionary;
        int[] indices = new int[values];
        boolean fits = dictionary.index(plain, indices);
        int width = HybridEncoder.widthFor(Math.max(1, dictionary.count() - 1));
        if (pages.withDictionary == 0
                && (!fits || dictionary.entries().size() + (long) values * width / 8 >= plain.size())) {
            pages.dictionary = new DictionaryBuilder(type);
            return false;
        }
        if (fits) {
            page.addNumber(width, 1);
            HybridEncoder.encode(indices, values, width, page);
            pages.withDictionary++;
        }
        return fits;
    }

    private void addPlain(ByteSink page) {
        pages.bounds.include(plain);
        pages.withoutDictionary++;
        if (type.physical() != Type.BOOLEAN) {
            page.add(plain.array(), 0, plain.size());
            return;
        }
        for (int first = 0; first < values; first += 8) {
            int bits = 0;
            for (int i = first; i < Math.min(values, first + 8); i++) {
                bits |= plain.array()[i] << (i - first);
            }
            page.addNumber(bits, 1);
        }
    }

    /** The bytes of a page's header and of its compressed body. */
    private List<byte[]> seal(PageHeader header, ByteSink contents) throws IOException {
        byte[] body = codec.compress(contents.array(), contents.size());
        CRC32 checksum = new CRC32();
        checksum.update(body);
        header.setUncompressed_page_size(contents.size())
                .setCompressed_page_size(body.length)
                .setCrc((int) checksum.getValue());
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        Util.writePageHeader(header, head);
        pages.storedBytes += (long) head.size() + body.length;
        pages.rawBytes += (long) head.size() + contents.size();
        return List.of(head.toByteArray(), body);
    }
}
