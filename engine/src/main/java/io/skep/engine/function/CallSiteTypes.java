package io.skep.engine.function;

import io.skep.engine.type.DataType;

/** A {@link Prepared} parameter for a function that needs only to know its own types. */
public final class CallSiteTypes {
    private final CallSite site;

    public CallSiteTypes(CallSite site) {
        this.site = site;
    }

    public DataType argument(int index) {
        return site.argumentType(index);
    }

    public DataType result() {
        return site.resultType();
    }
}
