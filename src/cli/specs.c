#include "cli/specs.h"

#include <string.h>
#include <unistd.h>

Patterns option_patterns(const Options *options, OptionId id) {
    return (Patterns){option_spec(id)->name, options->values[id]};
}

/* 0 when it was not given, and else 1 + the index of the word. */
static unsigned choice_if_given(const Options *options, OptionId id) {
    return option_given(options, id) ? 1 + (unsigned)options->numbers[id] : 0;
}

static DesignSpec read_design(const Options *options) {
    return (DesignSpec){
        .paths = {options->operands.at, options->operands.count - (options->subject != NULL), 0},
        .top = option_text(options, OPTION_TOP),
        .map = option_text(options, OPTION_MAP),
        .assertions = option_text(options, OPTION_ASSERT),
        .include_folders = options->values[OPTION_INCLUDE],
        .macros = options->values[OPTION_DEFINE],
        .parameters = options->values[OPTION_PARAMETER],
        .loads = options->values[OPTION_LOAD],
        .is_pair = options->has_two_designs,
        .outputs_bad = option_given(options, OPTION_OUTPUTS_BAD),
        .one_clock = option_given(options, OPTION_ONE_CLOCK)};
}

static RunSpec read_run(const Options *options) {
    const Kernel *const kernels[] = {NULL, &loop_kernel, &native_kernel};
    return (RunSpec){.cycles = (Cycle)options->numbers[OPTION_CYCLES],
                     .has_cycles = option_given(options, OPTION_CYCLES),
                     .seed = options->numbers[OPTION_SEED],
                     .stimulus = option_text(options, OPTION_STIMULUS),
                     .witness = option_text(options, OPTION_WITNESS),
                     .scope = option_text(options, OPTION_SCOPE),
                     .clock = option_text(options, OPTION_CLOCK),
                     .edge = (EdgeChoice)choice_if_given(options, OPTION_EDGE),
                     .sample = (SampleChoice)choice_if_given(options, OPTION_SAMPLE),
                     .resets = options->values[OPTION_RESET],
                     .holds = options->values[OPTION_HOLD],
                     .power_up_x = options->numbers[OPTION_POWER_UP] == 1,
                     .grounded = option_given(options, OPTION_GROUND),
                     .redraws = !option_given(options, OPTION_NO_REDRAW),
                     .guess = (Guess)options->numbers[OPTION_GUESS],
                     .kernel = kernels[options->numbers[OPTION_ENGINE]]};
}

static PolicySpec read_policy(const Options *options) {
    return (PolicySpec){.control = option_patterns(options, OPTION_CONTROL),
                        .data = option_patterns(options, OPTION_DATA),
                        .ranks = option_patterns(options, OPTION_RANK),
                        .blocks = options->values[OPTION_BLOCK],
                        .blame = (BlameChoice)choice_if_given(options, OPTION_BLAME),
                        .with_flow = option_given(options, OPTION_FLOW)};
}

static WaveSpec read_waves(const Options *options) {
    return (WaveSpec){.watch = option_patterns(options, OPTION_WATCH),
                      .provenance = option_patterns(options, OPTION_PROVENANCE),
                      .no_provenance = option_given(options, OPTION_NO_PROVENANCE),
                      .with_ages = option_given(options, OPTION_AGE)};
}

static FileSpec read_files(const Options *options) {
    static const OptionId ids[FILE_KINDS] = {[FILE_FST] = OPTION_FST,
                                             [FILE_VCD] = OPTION_VCD,
                                             [FILE_GTKW] = OPTION_GTKW,
                                             [FILE_CSV] = OPTION_CSV,
                                             [FILE_VECTORS] = OPTION_VECTORS,
                                             [FILE_JSON] = OPTION_JSON,
                                             [FILE_JUNIT] = OPTION_JUNIT,
                                             [FILE_STIMULUS] = OPTION_SAVE_STIMULUS,
                                             [FILE_WITNESS] = OPTION_SAVE_WITNESS,
                                             [FILE_DOT] = OPTION_DOT,
                                             [FILE_SVG] = OPTION_SVG};
    FileSpec spec = {0};
    for (FileKind kind = 0; kind < FILE_KINDS; kind++) {
        spec.paths[kind] = option_text(options, ids[kind]);
        spec.labels[kind] = option_spec(ids[kind])->name;
    }
    /* An operand may also be the name of a signal. */
    for (size_t i = 0; i < options->operands.count; i++)
        if (access(options->operands.at[i], F_OK) == 0 || strcmp(options->operands.at[i], "-") == 0)
            vec_push(&spec.inputs, options->operands.at[i]);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (option_spec(id)->takes == TAKES_INPUT && option_given(options, id))
            vec_push(&spec.inputs, option_text(options, id));
    for (size_t i = 0; i < options->values[OPTION_LOAD].count; i++) {
        const char *equals = strchr(options->values[OPTION_LOAD].at[i], '=');
        if (equals)
            vec_push(&spec.inputs, equals + 1);
    }
    return spec;
}

