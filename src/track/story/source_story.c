#include "track/story/source_story.h"

#include "base/random.h"

#include <string.h>

enum {
    MOST_PORTS = 1000 /* in a row; only a loop of them has more */
};

/* How a step was seen. */
typedef struct {
    Writer writer; /* of its lowest bit */
    Viewpoint viewpoint;
    bool is_pieced;
} Sighting;

/* A read, followed through any ports to where it is driven. */
typedef struct {
    Read read;
    Slice named; /* the last on the way that has one name */
    Writer *writers;
    bool is_sliced;
    bool is_pieced; /* the slices all come from one statement, in a loop or to a concatenation */
} Trail;

static bool is_nameable(Slice slice) {
    return shape_nameable(slice.variable->shape, slice.bits) == slice.bits.count;
}

static bool is_whole(Slice slice) {
    Text name = {0};
    const Shape *part = shape_describe(slice.variable->shape, slice.bits, &name);
    vec_free(&name);
    return part != NULL;
}

static const char *name_of(Story *story, Slice slice) {
    Text name = {0};
    slice_describe(slice, &name);
    const char *kept = arena_string(&story->arena, name.at);
    vec_free(&name);
    return kept;
}

static uint32_t count_alike(const Writer *writers, uint32_t count) {
    uint32_t alike = 1;
    while (alike < count && writer_equals(writers[alike], writers[0]))
        alike++;
    return alike;
}

static bool share_statement(const Writer *writers, uint32_t count) {
    const Write *first = writers[0].write;
    for (uint32_t i = 0; i < count; i++) {
        const Write *write = writers[i].write;
        if (!write || writers[i].rival || write->kind >= WRITE_PORT ||
            write->process != first->process || writers[i].ran != writers[0].ran ||
            writers[i].is_stored != writers[0].is_stored || !write->text ||
            !write_is_statement(write, first->place, first->text))
            return false;
    }
    return true;
}

static Trail follow_ports(const SourceRun *run, Read read, Cycle cycle) {
    Trail trail = {read, .named = read.slice};
    for (unsigned ports = 0;; ports++) {
        const Stretch bits = trail.read.slice.bits;
        trail.writers = writers_find(run, trail.read.slice, cycle, trail.read.viewpoint);
        trail.is_sliced = count_alike(trail.writers, bits.count) < bits.count;
        trail.is_pieced = trail.is_sliced && share_statement(trail.writers, bits.count);
        const Write *write = trail.writers[0].write;
        if (trail.is_sliced || !write || trail.writers[0].rival || write->kind != WRITE_PORT ||
            ports == MOST_PORTS ||
            !expr_passes_on(write->value, value_bits(run, write, cycle, bits), &trail.read))
            return trail;
        free(trail.writers);
        if (is_nameable(trail.read.slice) && trail.read.slice.variable->role != ROLE_HIDDEN)
            trail.named = trail.read.slice;
    }
}

/* Within a process, an assignment that may or may not have run leaves an x. */
static Level level_of(const SourceRun *run, const Variable *variable, uint32_t bit, Writer writer,
                      Cycle cycle) {
    if (!writer.is_within)
        return variable->value.count ? mark_level(run, cycle, variable->value.first + bit)
               : variable->shape->is_two_valued ? LEVEL_0
                                                : LEVEL_X;
    const Landing landing = write_landing(run, writer.write, cycle);
    if (landing.is_unknown || mark_level(run, cycle, writer.write->guard) == LEVEL_X)
        return LEVEL_X;
    return mark_level(run, cycle, writer.write->result.first + (uint32_t)(bit - landing.first));
}

static const char *value_of(const SourceRun *run, Story *story, const Trail *trail, Cycle cycle) {
    const Slice slice = trail->read.slice;
    char *value = ARENA_NEW(&story->arena, char, slice.bits.count + 1);
    for (uint32_t i = 0; i < slice.bits.count; i++)
        value[slice.bits.count - 1 - i] = level_char(
            level_of(run, slice.variable, slice.bits.first + i, trail->writers[i], cycle));
    return value;
}

static StepKind kind_of(const Variable *variable, Writer writer) {
    if (writer.write)
        return !writer.is_stored              ? STEP_WIRE
               : variable_is_memory(variable) ? STEP_MEMORY
                                              : STEP_REGISTER;
    if (variable->role == ROLE_INPUT || variable->role == ROLE_INOUT)
        return STEP_INPUT;
    return writer.is_stored ? STEP_POWER_UP : STEP_WIRE;
}

