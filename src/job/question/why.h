/* What `why` finds out, and the reports of it. */
#ifndef JOB_QUESTION_WHY_H
#define JOB_QUESTION_WHY_H

#include "job/files.h"
#include "job/target.h"
#include "search/cause/cause.h"
#include "track/path.h"
#include "track/x_sources.h"

typedef struct {
    const Scenario *scenario;
    Target target;
    Text levels;     /* of its bits, as characters */
    Origin *origins; /* of each bit */
    size_t weakest;  /* the bit whose origin and path stand for the whole */
    Path path;
    XSources x_sources;
    bool has_cause;
    Cause cause;
} Why;

/* `dout[3:0]@17 is 0101, from din[0]@12, age 5` */
void why_headline(const Why *why, Text *text);

void why_describe(const Why *why, Text *text);
void why_write_json(const Why *why, Output *output);

/* Graphviz source. */
Text why_draw(const Why *why);

static inline const char *hop_name(const Circuit *circuit, const Hop *hop) {
    return origin_name(circuit, (Origin){hop->signal, hop->cycle});
}

#endif
