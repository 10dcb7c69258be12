/* The scopes and variables of a waveform, under names that every viewer can load.
 *
 * A name with dots or slashes is split into scopes. Characters that GTKWave refuses or misreads
 * become `_`, and a name that is then taken gets a number. Every writer, and the save file, works
 * from one layout, so they agree on the names. */
#ifndef WAVES_LAYOUT_H
#define WAVES_LAYOUT_H

#include "base/diag.h"
#include "base/names.h"

enum {
    CLOCKED_CYCLE_TIME = 10 /* time units, in a dump of ours that draws a clock */
};

typedef enum {
    WAVE_WIRE,
    WAVE_REGISTER,
    WAVE_INTEGER,
    WAVE_STRING,
} WaveType;

typedef struct {
    WaveType type;
    uint32_t width; /* 0 for a string */
    bool is_indexed;
    int32_t high; /* if indexed: the index of the first bit, from which the others count down */
    bool ascends; /* or up */
} WaveShape;

/* Variables are numbered from 0 as they are added. */
typedef uint32_t WaveVar;

typedef struct WaveLayout WaveLayout;

/* Everything goes under one scope named `top`. */
WaveLayout *layout_new(const char *top);
void layout_free(WaveLayout *layout);

/* `name` leaves out the index or range that `shape` gives. */
WaveVar layout_add(WaveLayout *layout, const char *name, WaveShape shape);

/* The same, where only the first `length` bytes of the name are scopes, each ending in a dot. */
WaveVar layout_add_in(WaveLayout *layout, const char *name, size_t length, WaveShape shape);

/* Where a scope is in the design's source; all zero if that is not known. It is borrowed. */
typedef struct {
    const char *module; /* NULL for a block */
    Place definition, instantiation;
} ScopeSource;

/* `path` is like `u.g[2].`, and empty for the top. A scope without variables stays out. */
void layout_describe_scope(WaveLayout *layout, const char *path, ScopeSource source);

/* Adds a variable beside `owner`, named as it is plus `suffix`. With a `bit` that is not
 * WHOLE_VARIABLE it belongs to that index: `q[3]_from`. */
#define WHOLE_VARIABLE INT32_MIN
WaveVar layout_add_beside(WaveLayout *layout, WaveVar owner, int32_t bit, const char *suffix,
                          WaveShape shape);

size_t layout_count(const WaveLayout *layout);
WaveShape layout_shape(const WaveLayout *layout, WaveVar var);

/* Appends `top.scope.name[3:0]`, as GTKWave calls the variable. */
void layout_full_name(const WaveLayout *layout, WaveVar var, Text *text);

/* The same without the top scope. */
void layout_short_name(const WaveLayout *layout, WaveVar var, Text *text);

typedef struct {
    void (*open_scope)(void *self, const char *name, const ScopeSource *source);
    void (*close_scope)(void *self);
    /* `name` has its index or range after a blank, as VCD writes it. */
    void (*variable)(void *self, WaveVar var, const char *name, WaveShape shape);
} LayoutVisitor;

/* Visits each scope once: its variables, then the scopes in it. */
void layout_walk(const WaveLayout *layout, const LayoutVisitor *visitor, void *self);

#endif
