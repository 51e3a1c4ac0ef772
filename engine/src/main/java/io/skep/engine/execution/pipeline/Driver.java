package io.skep.engine.execution.pipeline;

import io.skep.engine.vector.Batch;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Claims morsels of a branch, and moves one batch over one operator at each step. */
final class Driver implements Task {
    private final MorselSource source;
    private final List<Operator> operators;
    private final Morsels morsels;
    private final Sink sink;
    private final Sink.Writer writer;
    private MorselSource.@Nullable Reader reader;
    private boolean inMorsel;

    /** How many of the operators hold input that they have not used up. The last of those is asked next. */
    private int fed;

    Driver(Branch branch, Morsels morsels, Sink sink, Sink.Writer writer) {
        this.source = branch.source();
        this.operators = branch.operators().stream().map(Supplier::get).toList();
        this.morsels = morsels;
        this.sink = sink;
        this.writer = writer;
    }

    @Override
    public boolean step() {
        if (sink.isSatisfied()) {
            morsels.skipRest();
            return false;
        }
        if (writer.catchUp()) {
            return true;
        }
        if (!inMorsel) {
            return claimMorsel();
        }
        Batch batch = fed == 0 ? reader().next() : operators.get(fed - 1).next();
        if (batch == null) {
            stepBack();
        } else if (batch.size() > 0) {
            passOn(batch);
        }
        return true;
    }

    private boolean claimMorsel() {
        int morsel = morsels.claim();
        if (morsel == Morsels.NONE_LEFT || operators.stream().anyMatch(Operator::isSatisfied)) {
            operators.forEach(Operator::finish);
            return false;
        }
        inMorsel = true;
        writer.startMorsel(morsel);
        reader().open(morsel);
        return true;
    }

    private void stepBack() {
        if (fed > 0 && !operators.get(fed - 1).isSatisfied()) {
            fed--;
        } else {
            inMorsel = false;
            writer.endMorsel();
            morsels.finishOne();
        }
    }

    private void passOn(Batch batch) {
        if (fed == operators.size()) {
            writer.accept(batch);
        } else {
            operators.get(fed++).accept(batch);
        }
    }

    /** Made in the first step, so that whatever it holds is always closed. */
    private MorselSource.Reader reader() {
        if (reader == null) {
            reader = source.newReader();
        }
        return reader;
    }

    @Override
    public boolean parkIfBlocked(Runnable wake) {
        if (!inMorsel || sink.isSatisfied()) {
            return false;
        }
        return writer.parkIfFull(wake) || (fed == 0 && reader().parkIfWaiting(wake));
    }

    @Override
    public void close() {
        if (inMorsel) {
            writer.abandonMorsel();
        }
        if (reader != null) {
            reader.close();
        }
    }
}
