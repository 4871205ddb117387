/* A reference-counted box around a value that never changes. Only the main thread counts
 * references; a worker may read a value while its job holds one. Two boxes are the same value for
 * the cache exactly when they are the same box. */
#ifndef TUI_WORKSPACE_SHARED_H
#define TUI_WORKSPACE_SHARED_H

#include <stddef.h>

typedef struct {
    void *value;
    void (*destroy)(void *value);
    size_t bytes;
    int references;
} Shared;

/* Takes ownership of `value`. The caller holds the first reference. */
Shared *shared_new(void *value, void (*destroy)(void *value), size_t bytes);

/* These accept NULL. */
Shared *shared_retain(Shared *shared);
void shared_release(Shared *shared);
const void *shared_value(const Shared *shared);

/* Releases *slot and stores `fresh`, whose reference it takes over. */
void shared_replace(Shared **slot, Shared *fresh);

#endif
