#include "base/child.h"

#include "base/mem.h"

#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum {
    STACK_BYTES = 1 << 30,
    EXIT_NOT_RUN = 127,
};

int child_start(const char *const *words, int in, int out, pid_t *child) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    /* What we ignore it would ignore too, and then write on after we have stopped reading. */
    sigset_t defaults;
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    if (posix_spawn_file_actions_init(&actions) ||
        posix_spawn_file_actions_adddup2(&actions, in, STDIN_FILENO) ||
        posix_spawn_file_actions_adddup2(&actions, out, STDOUT_FILENO) ||
        posix_spawnattr_init(&attributes) ||
        posix_spawnattr_setsigdefault(&attributes, &defaults) ||
        posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF))
        mem_exhausted();
    const int cause =
        posix_spawnp(child, words[0], &actions, &attributes, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return cause;
}

_Noreturn static void become(const ChildSpec *spec, pid_t parent) {
#ifdef __linux__
    (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
    struct rlimit stack;
    if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < STACK_BYTES) {
        stack.rlim_cur = stack.rlim_max < STACK_BYTES ? stack.rlim_max : STACK_BYTES;
        (void)setrlimit(RLIMIT_STACK, &stack);
    }
    (void)setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    bool ok = getppid() == parent && (!spec->folder || chdir(spec->folder) == 0);
    for (int fd = 0; ok && fd <= STDERR_FILENO; fd++)
        ok = dup2(spec->standard[fd], fd) == fd;
    if (ok)
        execv(spec->words[0], (char *const *)spec->words);
    _exit(EXIT_NOT_RUN);
}

int child_start_bound(const ChildSpec *spec, pid_t *child) {
    const pid_t parent = getpid();
    *child = fork();
    if (*child == 0)
        become(spec, parent);
    return *child < 0 ? errno : 0;
}

bool child_succeeds(pid_t child) {
    int status = 0;
    return waitpid(child, &status, 0) == child && status == 0;
}
