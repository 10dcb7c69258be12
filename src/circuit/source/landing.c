#include "circuit/source/landing.h"

enum {
    INDEX_BITS = 34 /* beyond which every index is out of range */
};

bool slice_start_at(MarkLevels levels, const Expr *slice, int64_t *start) {
    const int64_t most = (int64_t)1 << INDEX_BITS;
    int64_t index = 0;
    for (uint32_t i = slice->marks.count; i-- > 0;) {
        const Level level = levels.of ? levels.of(levels.self, slice->marks.first + i) : LEVEL_X;
        if (level == LEVEL_X)
            return false;
        if (index > -most && index < most)
            index = i + 1 == slice->marks.count ? -(int64_t)level : 2 * index + level;
    }
    *start = slice->offset + index * slice->stride;
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): the depth of an expression is limited when it is read */
Landing landing_of(MarkLevels levels, const Expr *target) {
    if (target->kind != EXPR_SLICE)
        return (Landing){0, 0, target->width, false};
    Landing landing = landing_of(levels, target->operands[0]);
    int64_t start = 0;
    landing.is_unknown = landing.is_unknown || !slice_start_at(levels, target, &start);
    if (landing.is_unknown)
        return landing;
    landing.first += start;
    const int64_t end = landing.first + target->width;
    landing.low = landing.first > landing.low ? landing.first : landing.low;
    landing.high = end < landing.high ? end : landing.high;
    return landing;
}
