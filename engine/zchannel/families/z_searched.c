/* The codes for the Z-channel that come from no formula: those of the orbit search, and those of
 * another length. */
#include "engine/base/alloc.h"
#include "engine/zchannel/families/z_constructions.h"
#include "engine/zchannel/z_table.h"

#define Z_PARAMETERS                                                                               \
    {.name = "N",                                                                                  \
     .label = "length",                                                                            \
     .meaning = "the length of the code",                                                          \
     .least = 1,                                                                                   \
     .most = MAX_LENGTH},                                                                          \
    {                                                                                              \
        .name = "T", .label = "errors", .meaning = "how many asymmetric errors it corrects",       \
        .least = 1, .most = 64                                                                     \
    }

static int orbits_length(const Request *request, Error *error)
{
    int n = request->recipe->values[0], t = request->recipe->values[1],
        longest = MAX_Z_RECORD_LENGTH;
    if (z_record_find(n, t))
        return n;
    while (longest > 0 && !z_record_find(longest, t))
        longest--;
    if (longest == 0)
        return NO_LENGTH(error, "the search has no codes for t = %d", t);
    return NO_LENGTH(error, "for t = %d the search has codes of lengths %d to %d", t, 2 * t + 2,
                     longest);
}

static bool build_orbits(Codebook *book, const Request *request, Error *error)
{
    int n = orbits_length(request, error), t = request->recipe->values[1];
    Matrix words = z_record_words(z_record_find(n, t), &book->origin);
    codebook_set_alphabet(book, 2, n);
    codebook_take_words(book, &words);
    book->asymmetric_distance = t + 1;
    return true;
}

const Family FAMILY_Z_ORBITS = {
    .name = "z-orbits",
    .group = GROUP_Z_CHANNEL,
    .summary = "a union of orbits of a small group, found by search, for T asymmetric errors",
    .example = "code z-orbits 12 2",
    .uses = NOT_LINEAR,
    .parameters = {Z_PARAMETERS},
    .length = orbits_length,
    .build = build_orbits,
};

void z_resized_size(fmpz_t size, const fmpz_t source, int from, int n)
{
    if (from > n && fmpz_cmp_si(source, MAX_CODEBOOK_WORDS) > 0)
        fmpz_zero(size);
    else
        fmpz_cdiv_q_2exp(size, source, (ulong)MAX(0, from - n));
}

/* Keeps half the words, rounded up, from those with the commoner last symbol. */
static void shorten_words(Matrix *words)
{
    int ones = 0, last = words->cols - 1;
    for (int row = 0; row < words->rows; row++)
        ones += matrix_row(words, row)[last];
    Matrix half = matrix_zero((words->rows + 1) / 2, last);
    for (int row = 0, kept = 0; kept < half.rows; row++) {
        COPY(matrix_row(&half, kept), matrix_row(words, row), last);
        kept += matrix_row(words, row)[last] == (2 * ones > words->rows);
    }
    matrix_replace(words, half);
}

static bool decode_padded(const Codebook *book, const Symbol *received, Symbol *codeword,
                          Trace *trace)
{
    const Codebook *source = book->structure;
    ZERO(codeword, book->n);
    if (source->scheme->decode)
        return source->scheme->decode(source, received, codeword, trace);
    Space space = space_hamming(source->n);
    return source->scheme->receive(source, &(Reception){received, NULL, &space}, codeword, trace);
}

static void sample_padded(const Codebook *book, Random *random, Symbol *codeword)
{
    const Codebook *source = book->structure;
    ZERO(codeword, book->n);
    if (source->kind == CODE_IMPLICIT) {
        source->scheme->sample(source, random, codeword);
        return;
    }
    Symbol message[MAX_LENGTH];
    codebook_random_message(source, random, message);
    codebook_encode(source, message, codeword);
}

static void destroy_padded(void *source)
{
    codebook_free(source);
}

/* Takes over `source`. */
static bool resize(Codebook *book, Codebook *source, int n, Error *error)
{
    static const Scheme padded = {.name = "padded",
                                  .decode = decode_padded,
                                  .destroy = destroy_padded,
                                  .asymmetric = true,
                                  .sample = sample_padded};
    Matrix rows = {0};
    bool listed = codebook_list(source, &rows, error);
    if (!listed && n >= source->n && source->scheme) {
        codebook_set_alphabet(book, 2, n);
        codebook_size(&book->size, source);
        book->scheme = &padded;
        book->structure = source;
        return true;
    }
    codebook_free(source);
    if (!listed)
        return false;
    while (rows.cols > n)
        shorten_words(&rows);
    Matrix wider = matrix_zero(rows.rows, n);
    matrix_paste(&wider, 0, 0, &rows);
    matrix_clear(&rows);
    codebook_set_alphabet(book, 2, n);
    codebook_take_words(book, &wider);
    return true;
}

static int resized_length(const Request *request, Error *error)
{
    (void)error;
    return request->recipe->values[0];
}

static bool build_resized(Codebook *book, const Request *request, Error *error)
{
    int n = request->recipe->values[0], t = request->recipe->values[1],
        from = request->recipe->values[2];
    ZConstructions found;
    z_constructions_init(&found, from, t, request->task);
    Recipe recipe = found.recipes[found.largest];
    z_constructions_clear(&found);
    if (!task_continues(request->task, error))
        return false;
    Codebook *source = codebook_new(2, 0);
    if (!recipe.family->build(
            source, &(Request){&recipe, 2, space_hamming(from), .task = request->task}, error)) {
        codebook_free(source);
        return false;
    }
    if (!resize(book, source, n, error))
        return false;
    book->asymmetric_distance = t + 1;
    text_add(&book->origin, "the code ");
    text_add_recipe(&book->origin, &recipe);
    text_printf(&book->origin, " of length %d", from);
    if (from < n)
        text_printf(&book->origin, "; pad with %d zero%s", n - from, plural(n - from));
    else if (from > n)
        text_printf(&book->origin, "; shorten by %d, each time keeping half the words", from - n);
    return true;
}

const Family FAMILY_Z_RESIZED = {
    .name = "z-resized",
    .group = GROUP_Z_CHANNEL,
    .summary =
        "the largest code of length FROM for T asymmetric errors, padded or shortened to length N",
    .example = "code z-resized 24 3 23",
    .uses = NOT_LINEAR,
    .parameters = {Z_PARAMETERS,
                   {.name = "FROM",
                    .label = "from",
                    .meaning = "the length to start at",
                    .least = 1,
                    .most = MAX_LENGTH}},
    .length = resized_length,
    .build = build_resized,
};
