/* Threads take batches in order, and each goal keeps the hit of the lowest batch. So the hits do
 * not depend on how many threads there are, or on their timing. */
#include "base/clock.h"
#include "search/hunt/hunt.h"
#include "search/scatter.h"

#include <pthread.h>

typedef struct {
    Hunt *hunt; /* whatever changes in it, and `next`, is under the lock */
    pthread_mutex_t lock;
    uint64_t next, end;
    double deadline;
} Pool;

typedef struct {
    Scatter scatter;
    Failure *hits; /* its own first, for each goal */
    size_t open;
    uint64_t patterns, runs;
    bool is_late;
} Worker;

static void note_hits(Worker *worker) {
    const Scatter *scatter = &worker->scatter;
    for (size_t goal = 0; goal < scatter->binary->goals.count; goal++) {
        const unsigned lane = worker->hits[goal].cycles
                                  ? BIT_LANES
                                  : scatter_find(scatter, scatter->binary->goals.at[goal]);
        if (lane == BIT_LANES)
            continue;
        worker->hits[goal] =
            (Failure){scatter->cycle + 1, STAGE_RANDOM, .run = scatter->batch * BIT_LANES + lane};
        worker->open--;
    }
}

static void run_batch(const Pool *pool, Worker *worker) {
    const HuntRequest *request = pool->hunt->request;
    worker->runs += BIT_LANES;
    for (unsigned alive = 1; alive && worker->scatter.cycle + 1 < request->search.cycles;) {
        worker->is_late = clock_seconds() > pool->deadline;
        if (worker->is_late || (!worker->open && !request->batches))
            return;
        alive = scatter_advance(&worker->scatter);
        worker->patterns += alive;
        note_hits(worker);
    }
}

/* Hands in what the worker has, and gives it the next batch, if there is one. */
static bool exchange(Pool *pool, Worker *worker, uint64_t *batch) {
    Hunt *hunt = pool->hunt;
    pthread_mutex_lock(&pool->lock);
    for (size_t goal = 0; goal < hunt->binary.goals.count; goal++)
        if (worker->hits[goal].cycles &&
            (!hunt->is_hit[goal] || worker->hits[goal].run < hunt->hits[goal].run))
            hunt_record(hunt, goal, worker->hits[goal]);
    hunt->patterns += worker->patterns;
    hunt->runs += worker->runs;
    hunt->was_cut_short = hunt->was_cut_short || (worker->is_late && hunt->request->batches);
    worker->patterns = worker->runs = 0;
    *batch = pool->next;
    const bool goes_on =
        *batch < pool->end && !worker->is_late && (hunt->open || hunt->request->batches);
    pool->next += goes_on ? hunt->request->shard.count : 0;
    pthread_mutex_unlock(&pool->lock);
    return goes_on;
}

static void *work(void *self) {
    Pool *pool = self;
    const Binary *binary = &pool->hunt->binary;
    Worker worker = {scatter_make(binary, pool->hunt->request->search.stimulus, false,
                                  pool->hunt->request->width),
                     NEW(Failure, binary->goals.count), .open = binary->goals.count};
    for (uint64_t batch; exchange(pool, &worker, &batch);) {
        scatter_start(&worker.scatter, batch);
        run_batch(pool, &worker);
    }
    scatter_free(&worker.scatter);
    free(worker.hits);
    return NULL;
}

void hunt_at_random(Hunt *hunt, uint64_t batches, double deadline) {
    Pool pool = {hunt, PTHREAD_MUTEX_INITIALIZER, hunt->request->shard.index, batches, deadline};
    pthread_t *threads = NEW(pthread_t, hunt->request->threads);
    unsigned started = 0;
    /* A thread that cannot be had only makes it slower. */
    while (started + 1 < hunt->request->threads &&
           pthread_create(&threads[started], NULL, work, &pool) == 0)
        started++;
    work(&pool);
    while (started)
        pthread_join(threads[--started], NULL);
    free(threads);
}
