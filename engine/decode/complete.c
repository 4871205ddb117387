/* The nearest codeword: from a list, by the code's own decoder where that is sure to find it, from
 * a table of cosets, or by a search.
 *
 * Erased positions are made free by adding their unit vectors to the code. A lightest error of that
 * wider code is zero on them, and what is left of the word can be filled in. */
#include <math.h>

#include "engine/base/alloc.h"
#include "engine/code/capability.h"
#include "engine/decode/erasure/patterns.h"
#include "engine/decode/methods.h"
#include "engine/decode/trace_picture.h"
#include "engine/weights/enumerate.h"

enum { MOST_RANKED_WORDS = 1 << 12, QUICK_COSETS = 1 << 14 };

/* Within this distance of the word, on the positions that are left, there is at most one codeword.
 * It is -1 if nothing is sure. */
static int sure_radius(const Decoder *decoder, const Reception *reception)
{
    const Codebook *book = decoder->book;
    Space intact = reception_intact(reception);
    bool as_designed = SAME(reception->space, &decoder->space, 1);
    int t = MAX(decoder->radius, as_designed ? book->designed[FIGURE_T] : 0),
        d = MAX(decoder->distance, as_designed ? book->designed[FIGURE_D] : 0),
        lost = space_max_weight(reception->space) - space_max_weight(&intact),
        left = book->designed[FIGURE_HAMMING] - (book->n - space_length(&intact));
    BlockWeight lightest = space_cheapest(&intact, MAX(left, 0));
    int by_hamming = capability_of(&intact, &lightest),
        by_distance = d > lost ? (d - lost - 1) / 2 : -1;
    return MAX(MAX(by_hamming, by_distance), t - lost);
}

static bool shows_table(DecoderKind kind)
{
    return DECODERS[kind]->cosets == COSETS_SHOWN;
}

static bool offer_own_result(const Decoder *decoder, Shortlist *list)
{
    const Scheme *scheme = decoder->book->scheme;
    Symbol codeword[MAX_LENGTH];
    if (!scheme || scheme->asymmetric ||
        own_decode(decoder, &list->reception, codeword, NULL, NULL) != VERDICT_DECODED ||
        reception_distance(&list->reception, codeword) > sure_radius(decoder, &list->reception))
        return false;
    shortlist_offer(list, codeword);
    return true;
}

static void offer_error(const Codebook *book, Shortlist *list, const Symbol *error)
{
    const bool *erased = list->reception.erased;
    Symbol word[MAX_LENGTH], obstacle[MAX_LENGTH];
    vector_subtract(book->field, word, list->reception.word, error, book->n);
    if (erased && !erasures_fill(book->field, &book->code, erased, word, obstacle))
        return;
    shortlist_offer(list, word);
    if (erased && vector_weight(obstacle, book->n)) {
        vector_add_scaled(book->field, word, obstacle, 1, book->n);
        shortlist_offer(list, word);
    }
}

static void tell_table(const Codebook *searched, const Reception *reception, const Symbol *syndrome,
                       const Symbol *leader, bool tied, Trace *trace)
{
    const Matrix *check = &searched->code.check;
    int columns = vector_weight(leader, searched->n);
    trace_add(trace, "The syndrome H·y%s is ",
              reception->erased ? ", by the checks that miss the erasures," : "");
    trace_symbols(trace, syndrome, check->rows);
    trace_more(trace, columns ? ": it depends only on the error." : ": no check fails.");
    picture_word(trace, "word y", reception->word, searched->n);
    picture_mark_where(trace, reception->erased, TONE_STRUCK);
    picture_note(trace, TONE_FAINT, "H·y");
    picture_checks(trace, "H", check, syndrome, NULL);
    if (!columns)
        return;
    trace_add(trace, "%s lightest way to make it from columns of H takes column%s",
              tied ? "One" : "The", plural(columns));
    for (int i = 0, told = 0; i < searched->n; i++)
        if (leader[i])
            trace_more(trace, "%s%d", ++told == 1 ? " " : told < columns ? ", " : " and ", i + 1);
    trace_more(trace, ": the coset's leader, of weight %d.",
               space_word_weight(reception->space, leader));
    trace_word(trace, leader, searched->n);
    picture_changes(trace, "leader", leader, (Symbol[MAX_LENGTH]){0}, searched->n, TONE_LIT);
    picture_note(trace, TONE_FAINT, "H·y");
    picture_checks(trace, "H", check, syndrome, leader);
}

