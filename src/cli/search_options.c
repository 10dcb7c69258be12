#include "cli/search_options.h"

bool choose_stages(const Options *options, Stages *stages, Diags *diags) {
    *stages = option_given(options, OPTION_STAGE)
                  ? STAGE(options->numbers[OPTION_STAGE])
                  : STAGE(STAGE_RANDOM) | STAGE(STAGE_WALK) | STAGE(STAGE_SAT);
    if (option_given(options, OPTION_NO_SAT))
        *stages &= ~STAGE(STAGE_SAT);
    if (option_given(options, OPTION_RANDOM_ONLY))
        *stages &= STAGE(STAGE_RANDOM);
    return *stages || FAIL(diags, NOWHERE, "--stage %s contradicts the other options",
                           option_text(options, OPTION_STAGE));
}

const char *stage_words(Stage stage) {
    return (const char *[]){"at random", "by the walk", "by SAT", "by Algorithm 2"}[stage];
}
