package io.skep.engine.function;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what the annotations of one class declare. */
final class Declarations {
    private static final ClassValue<List<Declaration>> OF_CLASS = new ClassValue<>() {
        @Override
        protected List<Declaration> computeValue(Class<?> owner) {
            return read(owner);
        }
    };

    private Declarations() {}

    /** One annotation. Its overloads are made only when the function is first called. */
    record Declaration(List<String> names, String tryName, AnnotatedElement element, int ordinal) {
        boolean answersTo(String name) {
            return names.contains(name) || tryName.equals(name);
        }

        @Nullable
        Documentation documentation() {
            return ordinal == 0 ? element.getAnnotation(Documentation.class) : null;
        }

        List<Overload> overloads(String name) {
            boolean tried = tryName.equals(name);
            return element instanceof Method method
                    ? scalars(name, tried, method, method.getAnnotationsByType(ScalarFunction.class)[ordinal])
                    : aggregates(name, tried, (Class<?>) element);
        }
    }

    /** In an order that is the same on every JVM. */
    static List<Declaration> of(Class<?> owner) {
        return OF_CLASS.get(owner);
    }

    private static List<Declaration> read(Class<?> owner) {
        AggregateFunction aggregate = owner.getAnnotation(AggregateFunction.class);
        if (aggregate != null) {
            return List.of(new Declaration(List.of(aggregate.name()), aggregate.tryName(), owner, 0));
        }
        List<Declaration> declarations = new ArrayList<>();
        for (Method method : sorted(owner.getDeclaredMethods())) {
            ScalarFunction[] functions = method.getAnnotationsByType(ScalarFunction.class);
            for (int i = 0; i < functions.length; i++) {
                declarations.add(new Declaration(List.of(functions[i].name()), functions[i].tryName(), method, i));
            }
        }
        return List.copyOf(declarations);
    }

    private static Collection<Method> sorted(Method[] methods) {
        Map<String, Method> sorted = new TreeMap<>();
        for (Method method : methods) {
            StringBuilder key = new StringBuilder(method.getName()).append(' ').append(method.getParameterCount());
            for (Class<?> type : method.getParameterTypes()) {
                key.append(type.getName());
            }
            sorted.put(key.toString(), method);
        }
        return sorted.values();
    }

    private static List<Overload> scalars(String name, boolean tried, Method method, ScalarFunction function) {
        Overload.Scalar body = new Overload.Scalar(new JavaMethod(method), function.deterministic());
        List<Signature> signatures = new ArrayList<>();
        for (String text : function.signature()) {
            signatures.add(Signature.parse(text));
        }
        if (signatures.isEmpty()) {
            signatures.add(Signature.of(body.input()));
        }
        List<Overload> overloads = new ArrayList<>();
        for (Signature signature : signatures) {
            overloads.add(
                    new Overload(name, signature, function.rule(), function.mode(), function.onError(), tried, body));
        }
        return overloads;
    }

    private static List<Overload> aggregates(String name, boolean tried, Class<?> owner) {
        AggregateFunction function = owner.getAnnotation(AggregateFunction.class);
        JavaMethod merge = methods(owner, "merge").getFirst();
        JavaMethod result = methods(owner, "result").getFirst();
        List<Overload> overloads = new ArrayList<>();
        for (JavaMethod add : methods(owner, "add")) {
            Overload.Aggregate body = new Overload.Aggregate(function.slots(), add, merge, result);
            int arity = add.parameters().size() - body.stateParameters();
            for (String text : function.signature()) {
                Signature signature = Signature.parse(text);
                if (signature.variadic() == add.isVariadic()
                        && signature.parameters().size() == arity) {
                    overloads.add(new Overload(
                            name, signature, function.rule(), function.mode(), function.onError(), tried, body));
                }
            }
        }
        return overloads;
    }

    private static List<JavaMethod> methods(Class<?> owner, String name) {
        List<JavaMethod> found = new ArrayList<>();
        for (Method method : sorted(owner.getMethods())) {
            if (method.getName().equals(name)) {
                found.add(new JavaMethod(method));
            }
        }
        return found;
    }
}
