/* Kim-Freiman codes (Kløve, 4.1 and 7.1): a word x, then copies of x with words of a code H for
 * symmetric errors added. If x has odd weight, nothing is added. */
#include "engine/base/alloc.h"
#include "engine/decode/decoder.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/concatenation/component_book.h"
#include "engine/families/family.h"
#include "engine/search/best.h"
#include "engine/weights/enumerate.h"

typedef struct {
    int m, t;
    Codebook *inner; /* H, of length m, or m + 1 for an odd length */
} KimFreiman;

static void destroy(void *structure)
{
    codebook_free(((KimFreiman *)structure)->inner);
    free(structure);
}

/* `added` holds t words of H. */
static void assemble(const KimFreiman *code, const Symbol *x, const Symbol *added, Symbol *word)
{
    int length = code->inner->n;
    COPY(word, x, code->m);
    for (int i = 0; i < code->t * length; i++)
        /* NOLINTNEXTLINE(*UndefinedBinaryOperatorResult): the callers fill all t words */
        word[code->m + i] = added[i] ^ (i % length < code->m ? x[i % length] : 0);
}

static bool is_odd(const Symbol *x, int m)
{
    return vector_weight(x, m) % 2;
}

static bool find_added(const KimFreiman *code, const Symbol *received, int block, Symbol *added,
                       Trace *trace)
{
    const Codebook *inner = code->inner;
    Symbol sum[MAX_LENGTH], error[MAX_LENGTH];
    for (int i = 0; i < inner->n; i++)
        sum[i] = received[code->m + block * inner->n + i] ^ (i < code->m ? received[i] : 0);
    Decoder decoder = {.kind = inner->scheme ? DECODER_OWN : DECODER_NEAREST,
                       .book = inner,
                       .space = space_hamming(inner->n),
                       .budget = MAX_WORK};
    bool found = decoder_run(&decoder, sum, added, NULL, NULL) == VERDICT_DECODED;
    vector_subtract(inner->field, error, sum, found ? added : sum, inner->n);
    found = found && vector_weight(error, inner->n) <= code->t;
    trace_add(trace, "Part 1 ⊕ part %d is ", block + 2);
    trace_symbols(trace, sum, inner->n);
    trace_more(trace, found ? ", which decodes in H to " : ", which is too far from H");
    if (found)
        trace_symbols(trace, added, inner->n);
    trace_more(trace, ".");
    picture_word(trace, "word", received, code->m + code->t * inner->n);
    picture_mark(trace, 0, code->m, TONE_LIT);
    picture_mark(trace, code->m + block * inner->n, inner->n, TONE_LIT);
    return found;
}

/* At most t of the t + 1 parts have an error, so one of them gives x. */
static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const KimFreiman *code = book->structure;
    int length = code->inner->n;
    Symbol added[MAX_LENGTH], x[MAX_LENGTH];
    for (int block = 0; block < code->t; block++)
        if (!find_added(code, received, block, &added[block * length], trace))
            return false;
    for (int part = 0; part <= code->t; part++) {
        for (int i = 0; i < code->m; i++)
            x[i] =
                part ? received[code->m + (part - 1) * length + i] ^ added[(part - 1) * length + i]
                     : received[i];
        assemble(code, x, added, codeword);
        Symbol same[MAX_LENGTH];
        bool fits = !(is_odd(x, code->m) && vector_weight(added, code->t * length)) &&
                    cover_decode(&(Matrix){1, book->n, codeword}, received, code->t, same, NULL) ==
                        VERDICT_DECODED;
        trace_add(trace, "Taking x from part %d gives %s.", part + 1,
                  fits ? "a codeword just above the received word"
                       : "no codeword close above the received word");
        trace_word(trace, codeword, book->n);
        if (fits)
            return true;
    }
    return false;
}

static void sample(const Codebook *book, Random *random, Symbol *codeword)
{
    const KimFreiman *code = book->structure;
    Symbol x[MAX_LENGTH] = {0}, added[MAX_LENGTH], message[MAX_LENGTH];
    for (int i = 1; i < code->m; i++)
        x[0] ^= x[i] = (Symbol)random_below(random, 2);
    for (int block = 0; block < code->t; block++) {
        for (int i = 0; i < code->inner->n; i++)
            message[i] = (Symbol)random_below(random, 2);
        codebook_encode(code->inner, message, &added[block * code->inner->n]);
    }
    assemble(code, x, added, codeword);
}

