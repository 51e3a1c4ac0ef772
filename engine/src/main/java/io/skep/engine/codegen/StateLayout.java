package io.skep.engine.codegen;

import io.skep.engine.function.BoundAggregate;
import io.skep.engine.function.CallSite;
import io.skep.engine.function.QueryEnvironment;
import io.skep.engine.plan.AggregateCall;
import java.util.ArrayList;
import java.util.List;

/**
 * Where each aggregate of a group keeps its state: in a row of words, or in a row of objects.
 *
 * @param words how many words each group has
 * @param objects how many objects each group has
 */
record StateLayout(List<Member> members, int words, int objects) {
    /** One aggregate, and where its state starts in the group's row. */
    record Member(AggregateCall call, CallSite site, int offset) {
        BoundAggregate function() {
            return call.function();
        }

        boolean isObject() {
            return function().slots() == 0;
        }

        Class<?> stateClass() {
            return function().add().parameters().getFirst().javaType();
        }
    }

    static StateLayout of(List<AggregateCall> calls, QueryEnvironment environment) {
        List<Member> members = new ArrayList<>();
        int words = 0;
        int objects = 0;
        for (AggregateCall call : calls) {
            int slots = call.function().slots();
            members.add(new Member(call, call.site(environment), slots == 0 ? objects++ : words));
            words += slots;
        }
        return new StateLayout(members, words, objects);
    }

    /** The arguments that carry a member's state to its methods. */
    List<Object> stateOf(Member member, GroupStates states, int group) {
        return member.isObject()
                ? List.of(states.objects()[group * objects + member.offset()])
                : List.of(states.words(), group * words + member.offset());
    }

    /** The generated twin of {@link #stateOf}, over the variables that {@link #bindArrays} made for {@code states}. */
    List<String> stateCode(Member member, String states, String group) {
        if (member.isObject()) {
            String type = Representation.nameOf(member.stateClass());
            return List.of(Code.fill("((%s) %sObjects[%s * %s + %s])", type, states, group, objects, member.offset()));
        }
        return List.of(states + "Words", Code.fill("%s * %s + %s", group, words, member.offset()));
    }

    static void bindArrays(MethodWriter method, String states) {
        method.line("long[] %sWords = %s.words();", states, states);
        method.line("Object[] %sObjects = %s.objects();", states, states);
    }
}
