/* Information-set decoding: trust k positions, encode them again, and keep the nearest result. */
#include <limits.h>
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/decode/erasure/patterns.h"
#include "engine/decode/methods.h"
#include "engine/decode/trace_picture.h"

enum { MAX_ALL_SETS = 20000, RANDOM_SETS = 200, TOLD_TRIALS = 4 };

typedef struct {
    const Codebook *book;
    Shortlist list;
    int trials;
    Trace *trace;
} Trials;

static void tell_trial(const Trials *trials, const int *trusted, const Symbol *word, bool is_best)
{
    const Reception *reception = &trials->list.reception;
    int n = trials->book->n, k = trials->book->code.k;
    Trace *trace = trials->trace;
    trace_add(trace, "Set %d trusts position%s", trials->trials, plural(k));
    for (int i = 0; i < MIN(k, 16); i++)
        trace_more(trace, " %d", trusted[i] + 1);
    trace_more(trace, "%s, which give a codeword at distance %d%s", k > 16 ? " …" : "",
               reception_distance(reception, word), is_best ? ", the best so far." : ".");
    trace_word(trace, word, n);
    picture_word(trace, "trusted", reception->word, n);
    picture_mark(trace, 0, n, TONE_BLANK);
    for (int i = 0; i < k; i++)
        picture_mark(trace, trusted[i], 1, TONE_LIT);
    picture_candidate(trace, "encoded", reception, word, false);
    if (!is_best)
        picture_candidate(trace, "best", reception, trials->list.words[0], false);
}

static void try_positions(Trials *trials, const int *positions, int count)
{
    const Codebook *book = trials->book;
    Matrix rows = matrix_copy(&book->code.generator);
    int pivots[MAX_LENGTH], k = matrix_eliminate(book->field, &rows, positions, count, pivots);
    Symbol trusted[MAX_LENGTH] = {0}, word[MAX_LENGTH];
    for (int i = 0; i < k; i++)
        trusted[i] = trials->list.reception.word[pivots[i]];
    matrix_combine_rows(book->field, &rows, trusted, word);
    matrix_clear(&rows);
    if (k < book->code.k)
        return;
    int least = trials->list.count ? trials->list.distance[0] : INT_MAX;
    bool is_best = shortlist_offer(&trials->list, word) < least;
    if ((++trials->trials <= TOLD_TRIALS || is_best) && trials->trace)
        tell_trial(trials, pivots, word, is_best);
}

static bool next_subset(int *positions, int k, int n)
{
    int i = k - 1;
    while (i >= 0 && positions[i] == n - k + i)
        i--;
    for (int j = i, first = i < 0 ? 0 : positions[i] + 1; i >= 0 && j < k; j++)
        positions[j] = first + j - i;
    return i >= 0;
}

static bool information_sets_are_few(const Code *code)
{
    double subsets = (double)real_binomial(code->n, code->k);
    return subsets * fmax(1, (double)code->k * code->k * code->n / 20000) <= MAX_ALL_SETS;
}

static bool has_information_set(const Codebook *book, const Reception *reception)
{
    Symbol zero[MAX_LENGTH] = {0}, obstacle[MAX_LENGTH];
    return !reception->erased ||
           erasures_solve(book->field, &book->code, reception->erased, zero, obstacle);
}

static Verdict decode(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                      Trace *trace, long double *work)
{
    if (!has_information_set(decoder->book, reception))
        return complete_decode(decoder, reception, codeword, trace, work);
    int count = 0, k = decoder->book->code.k, intact[MAX_LENGTH] = {0}, chosen[MAX_LENGTH] = {0};
    for (int i = 0; i < decoder->book->n; i++) {
        chosen[i] = i;
        if (!reception->erased || !reception->erased[i])
            intact[count++] = i;
    }
    Trials trials = {.book = decoder->book, .trace = trace};
    shortlist_start(&trials.list, reception);
    bool all = information_sets_are_few(&decoder->book->code);
    Random random = {1};
    for (bool more = true; more && !task_cancelled(decoder->task);) {
        int positions[MAX_LENGTH];
        for (int i = 0; i < count; i++)
            positions[i] = intact[chosen[i]];
        try_positions(&trials, positions, all ? k : count);
        if (!all)
            random_shuffle(&random, chosen, count);
        more = all ? next_subset(chosen, k, count) : trials.trials < RANDOM_SETS;
    }
    Verdict verdict = shortlist_verdict(&trials.list, codeword);
    trace_add(trace, "%s of %s %d %sinformation sets%s",
              verdict == VERDICT_TIE ? "Two or more codewords tie as the best" : "This is the best",
              all ? "all" : "the", trials.trials, all ? "" : "random ",
              all ? ", so no codeword is nearer." : "; a nearer codeword may exist.");
    shortlist_show(&trials.list, trace);
    return task_cancelled(decoder->task) ? VERDICT_TOO_LONG : verdict;
}

static int reach(const Codebook *book, const Space *space, int hamming_distance)
{
    (void)hamming_distance;
    return information_sets_are_few(&book->code) ? space_max_weight(space) : 0;
}

const DecoderMethod METHOD_INFORMATION_SET = {
    .title = "information sets",
    .detail = "trusts k positions at a time",
    .needs = NEEDS_LINEAR_CODE,
    .decode = decode,
    .reach = reach,
};
