/* The link between a long computation and the thread that waits for it.
 * Every function that takes a Task also accepts NULL, and then runs to its end. */
#ifndef ENGINE_BASE_TASK_H
#define ENGINE_BASE_TASK_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

#include "engine/base/error.h"

typedef struct {
    atomic_bool cancelled;
    _Atomic double share_done; /* 0..1 */
} Task;

bool task_cancelled(const Task *task);
void task_report(Task *task, double share_done);

/* False, with a message, once the task is cancelled. */
bool task_continues(const Task *task, Error *error);

/* The processors that this process may use. */
int parallel_width(void);

/* Calls work(context) on `threads` threads, the caller's among them, and waits for all. Fewer may
 * start, so the calls must share out the work among themselves as they go. */
void parallel_run(int threads, void (*work)(void *context), void *context);

/* Starts a thread that takes no signals, which so all reach the main thread. */
bool thread_start_unsignalled(pthread_t *thread, void *(*run)(void *argument), void *argument);

/* Seconds on a clock that never steps back. */
double clock_seconds(void);

#endif
