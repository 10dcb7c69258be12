/* Notices when one origin owns most of the state, which makes provenance say little. */
#ifndef TRACK_OWNER_H
#define TRACK_OWNER_H

#include "engine/run.h"

typedef struct {
    Origin origin;
    size_t latches; /* 0 when there is no such origin */
    size_t known;   /* all latches that are not x */
} Owner;

/* Looks at the run's present state. Timeless values are control, which is meant to be everywhere,
 * so none of them is an owner. */
Owner owner_find(const Run *run);

#endif
