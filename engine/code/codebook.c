#include "engine/code/codebook.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/base/platform.h"
#include "engine/code/span.h"

Codebook *codebook_new(int q, int modulus)
{
    Codebook *book = NEW(Codebook, 1);
    book->field = field_new(q, modulus, NULL);
    book->alphabet = q;
    return book;
}

static void drop_structure(Codebook *book)
{
    if (book->scheme && book->scheme->destroy)
        book->scheme->destroy(book->structure);
    book->scheme = NULL;
    book->scheme_is_found = false;
    book->structure = NULL;
}

Codebook *codebook_share(const Codebook *book)
{
    Codebook *shared = (Codebook *)book; /* only the count changes */
    atomic_fetch_add(&shared->sharers, 1);
    return shared;
}

void codebook_free(Codebook *book)
{
    if (!book || atomic_fetch_sub(&book->sharers, 1) > 0)
        return;
    drop_structure(book);
    code_clear(&book->code);
    matrix_clear(&book->words);
    fmpz_clear(&book->size);
    counts_clear(&book->spectra[0]);
    counts_clear(&book->spectra[1]);
    counts_clear(&book->sums);
    text_clear(&book->origin);
    free(book->field);
    free(book);
}

void codebook_take_matrix(Codebook *book, Matrix *matrix, MatrixRole role)
{
    code_clear(&book->code);
    book->code = code_take_matrix(book->field, matrix, role);
    book->n = book->code.n;
}

void codebook_set_alphabet(Codebook *book, int alphabet, int n)
{
    if (book->field->q != alphabet) {
        free(book->field);
        book->field = field_new(field_next_order(alphabet - 1, 1), 0, NULL);
    }
    book->kind = CODE_IMPLICIT;
    book->alphabet = alphabet;
    book->n = n;
}

static int compare_words(const void *a, const void *b, void *length)
{
    return memcmp(a, b, (size_t) * (const int *)length);
}

void codebook_take_words(Codebook *book, Matrix *words)
{
    sort_with(words->entries, (size_t)words->rows, (size_t)words->cols, compare_words,
              &words->cols);
    int kept = MIN(words->rows, 1);
    for (int i = 1; i < words->rows; i++)
        if (!SAME(matrix_row(words, i), matrix_row(words, kept - 1), words->cols))
            memmove(matrix_row(words, kept++), matrix_row(words, i), (size_t)words->cols);
    words->rows = kept;
    book->kind = CODE_LISTED;
    fmpz_set_si(&book->size, kept);
    matrix_replace(&book->words, *words);
    *words = (Matrix){0};
}

Symbol codebook_add_symbols(const Codebook *book, Symbol a, Symbol b)
{
    return (Symbol)(book->alphabet == book->field->q ? book->field->add[a][b]
                                                     : (a + b) % book->alphabet);
}

int codebook_find_word(const Codebook *book, const Symbol *word)
{
    for (int low = 0, high = book->words.rows; low < high;) {
        int middle = (low + high) / 2,
            order = memcmp(word, matrix_row(&book->words, middle), (size_t)book->n);
        if (order == 0)
            return middle;
        *(order < 0 ? &high : &low) = middle + (order > 0);
    }
    return -1;
}

int codebook_message_length(const Codebook *book)
{
    if (book->kind == CODE_LINEAR)
        return book->code.k;
    return book->kind == CODE_LISTED ? big_ceil_log(&book->size, book->alphabet) : MIN(book->n, 16);
}

void codebook_numbered_message(const Codebook *book, size_t number, Symbol *message)
{
    for (int i = codebook_message_length(book) - 1; i >= 0; i--, number /= (size_t)book->alphabet)
        message[i] = (Symbol)(number % (size_t)book->alphabet);
}

void codebook_random_message(const Codebook *book, Random *random, Symbol *message)
{
    for (int i = 0, length = codebook_message_length(book); i < length; i++)
        message[i] = (Symbol)random_below(random, book->alphabet);
}

void codebook_encode(const Codebook *book, const Symbol *message, Symbol *codeword)
{
    if (book->kind == CODE_LINEAR) {
        matrix_combine_rows(book->field, &book->code.generator, message, codeword);
        return;
    }
    uint64_t number = 0;
    for (int i = 0, length = codebook_message_length(book); i < length; i++)
        number = number * (uint64_t)(book->alphabet + (book->kind == CODE_IMPLICIT)) + message[i];
    if (book->kind == CODE_LISTED)
        COPY(codeword, matrix_row(&book->words, (int)(number % (uint64_t)book->words.rows)),
             book->n);
    else
        book->scheme->sample(book, &(Random){number}, codeword);
}

