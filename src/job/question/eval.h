/* One evaluation on signed integers. */
#ifndef JOB_QUESTION_EVAL_H
#define JOB_QUESTION_EVAL_H

#include "job/question/valuation.h"

/* The values' text is NULL if none were given. */
bool eval_design(Job *job, const Patterns *outputs, Spelling values, Valuation *valuation);

/* The source whose value an output has, or "const". */
const char *eval_origin(const Valuation *valuation, SignalId output);

/* The arguments that have no say in it. The caller frees the list. */
SignalList eval_irrelevant(const Valuation *valuation, SignalId output);

#endif
