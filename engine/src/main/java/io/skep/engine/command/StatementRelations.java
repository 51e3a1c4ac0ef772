package io.skep.engine.command;

import io.skep.engine.analyzer.Relation;
import io.skep.engine.analyzer.Relations;
import io.skep.engine.catalog.Entry;
import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.Partition;
import io.skep.engine.catalog.Table;
import io.skep.engine.catalog.TableColumn;
import io.skep.engine.catalog.View;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.Literal;
import io.skep.engine.parser.SqlParser;
import io.skep.engine.routine.Routine;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.FileRequest;
import io.skep.engine.source.Source;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.storage.Snapshot;
import io.skep.engine.storage.TableSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tables and views that one statement reads. Each is opened once, so that all its uses read the same files. */
final class StatementRelations {
    private final Shared shared;
    private final TemporaryViews localViews;
    private final SessionVariables variables;
    private final Routines routines;
    private final Settings settings;
    private final Consumer<String> log;
    private final Map<FileSelection, Source> openFiles = new HashMap<>();
    private final Map<FileRequest, Source> detectedFiles = new HashMap<>();
    private final Map<ObjectName, Relation> openEntries = new HashMap<>();
    private final Map<ObjectName, Routine> openRoutines = new HashMap<>();
    private final Map<JdbcTable, Source> openJdbcTables = new HashMap<>();
    private final Map<Source, List<TableColumn>> declaredColumns = new HashMap<>();
    private final Set<TableCache.Key> unfilledCaches = new LinkedHashSet<>();
    private final Queue<Snapshot> snapshots = new ConcurrentLinkedQueue<>();
    private final Set<ObjectName> used = new LinkedHashSet<>();

    StatementRelations(Shared shared, SessionState session, Settings settings, Consumer<String> log) {
        this.variables = session.variables();
        this.shared = shared;
        this.log = log;
        this.localViews = session.views();
        this.routines = session.routines();
        this.settings = settings;
    }

    /** The names as a query sees them in that database, among them some of the temporary views. */
    Relations seenFrom(String database, Predicate<ObjectName> visible) {
        Names names = new Names(shared, database, localViews);
        return new Relations() {
            @Override
            public @Nullable Relation find(List<String> name) {
                TemporaryView temporary = names.temporaryView(name);
                if (temporary != null && visible.test(temporary.view().name())) {
                    Relation cached = findCached(temporary.view().name(), names);
                    return cached != null ? cached : open(temporary);
                }
                Relation cached = findCached(names.objectName(name), names);
                return cached != null ? cached : findStored(name, names);
            }

            @Override
            public @Nullable Literal variable(List<String> parts) {
                ObjectName name = SessionVariables.nameOf(parts);
                return name != null && visible.test(name) ? valueOf(name) : null;
            }

            @Override
            public @Nullable Routine findRoutine(List<String> name) {
                ObjectName temporary = names.temporaryFunction(name);
                Routine routine =
                        temporary != null && visible.test(Routines.asUsed(temporary)) ? openRoutine(temporary) : null;
                ObjectName permanent = routine == null ? names.permanentFunction(name) : null;
                return permanent == null ? routine : openRoutine(permanent);
            }

            @Override
            public Relations seenBy(Routine.Sql routine) {
                Set<ObjectName> known = routine.used();
                return seenFrom(routine.origin().database(), name -> known == null || known.contains(name));
            }

            @Override
            public Source readFiles(FileRequest request) {
                UserPaths.requireNotEmpty(request.path());
                return detectedFiles.computeIfAbsent(
                        request, absent -> shared.formats().detector().open(request, log));
            }

            @Override
            public List<String> names() {
                List<String> known = new ArrayList<>(shared.catalog().entryNames(database));
                localViews.all().forEach(view -> known.add(view.name().name()));
                return known;
            }
        };
    }

    private @Nullable Routine openRoutine(ObjectName name) {
        Routine routine = openRoutines.computeIfAbsent(name, absent -> routines.find(name, shared.catalog(), settings));
        if (routine != null) {
            used.add(Routines.asUsed(name));
        }
        return routine;
    }

    /** Whether a table or view was used so far, or a function that says that it reads some. */
    boolean readsData() {
        return used.stream().anyMatch(name -> !Routines.isFunction(name) && !SessionVariables.isVariable(name))
                || openRoutines.values().stream()
                        .anyMatch(routine -> routine instanceof Routine.Sql sql && sql.readsData());
    }

    /** Every table, view and user function that was used so far, however indirectly. */
    Set<ObjectName> used() {
        return used;
    }

    /** The columns as their table declares them. None if the source is no table. */
    List<TableColumn> columnsBehind(Source source) {
        return declaredColumns.getOrDefault(source, List.of());
    }

