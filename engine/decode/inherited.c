#include "engine/decode/inherited.h"

#include <math.h>

#include "engine/base/alloc.h"
#include "engine/decode/inherited_steps.h"
#include "engine/decode/methods.h"
#include "engine/decode/trace_picture.h"

typedef struct {
    Scheme scheme; /* shaped like the parent's */
    Codebook *parent;
    Space parent_space;
    Descent descent;
    int punctured;
    bool even;              /* a binary code whose words all have even weight */
    Matrix systematic;      /* a generator that is the identity at `pivots`; none for a list */
    int pivots[MAX_LENGTH]; /* inherited positions */
} Inheritance;

/* Words of even weight cannot lie at an odd distance. */
static int distance_left(const Inheritance *own, int of_parent)
{
    int left = of_parent - own->punctured;
    return left + (own->even && left > 0 && left % 2);
}

static int distance(const Codebook *book)
{
    const Inheritance *own = book->structure;
    return distance_left(own, own->parent->scheme->distance(own->parent));
}

static bool gains_by_parity(const Codebook *book)
{
    const Inheritance *own = book->structure;
    const Scheme *scheme = own->parent->scheme;
    return scheme->distance && distance(book) > scheme->distance(own->parent) - own->punctured;
}

/* An error that defeats the parent's decoder has more than its radius in the parent's metric. Such
 * an error is lightest here on the positions whose λ has shrunk the most. */
static int radius(const Codebook *book, const Space *space)
{
    const Inheritance *own = book->structure;
    const Descent *descent = &own->descent;
    int then[MAX_LENGTH], now[MAX_LENGTH], weight = 0;
    int needed = DECODERS[DECODER_OWN]->reach(own->parent, &own->parent_space, 0) + 1;
    space_position_lambdas(&own->parent_space, then);
    space_position_lambdas(space, now);
    for (int i = 0; i < descent->parent_length; i++)
        needed -= descent->punctured[i] ? then[i] : 0;
    while (needed > 0) {
        int best = -1;
        for (int i = 0; i < book->n; i++)
            if (descent->from[i] != ADDED_POSITION && now[i] &&
                (best < 0 ||
                 now[i] * then[descent->from[best]] < now[best] * then[descent->from[i]]))
                best = i;
        if (best < 0)
            return space_max_weight(space);
        int whole = then[descent->from[best]], taken = MIN(needed, whole);
        weight += (now[best] * taken + whole - 1) / whole;
        needed -= taken;
        now[best] = 0;
    }
    return MAX(weight - 1, 0);
}

/* Sets the one codeword that agrees with this word of the parent, if there is one. */
static bool complete(const Codebook *book, const Symbol *found, Symbol *codeword)
{
    const Inheritance *own = book->structure;
    const Descent *descent = &own->descent;
    Symbol message[MAX_LENGTH], again[MAX_LENGTH];
    descent_lower(descent, found, codeword);
    if (book->kind == CODE_LINEAR) {
        for (int i = 0; i < own->systematic.rows; i++)
            message[i] = codeword[own->pivots[i]];
        matrix_combine_rows(book->field, &own->systematic, message, codeword);
    } else if (codebook_find_word(book, codeword) < 0) {
        return false;
    }
    descent_lift(descent, codeword, again);
    for (int i = 0; i < descent->parent_length; i++)
        if (again[i] != found[i] && !descent->punctured[i])
            return false;
    return true;
}

static bool ask_parent(const Codebook *book, const Reception *reception, Symbol *codeword,
                       Trace *trace)
{
    const Inheritance *own = book->structure;
    const Descent *descent = &own->descent;
    Symbol word[MAX_LENGTH], found[MAX_LENGTH];
    bool erased[MAX_LENGTH];
    descent_lift(descent, reception->word, word);
    COPY(erased, descent->punctured, descent->parent_length);
    for (int i = 0; reception->erased && i < book->n; i++)
        if (descent->from[i] != ADDED_POSITION)
            erased[descent->from[i]] = reception->erased[i];
    bool any = memchr(erased, true, (size_t)descent->parent_length);
    size_t first = trace ? trace->count : 0;
    bool decoded =
        own_decode_once(&(Decoder){DECODER_OWN, own->parent, own->parent_space},
                        &(Reception){word, any ? erased : NULL, &own->parent_space}, found, trace);
    translate_steps(trace, first, descent);
    if (!decoded || complete(book, found, codeword))
        return decoded;
    trace_add(trace,
              "That word is not 0 at the shortened positions, or is otherwise not in this code.");
    return false;
}

