/* JUnit XML, as CI servers read it: one suite of cases. */
#ifndef REPORT_JUNIT_H
#define REPORT_JUNIT_H

#include "base/output.h"

typedef enum {
    CASE_PASSED,
    CASE_SKIPPED, /* also a pass that checked nothing */
    CASE_FAILED,
} CaseOutcome;

/* With only the name set, it is empty. */
typedef struct {
    const char *name; /* borrowed */
    Text cases;
    size_t counts[CASE_FAILED + 1];
} Suite;

/* A pass shows neither message nor body. */
void suite_add(Suite *suite, const char *name, CaseOutcome outcome, const char *message,
               const char *body);

/* Frees the suite. */
void suite_write(Suite *suite, Output *output);

#endif
