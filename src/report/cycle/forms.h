/* The reports of `forms`: the forms, the complexities and a complete test set. */
#ifndef REPORT_CYCLE_FORMS_H
#define REPORT_CYCLE_FORMS_H

#include "job/question/forms.h"

bool forms_report(const Job *job, const OutputForms *output);

#endif
