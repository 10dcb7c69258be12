#include "track/tracker.h"

bool track_cycle(Run *run, const Trackers *trackers, Diags *diags) {
    if (!run_settle(run, diags))
        return false;
    for (size_t i = 0; i < trackers->count; i++)
        if (!trackers->at[i].observe(trackers->at[i].self, run))
            return false;
    run_step(run);
    return true;
}
