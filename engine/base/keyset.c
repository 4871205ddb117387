#include "engine/base/keyset.h"

#include "engine/base/alloc.h"

void keyset_init(KeySet *set, size_t key_words)
{
    *set = (KeySet){.key_words = key_words, .slot_count = 64};
    set->slots = NEW(uint32_t, set->slot_count);
}

void keyset_clear(KeySet *set)
{
    free(set->keys);
    free(set->slots);
    *set = (KeySet){0};
}

const uint64_t *keyset_key(const KeySet *set, size_t number)
{
    return set->keys + number * set->key_words;
}

static uint32_t *find_slot(const KeySet *set, const uint64_t *key)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < set->key_words; i++) {
        hash = (hash ^ key[i]) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    size_t mask = set->slot_count - 1;
    size_t at = (hash * 0xBF58476D1CE4E5B9U >> 32) & mask;
    while (set->slots[at] && !SAME(keyset_key(set, set->slots[at] - 1), key, set->key_words))
        at = (at + 1) & mask;
    return &set->slots[at];
}

static void double_slots(KeySet *set)
{
    free(set->slots);
    set->slot_count *= 2;
    set->slots = NEW(uint32_t, set->slot_count);
    for (size_t i = 0; i < set->count; i++)
        *find_slot(set, keyset_key(set, i)) = (uint32_t)i + 1;
}

size_t keyset_add(KeySet *set, const uint64_t *key)
{
    uint32_t *slot = find_slot(set, key);
    if (*slot)
        return *slot - 1;
    RESERVE(set->keys, set->keys_capacity, (set->count + 1) * set->key_words);
    COPY(set->keys + set->count * set->key_words, key, set->key_words);
    *slot = (uint32_t)++set->count;
    if (2 * set->count > set->slot_count)
        double_slots(set);
    return set->count - 1;
}
