#include "base/process.h"

#include "base/clock.h"
#include "base/signals.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

enum {
    PATIENCE_TENTHS = 2
};

static volatile sig_atomic_t stop_is_deferred, stop_signal, stop_tenths, is_finished;
static Output *const *volatile guarded_outputs;
static volatile size_t guarded_count;

static void remove_drafts(void) {
    for (size_t i = 0; i < guarded_count; i++)
        if (guarded_outputs[i])
            output_remove_drafts(guarded_outputs[i]);
}

_Noreturn void process_die(const char *message) {
    remove_drafts();
    const ssize_t written = write(STDERR_FILENO, message, strlen(message));
    (void)written; /* there is no one left to tell */
    _exit(EXIT_TROUBLE);
}

/* std::set_new_handler, under its name in the C++ ABI. CaDiCaL would otherwise abort. */
void (*_ZSt15set_new_handlerPFvvE(void (*handler)(void)))(void); /* NOLINT: not ours to name */

static void set_handler(int signal_number, void (*handler)(int)) {
    const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigaction(signal_number, &action, NULL);
}

static void end_by(int signal_number) {
    set_handler(signal_number, SIG_DFL);
    (void)raise(signal_number);
}

static void on_stop(int signal_number) {
    /* `timeout` sends its signal twice in a row, which is not yet impatience. */
    const sig_atomic_t tenths = (sig_atomic_t)((uint64_t)(10 * clock_seconds()) % SIG_ATOMIC_MAX);
    const bool is_impatient = stop_signal && tenths - stop_tenths > PATIENCE_TENTHS;
    if (!stop_signal)
        stop_tenths = tenths;
    stop_signal = signal_number;
    if (!stop_is_deferred || (is_impatient && signal_number != SIGXCPU) ||
        signal_number == SIGQUIT) {
        remove_drafts();
        end_by(signal_number);
    }
}

/* libfst maps its scratch files into memory, and so meets a full disk as a bus error. */
static void on_bus_error(int signal_number) {
    (void)signal_number;
    process_die(
        "mvlseq: cannot write: the FST scratch files in /tmp met a full disk or a size limit\n");
}

/* libfst calls exit(255) when it runs out of memory or cannot map a file. */
static void on_exit_call(void) {
    if (!is_finished)
        process_die("mvlseq: cannot write: libfst ran out of memory or disk space\n");
}

/* A closed descriptor would be taken by the first file we open, and get another's output. */
static void reserve_standard_descriptors(void) {
    for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
        if (fcntl(fd, F_GETFD) < 0 &&
            open("/dev/null", fd == STDIN_FILENO ? O_WRONLY : O_RDONLY) != fd)
            _exit(EXIT_TROUBLE);
}

void process_start(void) {
    reserve_standard_descriptors();
    static const int stops[] = {STOP_SIGNALS};
    for (size_t i = 0; i < COUNT_OF(stops); i++) {
        struct sigaction inherited;
        /* nohup has its reasons. */
        if (sigaction(stops[i], NULL, &inherited) == 0 && inherited.sa_handler != SIG_IGN)
            set_handler(stops[i], on_stop);
    }
    set_handler(SIGPIPE, SIG_IGN);
    set_handler(SIGXFSZ, SIG_IGN);
    set_handler(SIGBUS, on_bus_error);
    _ZSt15set_new_handlerPFvvE(mem_exhausted);
    if (atexit(on_exit_call) != 0)
        mem_exhausted();
}

void process_defer_stop(bool defers) {
    stop_is_deferred = defers;
}

bool process_stop_requested(void) {
    return stop_signal != 0;
}

void process_guard_outputs(Output *const *outputs, size_t count) {
    guarded_count = 0;
    guarded_outputs = outputs;
    guarded_count = count;
}

int process_finish(int status) {
    is_finished = true;
    if (stop_signal && status != EXIT_TROUBLE)
        end_by(stop_signal);
    return status;
}
