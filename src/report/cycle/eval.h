/* The reports of `eval`. */
#ifndef REPORT_CYCLE_EVAL_H
#define REPORT_CYCLE_EVAL_H

#include "job/question/eval.h"

typedef struct {
    Strength threshold; /* magnitudes below it are x */
    bool shows_levels, explains;
} EvalStyle;

bool eval_report(const Job *job, const Valuation *valuation, const EvalStyle *style);

#endif
