#include "tui/workspace/shared.h"

#include "engine/base/alloc.h"

Shared *shared_new(void *value, void (*destroy)(void *value), size_t bytes)
{
    Shared *shared = NEW(Shared, 1);
    *shared = (Shared){value, destroy, bytes, 1};
    return shared;
}

Shared *shared_retain(Shared *shared)
{
    if (shared)
        shared->references++;
    return shared;
}

void shared_release(Shared *shared)
{
    if (shared && --shared->references == 0) {
        shared->destroy(shared->value);
        free(shared);
    }
}

const void *shared_value(const Shared *shared)
{
    return shared ? shared->value : NULL;
}

void shared_replace(Shared **slot, Shared *fresh)
{
    shared_release(*slot);
    *slot = fresh;
}

bool shared_same(const Shared *a, const Shared *b)
{
    return a == b || (a && b && a->equal && a->equal == b->equal && a->equal(a->value, b->value));
}
