package io.skep.engine.codegen;

import io.skep.engine.expression.Expression;
import io.skep.engine.type.Layout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The body of one generated method: its locals, and which expressions they already hold. */
final class MethodWriter {
    private final ClassWriter owner;
    private final Code code;
    private final Deque<Map<Expression, Value>> scopes = new ArrayDeque<>();

    MethodWriter(ClassWriter owner, String signature) {
        this.owner = owner;
        this.code = owner.newMethod(signature);
        scopes.push(new HashMap<>());
    }

    ClassWriter owner() {
        return owner;
    }

    void line(String template, Object... arguments) {
        code.line(template, arguments);
    }

    void open(String template, Object... arguments) {
        code.open(template, arguments);
        scopes.push(new HashMap<>());
    }

    void reopen(String template, Object... arguments) {
        code.reopen(template, arguments);
        scopes.element().clear();
    }

    /** Ends a block, or the method itself. */
    void close() {
        code.close();
        scopes.pop();
    }

    /** Starts a block that {@link #leaveIf} can leave early, and returns its label. */
    String openLabelled() {
        String label = owner.newName("done");
        open("%s:", label);
        return label;
    }

    void leaveIf(String condition, String label) {
        line("if (%s) break %s;", condition, label);
    }

    @Nullable
    Value recall(Expression expression) {
        for (Map<Expression, Value> scope : scopes) {
            Value known = scope.get(expression);
            if (known != null) {
                return known;
            }
        }
        return null;
    }

    void remember(Expression expression, Value value) {
        scopes.element().put(expression, value);
    }

    String local(String type, String initializer) {
        String name = owner.newName("v");
        line("%s %s = %s;", type, name, initializer);
        return name;
    }

    /** Evaluates a value's expressions once, into new locals. */
    Value store(Value value) {
        String isNull = value.canBeNull() ? local("boolean", value.isNull()) : Value.NEVER;
        List<String> parts = new ArrayList<>();
        for (String type : Representation.partTypes(value.layout())) {
            parts.add(local(type, value.parts().get(parts.size())));
        }
        return new Value(value.layout(), isNull, parts);
    }

    /** New locals that hold NULL until they are assigned. */
    Value declare(Layout layout) {
        List<String> zeros = Representation.partTypes(layout).stream()
                .map(Representation::zeroOf)
                .toList();
        return store(new Value(layout, "true", zeros));
    }

    void assign(Value target, Value source) {
        if (target.canBeNull()) {
            line("%s = %s;", target.isNull(), source.isNull());
        }
        for (int i = 0; i < target.parts().size(); i++) {
            line("%s = %s;", target.parts().get(i), source.parts().get(i));
        }
    }

    /** Takes apart a boxed value that may be null. */
    Value unbox(Layout layout, String boxed) {
        String object = local("Object", boxed);
        Value result = declare(layout);
        open("if (%s != null)", object);
        assign(result, new Value(layout, Value.NEVER, Representation.unbox(layout, object)));
        close();
        return result;
    }
}
