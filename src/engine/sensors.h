/* Works out a circuit's sensors, once the design has settled, and then the gates that they feed. */
#ifndef ENGINE_SENSORS_H
#define ENGINE_SENSORS_H

#include "engine/engine.h"
#include "engine/policy.h"

/* Appends what the engine must keep for it. */
void sensors_list_kept(const Circuit *circuit, LitList *kept);

/* A sensor is a source: its value is born in this cycle. */
void sensors_settle(Engine *engine, const Policy *policy, Cycle cycle);

#endif