bool codebook_message_of(const Codebook *book, const Symbol *codeword, Symbol *message)
{
    if (book->kind == CODE_LINEAR) {
        Matrix columns = matrix_transpose(&book->code.generator);
        bool found = matrix_solve(book->field, &columns, codeword, message);
        matrix_clear(&columns);
        return found;
    }
    int number = codebook_find_word(book, codeword);
    if (number >= 0)
        codebook_numbered_message(book, (size_t)number, message);
    return number >= 0;
}

bool codebook_list(const Codebook *book, Matrix *words, Error *error)
{
    if (book->kind == CODE_IMPLICIT ||
        (book->kind == CODE_LINEAR && pow(book->field->q, book->code.k) > MAX_CODEBOOK_WORDS))
        return FAIL(error,
                    "this needs a list of the codewords, and they are more than the limit of %d",
                    MAX_CODEBOOK_WORDS);
    *words = book->kind == CODE_LINEAR ? span_list(book->field, &book->code.generator)
                                       : matrix_copy(&book->words);
    return true;
}

Codebook *codebook_as_list(const Codebook *book, Error *error)
{
    Matrix words;
    if (!codebook_list(book, &words, error))
        return NULL;
    Codebook *list = codebook_new(book->field->q, book->field->modulus);
    codebook_set_alphabet(list, book->alphabet, book->n);
    codebook_take_words(list, &words);
    return list;
}

bool codebook_decode(const Codebook *book, const Reception *reception, Symbol *codeword,
                     Trace *trace)
{
    return book->scheme->receive ? book->scheme->receive(book, reception, codeword, trace)
                                 : book->scheme->decode(book, reception->word, codeword, trace);
}

int codebook_designed_distance(const Codebook *book)
{
    return book->designed[FIGURE_HAMMING];
}

void codebook_forget(Codebook *book)
{
    drop_structure(book);
    ZERO(book->designed, FIGURE_COUNT);
    text_clear(&book->origin);
}

Codebook *codebook_copy_code(const Codebook *book)
{
    Codebook *copy = codebook_new(book->field->q, book->field->modulus);
    copy->n = book->n;
    copy->code = code_copy(&book->code);
    COPY(copy->designed, book->designed, FIGURE_COUNT);
    text_add(&copy->origin, text_string(&book->origin));
    return copy;
}

void codebook_dualise(Codebook *book)
{
    char *origin = text_take(&book->origin);
    codebook_forget(book);
    book->code = code_dual(&book->code);
    Counts spectrum = book->spectra[0];
    book->spectra[0] = book->spectra[1];
    book->spectra[1] = spectrum;
    text_printf(&book->origin, "dual of: %s", origin);
    free(origin);
}

void codebook_size(fmpz_t size, const Codebook *book)
{
    if (book->kind == CODE_LINEAR)
        big_power(size, book->field->q, book->code.k);
    else
        fmpz_set(size, &book->size);
}

bool codebook_has_one_word(const Codebook *book)
{
    return book->kind == CODE_LINEAR ? book->code.k == 0 : fmpz_is_one(&book->size);
}

size_t codebook_bytes(const Codebook *book)
{
    size_t matrices = (size_t)book->n * (size_t)book->n,
           list = (size_t)book->words.rows * (size_t)book->n;
    return sizeof(Field) + matrices * (book->structure ? 4 : 1) + list + counts_bytes(&book->sums) +
           counts_bytes(&book->spectra[0]);
}

Distances codebook_distances(const Codebook *book, const Space *space)
{
    Distances distances = distances_unknown(space);
    BlockWeight lightest = space_cheapest(space, book->designed[FIGURE_HAMMING]);
    BlockWeight singleton =
        space_cheapest(space, book->kind == CODE_LINEAR ? book->n - book->code.k + 1 : book->n);
    for (Figure f = 0; f < FIGURE_COUNT; f++) {
        Range *range = &distances.of[f];
        int implied = figure_of(space, f, &lightest);
        range->lower = MAX(range->lower, MAX(book->designed[f], implied));
        range->upper = figure_of(space, f, &singleton);
    }
    return distances;
}
