/* A code's own decoder, with what it may lack: erasures, and λ.
 *
 * A decoder that corrects e errors beside s erasures for 2e + s < D is run once for each λ, with
 * all the cheaper positions erased, and the nearest result is kept. An error that defeats every run
 * has at least (D - s)/2 symbols outside the s cheapest positions for each such s. So it weighs at
 * least λ_D + λ_(D-2) + ..., counting from the cheapest position. That is one half of a split of
 * the D cheapest positions, and so is more than their t, which is the t of an MDS code. */
#include <limits.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/decode/erasure/patterns.h"
#include "engine/decode/methods.h"
#include "engine/decode/trace_picture.h"

/* The next values for the erased positions: all zeros and all ones suffice for bits, since one of
 * the two is right at half of them. */
static bool next_filling(const Codebook *book, const bool *erased, Symbol *word)
{
    bool both_at_once = book->alphabet == 2 && book->scheme->distance, carry = true;
    for (int i = 0; i < book->n && (carry || both_at_once); i++) {
        if (erased[i]) {
            word[i] = (Symbol)((word[i] + 1) % book->alphabet);
            carry = word[i] == 0;
        }
    }
    return !carry;
}

/* For a decoder that knows only errors. */
static bool decode_by_filling(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                              Trace *trace)
{
    const Codebook *book = decoder->book;
    Symbol word[MAX_LENGTH], best[MAX_LENGTH], found[MAX_LENGTH];
    for (int i = 0; i < book->n; i++)
        codeword[i] = word[i] = reception->erased[i] ? 0 : reception->word[i];
    if (book->kind == CODE_LINEAR &&
        erasures_fill(book->field, &book->code, reception->erased, codeword, found)) {
        bool single = vector_weight(found, book->n) == 0;
        trace_add(
            trace,
            single ? "The checks fill in the erasures, and need no other change."
                   : "A codeword lies within the erasures, so they can be filled in several ways.");
        picture_word(trace, single ? "filled in" : "codeword", single ? codeword : found, book->n);
        picture_mark_where(trace, reception->erased, TONE_LIT);
        return single;
    }
    Space hamming = space_unweighted(reception->space);
    Reception judged = {reception->word, reception->erased,
                        book->scheme->distance ? &hamming : reception->space};
    Shortlist list;
    shortlist_start(&list, &judged);
    int tried = 0;
    do {
        int least = list.count ? list.distance[0] : INT_MAX;
        if (book->scheme->decode(book, word, found, NULL) && shortlist_offer(&list, found) < least)
            COPY(best, word, book->n);
    } while (++tried < MOST_FILLINGS && next_filling(book, reception->erased, word) &&
             !task_cancelled(decoder->task));
    Verdict verdict = shortlist_verdict(&list, codeword);
    trace_add(trace,
              "This decoder knows only errors, so it tries %d ways to fill in the erasures: %s.",
              tried,
              verdict == VERDICT_DECODED ? "this one does best"
              : verdict == VERDICT_TIE   ? "two do equally well"
                                         : "none gives a codeword");
    if (verdict != VERDICT_DECODED) {
        shortlist_show(&list, trace);
        return false;
    }
    picture_word(trace, "filled in", best, book->n);
    picture_mark_where(trace, reception->erased, TONE_LIT);
    return !trace || book->scheme->decode(book, best, codeword, trace);
}

bool own_decode_once(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                     Trace *trace)
{
    if (reception->erased && !decoder->book->scheme->receive)
        return decode_by_filling(decoder, reception, codeword, trace);
    return codebook_decode(decoder->book, reception, codeword, trace);
}

/* One run of the decoder, with every position of λ below `threshold` erased too. */
typedef struct {
    int threshold, erasures;
    bool erased[MAX_LENGTH];
    bool found;
    Symbol codeword[MAX_LENGTH];
} Attempt;