static void list_words(Codebook *book, const KimFreiman *code)
{
    Matrix inner = {0}, words = matrix_zero((int)fmpz_get_si(&book->size), book->n);
    codebook_list(code->inner, &inner, NULL);
    int choices = 1, count = 0;
    for (int block = 0; block < code->t; block++)
        choices *= inner.rows;
    Symbol x[MAX_LENGTH] = {0}, added[MAX_LENGTH];
    do {
        for (int choice = 0; choice < (is_odd(x, code->m) ? 1 : choices); choice++) {
            for (int block = 0, rest = choice; block < code->t; block++, rest /= inner.rows)
                COPY(&added[block * inner.cols], matrix_row(&inner, rest % inner.rows),
                     inner.cols); /* word 0 is zero */
            assemble(code, x, added, matrix_row(&words, count++));
        }
    } while (vector_next(book->field, x, code->m));
    codebook_take_words(book, &words);
    matrix_clear(&inner);
}

/* The code of 20 words of length 8, which beats the 16 of a linear one. */
static void build_twenty_words(Codebook *inner)
{
    static const char *const seeds[] = {"00000000", "11111111", "11010000", "11100100", "10101010"};
    Matrix words = matrix_zero(8 * COUNT_OF(seeds), 8);
    for (int i = 0; i < words.rows * 8; i++)
        words.entries[i] = seeds[i / 64][(i + i / 8) % 8] == '1';
    codebook_set_alphabet(inner, 2, 8);
    codebook_take_words(inner, &words);
}

static bool build_code(Codebook *book, const Request *request, KimFreiman code, Error *error)
{
    static const Scheme scheme = {"parts", decode, destroy, true, sample};
    codebook_set_alphabet(book, 2, code.m + code.t * code.inner->n);
    book->scheme = &scheme;
    book->structure = CLONE(&code, 1);
    book->asymmetric_distance = code.t + 1;
    codebook_size(&book->size, code.inner);
    text_printf(&book->origin, "Kim-Freiman code from a code H of length %d", code.inner->n);
    fmpz_pow_ui(&book->size, &book->size, (ulong)code.t);
    fmpz_add_ui(&book->size, &book->size, 1);
    fmpz_mul_2exp(&book->size, &book->size, (ulong)code.m - 1);
    if (!request->size_only && fmpz_cmp_si(&book->size, MAX_CODEBOOK_WORDS) <= 0)
        list_words(book, &code);
    return task_continues(request->task, error);
}

static int plain_length(const Request *request, Error *error)
{
    return request->recipe->values[0] >= 2 ? request->recipe->values[0]
                                           : NO_LENGTH(error, "the length must be at least 2");
}

static bool build_plain(Codebook *book, const Request *request, Error *error)
{
    int n = request->recipe->values[0], length = (n + 1) / 2;
    Codebook *inner = codebook_new(2, 0);
    if (length == 8)
        build_twenty_words(inner);
    else
        component_build(inner, (ComponentSpec){COMPONENT_HAMMING, 3}, length);
    return build_code(book, request, (KimFreiman){n / 2, 1, inner}, error);
}

static int modified_length(const Request *request, Error *error)
{
    (void)error;
    return request->recipe->values[0] * (request->recipe->values[1] + 1);
}

static bool build_modified(Codebook *book, const Request *request, Error *error)
{
    int m = request->recipe->values[0], t = request->recipe->values[1];
    Codebook *inner = codebook_new(2, 0);
    Space space = space_hamming(m);
    if (m > 2 * t)
        best_code(inner, &space, MEASURE_T, t,
                  &(BestOptions){.only_concatenated = m > 24, .task = request->task});
    else
        component_build(inner, (ComponentSpec){COMPONENT_ZERO, 0}, m);
    return build_code(book, request, (KimFreiman){m, t, inner}, error);
}

const Family FAMILY_KIM_FREIMAN = {
    .name = "kim-freiman",
    .group = GROUP_Z_CHANNEL,
    .summary = "one asymmetric error in length N, from a word and its sum with a Hamming codeword",
    .example = "code kim-freiman 10",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the length of the code",
                    .least = 2,
                    .most = MAX_LENGTH}},
    .length = plain_length,
    .build = build_plain,
};

const Family FAMILY_MODIFIED_KIM_FREIMAN = {
    .name = "modified-kim-freiman",
    .group = GROUP_Z_CHANNEL,
    .summary = "T asymmetric errors in T + 1 parts of length M",
    .example = "code modified-kim-freiman 5 2",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "M",
                    .label = "part",
                    .meaning = "the length of each part",
                    .least = 1,
                    .most = MAX_LENGTH},
                   {.name = "T",
                    .label = "errors",
                    .meaning = "how many asymmetric errors it corrects",
                    .least = 1,
                    .most = MAX_LENGTH}},
    .length = modified_length,
    .build = build_modified,
};
