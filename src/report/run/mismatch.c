#include "report/run/mismatch.h"

#include "job/dump_time.h"
#include "job/given_inputs.h"
#include "report/command_line.h"
#include "report/story/phrases.h"
#include "report/words.h"

#include <inttypes.h>

static void add_subject(const Scenario *scenario, Text *text) {
    const Slice word = scenario->mismatch.word;
    if (!word.variable)
        text_add(text, signal_name(scenario->circuit, scenario->mismatch.output));
    else if (word.bits.count == word.variable->shape->width)
        text_add(text, word.variable->name);
    else
        slice_describe(word, text);
}

void mismatch_summarise(const Scenario *scenario, Text *text) {
    const Mismatch *mismatch = &scenario->mismatch;
    if (!mismatch->word.variable) {
        mismatch_headline(scenario, text);
        return;
    }
    add_subject(scenario, text);
    text_add(text, " is ");
    add_literal(text, mismatch->value);
    text_printf(text, " in cycle %" PRId64 ", but ", mismatch->cycle);
    add_literal(text, mismatch->expected);
    text_add(text, " in the stimulus file");
    add_time_of_cycle(text, scenario, mismatch->cycle);
}

void mismatch_command(const Scenario *scenario, Text *text) {
    Text subject = {0};
    add_subject(scenario, &subject);
    add_why_command(text, scenario, text_string(&subject), scenario->mismatch.cycle, NULL);
    vec_free(&subject);
}

static void describe_dump(const Scenario *scenario, Text *text) {
    const DumpNotes *dump = &scenario->file.dump;
    add_label(text, "dump");
    text_printf(text, "scope %s, ", *dump->scope ? dump->scope : "(none)");
    if (dump->clock)
        text_printf(text, "a cycle for each %s of %s\n", trigger_words(clock_edge(scenario)),
                    dump->clock);
    else
        text_add(text,
                 dump->is_own ? "cycle by cycle\n" : "a cycle for each change of the inputs\n");
}

static void hint_at_sampling(const Scenario *scenario, Text *text) {
    const DumpNotes *dump = &scenario->file.dump;
    if (dump->pulsed != NO_SIGNAL) {
        add_label(text, "hint");
        text_printf(text, "%s changes twice between two edges, by ",
                    signal_name(scenario->circuit, dump->pulsed));
        add_dump_time(text, scenario, dump->pulsed_at);
        text_add(text, "; an asynchronous reset must be held over an edge\n");
    }
    if (scenario->mismatch.cycle != NEVER && dump->clock && scenario->circuit->is_aiger) {
        add_label(text, "hint");
        text_add(
            text,
            "AIGER has one clock and no asynchronous reset; if the design has more, use BLIF\n");
    }
    if (scenario->mismatch.cycle != NEVER && dump->changes_at_edge &&
        scenario->spec->run.sample == SAMPLE_UNSAID) {
        add_label(text, "hint");
        text_add(
            text,
            "if the testbench sets inputs and then the clock in one instant, add --sample at\n");
    }
}

void mismatch_describe(const Scenario *scenario, Text *text) {
    const Mismatch *mismatch = &scenario->mismatch;
    if (scenario->file.is_dump)
        describe_dump(scenario, text);
    if (!scenario->file.outputs.count)
        return;
    add_label(text, "outputs");
    if (mismatch->cycle != NEVER) {
        add_toned(text, stdout, TONE_BAD, "MISMATCH");
        text_add(text, ": ");
        mismatch_summarise(scenario, text);
        text_add_char(text, '\n');
        add_label(text, "");
        text_add(text, "  ");
        mismatch_command(scenario, text);
    } else if (!mismatch->agreed) {
        add_toned(text, stdout, TONE_WARNING, "not compared");
        text_add(text, ": none is known both here and in the stimulus file");
    } else {
        add_counted(text, mismatch->agreed, "value agrees", "values agree");
        text_add(text, " with the stimulus file");
        if (mismatch->unknown) {
            text_add(text, ", and ");
            add_counted(text, mismatch->unknown, "more is x here", "more are x here");
        }
    }
    text_add_char(text, '\n');
    if (mismatch->cycle != NEVER || mismatch->unknown)
        hint_at_sampling(scenario, text);
}

static json_t *mismatch_json(const Scenario *scenario) {
    const Mismatch *mismatch = &scenario->mismatch;
    json_t *item = json_step(signal_name(scenario->circuit, mismatch->output), mismatch->cycle,
                             level_char(mismatch->level));
    uint64_t time = 0;
    Text command = {0};
    mismatch_command(scenario, &command);

    json_put(item, "expected", json_string(mismatch->level == LEVEL_1 ? "0" : "1"));
    json_put(item, "time",
             dump_time_of(scenario, mismatch->cycle, &time) && time <= INT64_MAX
                 ? json_integer((json_int_t)time)
                 : json_null());
    json_put_origin(item, scenario->circuit, &mismatch->origin);
    json_put(item, "explain", json_text(&command));
    if (mismatch->word.variable) {
        Text name = {0};
        slice_describe(mismatch->word, &name);
        json_put(item, "word",
                 json_pack("{s:o, s:s, s:s}", "signal", json_text(&name), "value", mismatch->value,
                           "expected", mismatch->expected));
    }
    return item;
}

void mismatch_put_json(const Scenario *scenario, json_t *report) {
    const Mismatch *mismatch = &scenario->mismatch;
    json_put(report, "mismatch", mismatch->cycle == NEVER ? json_null() : mismatch_json(scenario));
    json_put(report, "compared",
             scenario->file.outputs.count
                 ? json_pack("{s:I, s:I}", "agreed", (json_int_t)mismatch->agreed, "unknown",
                             (json_int_t)mismatch->unknown)
                 : json_null());
}
