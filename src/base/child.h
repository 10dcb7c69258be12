/* Runs another program, found on the PATH, and never through a shell. */
#ifndef BASE_CHILD_H
#define BASE_CHILD_H

#include <stdbool.h>
#include <sys/types.h>

/* `words` ends in NULL. The child's standard input and output are the two descriptors. Returns an
 * errno value. */
int child_start(const char *const *words, int in, int out, pid_t *child);

/* Waits for it to end. */
bool child_succeeds(pid_t child);

#endif
