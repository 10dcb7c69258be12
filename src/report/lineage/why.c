#include "report/lineage/why.h"

#include "report/conclude.h"
#include "report/picture.h"
#include "report/story/story.h"
#include "report/story/story_picture.h"

static Text draw_story(const Telling *telling) {
    Text title = {0};
    story_headline(&telling->story, &title);
    const Text dot =
        story_draw(&(StoryPicture){&telling->story, &telling->outline, .title = title.at});
    vec_free(&title);
    return dot;
}

bool why_report(const Job *job, const Why *why) {
    if (job->files.outputs[FILE_JSON])
        why_write_json(why, job->files.outputs[FILE_JSON]);
    if (picture_is_wanted(&job->files)) {
        Text dot = why->tells_bits ? why_draw(why) : draw_story(&why->telling);
        if (!picture_write(&dot, &job->files, job->diags))
            return false;
    }
    Text text = {0};
    why_describe(why, &text);
    return report_conclude(job, &text);
}
