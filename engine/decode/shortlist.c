#include "engine/decode/shortlist.h"

#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"

enum { MOST_BLOCKS_SPELT_OUT = 3, LONGEST_SPELT_OUT = 14 };

static BlockWeight differences(const Reception *reception, const Symbol *word)
{
    BlockWeight weight = {0};
    for (int b = 0, i = 0; b < reception->space->blocks; b++)
        for (int end = i + reception->space->length[b]; i < end; i++)
            if (word[i] != reception->word[i] && !(reception->erased && reception->erased[i]))
                weight.in[b]++;
    return weight;
}

int reception_distance(const Reception *reception, const Symbol *word)
{
    BlockWeight weight = differences(reception, word);
    return space_weigh(reception->space, &weight);
}

void shortlist_start(Shortlist *list, const Reception *reception)
{
    list->reception = *reception;
    list->n = space_length(reception->space);
    list->count = 0;
}

int shortlist_offer(Shortlist *list, const Symbol *word)
{
    int distance = reception_distance(&list->reception, word), at = list->count;
    for (; at > 0 && distance <= list->distance[at - 1]; at--) {
        int order = distance < list->distance[at - 1]
                        ? -1
                        : memcmp(word, list->words[at - 1], (size_t)list->n);
        if (order == 0)
            return distance;
        if (order > 0)
            break;
    }
    if (at == SHORTLIST_LENGTH)
        return distance;
    list->count = MIN(list->count + 1, SHORTLIST_LENGTH);
    for (int i = list->count - 1; i > at; i--) {
        list->distance[i] = list->distance[i - 1];
        COPY(list->words[i], list->words[i - 1], list->n);
    }
    list->distance[at] = distance;
    COPY(list->words[at], word, list->n);
    return distance;
}

static bool is_tied(const Shortlist *list)
{
    return list->count > 1 && list->distance[1] == list->distance[0];
}

Verdict shortlist_verdict(const Shortlist *list, Symbol *codeword)
{
    if (list->count == 0)
        return VERDICT_GAVE_UP;
    COPY(codeword, list->words[0], list->n);
    return is_tied(list) ? VERDICT_TIE : VERDICT_DECODED;
}

void picture_candidate(Trace *trace, const char *label, const Reception *reception,
                       const Symbol *word, bool lit)
{
    if (!trace)
        return;
    const Space *metric = reception->space;
    picture_changes(trace, label, word, reception->word, space_length(metric),
                    lit ? TONE_LIT : TONE_BAD);
    picture_mark_where(trace, reception->erased, TONE_GOOD);
    BlockWeight weight = differences(reception, word);
    Text sum = {0};
    if (space_largest_lambda(metric) > 1 && metric->blocks <= MOST_BLOCKS_SPELT_OUT &&
        space_length(metric) <= LONGEST_SPELT_OUT) {
        text_add_weighing(&sum, metric, &weight);
        text_add(&sum, " = ");
    }
    picture_note(trace, lit ? TONE_LIT : TONE_PLAIN, "at %s%d", text_string(&sum),
                 space_weigh(metric, &weight));
    text_clear(&sum);
}

void shortlist_show(const Shortlist *list, Trace *trace)
{
    if (!trace)
        return;
    matrix_replace(&trace->rivals, matrix_zero(0, list->n));
    for (int i = 0; i < list->count; i++) {
        bool nearest = list->distance[i] == list->distance[0];
        picture_candidate(trace,
                          !nearest        ? "further"
                          : is_tied(list) ? "rival"
                                          : "nearest",
                          &list->reception, list->words[i], nearest);
        if (nearest && is_tied(list))
            matrix_insert_row(&trace->rivals, i, list->words[i]);
    }
}
