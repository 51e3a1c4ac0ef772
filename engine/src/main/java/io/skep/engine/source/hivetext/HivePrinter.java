package io.skep.engine.source.hivetext;

import io.skep.engine.function.text.ByteSink;
import io.skep.engine.function.text.FieldPrinter;
import io.skep.engine.function.text.RowPrinter;
import io.skep.engine.function.text.TextOptions;
import io.skep.engine.type.ArrayType;
import io.skep.engine.type.ArrayValue;
import io.skep.engine.type.Bytes;
import io.skep.engine.type.DataType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.Field;
import io.skep.engine.type.MapType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.StructType;
import io.skep.engine.type.StructValue;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Spells rows as Hive's delimited text. As in Hive, a delimiter that cannot be escaped is written as it is. */
final class HivePrinter implements RowPrinter {
    /** Writes a value that is not NULL. */
    private interface Part {
        void print(Object value, ByteSink out);
    }

    private final Delimiters delimiters;
    private final TextOptions options;
    private final List<Part> columns = new ArrayList<>();
    private final Map<String, Long> unescaped = new TreeMap<>();

    HivePrinter(StructType schema, TextOptions options) {
        this.delimiters = Delimiters.of(options);
        this.options = options;
        for (Field column : schema.fields()) {
            boolean takesRest = delimiters.lastTakesRest()
                    && columns.size() == schema.fields().size() - 1;
            columns.add(partOf(column.type(), 1, takesRest ? 1 : 0, column.name()));
        }
    }

    @Override
    public void print(List<@Nullable Object> row, ByteSink out) {
        printAll(row, columns::get, delimiters.at(0), out);
    }

    @Override
    public Map<String, Long> unescapedValues() {
        return unescaped;
    }

    /** The delimiters from {@code outermost} up to {@code level} lie around the value, and must not lie in it. */
    private Part partOf(DataType type, int level, int outermost, String column) {
        if (type instanceof ArrayType array) {
            Part element = partOf(array.element(), level + 1, outermost, column);
            byte delimiter = delimiters.at(level);
            return (value, out) -> printAll(((ArrayValue) value).elements(), place -> element, delimiter, out);
        } else if (type instanceof MapType map) {
            return partOf(new ArrayType(map.entry(), false), level, outermost, column);
        } else if (type instanceof StructType struct) {
            List<Part> fields = struct.types().stream()
                    .map(field -> partOf(field, level + 1, outermost, column))
                    .toList();
            byte delimiter = delimiters.at(level);
            return (value, out) -> printAll(((StructValue) value).fields(), fields::get, delimiter, out);
        }
        boolean[] special = new boolean[1 << Byte.SIZE];
        special['\n'] = true;
        special['\r'] = true;
        for (int outer = outermost; outer < level; outer++) {
            special[delimiters.at(outer)] = true;
        }
        if (delimiters.escape() != Delimiters.NO_ESCAPE) {
            special[delimiters.escape()] = true;
        }
        FieldPrinter printer = printerOf(type);
        return (value, out) -> printText(printer.print(value), special, column, out);
    }

    private FieldPrinter printerOf(DataType type) {
        return switch (type) {
            case SimpleType.BINARY -> value -> Bytes.of(Base64.getEncoder().encode(((Bytes) value).toByteArray()));
            case DecimalType decimal ->
                value -> Bytes.utf8(decimal.toBigDecimal(value).toPlainString());
            default -> FieldPrinter.cast(type, options);
        };
    }

    private void printAll(List<@Nullable Object> values, IntFunction<Part> parts, byte delimiter, ByteSink out) {
        for (int place = 0; place < values.size(); place++) {
            if (place > 0) {
                out.add(delimiter);
            }
            Object value = values.get(place);
            if (value == null) {
                out.add(delimiters.nullText());
            } else {
                parts.apply(place).print(value, out);
            }
        }
    }

    private void printText(Bytes text, boolean[] special, String column, ByteSink out) {
        int written = 0;
        boolean spoiled = false;
        for (int at = 0; at < text.length(); at++) {
            byte next = text.byteAt(at);
            if (special[next & 0xFF]) {
                boolean lineBreak = next == '\n' || next == '\r';
                if (delimiters.escape() == Delimiters.NO_ESCAPE || (lineBreak && !delimiters.escapesLineBreaks())) {
                    spoiled = true;
                    continue;
                }
                out.add(text.slice(written, at));
                out.add(delimiters.escape());
                out.add(lineBreak ? (next == '\n' ? 'n' : 'r') : next);
                written = at + 1;
            }
        }
        out.add(text.array(), text.start() + written, text.length() - written);
        if (spoiled) {
            unescaped.merge(column, 1L, Long::sum);
        }
    }
}
