package io.skep.shell.format;

/** The choices that the formats heed. */
public record Layout(boolean showHeader, String nullText, char dsvDelimiter, boolean quoteValues, Table table) {
    /**
     * The choices for a table.
     *
     * @param headerInterval the rows between two headers; 0 for one header only
     * @param rowsPerBlock how many rows are held and measured together
     * @param lineWidth where lines are cut off
     * @param refitHeader whether the header and the rules follow each block's widths, or keep those of the first
     */
    public record Table(
            int headerInterval,
            int rowsPerBlock,
            int maxColumnWidth,
            int lineWidth,
            boolean color,
            boolean refitHeader) {}
}
