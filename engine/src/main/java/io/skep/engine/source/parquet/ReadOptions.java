package io.skep.engine.source.parquet;

import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.RebaseMode;
import io.skep.engine.source.file.FileOptions;
import java.io.Serializable;

/** The settings and options that bear on reading pages. */
record ReadOptions(RebaseMode datetimeRebase, RebaseMode int96Rebase, boolean verifiesChecksums)
        implements Serializable {
    static ReadOptions of(FileOptions options) {
        return new ReadOptions(
                options.get("datetimeRebaseMode", EngineSettings.PARQUET_DATETIME_REBASE),
                options.get("int96RebaseMode", EngineSettings.PARQUET_INT96_REBASE),
                options.flag("parquet.page.verify-checksum.enabled", true));
    }
}
