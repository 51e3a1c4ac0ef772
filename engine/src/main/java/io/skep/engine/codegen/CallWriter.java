package io.skep.engine.codegen;

import static io.skep.engine.codegen.Representation.nameOf;
import static java.util.Objects.requireNonNull;

import io.skep.engine.error.SkepException;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.JavaMethod;
import io.skep.engine.type.Int128;
import io.skep.engine.type.Layout;
import java.util.ArrayList;
import java.util.List;

/** Writes one call of a function's static method, by the conventions of {@code ScalarFunction}. */
final class CallWriter {
    private final MethodWriter method;
    private final JavaMethod target;
    private final List<String> arguments = new ArrayList<>();

    CallWriter(MethodWriter method, JavaMethod target, CallSite site) {
        this.method = method;
        this.target = target;
        Class<?> prepared = target.preparedClass();
        if (prepared != null) {
            arguments.add(method.owner().reference(prepared, () -> requireNonNull(target.prepare(site))));
        }
    }

    /**
     * Whether the call's constants are valid. Generated code prepares them up front, so a call with a bad one is left
     * to the interpreter, which fails only if a row reaches it.
     */
    static boolean canPrepare(JavaMethod target, CallSite site) {
        try {
            target.prepare(site);
            return true;
        } catch (SkepException invalid) {
            return false;
        }
    }

    /** The parameter that takes the next argument. */
    JavaMethod.Slot nextParameter() {
        return target.parameterFor(arguments.size() - (target.preparedClass() == null ? 0 : 1));
    }

    /** Passes Java expressions that are no SQL values, such as an aggregate's state. */
    void passAll(List<String> expressions) {
        arguments.addAll(expressions);
    }

    void pass(Value value) {
        Class<?> type = nextParameter().javaType();
        if (type.isPrimitive()) {
            arguments.add(Code.fill("(%s) %s", nameOf(type), value.value()));
            return;
        }
        String boxed = type == Int128.class && value.layout() == Layout.LONG
                ? Code.fill("%s.of(%s)", nameOf(Int128.class), value.value())
                : Representation.box(value);
        String orNull = value.canBeNull() ? Code.fill("(%s ? null : (Object) %s)", value.isNull(), boxed) : boxed;
        arguments.add(Code.fill("(%s) %s", nameOf(type), orNull));
    }

    /** The call as a Java expression. */
    String invocation() {
        List<String> passed = arguments;
        if (target.isVariadic()) {
            int fixed = target.method().getParameterCount() - 1;
            String elementType = nameOf(target.parameters().getLast().javaType());
            String elements = String.join(", ", arguments.subList(fixed, arguments.size()));
            passed = new ArrayList<>(arguments.subList(0, fixed));
            passed.add(Code.fill("new %s[] {%s}", elementType, elements));
        }
        String owner = nameOf(target.method().getDeclaringClass());
        return Code.fill("%s.%s(%s)", owner, target.method().getName(), String.join(", ", passed));
    }

    /** Makes the call, and returns its result. */
    Value call(Layout layout, boolean nullOnError) {
        if (!nullOnError) {
            return call(layout);
        }
        Value result = method.declare(layout);
        method.open("try");
        method.assign(result, call(layout));
        method.reopen(
                "catch (%s %s)", nameOf(SkepException.class), method.owner().newName("failure"));
        method.line("%s = true;", result.isNull());
        method.close();
        return result;
    }

    private Value call(Layout layout) {
        Class<?> type = target.result().javaType();
        String returned = method.local(nameOf(type), invocation());
        if (type.isPrimitive()) {
            return new Value(layout, Value.NEVER, List.of(returned));
        }
        boolean narrows = type == Int128.class && layout == Layout.LONG;
        List<String> parts = narrows ? List.of(returned + ".low()") : Representation.unbox(layout, returned);
        Value unboxed = new Value(layout, Value.NEVER, parts);
        if (!target.result().nullable()) {
            return method.store(unboxed);
        }
        Value result = method.declare(layout);
        method.open("if (%s != null)", returned);
        method.assign(result, unboxed);
        method.close();
        return result;
    }
}
