/* The ports of a design, under each name that a dump may have for several of their bits. */
#ifndef STIMULUS_PORT_DIRECTORY_H
#define STIMULUS_PORT_DIRECTORY_H

#include "stimulus/stimulus_reader.h"
#include "waves/vcd_reader.h"

enum {
    MOST_DOTS = 16 /* in the name of a port */
};

typedef struct {
    uint32_t column;
    int64_t index;
    uint32_t next; /* 1 + the entry before it of the same bus, or 0 */
} Entry;

typedef struct {
    uint32_t last; /* 1 + an entry */
    int64_t low, high;
    uint32_t vars; /* of its name, in the scope */
    bool ascends;
} Family;

/* Signals by the names of their buses. */
typedef struct {
    bool folds_case;
    Names names;
    VEC(Family) families;
    VEC(Entry) entries;
    Text key;
} Directory;

Directory directory_of(const StimulusReader *reader, Kinds kinds, bool folds_case);
void directory_free(Directory *directory);

void directory_add(Directory *directory, const char *name, uint32_t column, bool ascends);

/* Looks a variable up by its name as seen from `scope`. NULL if it is not below that. */
Family *directory_find(Directory *directory, const VcdReader *vcd, const VcdVar *var,
                       uint32_t scope);

#endif
