/* A formula of ANDs and NOTs, with CaDiCaL behind it.
 *
 * Building folds constants and shares equal ANDs. A part is handed to the solver only when a
 * question depends on it. Its literals are written as a circuit's are, so LIT_FALSE, LIT_TRUE and
 * lit_not apply, but they belong to one formula. */
#ifndef SOLVE_SAT_H
#define SOLVE_SAT_H

#include "circuit/circuit.h"

typedef struct Sat Sat;

typedef enum {
    SAT_NO,
    SAT_YES,
    SAT_GAVE_UP,
} SatAnswer;

/* Every question is given up at the deadline. */
Sat *sat_new(double deadline);
void sat_free(Sat *sat);

/* For a new formula that will be asked very many easy questions. */
void sat_expect_many_questions(Sat *sat);

Lit sat_variable(Sat *sat);
Lit sat_and(Sat *sat, Lit a, Lit b);
Lit sat_or(Sat *sat, Lit a, Lit b);
Lit sat_xor(Sat *sat, Lit a, Lit b);

/* The literal is 1 in all later questions. */
void sat_require(Sat *sat, Lit lit);

/* Gives the literal its true value in later answers, even if folding leaves it out of a question.
 */
void sat_watch(Sat *sat, Lit lit);

#define NO_CONFLICT_LIMIT (-1)

/* Can all of these be 1? A limit in conflicts, unlike the deadline, is the same on any machine. */
SatAnswer sat_solve(Sat *sat, const Lit *lits, size_t count, int conflict_limit);

/* After SAT_YES, and before the formula is next required or solved. A literal that no question
 * depended on reads as if its node were 0. */
bool sat_value(const Sat *sat, Lit lit);

/* Whether it has grown so large that its user should stop. */
bool sat_is_full(const Sat *sat);

#endif
