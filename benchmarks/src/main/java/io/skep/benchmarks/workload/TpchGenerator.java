package io.skep.benchmarks.workload;

import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A program that has Spark write the TPC-H tables. Its arguments are the scale factor and the folder. */
public final class TpchGenerator {
    private TpchGenerator() {}

    public static void main(String[] args) {
        double scale = Double.parseDouble(args[0]);
        Path folder = Path.of(args[1]);
        try (ParquetOutput output = new ParquetOutput()) {
            for (String name : tableNames()) {
                write(name, scale, folder, output);
            }
        }
    }

    static void write(String name, double scale, Path folder, ParquetOutput output) {
        TpchTable<?> table = TpchTable.getTable(name);
        boolean fixedSize = table.equals(TpchTable.NATION) || table.equals(TpchTable.REGION);
        int files = fixedSize ? 1 : ParquetOutput.fileCount(scale);
        output.write(
                folder.resolve(name), schema(table), files, part -> rows(TpchTable.getTable(name), scale, part, files));
    }

    static List<String> tableNames() {
        return TpchTable.getTables().stream().map(TpchTable::getTableName).toList();
    }

    private static StructType schema(TpchTable<?> table) {
        StructType schema = new StructType();
        for (TpchColumn<?> column : table.getColumns()) {
            schema = schema.add(column.getColumnName(), type(column));
        }
        return schema;
    }

    private static DataType type(TpchColumn<?> column) {
        return switch (column.getType().getBase()) {
            case IDENTIFIER -> DataTypes.LongType;
            case INTEGER -> DataTypes.IntegerType;
            case DATE -> DataTypes.DateType;
            case DOUBLE -> DataTypes.createDecimalType(12, 2);
            case VARCHAR -> DataTypes.StringType;
        };
    }

    private static <E extends TpchEntity> Iterator<Row> rows(TpchTable<E> table, double scale, int part, int parts) {
        Iterable<E> entities = table.createGenerator(scale, part, parts);
        return StreamSupport.stream(entities.spliterator(), false)
                .map(entity -> row(table, entity))
                .iterator();
    }

    private static <E extends TpchEntity> Row row(TpchTable<E> table, E entity) {
        List<TpchColumn<E>> columns = table.getColumns();
        Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = value(columns.get(i), entity);
        }
        return RowFactory.create(values);
    }

    private static <E extends TpchEntity> Object value(TpchColumn<E> column, E entity) {
        return switch (column.getType().getBase()) {
            case IDENTIFIER -> Long.valueOf(column.getIdentifier(entity));
            case INTEGER -> Integer.valueOf(column.getInteger(entity));
            case DATE -> LocalDate.ofEpochDay(column.getDate(entity));
            // The library holds whole cents and divides them by 100, so rounding gives them back exactly.
            case DOUBLE -> BigDecimal.valueOf(Math.round(column.getDouble(entity) * 100), 2);
            case VARCHAR -> column.getString(entity);
        };
    }
}
