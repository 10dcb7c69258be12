/* Which variables a waveform has for a set of signals, and how a viewer should first show them.
 *
 * The bits of a bus make one variable. A signal with provenance has a string beside it, `q_from`,
 * and perhaps a number, `q_age`. A bus has those for each bit, and one more pair for the whole,
 * which follows its weakest bit: the oldest fact that the bus's value needs. When its bits come
 * from several bits of one bus in one cycle, that row names the bus: `din@17`. */
#ifndef TRACK_WAVE_PLAN_H
#define TRACK_WAVE_PLAN_H

#include "circuit/bus.h"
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
    bool keeps_order;       /* the view lists the signals as given, and not kind by kind */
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
} BusRows;

typedef struct {
    WaveLayout *layout;
    View view;
    Buses buses;
    BusRows *bus_rows;          /* for each of buses.list */
    Provenance *bit_rows;       /* for each of buses.bits */
    uint32_t *source_buses;     /* for each source, a number that the bits of its bus share */
    WaveVar clock;              /* or NO_VAR */
    WaveVar counter;            /* the cycle's number, where time does not show it; or NO_VAR */
    const WaveRequest *request; /* borrowed */
    WaveVar first_gauge;        /* the others follow it */
    uint32_t number_width;
} WavePlan;

WavePlan wave_plan_make(const Circuit *circuit, const WaveRequest *request);
void wave_plan_free(WavePlan *plan);

#endif