/* A signal of several slices is of the kind of the one that was written last. */
static void describe_writers(Step *step, const Trail *trail) {
    const Variable *variable = trail->read.slice.variable;
    Writer writer = trail->writers[0];
    for (uint32_t i = 1; trail->is_sliced && i < trail->read.slice.bits.count; i++)
        if (trail->writers[i].write && (!writer.write || trail->writers[i].ran > writer.ran))
            writer = trail->writers[i];
    step->kind = kind_of(variable, writer);
    step->written = writer.write && writer.is_stored ? writer.ran : NEVER;
    step->is_memory = variable_is_memory(variable);
    step->is_sliced = trail->is_sliced && !trail->is_pieced;
    if (step->is_sliced || step->kind == STEP_INPUT)
        return;
    step->place = writer.write         ? writer.write->place
                  : writer.initialiser ? writer.initialiser->place
                                       : variable->place;
    step->text = writer.write         ? writer.write->text
                 : writer.initialiser ? writer.initialiser->text
                                      : NULL;
    step->rival = writer.rival ? writer.rival->place : NOWHERE;
    step->is_undriven = step->kind == STEP_WIRE && !writer.write && variable->role != ROLE_CHECK;
}

static uint64_t identity_of(const Trail *trail) {
    uint64_t identity = 0;
    for (uint32_t i = 0; i < (trail->is_sliced ? trail->read.slice.bits.count : 1); i++)
        identity = random_at(random_at(identity, (uintptr_t)trail->writers[i].write),
                             trail->writers[i].is_stored);
    return identity;
}

static StepId step_of(const SourceRun *run, Story *story, const Trail *trail, Cycle cycle) {
    const Slice slice = trail->read.slice;
    const Subject subject = {slice.variable, slice.bits};
    const StepId known = story_find(story, subject, cycle, identity_of(trail));
    if (known != NO_STEP)
        return known;
    Sighting *sighting = ARENA_NEW(&story->arena, Sighting, 1);
    *sighting = (Sighting){trail->writers[0], trail->read.viewpoint, trail->is_pieced};
    Step step = {subject, name_of(story, trail->named), cycle, value_of(run, story, trail, cycle),
                 .how = sighting};
    step.label = slice_label(trail->named, step.value);
    step.is_whole = is_whole(trail->named);
    describe_writers(&step, trail);
    return story_add(story, step);
}

static bool is_no_step(const Trail *trail) {
    const Write *write = trail->writers[0].write;
    return trail->read.slice.variable->role == ROLE_HIDDEN ||
           (!trail->is_sliced && write && write->kind == WRITE_BINDING);
}

/* NOLINTBEGIN(misc-no-recursion): the depth of an expression is limited when it is read. */
/* What a hidden variable or an argument was given is read in its place. */
static void link_through(const Reads *outer, Story *story, const Trail *trail, Links *from,
                         Links *when) {
    const Stretch bits = trail->read.slice.bits;
    for (uint32_t done = 0, count = 0; done < bits.count; done += count) {
        const Writer writer = trail->writers[done];
        count = count_alike(trail->writers + done, bits.count - done);
        if (!writer.write)
            continue;
        Reads reads = {outer->run, .cycle = writer.ran};
        reads_of_expr(
            &reads, writer.write->value,
            value_bits(outer->run, writer.write, writer.ran, (Stretch){bits.first + done, count}),
            trail->read.role);
        link_reads(story, &reads, from, when);
    }
}

void link_reads(Story *story, Reads *reads, Links *from, Links *when) {
    for (size_t i = 0; i < reads->list.count; i++) {
        const Read whole = reads->list.at[i];
        Read part = whole;
        for (uint32_t done = 0; done < whole.slice.bits.count; done += part.slice.bits.count) {
            part.slice.bits =
                (Stretch){whole.slice.bits.first + done, whole.slice.bits.count - done};
            part.slice.bits.count = shape_nameable(part.slice.variable->shape, part.slice.bits);
            const Trail trail = follow_ports(reads->run, part, reads->cycle);
            if (is_no_step(&trail))
                link_through(reads, story, &trail, from, when);
            else
                links_add(part.role == READ_DATA ? from : when,
                          (Link){step_of(reads->run, story, &trail, reads->cycle),
                                 name_of(story, part.slice), is_whole(part.slice),
                                 part.role == READ_MINOR});
            free(trail.writers);
        }
    }
    vec_free(&reads->list);
}
/* NOLINTEND(misc-no-recursion) */

