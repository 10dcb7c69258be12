/* The canonical forms of one literal within a cycle, and the complexities that go with them
 * (sections 4 and 5 of the paper). */
#ifndef SEARCH_FORMS_FORMS_H
#define SEARCH_FORMS_FORMS_H

#include "circuit/circuit.h"

enum {
    MAX_FORM_SOURCES = 20,
    MAX_FORM_GATES = 5000,
    MAX_FORM_TERMS = 5000,
};

/* A conjunction: bit 2k is source k of Forms.sources, and bit 2k + 1 its negation. */
typedef uint64_t Product;
typedef VEC(Product) Sum;

typedef struct {
    Sum implicants, contradictory; /* together, the De Morgan canonical form */
    Sum primes;                    /* the Blake canonical form */
    Sum fewest_implicants, fewest_primes;
} Form;

typedef struct {
    SignalList sources; /* of the cone */
    size_t gates;
    Form of[2]; /* by Level: the negation, and the literal itself */
} Forms;

typedef enum {
    FORMS_DONE,
    FORMS_CONE_TOO_LARGE,
    FORMS_TOO_MANY_TERMS,
    FORMS_TOO_MUCH_WORK,
} FormsOutcome;

/* The sources and gates are set whatever the outcome, and the caller frees the forms. */
FormsOutcome forms_make(const Circuit *circuit, Lit root, Forms *forms);
void forms_free(Forms *forms);

static inline size_t functional_complexity(const Forms *forms) {
    return forms->of[0].fewest_primes.count + forms->of[1].fewest_primes.count;
}

/* Contradictory terms do not count, as in the paper's multiplexer example. */
static inline size_t structural_complexity(const Forms *forms) {
    return forms->of[0].fewest_implicants.count + forms->of[1].fewest_implicants.count;
}

#endif
