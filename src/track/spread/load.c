#include "track/spread/load.h"

void load_free(Load *load) {
    vec_free(&load->parcels);
    vec_free(&load->joins);
    intmap_free(&load->latest);
    arena_free(&load->masks);
    *load = (Load){0};
}

bool parcel_tighten(Parcel *parcel) {
    Stretch *bits = &parcel->slice.bits;
    for (; bits->count && !*parcel->mask; parcel->mask++)
        *bits = (Stretch){bits->first + 1, bits->count - 1};
    while (bits->count && !parcel->mask[bits->count - 1])
        bits->count--;
    return bits->count > 0;
}

void load_yield_to_fellows(Load *load, Journey *journey, const Parcel *parcel) {
    const Stretch bits = parcel->slice.bits;
    for (uint32_t id = parcel->fellow; id; id = load->parcels.at[id - 1].fellow) {
        const Parcel *fellow = &load->parcels.at[id - 1];
        bool shares = false;
        for (uint32_t i = 0; i < fellow->slice.bits.count; i++) {
            const uint32_t place = fellow->slice.bits.first + i - bits.first;
            if (place < bits.count && fellow->mask[i] && parcel->mask[place]) {
                parcel->mask[place] = false;
                shares = true;
            }
        }
        if (shares && fellow->is_own)
            journey_add_source(journey, fellow->carrier, parcel->carrier);
        else if (shares && fellow->is_held)
            vec_push(&load->joins, (Join){id - 1, parcel->carrier});
    }
}
