/* What eval, abstract and forms share: one cycle of a design, on the paper's plain integers.
 *
 * Its arguments are the inputs and then the latches. 0 stands for x, which undriven nets are. */
#ifndef JOB_QUESTION_VALUATION_H
#define JOB_QUESTION_VALUATION_H

#include "engine/value.h"
#include "job/files.h"

typedef struct {
    const Options *options; /* borrowed */
    Circuit *circuit;
    Files files;
    SignalList outputs; /* those that --output selects; else all, or else the bad literals */
    SignalList
        arguments; /* without the latches if none was given, which then hold their reset values */
    Value *given;  /* for each argument */
    Value *values; /* for each variable, after valuation_settle */
} Valuation;

/* Whether or not it succeeds, the caller frees the valuation. */
bool valuation_load(Valuation *valuation, const Options *options, Diags *diags);
void valuation_free(Valuation *valuation);

/* Each fills `given`: from `-2,1,inf`, or from `01x` with magnitudes that count up. */
bool valuation_read_integers(Valuation *valuation, OptionId id, Diags *diags);
bool valuation_read_vector(Valuation *valuation, OptionId id, Diags *diags);

void valuation_settle(const Valuation *valuation, const Value *arguments);
Value valuation_value(const Valuation *valuation, SignalId signal);

/* Appends `-2`, `inf` or `x`. */
void add_integer(Text *text, Value value);

/* x for magnitudes below the threshold. */
char integer_level(Value value, Strength threshold);

/* Takes the JSON report and the text, and concludes the files. */
struct json_t;
bool valuation_conclude(const Valuation *valuation, struct json_t *json, Text *text, Diags *diags);

#endif
