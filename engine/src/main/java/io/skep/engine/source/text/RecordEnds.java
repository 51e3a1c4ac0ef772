package io.skep.engine.source.text;

/** Says where records end. */
public interface RecordEnds {
    /** The whole file is one record. */
    RecordEnds NEVER = (data, start, limit) -> limit;

    /** Where the record at {@code start} ends, before any line break; or {@code limit} if it may go on. */
    int find(byte[] data, int start, int limit);

    /** Where the record after the one that ends at {@code end} starts. */
    default int next(byte[] data, int end, int limit) {
        return end;
    }
}
