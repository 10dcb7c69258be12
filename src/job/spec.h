/* What a user asks of a job, as plain structs. The strings and lists are borrowed.
 *
 * A zero or NULL field means that nothing was said, unless its comment gives more. */
#ifndef JOB_SPEC_H
#define JOB_SPEC_H

#include "engine/kernel.h"
#include "engine/stimulus.h"

/* Patterns that select signals, and what a message should call them. */
typedef struct {
    const char *label;
    Words list;
} Patterns;

typedef struct {
    Words paths; /* the design's files; for a comparison, one for each side */
    const char *top, *map, *assertions;
    Words include_folders, macros, parameters, loads;
    bool outputs_bad, one_clock;
    bool is_pair;
} DesignSpec;

typedef enum {
    EDGE_UNSAID,
    EDGE_RISING,
    EDGE_FALLING,
} EdgeChoice;

typedef enum {
    SAMPLE_UNSAID,
    SAMPLE_BEFORE,
    SAMPLE_AT,
} SampleChoice;

typedef struct {
    Cycle cycles;    /* always set; */
    bool has_cycles; /* but only with this does it overrule a file's length */
    uint64_t seed;
    const char *stimulus, *witness;
    const char *scope, *clock;
    EdgeChoice edge;
    SampleChoice sample;
    Words resets, holds; /* as job/ties.h reads them */
    bool power_up_x, grounded, redraws;
    Guess guess;
    const Kernel *kernel;
} RunSpec;

typedef enum {
    BLAME_UNSAID,
    BLAME_OLDEST,
    BLAME_NEWEST,
    BLAME_DATA,
} BlameChoice;

typedef struct {
    Patterns control, data, ranks;
    Words blocks; /* each NAME=GLOB */
    BlameChoice blame;
    bool prefers_data; /* for a design from source, where nothing was said */
    bool with_flow;
} PolicySpec;

typedef struct {
    Patterns watch, provenance;
    bool no_provenance, with_ages;
} WaveSpec;

typedef enum {
    FILE_FST,
    FILE_VCD,
    FILE_GTKW,
    FILE_CSV,
    FILE_VECTORS,
    FILE_JSON,
    FILE_JUNIT,
    FILE_STIMULUS,
    FILE_WITNESS,
    FILE_DOT,
    FILE_SVG,
    FILE_KINDS
} FileKind;

typedef struct {
    const char *paths[FILE_KINDS];
    const char *labels[FILE_KINDS]; /* for messages */
    Words inputs;                   /* which no output may replace; the list is the job's own */
} FileSpec;

/* A word of the command line that a suggested command may have to repeat. */
typedef struct {
    const char *name, *value; /* a flag has no value */
    enum {
        SHAPES_RUN,
        SHAPES_SAMPLING, /* only of a dump that is read at a clock's edges */
        STANDS_FOR_SEED, /* whichever of many is in hand */
        LIMITS_SEARCH,
    } role;
} Argument;

typedef VEC(Argument) Arguments;

typedef struct {
    DesignSpec design;
    RunSpec run;
    PolicySpec policy;
    WaveSpec waves;
    FileSpec files;
    Arguments arguments; /* the list is the job's own */
    double seconds;      /* for a search; always set */
    bool is_quiet;
} JobSpec;

#endif
