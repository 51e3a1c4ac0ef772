package io.skep.engine.command;

import io.skep.engine.catalog.CatalogErrors;
import io.skep.engine.catalog.ObjectName;
import io.skep.engine.catalog.View;
import io.skep.engine.error.ErrorClass;
import io.skep.engine.error.SkepException;
import io.skep.engine.syntax.WhenTaken;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The temporary views of one session, or the global ones of an engine. Thread-safe. */
public final class TemporaryViews {
    private final Map<String, TemporaryView> views = new TreeMap<>();

    private final TableCache cache;

    public TemporaryViews(TableCache cache) {
        this.cache = cache;
    }

    /** Ordered by name. */
    public synchronized List<View> all() {
        return views.values().stream().map(TemporaryView::view).toList();
    }

    public synchronized @Nullable TemporaryView find(String name) {
        return views.get(name.toLowerCase(Locale.ROOT));
    }

    public synchronized void put(TemporaryView view, WhenTaken whenTaken) {
        String name = view.view().name().name();
        if (whenTaken == WhenTaken.REPLACE || !views.containsKey(name)) {
            views.put(name, view);
            cache.redefined(new TableCache.Key(this, view.view().name()));
        } else if (whenTaken == WhenTaken.FAIL) {
            throw new SkepException(
                    ErrorClass.TEMP_TABLE_OR_VIEW_ALREADY_EXISTS,
                    "The temporary view `%s` exists already. Drop it, or use CREATE OR REPLACE.".formatted(name));
        }
    }

    /** Puts the view that {@code change} makes in the place of another, whose name it need not keep. */
    public synchronized void change(ObjectName name, UnaryOperator<TemporaryView> change) {
        TemporaryView old = views.get(name.name());
        if (old == null) {
            throw CatalogErrors.noTable(List.of(name.name()), "");
        }
        TemporaryView changed = change.apply(old);
        String newName = changed.view().name().name();
        if (!newName.equals(name.name()) && views.containsKey(newName)) {
            throw new SkepException(
                    ErrorClass.TABLE_OR_VIEW_ALREADY_EXISTS,
                    "There is a temporary view `%s` already. Drop it, or choose another name.".formatted(newName));
        }
        views.remove(name.name());
        views.put(newName, changed);
        cache.redefined(new TableCache.Key(this, name));
        cache.redefined(new TableCache.Key(this, changed.view().name()));
    }

    public synchronized void drop(ObjectName name) {
        views.remove(name.name());
        cache.redefined(new TableCache.Key(this, name));
    }
}
