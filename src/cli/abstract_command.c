/* mvlseq abstract: a vector with as many x as leave the outputs known. */
#include "cli/command.h"
#include "report/cycle/abstract.h"

#include <string.h>

static bool read_spec(const Options *options, AbstractSpec *spec, Diags *diags) {
    const char *vector = option_text(options, OPTION_VECTOR);
    const OptionId id = vector ? OPTION_VECTOR : OPTION_VALUES;
    *spec = (AbstractSpec){option_patterns(options, OPTION_OUTPUT),
                           {option_spec(id)->name, option_text(options, id)},
                           !vector || strpbrk(vector, ",-"),
                           option_given(options, OPTION_FLIP)};
    return !vector == option_given(options, OPTION_VALUES) ||
           FAIL(diags, NOWHERE, "abstract needs either --vector 0110 or --values=-1,3,2,-4");
}

static ExitStatus execute(const Options *options, Diags *diags) {
    AbstractSpec spec;
    if (!read_spec(options, &spec, diags))
        return EXIT_TROUBLE;
    Job job = job_from_options(options, diags);
    Abstraction abstraction = {0};
    const bool ok =
        abstract_vector(&job, &spec, &abstraction) && abstract_report(&job, &abstraction);
    abstraction_free(&abstraction);
    job_free(&job);
    return exit_status(ok, true);
}

const Command abstract_command = {"abstract", "DESIGN",
                                  "replace with x every input of a vector that is not needed",
                                  FOR_ABSTRACT, execute};
