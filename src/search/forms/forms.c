#include "search/forms/forms.h"

#include "search/forms/set_cover.h"

#define PLAIN_BITS UINT64_C(0x5555555555555555)

/* Steps of a few nanoseconds. Counting them makes a refusal the same on every machine. */
#define BUDGET INT64_C(1000000000)

typedef struct {
    int64_t budget;
    bool overflowed;
    size_t sources;
} Work;

static bool goes_on(const Work *work) {
    return work->budget >= 0 && !work->overflowed;
}

static bool is_contradictory(Product term) {
    return term & term >> 1 & PLAIN_BITS;
}

/* The absorption law: no term stays that contains another. */
static void absorb(Sum *sum, Product term, Work *work) {
    for (size_t i = 0; i < sum->count; i++, work->budget--)
        if (!(sum->at[i] & ~term))
            return;
    size_t kept = 0;
    for (size_t i = 0; i < sum->count; i++, work->budget--)
        if (term & ~sum->at[i])
            sum->at[kept++] = sum->at[i];
    sum->count = kept;
    vec_push(sum, term);
    work->overflowed = work->overflowed || sum->count > MAX_FORM_TERMS;
}

static Sum add(const Sum *a, const Sum *b, Work *work) {
    Sum sum = {0};
    for (size_t i = 0; i < a->count; i++)
        vec_push(&sum, a->at[i]);
    for (size_t i = 0; i < b->count && goes_on(work); i++)
        absorb(&sum, b->at[i], work);
    return sum;
}

static Sum multiply(const Sum *a, const Sum *b, bool is_boolean, Work *work) {
    Sum sum = {0};
    for (size_t i = 0; i < a->count; i++)
        for (size_t k = 0; k < b->count && goes_on(work); k++)
            if (!is_boolean || !is_contradictory(a->at[i] | b->at[k]))
                absorb(&sum, a->at[i] | b->at[k], work);
    return sum;
}

/* Shorter terms first, and then by their first literal that differs. */
static int compare_terms(const void *left, const void *right) {
    const Product a = *(const Product *)left;
    const Product b = *(const Product *)right;
    const int by_length = ORDER(__builtin_popcountll(a), __builtin_popcountll(b));
    const Product first = (a ^ b) & -(a ^ b);
    return by_length ? by_length : ORDER(b & first, a & first);
}

static void expand(const Circuit *circuit, const Cone *cone, Lit root, Forms *forms, Work *work) {
    const size_t lits = 2 * (size_t)circuit_vars(circuit);
    Sum *sums = NEW(Sum, lits);
    vec_push(&sums[LIT_TRUE], 0);
    for (size_t bit = 0; bit < 2 * forms->sources.count; bit++)
        vec_push(&sums[lit_not_if(signal_lit(circuit, forms->sources.at[bit / 2]), bit % 2)],
                 (Product)1 << bit);
    for (size_t i = 0; i < cone->gates.count && goes_on(work); i++) {
        const Lit lit = var_lit(cone->gates.at[i]);
        const Gate gate = circuit_gate(circuit, lit_var(lit));
        sums[lit] = multiply(&sums[gate.left], &sums[gate.right], false, work);
        sums[lit_not(lit)] = add(&sums[lit_not(gate.left)], &sums[lit_not(gate.right)], work);
    }
    for (Level level = LEVEL_0; level <= LEVEL_1; level++) {
        Sum *sum = &sums[lit_not_if(root, level == LEVEL_0)];
        vec_sort(sum, compare_terms);
        for (size_t i = 0; i < sum->count; i++) {
            Form *form = &forms->of[level];
            Sum *part = is_contradictory(sum->at[i]) ? &form->contradictory : &form->implicants;
            vec_push(part, sum->at[i]);
        }
    }
    for (size_t lit = 0; lit < lits; lit++)
        vec_free(&sums[lit]);
    free(sums);
}

/* Nelson's theorem: multiplying out any product of sums gives exactly the prime implicants. */
static Sum primes_of_negation(const Sum *terms, Work *work) {
    Sum primes = {0};
    Sum clause = {0};
    vec_push(&primes, 0);
    for (size_t i = 0; i < terms->count && goes_on(work); i++) {
        clause.count = 0;
        for (unsigned bit = 0; bit < 2 * work->sources; bit++)
            if (terms->at[i] >> bit & 1)
                vec_push(&clause, (Product)1 << (bit ^ 1));
        const Sum product = multiply(&primes, &clause, true, work);
        vec_free(&primes);
        primes = product;
    }
    vec_free(&clause);
    vec_sort(&primes, compare_terms);
    return primes;
}

