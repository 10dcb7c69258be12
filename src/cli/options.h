/* The command line: one table declares every option, for the parser and for the help alike. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "base/diag.h"

typedef enum {
    OPTION_CYCLES,
    OPTION_SEED,
    OPTION_SEEDS,
    OPTION_SHARD,
    OPTION_STIMULUS,
    OPTION_CLOCK,
    OPTION_EDGE,
    OPTION_SCOPE,
    OPTION_SAMPLE,
    OPTION_WITNESS,
    OPTION_RESET,
    OPTION_HOLD,
    OPTION_POWER_UP,
    OPTION_GUESS,
    OPTION_GROUND,
    OPTION_NO_REDRAW,
    OPTION_CONTROL,
    OPTION_DATA,
    OPTION_BLAME,
    OPTION_RANK,
    OPTION_BLOCK,
    OPTION_FST,
    OPTION_VCD,
    OPTION_GTKW,
    OPTION_CSV,
    OPTION_VECTORS,
    OPTION_JSON,
    OPTION_JUNIT,
    OPTION_SAVE_STIMULUS,
    OPTION_SAVE_WITNESS,
    OPTION_DOT,
    OPTION_SVG,
    OPTION_WATCH,
    OPTION_PROVENANCE,
    OPTION_NO_PROVENANCE,
    OPTION_AGE,
    OPTION_NAMES,
    OPTION_FLOW,
    OPTION_NO_CAUSE,
    OPTION_DEPTH,
    OPTION_BITS,
    OPTION_REQUIRE_INIT,
    OPTION_REQUIRE_KNOWN,
    OPTION_SEARCH,
    OPTION_TARGET,
    OPTION_NO_SAT,
    OPTION_RANDOM_ONLY,
    OPTION_STAGE,
    OPTION_TIMEOUT,
    OPTION_RUNS,
    OPTION_THREADS,
    OPTION_VECTOR_WIDTH,
    OPTION_REQUIRE_PROOF,
    OPTION_BY_POSITION,
    OPTION_QUALITY,
    OPTION_VALUES,
    OPTION_VECTOR,
    OPTION_OUTPUT,
    OPTION_EXPLAIN,
    OPTION_THRESHOLD,
    OPTION_FLIP,
    OPTION_INCLUDE,
    OPTION_DEFINE,
    OPTION_PARAMETER,
    OPTION_LOAD,
    OPTION_TOP,
    OPTION_ONE_CLOCK,
    OPTION_MAP,
    OPTION_ASSERT,
    OPTION_OUTPUTS_BAD,
    OPTION_ENGINE,
    OPTION_QUIET,
    OPTION_HELP,
    OPTION_COUNT
} OptionId;

/* One bit for each command. */
typedef enum {
    FOR_RUN = 1,
    FOR_INFO = 2,
    FOR_WHY = 4,
    FOR_FOLLOW = 8,
    FOR_INIT = 16,
    FOR_CHECK = 32,
    FOR_MINE = 64,
    FOR_EQUIV = 128,
    FOR_EVAL = 256,
    FOR_ABSTRACT = 512,
    FOR_FORMS = 1024,
    FOR_HUNT = 2048,
    FOR_MERGE = 4096,
    FOR_VALUATIONS = FOR_EVAL | FOR_ABSTRACT | FOR_FORMS,
    FOR_SEARCHES = FOR_EQUIV | FOR_HUNT,
    FOR_LINEAGE = FOR_RUN | FOR_WHY | FOR_FOLLOW,
    FOR_SIMULATIONS = FOR_LINEAGE | FOR_INIT,
    FOR_RANDOM_RUNS = FOR_SIMULATIONS | FOR_MINE,
    FOR_WAVES = FOR_SIMULATIONS | FOR_SEARCHES,
    FOR_ONE_DESIGN = FOR_RANDOM_RUNS | FOR_INFO | FOR_CHECK | FOR_VALUATIONS | FOR_HUNT,
    FOR_ALL = FOR_ONE_DESIGN | FOR_EQUIV | FOR_MERGE,
} CommandSet;

typedef enum {
    TAKES_NOTHING,
    TAKES_TEXT,
    TAKES_NUMBER,
    TAKES_SECONDS, /* kept as milliseconds */
    TAKES_CHOICE,  /* one of the words that its `argument` lists between bars */
    TAKES_INPUT,
    TAKES_OUTPUT,
} Takes;

typedef struct {
    const char *name; /* with its dashes; after a single one, the value may be attached */
    const char *argument;
    const char *help;
    Takes takes;
    CommandSet commands;
    const char *heading;            /* starts a section of the help */
    char letter;                    /* of its short form, if any */
    uint64_t least, most, fallback; /* of a number; a choice falls back on its first word */
} OptionSpec;

const OptionSpec *option_spec(OptionId id);

/* The words point into argv. */
typedef struct {
    Words operands;
    const char *subject; /* the last operand, of a command that has one besides its design */
    bool has_two_designs;
    Words values[OPTION_COUNT];     /* each time that it was given */
    uint64_t numbers[OPTION_COUNT]; /* a number, or the index of a choice; the last given counts */
} Options;

/* Whether or not it succeeds, the caller frees the options. */
bool options_parse(Options *options, CommandSet command, const char *command_name,
                   char *const *arguments, Diags *diags);
void options_free(Options *options);

static inline bool option_given(const Options *options, OptionId id) {
    return options->values[id].count > 0;
}

/* The last value given, or NULL. */
static inline const char *option_text(const Options *options, OptionId id) {
    return option_given(options, id) ? vec_last(&options->values[id]) : NULL;
}

static inline double option_seconds(const Options *options, OptionId id) {
    return (double)options->numbers[id] / 1000;
}

/* Fails if any of these is given; `when` completes "--x has no meaning". */
bool options_refuse(const Options *options, const OptionId *ids, size_t count, const char *when,
                    Diags *diags);

/* Appends the help for the options of a command. */
void options_describe(CommandSet command, Text *text);

#endif