static void offer_leaders(const Decoder *decoder, const Codebook *searched, const Cosets *cosets,
                          Shortlist *list, Trace *trace)
{
    Symbol symbols[32], leader[MAX_LENGTH];
    matrix_apply(searched->field, &searched->code.check, list->reception.word, symbols);
    Syndrome syndrome = syndrome_number(searched->field, symbols, searched->code.check.rows);
    bool tied = coset_is_tied(cosets, syndrome);
    coset_leader(cosets, syndrome, leader);
    offer_error(decoder->book, list, leader);
    if (trace && shows_table(decoder->kind))
        tell_table(searched, &list->reception, symbols, leader, tied, trace);
    if (!tied)
        return;
    Matrix rivals = coset_rivals(cosets, syndrome, trace ? SHORTLIST_LENGTH - 1 : 1);
    for (int i = 0; i < rivals.rows; i++)
        offer_error(decoder->book, list, matrix_row(&rivals, i));
    matrix_clear(&rivals);
}

static bool offer_by_search(const Decoder *decoder, const Codebook *searched, Shortlist *list,
                            long double *work)
{
    Decoder searcher = *decoder;
    searcher.book = searched;
    Symbol error[MAX_LENGTH], rival[MAX_LENGTH];
    Verdict verdict = nearest_error(&searcher, list->reception.space, list->reception.word, -1,
                                    error, rival, work);
    if (verdict != VERDICT_TOO_LONG)
        offer_error(decoder->book, list, error);
    if (verdict == VERDICT_TIE)
        offer_error(decoder->book, list, rival);
    return verdict != VERDICT_TOO_LONG;
}

bool cosets_pay(DecoderKind kind, const Codebook *book)
{
    if (book->kind != CODE_LINEAR || DECODERS[kind]->cosets == COSETS_UNUSED)
        return false;
    double cosets = cosets_count(book->field, &book->code);
    return shows_table(kind) || cosets <= QUICK_COSETS ||
           (cosets <= MAX_COSETS &&
            cosets * book->n < enumerate_work(book->field->q, book->code.k));
}

static bool offer_with_erasures(const Decoder *decoder, Shortlist *list, Trace *trace,
                                long double *work)
{
    const Codebook *book = decoder->book;
    Matrix rows = matrix_copy(&book->code.generator);
    for (int i = 0; i < book->n; i++) {
        if (list->reception.erased[i]) {
            matrix_insert_row(&rows, rows.rows, NULL);
            matrix_row(&rows, rows.rows - 1)[i] = 1;
        }
    }
    Codebook wider = {.kind = CODE_LINEAR, .field = book->field, .n = book->n};
    wider.code = code_take_matrix(book->field, &rows, ROLE_GENERATOR);
    Cosets cosets;
    bool tabled = cosets_pay(decoder->kind, &wider) &&
                  cosets_init(&cosets, book->field, &wider.code, list->reception.space,
                              decoder->task, NULL),
         found = tabled || offer_by_search(decoder, &wider, list, work);
    if (tabled) {
        offer_leaders(decoder, &wider, &cosets, list, trace);
        cosets_clear(&cosets);
    }
    code_clear(&wider.code);
    return found;
}

