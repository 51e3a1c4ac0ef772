package io.skep.engine.function;

import io.skep.engine.type.DataType;
import io.skep.engine.type.DayTimeIntervalType;
import io.skep.engine.type.DecimalType;
import io.skep.engine.type.SimpleType;
import io.skep.engine.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the notation that {@link Signature} describes. */
final class SignatureParser {
    private static final Map<String, TypePattern> NAMED = named();

    private final String text;
    private int position;

    SignatureParser(String text) {
        this.text = text;
    }

    private static Map<String, TypePattern> named() {
        List<DataType> types = new ArrayList<>(List.of(SimpleType.values()));
        types.add(YearMonthIntervalType.FULL);
        types.add(DayTimeIntervalType.FULL);
        types.add(new DayTimeIntervalType(DayTimeIntervalType.Unit.DAY, DayTimeIntervalType.Unit.DAY));
        types.add(new DayTimeIntervalType(DayTimeIntervalType.Unit.HOUR, DayTimeIntervalType.Unit.SECOND));
        Map<String, TypePattern> named = new HashMap<>();
        for (DataType type : types) {
            named.put(type.sql(), new TypePattern.Exact(type));
        }
        for (TypePattern.Family family : TypePattern.Family.values()) {
            named.put(family.name(), family);
        }
        return named;
    }

    Signature signature() {
        List<Signature.Input> parameters = new ArrayList<>();
        expect("(");
        if (!text.startsWith(")", position)) {
            do {
                parameters.add(parameter());
            } while (accept(", "));
        }
        boolean variadic = accept("...");
        expect(") -> ");
        String resultText = text.substring(position);
        TypePattern result = pattern();
        if (position < text.length()) {
            throw malformed();
        }
        return new Signature(List.copyOf(parameters), variadic, result, resultText);
    }

    private Signature.Input parameter() {
        boolean constant = accept("const ");
        boolean typed = accept("typed ");
        boolean strict = accept("only ");
        boolean ordered = accept("ordered ");
        int start = position;
        TypePattern pattern = pattern();
        return new Signature.Input(pattern, strict, constant, typed, ordered, text.substring(start, position));
    }

    private TypePattern pattern() {
        if (accept("(")) {
            List<TypePattern> parameters = patterns(") -> ");
            return new TypePattern.LambdaOf(parameters, pattern());
        }
        if (accept("ARRAY<")) {
            return new TypePattern.ArrayOf(patterns(">").getFirst());
        }
        if (accept("MAP<")) {
            List<TypePattern> parts = patterns(">");
            return new TypePattern.MapOf(parts.get(0), parts.get(1));
        }
        if (accept("DECIMAL(")) {
            int precision = Integer.parseInt(word());
            expect(",");
            int scale = Integer.parseInt(word());
            expect(")");
            return new TypePattern.Exact(new DecimalType(precision, scale));
        }
        String name = word();
        TypePattern pattern = name.length() == 1 ? new TypePattern.Variable(name.charAt(0)) : NAMED.get(name);
        if (pattern == null) {
            throw malformed();
        }
        return pattern;
    }

    private List<TypePattern> patterns(String end) {
        List<TypePattern> patterns = new ArrayList<>();
        do {
            patterns.add(pattern());
        } while (accept(", "));
        expect(end);
        return patterns;
    }

    private String word() {
        int start = position;
        while (position < text.length() && ",.)>".indexOf(text.charAt(position)) < 0) {
            position++;
        }
        return text.substring(start, position);
    }

    private boolean accept(String token) {
        boolean found = text.startsWith(token, position);
        if (found) {
            position += token.length();
        }
        return found;
    }

    private void expect(String token) {
        if (!accept(token)) {
            throw malformed();
        }
    }

    private IllegalArgumentException malformed() {
        return new IllegalArgumentException("Malformed signature at character " + position + ": " + text);
    }
}
