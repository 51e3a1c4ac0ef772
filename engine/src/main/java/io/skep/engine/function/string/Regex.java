package io.skep.engine.function.string;

import io.skep.engine.function.CallSite;
import io.skep.engine.function.Compiled;
import io.skep.engine.function.Errors;
import io.skep.engine.type.Bytes;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** The regular expression of one call, in Java's syntax, with a matcher that each row reuses. */
public final class Regex extends Compiled<Matcher> {
    /** The expression is the second argument. */
    public Regex(CallSite site) {
        this(site, 1);
    }

    public Regex(CallSite site, int index) {
        super(site, index);
    }

    @Override
    protected Matcher compile(String text) {
        try {
            return Pattern.compile(text).matcher("");
        } catch (PatternSyntaxException malformed) {
            throw Errors.invalidParameter(
                    "PATTERN",
                    "'%s' is not a valid regular expression: %s.".formatted(text, malformed.getDescription()));
        }
    }

    Matcher matcher(Bytes text, Bytes regex) {
        return of(regex).reset(text.toString());
    }
}
