/* The reports of `why`. */
#ifndef REPORT_LINEAGE_WHY_H
#define REPORT_LINEAGE_WHY_H

#include "job/question/why.h"

bool why_report(const Job *job, const Why *why);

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
