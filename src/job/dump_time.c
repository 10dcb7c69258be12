#include "job/dump_time.h"

#include <inttypes.h>
#include <string.h>

/* A time is only ever an aside, so one that cannot be read back is left out. */
bool dump_time_of(const Scenario *scenario, Cycle cycle, uint64_t *time) {
    Spool *times = scenario->file.dump.times;
    if (!times || cycle < 0 || (uint64_t)cycle >= times->size / sizeof *time)
        return false;
    Diags ignored = {0};
    const void *bytes = spool_read(times, (uint64_t)cycle * sizeof *time, sizeof *time, &ignored);
    diags_clear(&ignored);
    if (bytes)
        memcpy(time, bytes, sizeof *time);
    return bytes;
}

static const char *const units[] = {"fs", "ps", "ns", "us", "ms", "s"};

/* Reads a time as *digits times 10 to the *power femtoseconds. */
static bool parse_time(const char *text, uint64_t *digits, int *power) {
    const size_t whole = strspn(text, "0123456789");
    const char *point = text + whole + (text[whole] == '.');
    const size_t places = strspn(point, "0123456789");
    const char *unit = point + places + strspn(point + places, " ");
    char *joined = string_printf("%.*s%.*s", (int)whole, text, (int)places, point);
    const bool ok = parse_number(joined, strlen(joined), digits);
    free(joined);
    for (size_t i = 0; ok && i < COUNT_OF(units); i++) {
        *power = 3 * (int)i - (int)places;
        if (strcmp(unit, units[i]) == 0)
            return true;
    }
    return false;
}

/* The dump's unit as a power of ten of femtoseconds. */
static bool dump_unit(const Scenario *scenario, int *power) {
    uint64_t digits = 0;
    if (!scenario->file.is_dump || !parse_time(scenario->file.dump.time_unit, &digits, power))
        return false;
    for (; digits && digits % 10 == 0; digits /= 10)
        (*power)++;
    return digits == 1 && *power >= 0 && *power < 3 * (int)COUNT_OF(units);
}

void add_dump_time(Text *text, const Scenario *scenario, uint64_t time) {
    int power = 0;
    const bool has_unit = dump_unit(scenario, &power);
    for (; has_unit && time && time % 10 == 0 && power < 3 * ((int)COUNT_OF(units) - 1); time /= 10)
        power++;
    text_printf(text, "time %" PRIu64, time);
    if (has_unit && time)
        text_printf(text, "%.*s %s", power % 3, "00", units[power / 3]);
}

void add_time_of_cycle(Text *text, const Scenario *scenario, Cycle cycle) {
    uint64_t time = 0;
    if (!dump_time_of(scenario, cycle, &time))
        return;
    text_add(text, scenario->file.dump.clock ? " (before " : " (from ");
    add_dump_time(text, scenario, time);
    text_add_char(text, ')');
}

bool is_time(const char *text) {
    return parse_time(text, &(uint64_t){0}, &(int){0});
}

bool cycle_at_time(const Scenario *scenario, const char *text, Cycle *cycle, Diags *diags) {
    uint64_t wanted = 0;
    int power = 0;
    int unit = 0;
    if (!parse_time(text, &wanted, &power) || !dump_unit(scenario, &unit))
        return FAIL(diags, NOWHERE, "@%s needs a VCD or FST stimulus with a timescale", text);
    for (; power > unit; power--)
        wanted = wanted > UINT64_MAX / 10 ? UINT64_MAX : 10 * wanted;
    for (; power < unit; power++)
        wanted /= 10;
    const Cycle rows = (Cycle)scenario->stimulus.rows.count;
    Cycle passed = 0; /* how many of the times are not later */
    for (Cycle end = rows; passed < end;) {
        const Cycle middle = passed + (end - passed) / 2;
        uint64_t time = 0;
        if (dump_time_of(scenario, middle, &time) && time <= wanted)
            passed = middle + 1;
        else
            end = middle;
    }
    *cycle = scenario->file.dump.clock ? passed : passed - 1;
    return (*cycle >= 0 && *cycle < rows) ||
           FAIL(diags, NOWHERE, "the stimulus has no cycle at %s", text);
}

void mismatch_headline(const Scenario *scenario, Text *text) {
    const Mismatch *mismatch = &scenario->mismatch;
    text_printf(text, "%s is %c in cycle %" PRId64 ", but %c in the stimulus file",
                signal_name(scenario->circuit, mismatch->output), level_char(mismatch->level),
                mismatch->cycle, level_char(!mismatch->level));
    add_time_of_cycle(text, scenario, mismatch->cycle);
}
