#include "engine/zchannel/z_table.h"

#include "engine/base/alloc.h"
#include "engine/base/keyset.h"

static const ZRecord RECORDS[] = {
#include "engine/zchannel/z.def"
};

const ZRecord *z_record_find(int n, int t)
{
    for (int i = 0; i < COUNT_OF(RECORDS); i++)
        if (RECORDS[i].n == n && RECORDS[i].t == t)
            return &RECORDS[i];
    return NULL;
}

static const char *next_generator(const char *generator)
{
    generator += strcspn(generator, " ");
    return generator + strspn(generator, " ");
}

static void add_generator(Text *story, const char *generator, int n)
{
    size_t start = story->length;
    for (int first = 0, seen = 0; first < n; first++) {
        if (seen >> first & 1 || generator[first] == 'a' + first)
            continue;
        for (int i = first; !(seen >> i & 1); seen |= 1 << i, i = generator[i] - 'a')
            text_printf(story, "%s%d", i == first ? "(" : " ", i + 1);
        text_add_char(story, ')');
    }
    if (generator[n] == '~')
        text_add(story, story->length > start ? " with the complement" : "the complement");
}

Matrix z_record_words(const ZRecord *record, Text *story)
{
    int n = record->n, orbits = 0;
    KeySet set;
    keyset_init(&set, 1);
    char *end = NULL;
    for (const char *at = record->leaders; *at; at = end, orbits++)
        keyset_add(&set, &(uint64_t){strtoul(at, &end, 16)});
    for (size_t next = 0; next < set.count; next++) {
        for (const char *generator = record->generators; *generator;
             generator = next_generator(generator)) {
            uint64_t word = *keyset_key(&set, next), image = 0;
            for (int i = 0; i < n; i++)
                image |= ((word >> i & 1) ^ (generator[n] == '~')) << (generator[i] - 'a');
            keyset_add(&set, &image);
        }
    }
    Matrix words = matrix_zero((int)set.count, n);
    for (int row = 0; row < words.rows; row++)
        for (int i = 0; i < n; i++)
            matrix_row(&words, row)[i] = *keyset_key(&set, (size_t)row) >> i & 1;
    keyset_clear(&set);
    if (story)
        text_printf(story, "%d orbit%s, chosen by search, of the group of ", orbits,
                    plural(orbits));
    for (const char *generator = record->generators; story && *generator;
         generator = next_generator(generator)) {
        text_add(story, generator == record->generators ? "" : " and ");
        add_generator(story, generator, n);
    }
    return words;
}
