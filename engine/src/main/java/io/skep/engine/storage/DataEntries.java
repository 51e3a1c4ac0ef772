package io.skep.engine.storage;

import io.skep.engine.filesystem.FileStatus;
import io.skep.engine.source.file.FileLister;
import java.util.Set;

/** Tells the data in the folder of a table or partition from whatever else someone has put there. */
public final class DataEntries {
    /** Hive puts the rows of each branch of a UNION ALL into such a folder. */
    private static final String UNION_FOLDER = "HIVE_UNION_SUBDIR_";

    private static final Set<String> MARKERS = Set.of("_SUCCESS", "_metadata", "_common_metadata");

    private DataEntries() {}

    public static boolean isHidden(FileStatus entry) {
        return FileLister.isHidden(entry.name());
    }

    /** Whether a scan of the folder reads the entry. */
    public static boolean isRead(FileStatus entry) {
        return entry.folder() ? entry.name().startsWith(UNION_FOLDER) : !isHidden(entry);
    }

    /** Whether an overwrite of the folder takes the entry: data, and the markers and checksums that describe data. */
    public static boolean isReplaced(FileStatus entry) {
        return isRead(entry)
                || (!entry.folder()
                        && (MARKERS.contains(entry.name()) || entry.name().endsWith(".crc")));
    }

    /** Whether it is a folder named {@code column=value}. */
    public static boolean isPartitionFolder(FileStatus entry) {
        return entry.folder() && !isHidden(entry) && entry.name().contains("=");
    }
}