/* Twice the errors, and the erasures. */
static int cost_of(const Reception *reception, const Symbol *codeword, int n)
{
    int cost = 0;
    for (int i = 0; i < n; i++)
        cost +=
            reception->erased && reception->erased[i] ? 1 : 2 * (codeword[i] != reception->word[i]);
    return cost;
}

/* The parity pays for one more erasure, whose two values are both tried. */
static bool guess_an_erasure(const Codebook *book, const Reception *reception, Symbol *codeword,
                             Trace *trace)
{
    const Descent *descent = &((const Inheritance *)book->structure)->descent;
    Symbol word[MAX_LENGTH];
    bool erased[MAX_LENGTH];
    int at = 0;
    while (at < book->n && !(reception->erased[at] && descent->from[at] != ADDED_POSITION))
        at++;
    if (at == book->n)
        return false;
    COPY(word, reception->word, book->n);
    COPY(erased, reception->erased, book->n);
    erased[at] = false;
    Reception guess = {word, erased, reception->space};
    for (word[at] = 0; word[at] < 2; word[at]++) {
        if (ask_parent(book, &guess, codeword, NULL) &&
            cost_of(reception, codeword, book->n) < distance(book)) {
            trace_add(trace,
                      "That is one erasure too many for it, so guess that position %d is %d.",
                      at + 1, word[at]);
            return !trace || ask_parent(book, &guess, codeword, trace);
        }
    }
    return false;
}

static bool receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                    Trace *trace)
{
    const Inheritance *own = book->structure;
    tell_descent(trace, &own->descent, own->parent, reception);
    if (!gains_by_parity(book))
        return ask_parent(book, reception, codeword, trace);
    if (reception->erased &&
        !(ask_parent(book, reception, codeword, NULL) &&
          cost_of(reception, codeword, book->n) < distance(book)) &&
        guess_an_erasure(book, reception, codeword, trace))
        return true;
    if (!ask_parent(book, reception, codeword, trace))
        return false;
    if (cost_of(reception, codeword, book->n) < distance(book))
        return true;
    trace_add(trace,
              "The parity shows one error more, which is too many: the errors are only detected.");
    picture_changes(trace, "parity", codeword, reception->word, book->n, TONE_BAD);
    return false;
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    return receive(book, &(Reception){received}, codeword, trace);
}

static void destroy(void *structure)
{
    Inheritance *own = structure;
    codebook_free(own->parent);
    matrix_clear(&own->systematic);
    free(own);
}

/* Whether each row, with some symbols at the punctured positions, is a word of the parent. */
static bool rows_lift(const Field *field, const Matrix *rows, const Code *parent,
                      const Descent *descent)
{
    int punctured[MAX_LENGTH], count = 0;
    for (int i = 0; i < parent->n; i++)
        if (descent->punctured[i])
            punctured[count++] = i;
    Matrix check = matrix_copy(&parent->check);
    int spent = matrix_eliminate(field, &check, punctured, count, NULL);
    matrix_replace(&check, matrix_transpose(&check));
    bool all = true;
    for (int row = 0; all && row < rows->rows; row++) {
        Symbol word[MAX_LENGTH], syndrome[MAX_LENGTH];
        descent_lift(descent, matrix_row(rows, row), word);
        matrix_combine_rows(field, &check, word, syndrome);
        all = vector_weight(syndrome + spent, check.cols - spent) == 0;
    }
    matrix_clear(&check);
    return all;
}

