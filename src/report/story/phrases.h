/* How the reports of a story spell its values, names and places. */
#ifndef REPORT_STORY_PHRASES_H
#define REPORT_STORY_PHRASES_H

#include "track/story/steps.h"

/* Appends `2a`, `1`, or for a few bits with an x `'b10x1`. A digit that is partly x is `X`. */
void add_value(Text *text, const char *bits);

/* Appends `8'h2a`, or just the bit. */
void add_literal(Text *text, const char *bits);

/* Appends a step's label if it has one, and else its value. */
void add_step_value(Text *text, const Step *step);

/* Appends a name, without the range if that is the whole of the signal. */
void add_short_name(Text *text, const char *name, bool is_whole);

/* The same, with a `*` for the outer scopes of a long name. It is then a pattern that finds it. */
void add_narrow_name(Text *text, const char *name, bool is_whole);

/* Appends `cpu.v:12`, without the folders. */
void add_place(Text *text, Place place);

/* Appends source text, harmless to a terminal, and cut to about that many bytes. */
void add_excerpt(Text *text, const char *excerpt, size_t room);

/* Appends `written in 3`, `input in 1` and so on. */
void add_moment(Text *text, const Step *step);

/* Appends `rst=0 add=1` in about that many bytes, keeping the innermost; without `scope` before
 * each name that starts with it. Returns whether there was any. */
bool add_conditions(Text *text, const Story *story, const Links *when, const char *scope,
                    size_t room);

/* Of one that is too long, the target goes, since the row names that, and then all but the arm of a
 * ?: that was taken, or what is far from the data that it read. */
void add_statement(Text *text, const Step *step, size_t room);

/* A name without the scopes that it shares with another. */
const char *name_within(const char *name, const char *scope);

#endif
