package io.skep.engine.source.jdbc;

import io.skep.engine.error.SkepException;
import io.skep.engine.vector.Batch;
import io.skep.engine.vector.Vector;
import io.skep.engine.vector.VectorBuilder;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One query of the other database. It runs on a thread of its own, a little ahead of its reader, so that a slow
 * database holds up none of the threads that all queries share.
 */
final class Fetch {
    private static final int BATCHES_AHEAD = 2;

    /** A parked reader looks again after this long, and so notices a cancel. */
    private static final long PATIENCE_MILLIS = 100;

    private final JdbcOptions options;
    private final List<RemoteColumn> columns;
    private final BlockingQueue<Delivery> deliveries = new ArrayBlockingQueue<>(BATCHES_AHEAD);
    private final Thread thread;
    private volatile @Nullable PreparedStatement running;
    private volatile boolean stopped;
    private volatile @Nullable Delivery taken;

    /** The end is an empty batch. */
    private record Delivery(Batch batch, @Nullable SkepException failure) {}

    Fetch(JdbcOptions options, List<RemoteColumn> columns, String sql, List<Object> parameters) {
        this.options = options;
        this.columns = columns;
        // Drivers block inside synchronized code, which would pin a virtual thread on JDK 21.
        thread = Thread.ofPlatform().name("skep-jdbc").daemon().unstarted(() -> run(sql, parameters));
    }

    void start() {
        thread.start();
    }

    /** Returns true if {@link #next()} would wait, and then runs {@code wake} once when it may not. */
    boolean parkIfWaiting(Runnable wake) {
        if (taken != null || !deliveries.isEmpty()) {
            return false;
        }
        Thread.ofVirtual().start(() -> {
            try {
                taken = deliveries.poll(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
            wake.run();
        });
        return true;
    }

    /** The next rows, or none at the end. */
    Batch next() {
        Delivery delivery = taken;
        taken = null;
        try {
            delivery = delivery != null ? delivery : deliveries.take();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw SkepException.cancelled();
        }
        if (delivery.failure() != null) {
            throw delivery.failure();
        }
        return delivery.batch();
    }

    /** Returns at once. The database is asked to stop too. */
    void stop() {
        stopped = true;
        Thread.ofVirtual().start(() -> {
            PreparedStatement query = running;
            try {
                if (query != null) {
                    query.cancel();
                }
            } catch (SQLException alreadyDone) {
                // The query ended first.
            }
            thread.interrupt();
        });
    }

    private void run(String sql, List<Object> parameters) {
        try {
            deliveries.put(new Delivery(Batch.EMPTY, fetchAll(sql, parameters)));
        } catch (InterruptedException abandoned) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns the failure, if there is one. */
    private @Nullable SkepException fetchAll(String sql, List<Object> parameters) throws InterruptedException {
        Connection connection = null;
        try {
            connection = Connections.open(options);
            PreparedStatement query = connection.prepareStatement(sql);
            int fetchSize = options.number("fetchsize", 0, 0);
            // To most drivers 0 means the whole result at once.
            query.setFetchSize(fetchSize == 0 ? Batch.CAPACITY : fetchSize);
            query.setQueryTimeout(options.number("queryTimeout", 0, 0));
            for (int i = 0; i < parameters.size(); i++) {
                query.setObject(i + 1, parameters.get(i));
            }
            running = query;
            if (!stopped) {
                deliverRows(query.executeQuery());
            }
            return null;
        } catch (SQLException failed) {
            return Connections.failure("UNCLASSIFIED", "read " + options.relation() + " from", options, failed);
        } catch (RuntimeException | Error failed) {
            return SkepException.from(failed);
        } finally {
            running = null;
            if (connection != null) {
                Connections.drop(connection);
            }
            // A driver may have swallowed the interrupt, and nobody takes deliveries after a stop.
            if (stopped) {
                deliveries.clear();
            }
        }
    }

    private void deliverRows(ResultSet rows) throws SQLException, InterruptedException {
        JdbcValues values = new JdbcValues(options.zone());
        boolean more = rows.next();
        while (more && !stopped) {
            List<VectorBuilder> builders = columns.stream()
                    .map(column -> VectorBuilder.of(column.type()))
                    .toList();
            int count = 0;
            for (; more && count < Batch.CAPACITY; more = rows.next(), count++) {
                for (int i = 0; i < builders.size(); i++) {
                    builders.get(i).append(read(values, rows, i));
                }
            }
            deliveries.put(new Delivery(
                    new Batch(
                            count,
                            builders.stream().<Vector>map(VectorBuilder::build).toList()),
                    null));
        }
    }

    private @Nullable Object read(JdbcValues values, ResultSet rows, int index) throws SQLException {
        RemoteColumn column = columns.get(index);
        try {
            return values.read(rows, index + 1, column.type(), column.kind());
        } catch (SQLException | ArithmeticException | DateTimeException | SkepException unfit) {
            throw new SQLException(
                    "a value of `%s` is no %s (%s). The option customSchema can give the column another type."
                            .formatted(column.name(), column.type().sql(), unfit.getMessage()),
                    unfit);
        }
    }
}
