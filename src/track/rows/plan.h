/* What is asked of a waveform, and the variables that it then has: see track/wave_plan.h. */
#ifndef TRACK_ROWS_PLAN_H
#define TRACK_ROWS_PLAN_H

#include "circuit/bus.h"
#include "circuit/source/source.h"
#include "engine/value.h"
#include "waves/gtkw.h"

#define NO_VAR UINT32_MAX

/* A number that some tracker keeps, which must see each cycle before the dump does. */
typedef struct {
    const char *name;
    const Cycle *value; /* NEVER is written as x */
    bool is_plotted;
} Gauge;

typedef struct {
    VEC(Gauge) gauges;
    SignalList signals;
    SignalList with_provenance;
    bool with_ages;
    bool chose_provenance; /* the user named those signals */
    bool shows_design;     /* instead of `signals`, all that a source declares but large memories */
    bool keeps_order;      /* the view lists the signals as given, and not kind by kind */
    const char *clock_name; /* of a clock to draw, or NULL */
    SignalId clock;         /* the input that it stands for, or NO_SIGNAL */
    bool clock_falls;       /* the latches step on its falling edge */
    Cycle cycles;           /* at most; it sizes the numbers */
} WaveRequest;

/* Each is NO_VAR when it is not wanted. */
typedef struct {
    WaveVar from, age;
} Provenance;

typedef struct {
    WaveVar var;
    Provenance whole;
    WaveVar by;  /* or NO_VAR */
    Slice slice; /* all zero unless the source has it */
} BusRows;

/* A wire that is drawn as the clock is. */
typedef struct {
    WaveVar var;
    Level rest;    /* before an edge */
    LitList gates; /* it has a pulse after each cycle in which these are all 1 */
} ClockCopy;

typedef struct {
    WaveLayout *layout;
    View view;
    Buses buses;
    BusRows *bus_rows;      /* for each of buses.list */
    Provenance *bit_rows;   /* for each of buses.bits */
    uint32_t *source_buses; /* for each source, a number that the bits of its bus share */
    WaveVar clock;          /* or NO_VAR */
    VEC(ClockCopy) clock_copies;
    WaveVar counter;            /* the cycle's number, where time does not show it; or NO_VAR */
    const WaveRequest *request; /* borrowed */
    WaveVar first_gauge;        /* the others follow it */
    uint32_t number_width;
} WavePlan;

static inline SignalId plan_first_bit(const WavePlan *plan, size_t bus) {
    return plan->buses.bits.at[plan->buses.list.at[bus].first].signal;
}

static inline SignalKind shown_kind(const Circuit *circuit, SignalId signal) {
    return signal >= first_face(circuit) ? SIGNAL_LATCH : signal_kind(circuit, signal);
}

#endif
