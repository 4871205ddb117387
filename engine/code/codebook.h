/* A code as a construction hands it over: its words, what the construction guarantees, and its own
 * decoder if it has one. It owns all that it points to. */
#ifndef ENGINE_CODE_CODEBOOK_H
#define ENGINE_CODE_CODEBOOK_H

#include <stdatomic.h>

#include "engine/code/code.h"
#include "engine/code/counts.h"
#include "engine/code/figures.h"

enum { MAX_CODEBOOK_WORDS = 1 << 18 }; /* a construction lists its words only up to this many */

typedef enum {
    CODE_LINEAR,
    CODE_LISTED,
    CODE_IMPLICIT, /* known only through its formulas and its decoder */
} CodeKind;

typedef struct Codebook Codebook;
typedef struct Trace Trace; /* the steps that a decoder took */

/* A word as it arrives. */
typedef struct {
    const Symbol *word;
    const bool *erased; /* NULL if no position is; the symbol at an erased one means nothing */
    const Space *space; /* the metric now, which need not be the one that the code was built for */
} Reception;

/* A decoder has `decode` or `receive`. A symmetric one also has `distance` or `radius`; with
 * neither, it is taken to correct the designed t. */
typedef struct {
    const char *name; /* of the decoder, as the user picks it */
    /* Returns false if it gives up. Several threads may call it at once. */
    bool (*decode)(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace);
    void (*destroy)(void *structure);
    bool asymmetric; /* it expects that symbols only fall */
    /* Makes some codeword; every implicit code has this. */
    void (*sample)(const Codebook *book, Random *random, Symbol *codeword);
    /* As `decode`, for a decoder that uses erasures or the metric. */
    bool (*receive)(const Codebook *book, const Reception *reception, Symbol *codeword,
                    Trace *trace);
    /* For a decoder that ignores λ: it corrects e errors beside s erasures if 2e + s is below
     * this. Its callers then bring λ in, by erasing the cheap positions. */
    int (*distance)(const Codebook *book);
    /* For any other: it corrects every error up to this weight. */
    int (*radius)(const Codebook *book, const Space *space);
    /* Adding a codeword to the word adds it to the result, so one word tells of its whole coset. */
    bool by_syndrome;
    const char *title; /* may be NULL; follows "Decoding by" */
} Scheme;

struct Codebook {
    CodeKind kind;
    Field *field; /* for a code that is not linear, the least field that holds the alphabet */
    int n, alphabet;
    Code code;         /* linear only */
    Matrix words;      /* listed only: distinct, in lexicographic order */
    fmpz size;         /* not linear; 0 if it is unknown */
    Counts spectra[2]; /* where a formula gives them: by Hamming weight, of the code and its dual */
    Counts sums;       /* likewise by the sum of the symbols */
    int asymmetric_distance;    /* a proven lower bound, or 0 */
    Text origin;                /* how it was built, for the user */
    int designed[FIGURE_COUNT]; /* proven lower bounds in the space it was built for, or 0 */
    const Scheme *scheme;       /* may be NULL */
    void *structure;            /* the scheme's own data */
    bool scheme_is_found;       /* by looking at the code, rather than from how it was built */
    atomic_int sharers;         /* see codebook_share() */
};

/* An empty one over a field that is known to exist. Release with codebook_free(). */
Codebook *codebook_new(int q, int modulus);
void codebook_free(Codebook *book);

/* Keeps a finished one alive until one more codebook_free(), from any thread. */
Codebook *codebook_share(const Codebook *book);

/* Makes it the linear code of `matrix`, which is cleared. */
void codebook_take_matrix(Codebook *book, Matrix *matrix, MatrixRole role);

/* Makes it a code that is not linear, implicit until it takes its words. */
void codebook_set_alphabet(Codebook *book, int alphabet, int n);

/* Makes it the list of these words, less repeats; `words` is cleared. */
void codebook_take_words(Codebook *book, Matrix *words);

/* The codeword for a message of k symbols; a code that is not linear reads them as a number. */
void codebook_encode(const Codebook *book, const Symbol *message, Symbol *codeword);

/* The least message that gives this codeword; false for an implicit code. */
bool codebook_message_of(const Codebook *book, const Symbol *codeword, Symbol *message);

/* The sum of two symbols: in the field, or else modulo the alphabet. */
Symbol codebook_add_symbols(const Codebook *book, Symbol a, Symbol b);

/* The number of a word in a listed code, or -1. */
int codebook_find_word(const Codebook *book, const Symbol *word);

/* The symbols that a message has. */
int codebook_message_length(const Codebook *book);

/* The first symbol is the number's highest digit. */
void codebook_numbered_message(const Codebook *book, size_t number, Symbol *message);
void codebook_random_message(const Codebook *book, Random *random, Symbol *message);

/* Gives the caller every word. Fails for an implicit code, and past MAX_CODEBOOK_WORDS for a linear
 * one. */
bool codebook_list(const Codebook *book, Matrix *words, Error *error);

/* The same words as a listed code, for the caller to free; NULL where codebook_list() fails. */
Codebook *codebook_as_list(const Codebook *book, Error *error);

/* Runs its scheme once. A scheme without `receive` takes erased symbols as they stand. */
bool codebook_decode(const Codebook *book, const Reception *reception, Symbol *codeword,
                     Trace *trace);

/* For Scheme.distance: designed[FIGURE_HAMMING]. */
int codebook_designed_distance(const Codebook *book);

/* Drops its decoder, guarantees and origin. */
void codebook_forget(Codebook *book);

/* A copy of a linear code, without its decoder. */
Codebook *codebook_copy_code(const Codebook *book);

/* Turns it into its dual, of which the construction promises nothing. */
void codebook_dualise(Codebook *book);

void codebook_size(fmpz_t size, const Codebook *book);
bool codebook_has_one_word(const Codebook *book);
size_t codebook_bytes(const Codebook *book);

/* What is known of d and t before any search. */
Distances codebook_distances(const Codebook *book, const Space *space);

#endif
