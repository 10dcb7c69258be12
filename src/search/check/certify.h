/* Decides whether a witness shows what it claims, as the AIGER 1.9 report defines that. */
#ifndef SEARCH_CHECK_CERTIFY_H
#define SEARCH_CHECK_CERTIFY_H

#include "engine/run.h"
#include "stimulus/witness.h"

typedef enum {
    FINDING_REACHED,    /* the bad literal is 1 in `cycle`, or the loop goes back to `cycle` */
    FINDING_NEVER_BAD,  /* the bad literal is never 1 */
    FINDING_CONSTRAINT, /* `culprit` is 0 in `cycle`, before the property was shown */
    FINDING_NO_LOOP,    /* the last state equals no earlier one */
    FINDING_UNJUST, /* literal number `culprit` of the property is never 1 in the loop from `cycle`
                     */
    FINDING_UNFAIR, /* likewise the fairness signal `culprit` */
} Finding;

typedef struct {
    Property property;
    Finding finding;
    Cycle cycle;
    uint32_t culprit;
    bool needs_grounding; /* with its x as given it shows nothing, and the finding is for x as 0 */
} Certificate;

typedef VEC(Certificate) Certificates;

/* Appends one for each property that the witness names. If it names none, it is taken to claim
 * whichever bad literal it reaches first. The witness's rows are used up. */
bool certify(const Circuit *circuit, Witness *witness, bool power_up_x, Certificates *certificates,
             Diags *diags);

/* Fails if the witness's initial state contradicts a reset value or a reset function. */
bool certify_resets(const Circuit *circuit, Witness *witness, const char *path, Diags *diags);

#endif
