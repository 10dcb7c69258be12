/* The reports of a search for an initialising sequence. */
#ifndef REPORT_INIT_SEQUENCE_H
#define REPORT_INIT_SEQUENCE_H

#include "job/question/init_sequence.h"

bool sequence_report(const Job *job, const SequenceSearch *search);

#endif