static void plan_attempt(Attempt *attempt, const Reception *reception, int threshold)
{
    const Space *space = reception->space;
    attempt->threshold = threshold;
    attempt->erasures = 0;
    ZERO(attempt->erased, MAX_LENGTH);
    for (int b = 0, i = 0; b < space->blocks; b++) {
        for (int end = i + space->length[b]; i < end; i++) {
            attempt->erased[i] =
                space->lambda[b] < threshold || (reception->erased && reception->erased[i]);
            attempt->erasures += attempt->erased[i];
        }
    }
}

static bool take_attempt(const Decoder *decoder, const Reception *reception, const Attempt *attempt,
                         Symbol *codeword, Trace *trace)
{
    Symbol word[MAX_LENGTH];
    for (int i = 0; i < decoder->book->n; i++)
        word[i] = attempt->erased[i] ? 0 : reception->word[i];
    return own_decode_once(
        decoder, &(Reception){word, attempt->erasures ? attempt->erased : NULL, reception->space},
        codeword, trace);
}

/* Every run up to this one, as a line with the word that it gave. */
static void tell_attempt(const Reception *reception, const Attempt *attempts, int index,
                         bool in_detail, Trace *trace)
{
    const Attempt *attempt = &attempts[index];
    int n = space_length(reception->space);
    trace_add(trace, "Try %d ", index + 1);
    if (index == 0)
        trace_more(trace, "treats all positions alike");
    else
        trace_more(trace, "erases the positions with λ below %d, where errors are cheap",
                   attempt->threshold);
    if (attempt->found)
        trace_more(trace, ", and finds a codeword at distance %d%s",
                   reception_distance(reception, attempt->codeword),
                   in_detail ? ", as follows." : ".");
    else
        trace_more(trace, ", and finds no codeword%s", in_detail ? ", as follows." : ".");
    picture_word(trace, "word", reception->word, n);
    picture_mark_where(trace, attempt->erased, TONE_STRUCK);
    for (int i = 0; i <= index; i++) {
        char label[16];
        snprintf(label, sizeof label, "try %d", i + 1);
        if (attempts[i].found)
            picture_candidate(trace, label, reception, attempts[i].codeword, i == index);
        else
            picture_formula(trace, label, "no codeword");
    }
}

/* Only the run that gives the result shows its own steps. */
static void tell_attempts(const Decoder *decoder, const Shortlist *list, const Attempt *attempts,
                          int count, Trace *trace)
{
    int detailed = 0;
    for (int i = count - 1; i >= 0 && list->count > 0; i--)
        if (attempts[i].found && SAME(attempts[i].codeword, list->words[0], list->n))
            detailed = i;
    Symbol unused[MAX_LENGTH];
    for (int i = 0; i < count; i++) {
        if (count > 1)
            tell_attempt(&list->reception, attempts, i, i == detailed, trace);
        if (i == detailed)
            take_attempt(decoder, &list->reception, &attempts[i], unused, trace);
    }
    if (list->count == 0 && count > 1)
        trace_add(trace, "None of the %d tries finds a codeword: the error is too heavy for each.",
                  count);
    if (list->count < 2)
        return;
    trace_add(trace,
              shortlist_verdict(list, unused) == VERDICT_TIE
                  ? "The tries give codewords that are equally near, and nothing tells them apart."
                  : "Of the codewords that the tries give, the nearest is kept.");
    shortlist_show(list, trace);
}

/* The least λ above `threshold`, or 0. */
static int next_lambda(const Space *space, int threshold)
{
    int next = 0;
    for (int b = 0; b < space->blocks; b++)
        if (space->lambda[b] > threshold && (!next || space->lambda[b] < next))
            next = space->lambda[b];
    return next;
}