/* From the highest down, as a concatenation has them. */
static void read_slices(Reads *reads, Slice slice, Viewpoint viewpoint) {
    Writer *writers = writers_find(reads->run, slice, reads->cycle, viewpoint);
    for (uint32_t end = slice.bits.count, start = 0; end; end = start) {
        for (start = end - 1; start && writer_equals(writers[start - 1], writers[start]);)
            start--;
        vec_push(&reads->list, (Read){{slice.variable, {slice.bits.first + start, end - start}},
                                      viewpoint,
                                      READ_DATA});
    }
    free(writers);
}

static void read_pieces(Reads *reads, Slice slice, Cycle cycle, Viewpoint viewpoint) {
    Writer *writers = writers_find(reads->run, slice, cycle, viewpoint);
    for (uint32_t done = 0, count = 0; done < slice.bits.count; done += count) {
        count = count_alike(writers + done, slice.bits.count - done);
        reads_of_write(reads, writers[done].write, (Stretch){slice.bits.first + done, count});
        reads_join(reads);
    }
    reads->label = NULL;
    free(writers);
}

static void expand(void *self, Story *story, StepId id) {
    const Step step = story->steps.at[id];
    const Sighting *sighting = step.how;
    const Write *write = step.is_sliced ? NULL : sighting->writer.write;
    Reads reads = {self, .cycle = write ? sighting->writer.ran : step.cycle};
    Links from = {0};
    Links when = {0};
    if (step.is_sliced)
        read_slices(&reads, step_slice(&step), sighting->viewpoint);
    else if (sighting->is_pieced)
        read_pieces(&reads, step_slice(&step), step.cycle, sighting->viewpoint);
    else if (write)
        reads_of_write(&reads, write, step.subject.bits);
    if (write && sighting->writer.rival)
        reads_of_write(&reads, sighting->writer.rival, step.subject.bits);

    link_reads(story, &reads, &from, &when);
    Step *done = &story->steps.at[id];
    done->from = from;
    done->when = when;
    done->reads_x_constant = reads.has_x_constant;
    done->is_out_of_range = reads.is_out_of_range;
    done->is_renaming =
        write && !sighting->is_pieced && !step.rival.file && step.kind == STEP_WIRE &&
        !when.count && from.count == 1 &&
        expr_passes_on(write->value, value_bits(self, write, reads.cycle, step.subject.bits),
                       &(Read){0});
    if (write && !sighting->is_pieced)
        done->arm = arm_taken(self, write->value, reads.cycle);
    if (!done->label && (when.count || step.kind != STEP_WIRE) && reads.label &&
        strcmp(reads.label->digits, step.value) == 0)
        done->label = reads.label->name;
}

static StepId tell(void *self, Story *story, Subject subject, Cycle cycle) {
    const Trail trail = follow_ports(self, (Read){.slice = {subject.whole, subject.bits}}, cycle);
    const StepId step = step_of(self, story, &trail, cycle);
    free(trail.writers);
    return step;
}

static void list_lits(void *self, Subject subject, LitList *lits) {
    const SourceRun *run = self;
    const Variable *variable = subject.whole;
    for (uint32_t i = 0; i < subject.bits.count; i++)
        vec_push(lits, run->circuit->marks.at[variable->value.first + subject.bits.first + i]);
}

Narrator source_narrator(SourceRun *run) {
    return (Narrator){run, run->replay, tell, expand, list_lits};
}

void source_story_start(const SourceRun *run, Story *story, Slice slice, Cycle cycle) {
    const Trail trail = follow_ports(run, (Read){.slice = slice}, cycle);
    const StepId id = step_of(run, story, &trail, cycle);
    Step *step = &story->steps.at[id];
    const char *label = slice_label(slice, step->value);
    step->name = name_of(story, slice);
    step->is_whole = is_whole(slice);
    step->label = label ? label : step->label;
    free(trail.writers);
}
