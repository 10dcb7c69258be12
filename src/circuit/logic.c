/* The builder's other gates, made of ANDs. */
#include "circuit/builder.h"
#include "circuit/gates.h"

static Lit make_and(void *builder, Lit left, Lit right) {
    return builder_and(builder, left, right);
}

Lit builder_or(Builder *builder, Lit left, Lit right) {
    return gates_or((Gates){make_and, builder}, left, right);
}

Lit builder_mux(Builder *builder, Lit select, Lit if_1, Lit if_0) {
    return gates_mux((Gates){make_and, builder}, select, if_1, if_0);
}

Lit builder_xor(Builder *builder, Lit left, Lit right) {
    return gates_xor((Gates){make_and, builder}, left, right);
}

/* The minimum is associative, so the tree's shape changes no value; a balanced one is shallow. */
Lit builder_and_all(Builder *builder, LitList *lits) {
    size_t count = lits->count;
    for (; count > 1; count = (count + 1) / 2)
        for (size_t i = 0; i < count; i += 2)
            lits->at[i / 2] =
                i + 1 < count ? builder_and(builder, lits->at[i], lits->at[i + 1]) : lits->at[i];
    lits->count = 0;
    return count ? lits->at[0] : LIT_TRUE;
}

Lit builder_or_all(Builder *builder, LitList *lits) {
    for (size_t i = 0; i < lits->count; i++)
        lits->at[i] = lit_not(lits->at[i]);
    return lit_not(builder_and_all(builder, lits));
}

Lit builder_choose(Builder *builder, Lit select, Lit if_1, Lit if_0) {
    if (if_1 == if_0)
        return if_1;
    if (if_1 == LIT_FALSE || if_0 == LIT_FALSE)
        return builder_and(builder, lit_not_if(select, if_1 == LIT_FALSE), if_1 | if_0);
    if (if_1 == LIT_TRUE)
        return builder_or(builder, select, if_0);
    if (if_0 == LIT_TRUE)
        return builder_or(builder, lit_not(select), if_1);
    return builder_mux(builder, select, if_1, if_0);
}
