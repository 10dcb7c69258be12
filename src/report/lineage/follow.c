#include "report/lineage/follow.h"

#include "report/conclude.h"
#include "report/picture.h"
#include "report/story/journey.h"

static bool draw(Job *job, const Following *following) {
    Text dot = following->tells_bits ? (Text){0} : journey_draw(following);
    const bool ok =
        (!following->tells_bits || life_draw(&following->life, &job->scenario, &dot, job->diags)) &&
        picture_write(&dot, &job->files, job->diags);
    vec_free(&dot);
    return ok;
}

bool follow_report(Job *job, const Following *following) {
    if (job->files.outputs[FILE_JSON])
        follow_write_json(following, job->scenario.circuit, job->files.outputs[FILE_JSON]);
    if (picture_is_wanted(&job->files) && !draw(job, following))
        return false;
    Text text = {0};
    if (following->target.slice.variable) {
        journey_describe(following, &text);
        text_add(&text, following->tells_bits ? "\n" : "");
    }
    if (following->tells_bits)
        life_describe(&following->life, job->scenario.circuit, &text);
    return report_conclude(job, &text);
}
