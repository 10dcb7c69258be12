#include "report/lineage/why.h"

#include "report/conclude.h"
#include "report/picture.h"

bool why_report(const Job *job, const Why *why) {
    if (job->files.outputs[FILE_JSON])
        why_write_json(why, job->files.outputs[FILE_JSON]);
    if (picture_is_wanted(&job->files)) {
        Text dot = why_draw(why);
        if (!picture_write(&dot, &job->files, job->diags))
            return false;
    }
    Text text = {0};
    why_describe(why, &text);
    return report_conclude(job, &text);
}
