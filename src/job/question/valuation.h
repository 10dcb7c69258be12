/* What eval, abstract and forms share: one cycle of a design, on the paper's plain integers.
 *
 * Its arguments are the inputs and then the latches. 0 stands for x, which undriven nets are. */
#ifndef JOB_QUESTION_VALUATION_H
#define JOB_QUESTION_VALUATION_H

#include "job/job.h"

typedef struct {
    const Circuit *circuit; /* the job's */
    SignalList outputs;     /* those asked for; else all, or else the bad literals */
    SignalList
        arguments; /* without the latches if none was given, which then hold their reset values */
    Value *given;  /* for each argument */
    Value *values; /* for each variable, after valuation_settle */
} Valuation;

/* Whether or not it succeeds, the caller frees the valuation. */
bool valuation_load(Job *job, const Patterns *outputs, Valuation *valuation);
void valuation_free(Valuation *valuation);

/* Values as a user wrote them, and what a message should call them. */
typedef struct {
    const char *label, *text;
} Spelling;

/* Each fills `given`: from `-2,1,inf`, or from `01x` with magnitudes that count up. */
bool valuation_read_integers(Valuation *valuation, Spelling given, Diags *diags);
bool valuation_read_vector(Valuation *valuation, Spelling given, Diags *diags);

void valuation_settle(const Valuation *valuation, const Value *arguments);
Value valuation_value(const Valuation *valuation, SignalId signal);

/* x for magnitudes below the threshold. */
char integer_level(Value value, Strength threshold);

#endif
