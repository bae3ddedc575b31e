/* Threads whose stacks do not count against a limit on memory. */
#ifndef FH_BASE_THREAD_H
#define FH_BASE_THREAD_H

#include <pthread.h>
#include <stdbool.h>

typedef struct {
    pthread_t handle;
    void *stack; /* NULL if it is the system's */
} fh_thread;

/* False if the system has no room for another thread. Otherwise it must be joined. */
bool fh_thread_start(fh_thread *thread, void *(*run)(void *), void *argument);
void fh_thread_join(fh_thread *thread);

#endif
