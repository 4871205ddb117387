/* A reference-counted box around a value that never changes. Only the main thread counts
 * references; a worker may read a value while its job holds one. */
#ifndef TUI_WORKSPACE_SHARED_H
#define TUI_WORKSPACE_SHARED_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    void *value;
    void (*destroy)(void *value);
    size_t bytes;
    int references;
    bool (*equal)(const void *a, const void *b); /* may be set by whoever made the box */
} Shared;

/* Takes ownership of `value`. The caller holds the first reference. */
Shared *shared_new(void *value, void (*destroy)(void *value), size_t bytes);

/* These accept NULL. */
Shared *shared_retain(Shared *shared);
void shared_release(Shared *shared);
const void *shared_value(const Shared *shared);

/* For the cache: the same box, or two whose `equal` says so. */
bool shared_same(const Shared *a, const Shared *b);

/* Releases *slot and stores `fresh`, whose reference it takes over. */
void shared_replace(Shared **slot, Shared *fresh);

#endif