/* Sets of terms, for going through all vectors. */
typedef struct {
    CoverTable table;
    uint64_t *allows;    /* for each literal, the terms that can be 1 when it is */
    uint64_t *standing;  /* for each number of sources given so far, the terms that can be 1 */
    uint64_t *essential; /* those that are alone on some vector */
    bool finds_essential;
    Work *work;
} Chart;

/* NOLINTNEXTLINE(misc-no-recursion): it is no deeper than there are sources */
static void visit_vectors(Chart *chart, size_t given) {
    const size_t words = chart->table.words;
    uint64_t *terms = chart->standing + given * words;
    const size_t size = set_size(terms, words);
    chart->work->budget -= (int64_t)words;
    if (!size || !goes_on(chart->work))
        return;
    if (given < chart->work->sources) {
        for (size_t bit = 2 * given; bit < 2 * given + 2; bit++) {
            for (size_t i = 0; i < words; i++)
                terms[words + i] = terms[i] & chart->allows[bit * words + i];
            visit_vectors(chart, given + 1);
        }
    } else if (chart->finds_essential) {
        for (size_t i = 0; size == 1 && i < words; i++)
            chart->essential[i] |= terms[i];
    } else if (!sets_meet(terms, chart->essential, words)) {
        cover_table_add(&chart->table, terms, &chart->work->budget);
    }
}

static Sum fewest_terms(const Sum *sum, Work *work) {
    const size_t words = sum->count / 64 + 1;
    Chart chart = {{.words = words},
                   NEW(uint64_t, 2 * work->sources * words),
                   NEW(uint64_t, (work->sources + 1) * words),
                   NEW(uint64_t, words),
                   true,
                   work};
    for (size_t i = 0; i < sum->count; i++) {
        chart.standing[i / 64] |= (uint64_t)1 << i % 64;
        for (size_t bit = 0; bit < 2 * work->sources; bit++)
            chart.allows[bit * words + i / 64] |= (~sum->at[i] >> (bit ^ 1) & 1) << i % 64;
    }
    visit_vectors(&chart, 0);
    chart.finds_essential = false;
    visit_vectors(&chart, 0);
    cover_table_solve(&chart.table, chart.essential, &work->budget);
    Sum fewest = {0};
    for (size_t i = 0; i < sum->count; i++)
        if (chart.essential[i / 64] >> i % 64 & 1)
            vec_push(&fewest, sum->at[i]);
    vec_free(&chart.table.rows);
    free(chart.allows);
    free(chart.standing);
    free(chart.essential);
    return fewest;
}

FormsOutcome forms_make(const Circuit *circuit, Lit root, Forms *forms) {
    Cone cone = cone_within_cycle(circuit, &(LitList){&root, 1, 1});
    *forms = (Forms){.gates = cone.gates.count};
    cone_list_sources(circuit, &cone, root, &forms->sources);
    const bool fits = forms->sources.count <= MAX_FORM_SOURCES && forms->gates <= MAX_FORM_GATES;
    Work work = {BUDGET, false, forms->sources.count};
    if (fits)
        expand(circuit, &cone, root, forms, &work);
    for (unsigned level = 0; fits && level < 2 && goes_on(&work); level++) {
        Form *form = &forms->of[level];
        form->primes = primes_of_negation(&forms->of[!level].implicants, &work);
        form->fewest_primes = fewest_terms(&form->primes, &work);
        form->fewest_implicants = fewest_terms(&form->implicants, &work);
    }
    cone_free(&cone);
    return !fits             ? FORMS_CONE_TOO_LARGE
           : work.overflowed ? FORMS_TOO_MANY_TERMS
           : work.budget < 0 ? FORMS_TOO_MUCH_WORK
                             : FORMS_DONE;
}

void forms_free(Forms *forms) {
    for (Form *form = forms->of; form < forms->of + COUNT_OF(forms->of); form++) {
        vec_free(&form->implicants);
        vec_free(&form->contradictory);
        vec_free(&form->primes);
        vec_free(&form->fewest_implicants);
        vec_free(&form->fewest_primes);
    }
    vec_free(&forms->sources);
}
