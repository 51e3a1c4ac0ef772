package io.skep.engine.storage;

/** One rename of a file or a folder. Every change that a commit makes to a store is one of these. */
record Move(String from, String to) {}
