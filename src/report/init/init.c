#include "report/init/init.h"

#include "report/conclude.h"

bool init_report(const Job *job, const InitReport *report) {
    if (job->files.outputs[FILE_JSON])
        json_write(init_report_json(report), job->files.outputs[FILE_JSON]);
    Text text = {0};
    init_report_describe(report, &text);
    return report_conclude(job, &text);
}