static Verdict decode_in_attempts(const Decoder *decoder, const Reception *reception,
                                  Symbol *codeword, Trace *trace)
{
    const Codebook *book = decoder->book;
    Space intact = reception_intact(reception);
    int distance = book->scheme->distance(book), count = 0;
    BlockWeight lightest =
        space_cheapest(&intact, MAX(distance - (book->n - space_length(&intact)), 0));
    Attempt attempts[MAX_BLOCKS];
    Shortlist list;
    shortlist_start(&list, reception);
    for (int lambda = 0; (lambda = next_lambda(&intact, lambda));) {
        Attempt *attempt = &attempts[count];
        plan_attempt(attempt, reception, lambda);
        if (count > 0 && attempt->erasures >= distance)
            break;
        if (count > 0 && attempt->erasures == attempt[-1].erasures)
            continue;
        count++;
        attempt->found = take_attempt(decoder, reception, attempt, attempt->codeword, NULL);
        if (attempt->found &&
            2 * shortlist_offer(&list, attempt->codeword) < space_weigh(&intact, &lightest))
            break; /* no other codeword is as near */
    }
    if (trace)
        tell_attempts(decoder, &list, attempts, count, trace);
    return shortlist_verdict(&list, codeword);
}

Verdict own_decode(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                   Trace *trace, long double *work)
{
    (void)work;
    const Space *space = reception->space;
    if (decoder->book->scheme->distance && next_lambda(space, next_lambda(space, 0)))
        return decode_in_attempts(decoder, reception, codeword, trace);
    return own_decode_once(decoder, reception, codeword, trace) ? VERDICT_DECODED : VERDICT_GAVE_UP;
}

static int weight_of_cheapest(const Space *space, int count)
{
    BlockWeight weight = space_cheapest(space, count);
    return space_weigh(space, &weight);
}

/* Whether it takes erasures only by trying every value for them. */
static bool fills_blindly(const Codebook *book)
{
    return !book->scheme->receive && book->alphabet > 2;
}

/* On the positions of `space`, where it corrects e errors beside s erasures for 2e + s < distance.
 */
static int reach_of_distance(const Codebook *book, const Space *space, int distance)
{
    int lightest_miss = 0;
    if (distance > space_length(space))
        return space_max_weight(space);
    if (fills_blindly(book) &&
        pow(book->alphabet, book->scheme->distance(book) - 1) > MOST_FILLINGS)
        return weight_of_cheapest(space, (distance + 1) / 2) - 1;
    for (int rank = distance; rank > 0; rank -= 2)
        lightest_miss += weight_of_cheapest(space, rank) - weight_of_cheapest(space, rank - 1);
    return MAX(lightest_miss - 1, 0);
}

static int own_reach(const Codebook *book, const Space *space, int hamming_distance)
{
    (void)hamming_distance;
    const Scheme *scheme = book->scheme;
    return scheme->distance ? reach_of_distance(book, space, scheme->distance(book))
           : scheme->radius ? scheme->radius(book, space)
                            : book->designed[FIGURE_T];
}

int own_radius(const Codebook *book, const Reception *reception)
{
    const Space *space = reception->space;
    Space intact = reception_intact(reception);
    int erasures = book->n - space_length(&intact),
        lost = space_max_weight(space) - space_max_weight(&intact);
    if (!book->scheme->distance)
        return MAX(own_reach(book, space, 0) - lost, -1);
    int left = book->scheme->distance(book) - erasures;
    if (left < 1 || (fills_blindly(book) && pow(book->alphabet, erasures) > MOST_FILLINGS))
        return -1;
    BlockWeight lightest =
        space_cheapest(&intact, MAX(book->designed[FIGURE_HAMMING] - erasures, 1));
    int t = erasures ? capability_of(&intact, &lightest)
                     : codebook_distances(book, space).of[FIGURE_T].lower;
    int reach = reach_of_distance(book, &intact, left);
    return MIN(reach, t);
}

const DecoderMethod METHOD_OWN = {
    .title = "the code's own decoder",
    .detail = "the decoder that comes with the construction",
    .needs = NEEDS_SCHEME,
    .compared_at = 1,
    .decode = own_decode,
    .reach = own_reach,
};
