#include "waves/relay.h"

#include "base/signals.h"

#include <pthread.h>

enum {
    STACK_BYTES = 1 << 20
};

struct Relay {
    Consumer *consume;
    void *self;
    bool has_thread;
    pthread_t thread;
    pthread_mutex_t lock; /* guards the rest; the block is the thread's while it is full */
    pthread_cond_t changed;
    Text block;
    bool is_full, is_over;
    int failure;
};

static void *consume_all(void *self) {
    Relay *relay = self;
    pthread_mutex_lock(&relay->lock);
    while (relay->is_full || !relay->is_over) {
        if (!relay->is_full) {
            pthread_cond_wait(&relay->changed, &relay->lock);
            continue;
        }
        pthread_mutex_unlock(&relay->lock);
        const int failure = relay->consume(relay->self, &relay->block);
        pthread_mutex_lock(&relay->lock);
        relay->failure = failure;
        relay->is_full = false;
        pthread_cond_signal(&relay->changed);
    }
    pthread_mutex_unlock(&relay->lock);
    return NULL;
}

Relay *relay_new(Consumer *consume, void *self) {
    Relay *relay = NEW(Relay, 1);
    *relay = (Relay){consume, self, .lock = PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER};
    /* Requests to stop are for the thread that runs the simulation. */
    sigset_t stops;
    sigset_t before;
    sigemptyset(&stops);
    static const int numbers[] = {STOP_SIGNALS};
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        sigaddset(&stops, numbers[i]);
    pthread_sigmask(SIG_BLOCK, &stops, &before);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    relay->has_thread = pthread_create(&relay->thread, &attributes, consume_all, relay) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return relay;
}

int relay_pass(Relay *relay, Text *block) {
    pthread_mutex_lock(&relay->lock);
    while (relay->is_full)
        pthread_cond_wait(&relay->changed, &relay->lock);
    if (!relay->failure && !relay->has_thread)
        relay->failure = relay->consume(relay->self, block);
    const int failure = relay->failure;
    const Text spent = relay->block;
    relay->block = *block;
    relay->is_full = relay->has_thread && !failure;
    pthread_cond_signal(&relay->changed);
    pthread_mutex_unlock(&relay->lock);
    *block = spent;
    block->count = 0;
    return failure;
}

int relay_finish(Relay *relay) {
    pthread_mutex_lock(&relay->lock);
    relay->is_over = true;
    pthread_cond_signal(&relay->changed);
    pthread_mutex_unlock(&relay->lock);
    if (relay->has_thread)
        pthread_join(relay->thread, NULL);
    const int failure = relay->failure;
    vec_free(&relay->block);
    free(relay);
    return failure;
}
