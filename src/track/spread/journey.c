#include "track/spread/journey.h"

enum {
    MOST_VALUES = 8, /* that one assignment makes from one carrier, before they count as one */
    MOST_CARRIERS = 50000,
};

void journey_free(Journey *journey) {
    for (size_t i = 0; i < journey->carriers.count; i++)
        vec_free(&journey->carriers.at[i].sources);
    vec_free(&journey->carriers);
    vec_free(&journey->deliveries);
    vec_free(&journey->uses);
    story_free(&journey->story);
}

StepId journey_tell(Journey *journey, SourceRun *run, Read read, Cycle cycle) {
    const Narrator narrator = source_narrator(run);
    Reads reads = {run, .cycle = cycle};
    Links links = {0};
    vec_push(&reads.list, read);
    link_reads(&journey->story, &reads, &links, &links);
    const StepId step = links.count ? links.at[0].step : NO_STEP;
    vec_free(&links);
    if (step != NO_STEP)
        story_expand(&journey->story, &narrator, step);
    return step;
}

static bool is_alike(const Carrier *a, const Carrier *b) {
    return a->write == b->write && a->is_copy == b->is_copy && a->is_stored == b->is_stored &&
           a->slice.variable == b->slice.variable && a->slice.bits.first == b->slice.bits.first &&
           a->slice.bits.count == b->slice.bits.count;
}

/* A register that is read back is a loop, and so is all that follows from it. */
static CarrierId find_round(const Journey *journey, const Carrier *wanted) {
    Carrier *all = journey->carriers.at;
    CarrierId found = wanted->is_stored ? wanted->parent : NO_CARRIER;
    while (found != NO_CARRIER && !is_alike(&all[found], wanted))
        found = all[found].parent;
    for (CarrierId id = wanted->parent; found != NO_CARRIER && id != found; id = all[id].parent)
        all[id].goes_round = true;
    return found;
}

static CarrierId find_repeat(const Journey *journey, const Carrier *wanted) {
    const Carrier *all = journey->carriers.at;
    CarrierId latest = NO_CARRIER;
    unsigned values = 0;
    for (CarrierId id = all[wanted->parent].last_child; id != NO_CARRIER; id = all[id].elder) {
        if (!is_alike(&all[id], wanted))
            continue;
        if (all[id].digest == wanted->digest)
            return id;
        latest = values++ ? latest : id;
    }
    return values >= MOST_VALUES || all[wanted->parent].times > 1 ? latest : NO_CARRIER;
}

static CarrierId add_carrier(Journey *journey, Carrier carrier, Cycle cycle) {
    const CarrierId id = (CarrierId)journey->carriers.count;
    Carrier *parent = &journey->carriers.at[carrier.parent];
    carrier.elder = parent->last_child;
    carrier.last_child = NO_CARRIER;
    carrier.depth = (Depth){parent->depth.steps + 1, parent->depth.stores + carrier.is_stored};
    carrier.until = cycle;
    carrier.times = 1;
    parent->last_child = id;
    vec_push(&carrier.sources, carrier.parent);
    vec_push(&journey->carriers, carrier);
    return id;
}

CarrierId journey_carry(Journey *journey, SourceRun *run, Carrier wanted, Viewpoint viewpoint,
                        Cycle cycle, Depth most) {
    CarrierId id = find_round(journey, &wanted);
    id = id == NO_CARRIER ? find_repeat(journey, &wanted) : id;
    if (id != NO_CARRIER) {
        Carrier *known = &journey->carriers.at[id];
        known->times += known->digest != wanted.digest;
        known->digest = wanted.digest;
        known->until = cycle;
        return id;
    }
    Carrier *parent = &journey->carriers.at[wanted.parent];
    if (parent->depth.steps >= most.steps ||
        (wanted.is_stored && parent->depth.stores >= most.stores) ||
        journey->carriers.count >= MOST_CARRIERS) {
        parent->is_cut = journey->is_cut = true;
        journey->is_copy_cut = journey->is_copy_cut || wanted.is_copy;
        return NO_CARRIER;
    }
    wanted.step = journey_tell(journey, run, (Read){wanted.slice, viewpoint, READ_DATA}, cycle);
    return wanted.step == NO_STEP ? NO_CARRIER : add_carrier(journey, wanted, cycle);
}

void journey_add_source(Journey *journey, CarrierId carrier, CarrierId source) {
    Carrier *own = &journey->carriers.at[carrier];
    for (size_t i = 0; i < own->sources.count; i++)
        if (own->sources.at[i] == source)
            return;
    if (source != carrier)
        vec_push(&own->sources, source);
}

void journey_note_effect(Journey *journey, CarrierId carrier) {
    Carrier *all = journey->carriers.at;
    for (; carrier != NO_CARRIER && !all[carrier].has_effect; carrier = all[carrier].parent)
        all[carrier].has_effect = true;
}

void journey_note_delivery(Journey *journey, Delivery delivery) {
    for (size_t i = journey->deliveries.count; i-- > 0;) {
        Delivery *known = &journey->deliveries.at[i];
        if (known->carrier == delivery.carrier && known->is_copy == delivery.is_copy &&
            known->slice.variable == delivery.slice.variable &&
            known->slice.bits.first == delivery.slice.bits.first) {
            known->until = delivery.until;
            return;
        }
    }
    vec_push(&journey->deliveries, delivery);
}

void journey_note_use(Journey *journey, Use use) {
    Carrier *carrier = &journey->carriers.at[use.carrier];
    for (size_t i = journey->uses.count, seen = 0; seen < carrier->uses && i-- > 0;) {
        seen += journey->uses.at[i].carrier == use.carrier;
        if (journey->uses.at[i].carrier == use.carrier && journey->uses.at[i].write == use.write)
            return;
    }
    carrier->uses++;
    journey_note_effect(journey, use.carrier);
    vec_push(&journey->uses, use);
}

static bool list_step(Story *story, StepId id) {
    Step *step = &story->steps.at[id];
    if (step->number)
        return false;
    vec_push(&story->listing, id);
    step->number = (uint32_t)story->listing.count;
    step->is_cut = true;
    return true;
}

static void list_links(Story *story, Links links) {
    for (size_t i = 0; i < links.count; i++)
        list_step(story, links.at[i].step);
}

/* Of what a step read, only the carriers stay. */
static void link_sources(Journey *journey, StepId id, const Carrier *carrier) {
    Step *step = &journey->story.steps.at[id];
    step->from.count = 0;
    step->is_cut = false;
    for (size_t i = 0; carrier && i < carrier->sources.count; i++) {
        const Carrier *source = &journey->carriers.at[carrier->sources.at[i]];
        if (source->has_effect)
            links_add(&step->from,
                      (Link){source->step, .name = journey->story.steps.at[source->step].name});
    }
    list_links(&journey->story, step->when);
}

VarList journey_list(Journey *journey) {
    Story *story = &journey->story;
    VarList listed = {0};
    for (CarrierId id = 0; id < journey->carriers.count; id++)
        if (journey->carriers.at[id].has_effect && list_step(story, journey->carriers.at[id].step))
            vec_push(&listed, id);
    for (size_t i = 0; i < listed.count; i++)
        link_sources(journey, story->listing.at[i], &journey->carriers.at[listed.at[i]]);
    const StepId overwriter = journey->death.overwriter;
    if (overwriter != NO_STEP) {
        list_step(story, overwriter);
        if (story->steps.at[overwriter].number > listed.count)
            link_sources(journey, overwriter, NULL);
    }
    for (size_t i = 0; i < story->skipped.count; i++)
        list_links(story, story->skipped.at[i].when);
    return listed;
}
