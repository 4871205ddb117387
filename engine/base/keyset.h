/* A set of byte strings of one length, numbered in the order of their arrival. */
#ifndef ENGINE_BASE_KEYSET_H
#define ENGINE_BASE_KEYSET_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t key_words; /* the length of a key, in 64-bit words */
    size_t count;
    uint64_t *keys;
    size_t keys_capacity;
    uint32_t *slots; /* a key's number plus 1, or 0 for a free slot */
    size_t slot_count;
} KeySet;

void keyset_init(KeySet *set, size_t key_words);
void keyset_clear(KeySet *set);

/* The number of `key`, which is copied in if it is new. */
size_t keyset_add(KeySet *set, const uint64_t *key);

/* Valid until the next addition. */
const uint64_t *keyset_key(const KeySet *set, size_t number);

#endif