/* Reports hold these in this order, and `merge` compares them with those of earlier releases. */
static void list_shaping(const Options *options, Arguments *arguments) {
    static const OptionId shaping[] = {
        OPTION_TOP,       OPTION_MAP,     OPTION_OUTPUTS_BAD, OPTION_ASSERT,    OPTION_SEED,
        OPTION_STIMULUS,  OPTION_WITNESS, OPTION_RESET,       OPTION_HOLD,      OPTION_POWER_UP,
        OPTION_GUESS,     OPTION_GROUND,  OPTION_NO_REDRAW,   OPTION_CONTROL,   OPTION_DATA,
        OPTION_BLAME,     OPTION_RANK,    OPTION_BLOCK,       OPTION_ONE_CLOCK, OPTION_SCOPE,
        OPTION_SAMPLE,    OPTION_CLOCK,   OPTION_EDGE,        OPTION_INCLUDE,   OPTION_DEFINE,
        OPTION_PARAMETER, OPTION_LOAD};
    for (size_t i = 0; i < COUNT_OF(shaping); i++) {
        const OptionId id = shaping[i];
        const OptionSpec *spec = option_spec(id);
        if (id == OPTION_SEED && option_given(options, OPTION_SEEDS)) {
            vec_push(arguments, (Argument){spec->name, NULL, STANDS_FOR_SEED});
            continue;
        }
        for (size_t k = 0; k < options->values[id].count; k++)
            vec_push(
                arguments,
                (Argument){spec->name, spec->argument ? options->values[id].at[k] : NULL,
                           id == OPTION_CLOCK || id == OPTION_EDGE ? SHAPES_SAMPLING : SHAPES_RUN});
    }
}

/* A number of runs says all. */
static void list_limits(const Options *options, Arguments *arguments) {
    static const OptionId limits[] = {OPTION_RUNS, OPTION_STAGE, OPTION_NO_SAT, OPTION_RANDOM_ONLY,
                                      OPTION_TIMEOUT};
    for (size_t i = 0; i < (option_given(options, OPTION_RUNS) ? 1 : COUNT_OF(limits)); i++) {
        const OptionSpec *spec = option_spec(limits[i]);
        if (option_given(options, limits[i]))
            vec_push(arguments,
                     (Argument){spec->name, spec->argument ? option_text(options, limits[i]) : NULL,
                                LIMITS_SEARCH});
    }
}

Job job_from_options(const Options *options, Diags *diags) {
    JobSpec spec = {read_design(options),
                    read_run(options),
                    read_policy(options),
                    read_waves(options),
                    read_files(options),
                    .seconds = option_seconds(options, OPTION_TIMEOUT),
                    .is_quiet = option_given(options, OPTION_QUIET)};
    list_shaping(options, &spec.arguments);
    list_limits(options, &spec.arguments);
    return (Job){.spec = spec, .diags = diags};
}

RequirementSpec read_requirements(const Options *options) {
    return (RequirementSpec){option_text(options, OPTION_REQUIRE_INIT),
                             (Cycle)options->numbers[OPTION_REQUIRE_INIT],
                             options->values[OPTION_REQUIRE_KNOWN]};
}

bool read_stages(const Options *options, Stages *stages, Diags *diags) {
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

bool read_shard(const Options *options, Shard *shard, Diags *diags) {
    const char *text =
        option_given(options, OPTION_SHARD) ? option_text(options, OPTION_SHARD) : "1/1";
    const char *slash = strchr(text, '/');
    const bool ok = slash && parse_number(text, (size_t)(slash - text), &shard->index) &&
                    parse_number(slash + 1, strlen(slash + 1), &shard->count) && shard->index &&
                    shard->index <= shard->count && shard->count <= UINT32_MAX;
    shard->index -= ok;
    return ok || FAIL(diags, NOWHERE, "--shard takes K/N with K from 1 to N, not '%s'", text);
}
