#include "report/lineage/follow.h"

#include "report/conclude.h"
#include "report/picture.h"

bool follow_report(Job *job, const Following *following) {
    const Life *life = &following->life;
    if (job->files.outputs[FILE_JSON])
        life_write_json(life, job->scenario.circuit, job->files.outputs[FILE_JSON]);
    Text text = {0};
    if (picture_is_wanted(&job->files) && !(life_draw(life, &job->scenario, &text, job->diags) &&
                                            picture_write(&text, &job->files, job->diags))) {
        vec_free(&text);
        return false;
    }
    life_describe(life, job->scenario.circuit, &text);
    return report_conclude(job, &text);
}
