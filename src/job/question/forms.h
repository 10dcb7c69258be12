/* The canonical forms of one output. */
#ifndef JOB_QUESTION_FORMS_H
#define JOB_QUESTION_FORMS_H

#include "job/question/valuation.h"
#include "search/forms/forms.h"

typedef struct {
    Valuation valuation;
    const char *name;
    Forms forms;
} OutputForms;

/* Whether or not it succeeds, the caller frees the result, which starts all zero. */
bool output_forms_find(Job *job, const Patterns *outputs, OutputForms *output);
void output_forms_free(OutputForms *output);

#endif
