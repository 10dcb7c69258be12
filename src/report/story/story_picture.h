/* An outline as a graph for Graphviz: a card for each step, with time running down the page. */
#ifndef REPORT_STORY_STORY_PICTURE_H
#define REPORT_STORY_STORY_PICTURE_H

#include "track/story/outline.h"

typedef struct {
    const Story *story;
    const Outline *outline;
    const char *title;
    bool is_forwards; /* each row has its value from its parent, and not the other way round */
    /* Appends any more that a row's card should say. It may be NULL. */
    void (*add_note)(const void *self, uint32_t row, Text *text);
    const void *self;
} StoryPicture;

Text story_draw(const StoryPicture *picture);

#endif