/* False if that would take too long. */
static bool offer_nearest(const Decoder *decoder, Shortlist *list, Trace *trace, long double *work)
{
    const Codebook *book = decoder->book;
    bool by_table = shows_table(decoder->kind);
    Matrix listed = {0};
    if (book->kind == CODE_LINEAR && trace && !by_table &&
        pow(book->field->q, book->code.k) <= MOST_RANKED_WORDS)
        codebook_list(book, &listed, NULL);
    const Matrix *words = book->kind == CODE_LINEAR ? &listed : &book->words;
    *work += (long double)words->rows * book->n;
    for (int i = 0; i < words->rows; i++)
        shortlist_offer(list, matrix_row(words, i));
    matrix_clear(&listed);
    if (list->count > 0)
        return true;
    if (decoder->cosets && !list->reception.erased) {
        offer_leaders(decoder, book, decoder->cosets, list, trace);
        return true;
    }
    if (!by_table && offer_own_result(decoder, list))
        return true;
    return list->reception.erased ? offer_with_erasures(decoder, list, trace, work)
                                  : offer_by_search(decoder, book, list, work);
}

static void tell_nearest(const Decoder *decoder, const Shortlist *list, bool tied, Trace *trace)
{
    const char *metric = DECODERS[decoder->kind]->ignores_lambda ? "Hamming " : "";
    if (tied)
        trace_add(
            trace,
            "Two or more codewords are nearest, at %sdistance %d, and nothing tells them apart.",
            metric, list->distance[0]);
    else if (!shows_table(decoder->kind))
        trace_add(trace, "One codeword is at %sdistance %d, and every other is further.", metric,
                  list->distance[0]);
    else
        return;
    trace_word(trace, list->words[0], list->n);
    shortlist_show(list, trace);
}

Verdict complete_decode(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                        Trace *trace, long double *work)
{
    Shortlist list;
    shortlist_start(&list, reception);
    if (!offer_nearest(decoder, &list, trace, work))
        return VERDICT_TOO_LONG;
    Verdict verdict = shortlist_verdict(&list, codeword);
    tell_nearest(decoder, &list, verdict == VERDICT_TIE, trace);
    return verdict;
}

static Verdict bounded_decode(const Decoder *decoder, const Reception *reception, Symbol *codeword,
                              Trace *trace, long double *work)
{
    Verdict verdict = complete_decode(decoder, reception, codeword, trace, work);
    if (verdict == VERDICT_TOO_LONG)
        return verdict;
    int distance = reception_distance(reception, codeword);
    int radius = reception->erased ? sure_radius(decoder, reception) : decoder->radius;
    if (distance <= radius)
        return verdict;
    if (radius < 0)
        trace_add(
            trace,
            "The erasures alone use up the distance, so a bounded-distance decoder gives up.");
    else
        trace_add(trace, "Distance %d is past %s %d, so a bounded-distance decoder gives up.",
                  distance,
                  reception->erased ? "the radius that the erasures leave," : "t =", radius);
    picture_candidate(trace, "nearest", reception, codeword, false);
    return VERDICT_GAVE_UP;
}

static int hamming_reach(const Codebook *book, const Space *space, int hamming_distance)
{
    (void)book;
    BlockWeight lightest_miss = space_cheapest(space, MAX((hamming_distance + 1) / 2, 1));
    return space_weigh(space, &lightest_miss) - 1;
}

const DecoderMethod METHOD_NEAREST = {
    .title = "the nearest codeword",
    .detail = "the nearest codeword in the weighted metric",
    .cosets = COSETS_IF_QUICKER,
    .finds_nearest = true,
    .compared_at = 3,
    .decode = complete_decode,
};

const DecoderMethod METHOD_HAMMING = {
    .title = "the nearest codeword in the Hamming metric",
    .detail = "the nearest as if every λ were 1",
    .cosets = COSETS_IF_QUICKER,
    .ignores_lambda = true,
    .finds_nearest = true,
    .compared_at = 4,
    .decode = complete_decode,
    .reach = hamming_reach,
};

const DecoderMethod METHOD_BOUNDED = {
    .title = "the nearest codeword within t",
    .detail = "the nearest, but it gives up past t",
    .cosets = COSETS_IF_QUICKER,
    .bounded = true,
    .compared_at = 5,
    .decode = bounded_decode,
};

const DecoderMethod METHOD_SYNDROME = {
    .title = "the syndrome table",
    .detail = "the nearest, from the columns of H",
    .needs = NEEDS_LINEAR_CODE,
    .cosets = COSETS_SHOWN,
    .finds_nearest = true,
    .decode = complete_decode,
};
