package io.skep.engine.setting;

/** What the word TIMESTAMP stands for. */
public enum TimestampKind {
    TIMESTAMP_LTZ,
    TIMESTAMP_NTZ
}
