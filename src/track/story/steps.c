#include "track/story/steps.h"

#include <inttypes.h>

const char *step_kind_name(StepKind kind) {
    return (const char *[]){"input", "wire", "register", "memory", "power-up"}[kind];
}

void story_free(Story *story) {
    for (size_t i = 0; i < story->steps.count; i++) {
        vec_free(&story->steps.at[i].from);
        vec_free(&story->steps.at[i].when);
    }
    for (size_t i = 0; i < story->skipped.count; i++)
        vec_free(&story->skipped.at[i].when);
    vec_free(&story->steps);
    vec_free(&story->skipped);
    vec_free(&story->listing);
    names_free(&story->keys);
    arena_free(&story->arena);
    *story = (Story){0};
}

StepId story_find(Story *story, Subject subject, Cycle cycle, uint64_t identity) {
    const uint64_t parts[] = {(uintptr_t)subject.whole, subject.bits.first, subject.bits.count,
                              (uint64_t)cycle, identity};
    Text key = {0};
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        text_add_number(&key, parts[i]);
        text_add_char(&key, ' ');
    }
    const NameId id = names_add(&story->keys, key.at);
    vec_free(&key);
    return id < story->steps.count ? id : NO_STEP;
}

StepId story_add(Story *story, Step step) {
    vec_push(&story->steps, step);
    return (StepId)story->steps.count - 1;
}

void links_add(Links *links, Link link) {
    for (size_t i = 0; i < links->count; i++) {
        if (links->at[i].step == link.step) {
            links->at[i].is_minor = links->at[i].is_minor && link.is_minor;
            return;
        }
    }
    vec_push(links, link);
}

const Step *story_expand(Story *story, const Narrator *narrator, StepId step) {
    if (!story->steps.at[step].is_expanded) {
        story->steps.at[step].is_expanded = true;
        narrator->expand(narrator->self, story, step);
    }
    return &story->steps.at[step];
}

static void list_step(Story *story, StepId step) {
    if (story->steps.at[step].number)
        return;
    vec_push(&story->listing, step);
    story->steps.at[step].number = (uint32_t)story->listing.count;
}

static void list_links(Story *story, Links links) {
    for (size_t i = 0; i < links.count; i++)
        list_step(story, links.at[i].step);
}

void story_list(Story *story, const Narrator *narrator, uint32_t depth) {
    list_step(story, 0);
    size_t done = 0;
    for (uint32_t level = 0; done < story->listing.count; level++) {
        for (const size_t end = story->listing.count; done < end; done++) {
            const StepId id = story->listing.at[done];
            const Step *step = story_expand(story, narrator, id);
            story->steps.at[id].is_cut = level >= depth && step->from.count + step->when.count > 0;
            if (level < depth) {
                list_links(story, step->from);
                list_links(story, step->when);
            }
        }
        for (size_t i = 0; level == 0 && i < story->skipped.count; i++)
            if (!story->skipped.at[i].is_of_next)
                list_links(story, story->skipped.at[i].when);
    }
}
