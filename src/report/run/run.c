#include "report/run/run.h"

#include "report/conclude.h"
#include "report/picture.h"
#include "report/run/findings.h"
#include "report/run/forest.h"
#include "report/run/verdicts.h"

bool run_report(Job *job, const Findings *findings) {
    Output *const *outputs = job->files.outputs;
    Text text = {0};
    if (outputs[FILE_JSON])
        json_write(findings_json(findings, "run"), outputs[FILE_JSON]);
    if (outputs[FILE_JUNIT])
        verdicts_write_junit(&(VerdictReport){&job->scenario, &findings->assertions},
                             outputs[FILE_JUNIT]);
    if (picture_is_wanted(&job->files) &&
        !(forest_draw(&job->scenario, &job->recording.request.signals, findings->cycles - 1, &text,
                      job->diags) &&
          picture_write(&text, &job->files, job->diags)))
        return false;
    findings_describe(findings, &text);
    return report_conclude(job, &text);
}