    /** The marked tables and views that were opened because the cache did not have their rows. */
    List<TableCache.Key> unfilledCaches() {
        return List.copyOf(unfilledCaches);
    }

    private @Nullable Relation findCached(ObjectName name, Names names) {
        TableCache.Key key = TableCache.Key.of(name, names);
        TableCache.Contents contents = shared.cache().contentsOf(key);
        if (contents == null) {
            if (shared.cache().isMarked(key)) {
                unfilledCaches.add(key);
            }
            return null;
        }
        contents.sources().forEach(source -> used.add(source.name()));
        declaredColumns.put(contents.rows(), contents.columns());
        return new Relation.Table(Names.fullName(name), contents.rows());
    }

    private @Nullable Literal valueOf(ObjectName name) {
        SessionVariables.Variable variable = variables.find(name);
        if (variable == null) {
            return null;
        }
        used.add(name);
        return variable.value();
    }

    private Source open(JdbcTable table) {
        return openJdbcTables.computeIfAbsent(table, absent -> table.open(settings));
    }

    Source open(FileSelection files) {
        return openFiles.computeIfAbsent(files, absent -> files.open(settings));
    }

    private Relation open(TemporaryView temporary) {
        View view = temporary.view();
        used.add(view.name());
        List<String> name = Names.fullName(view.name());
        return switch (temporary) {
            case TemporaryView.OfQuery stored ->
                new Relation.Stored(
                        name, view, stored.query(), seenFrom(view.origin().database(), stored.used()::contains));
            case TemporaryView.OfJdbc stored -> new Relation.Table(name, open(stored.table()));
            case TemporaryView.OfFiles stored -> new Relation.Table(name, open(stored.files()));
        };
    }

    private @Nullable Relation findStored(List<String> parts, Names names) {
        ObjectName name = names.objectName(parts);
        Relation relation = openEntries.computeIfAbsent(name, this::openStored);
        if (relation != null) {
            used.add(name);
            return relation;
        }
        FileFormat format = parts.size() == 2 ? shared.formats().find(parts.getFirst()) : null;
        return format == null ? null : new Relation.Table(parts, openPath(format, parts.getLast()));
    }

    /** Another database may be slow to answer, so it is asked only once commits can go on again. */
    private @Nullable Relation openStored(ObjectName name) {
        Supplier<@Nullable Relation> opening = shared.warehouse().betweenCommits(() -> {
            Entry entry = shared.catalog().entry(name);
            JdbcTable remote = entry instanceof Table table ? JdbcTable.of(table) : null;
            if (remote != null) {
                return () -> new Relation.Table(Names.fullName(name), open(remote));
            }
            Relation opened = openEntry(name, entry);
            return () -> opened;
        });
        return opening.get();
    }

    private @Nullable Relation openEntry(ObjectName name, @Nullable Entry entry) {
        return switch (entry) {
            case null -> null;
            case View view ->
                new Relation.Stored(
                        Names.fullName(name),
                        view,
                        SqlParser.parseQuery(view.sql(), view.origin().over(settings)),
                        seenFrom(view.origin().database(), temporary -> false));
            case Table table -> {
                Source source = openTable(table);
                declaredColumns.put(source, table.columns());
                yield new Relation.Table(Names.fullName(name), source);
            }
        };
    }

    /** The definition, the partitions and the files are all those of one moment. */
    private Source openTable(Table table) {
        List<Partition> partitions = table.isPartitioned() ? shared.catalog().partitions(table.name()) : List.of();
        Snapshot snapshot = shared.warehouse().snapshot(TableSource.foldersOf(table, partitions));
        snapshots.add(snapshot);
        return TableSource.of(
                table, partitions, shared.formats().require(table.format().name()), settings, snapshot);
    }

    /** Any thread may call it. */
    void release() {
        for (Snapshot snapshot = snapshots.poll(); snapshot != null; snapshot = snapshots.poll()) {
            snapshot.close();
        }
    }

    /** Spark gives unreadable files a class of their own when a query names their path. */
    private Source openPath(FileFormat format, String path) {
        UserPaths.requireNotEmpty(path);
        try {
            return open(new FileSelection(format, path, Map.of(), null));
        } catch (SkepException failure) {
            ErrorClass cause = failure.errorClass();
            if (cause != ErrorClass.FAILED_READ_FILE && cause != ErrorClass.CONFLICTING_PARTITION_COLUMN_NAMES) {
                throw failure;
            }
            throw new SkepException(ErrorClass.FAILED_TO_CREATE_PLAN_FOR_DIRECT_QUERY, failure.explanation())
                    .causedBy(failure);
        }
    }
}
