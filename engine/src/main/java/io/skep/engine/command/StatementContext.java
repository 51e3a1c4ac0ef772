package io.skep.engine.command;

import io.skep.engine.analyzer.Analyzer;
import io.skep.engine.analyzer.Relation;
import io.skep.engine.analyzer.Relations;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.expression.ColumnFactory;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.optimizer.Optimizer;
import io.skep.engine.plan.Plan;
import io.skep.engine.setting.ClientProfile;
import io.skep.engine.setting.EngineSettings;
import io.skep.engine.setting.Settings;
import io.skep.engine.source.file.FileFormat;
import io.skep.engine.syntax.Query;
import io.skep.engine.type.Field;
import io.skep.engine.type.StructType;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The session as one statement sees it: with fixed settings and a fixed time, and each table opened once, so that all
 * its uses read the same files. One thread uses it at a time.
 */
public final class StatementContext implements Relations {
    private final SessionState session;
    private final FileFormats formats;
    private final QueryEnvironment environment;
    private final Consumer<String> log;
    private final ColumnFactory columns = new ColumnFactory();
    private final Map<TemporaryView.OfFiles, Relation> opened = new HashMap<>();
    private final Set<String> viewsUsed = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    public StatementContext(SessionState session, Settings settings, FileFormats formats, Consumer<String> log) {
        this.session = session;
        this.formats = formats;
        this.environment = new QueryEnvironment(settings, Instant.now(), session.user(), session.currentDatabase());
        this.log = log;
    }

    public QueryEnvironment environment() {
        return environment;
    }

    /** Takes lines for the client's operation log. */
    public Consumer<String> log() {
        return log;
    }

    public Plan analyze(Query query) {
        return new Analyzer(this, session.functions(), environment, columns).analyze(query);
    }

    public Plan optimize(Plan analyzed) {
        return new Optimizer(environment, columns, session.functions()).optimize(analyzed);
    }

    public static StructType schemaOf(Plan analyzed) {
        return new StructType(analyzed.output().stream()
                .map(column -> new Field(column.name(), column.type(), column.nullable()))
                .toList());
    }

    @Override
    public @Nullable Relation find(List<String> name) {
        if (name.size() == 1) {
            viewsUsed.add(name.getFirst());
            return switch (session.view(name.getFirst())) {
                case null -> null;
                case TemporaryView.OfQuery query -> query.view();
                case TemporaryView.OfFiles files -> open(files);
            };
        }
        FileFormat format = name.size() == 2 ? formats.find(name.getFirst()) : null;
        return format == null ? null : openPath(format, name.getLast());
    }

    @Override
    public List<String> names() {
        return session.viewNames();
    }

    /** Spark gives unreadable files a class of their own when a query names their path. */
    private Relation openPath(FileFormat format, String path) {
        try {
            return open(new TemporaryView.OfFiles(format, path, Map.of(), null));
        } catch (SkepException failure) {
            ErrorClass cause = failure.errorClass();
            if (cause != ErrorClass.FAILED_READ_FILE && cause != ErrorClass.CONFLICTING_PARTITION_COLUMN_NAMES) {
                throw failure;
            }
            throw new SkepException(ErrorClass.FAILED_TO_CREATE_PLAN_FOR_DIRECT_QUERY, failure.explanation())
                    .causedBy(failure);
        }
    }

    Relation open(TemporaryView.OfFiles files) {
        return opened.computeIfAbsent(files, absent -> new Relation.Table(files.open(environment.settings())));
    }

    /** Whether anything analyzed so far reads the view, however indirectly. */
    boolean hasUsed(String viewName) {
        return viewsUsed.contains(viewName);
    }

    SessionState session() {
        return session;
    }

    FileFormats formats() {
        return formats;
    }

    boolean wantsHiveShapes() {
        return environment.settings().get(EngineSettings.CLIENT_PROFILE) == ClientProfile.HIVE;
    }

    void warn(String message) {
        log.accept("WARN: " + message);
    }
}
