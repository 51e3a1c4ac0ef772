package io.skep.engine.setting;

/** When expressions are compiled to classes. */
public enum CodegenMode {
    /** Once there are enough rows to repay the compiler. */
    AUTO,
    ALWAYS,
    NEVER
}