static bool study_linear(Inheritance *own, const Codebook *book, const Codebook *parent)
{
    if (parent->kind != CODE_LINEAR || parent->field->modulus != book->field->modulus ||
        book->code.k == 0)
        return false;
    int inherited[MAX_LENGTH], count = 0;
    for (int i = 0; i < book->n; i++)
        if (own->descent.from[i] != ADDED_POSITION)
            inherited[count++] = i;
    own->systematic = matrix_copy(&book->code.generator);
    own->even = book->alphabet == 2;
    for (int row = 0; row < book->code.k; row++)
        own->even &= vector_weight(matrix_row(&own->systematic, row), book->n) % 2 == 0;
    return matrix_eliminate(book->field, &own->systematic, inherited, count, own->pivots) ==
               book->code.k &&
           rows_lift(book->field, &book->code.generator, &parent->code, &own->descent);
}

static bool words_lift(const Codebook *book, const Codebook *parent, const Descent *descent)
{
    Matrix listed = {0};
    bool linear = book->kind == CODE_LINEAR,
         all = parent->kind != CODE_IMPLICIT && (!linear || codebook_list(book, &listed, NULL));
    const Matrix *words = linear ? &listed : &book->words;
    for (int i = 0; all && i < words->rows; i++) {
        Symbol word[MAX_LENGTH];
        descent_lift(descent, matrix_row(words, i), word);
        all = parent->kind == CODE_LINEAR ? code_contains(parent->field, &parent->code, word)
                                          : codebook_find_word(parent, word) >= 0;
    }
    matrix_clear(&listed);
    return all;
}

/* Whether the punctured positions leave the parent's decoder anything to do. */
static bool decoder_survives(const Inheritance *own, const Codebook *parent)
{
    const Scheme *scheme = parent->scheme;
    if (!scheme || !own->punctured)
        return scheme;
    if (scheme->asymmetric || (!scheme->receive && !(parent->alphabet == 2 && scheme->distance) &&
                               pow(parent->alphabet, own->punctured) > MOST_FILLINGS))
        return false;
    if (scheme->distance)
        return scheme->distance(parent) > own->punctured;
    return own_radius(parent, &(Reception){NULL, own->descent.punctured, &own->parent_space}) >= 0;
}

static void adopt_decoder(Codebook *book, Inheritance *own, const Codebook *parent)
{
    const Scheme *scheme = parent->scheme;
    own->parent = codebook_share(parent);
    own->scheme = (Scheme){.name = scheme->name,
                           .decode = decode,
                           .destroy = destroy,
                           .asymmetric = scheme->asymmetric,
                           .receive = scheme->receive ? receive : NULL,
                           .distance = scheme->distance ? distance : NULL,
                           .radius = scheme->distance ? NULL : radius,
                           .by_syndrome = scheme->by_syndrome,
                           .title = scheme->title};
    book->scheme = &own->scheme;
    book->structure = own;
    book->scheme_is_found = parent->scheme_is_found;
}

bool codebook_inherit(Codebook *book, const Codebook *parent, const Space *parent_space,
                      const Descent *descent)
{
    if (book->n != descent->length || parent->n != descent->parent_length ||
        book->alphabet != parent->alphabet)
        return false;
    DescentCounts counts = descent_counts(descent);
    Inheritance *own = NEW(Inheritance, 1);
    *own = (Inheritance){
        .parent_space = *parent_space, .descent = *descent, .punctured = counts.punctured};
    bool linear = book->kind == CODE_LINEAR,
         fits = linear && parent->kind == CODE_LINEAR
                    ? study_linear(own, book, parent)
                    : !counts.punctured && !counts.added && words_lift(book, parent, descent);
    if (fits && linear && parent->kind != CODE_LINEAR) {
        own->systematic = matrix_copy(&book->code.generator);
        matrix_reduce(book->field, &own->systematic, own->pivots);
    }
    if (fits && !codebook_has_one_word(book)) {
        int left = distance_left(own, parent->designed[FIGURE_HAMMING]);
        book->designed[FIGURE_HAMMING] = MAX(book->designed[FIGURE_HAMMING], left);
        book->asymmetric_distance = counts.punctured ? 0 : parent->asymmetric_distance;
    }
    if (fits && decoder_survives(own, parent))
        adopt_decoder(book, own, parent);
    else
        destroy(own);
    return fits;
}
