/* Repetition, parity, Hamming and simplex codes. */
#include "engine/families/concatenation/component_book.h"
#include "engine/families/family.h"

static bool build_repetition(Codebook *book, const Request *request, Error *error)
{
    int n = length_of_space(request, error);
    component_build(book, (ComponentSpec){COMPONENT_REPETITION, n}, n);
    return true;
}

static bool build_parity(Codebook *book, const Request *request, Error *error)
{
    int n = length_of_space(request, error);
    component_build(
        book, n > 1 ? (ComponentSpec){COMPONENT_PARITY, 2} : (ComponentSpec){COMPONENT_ZERO, 0}, n);
    return true;
}

static int projective_length(const Request *request, Error *error)
{
    (void)error;
    int n = 0;
    for (int i = 0; i < request->recipe->values[0] && n <= MAX_LENGTH; i++)
        n = n * request->q + 1;
    return n;
}

static bool build_hamming(Codebook *book, const Request *request, Error *error)
{
    component_build(book, (ComponentSpec){COMPONENT_HAMMING, 3}, projective_length(request, error));
    return true;
}

static bool build_simplex(Codebook *book, const Request *request, Error *error)
{
    build_hamming(book, request, error);
    codebook_dualise(book);
    book->designed[FIGURE_HAMMING] = book->n - (book->n - 1) / request->q;
    return true;
}

const Family FAMILY_REPETITION = {
    .name = "repetition",
    .group = GROUP_CLASSICAL,
    .summary = "the code that repeats one symbol",
    .example = "code repetition 7",
    .uses = USES_LENGTH,
    .parameters = {LENGTH_PARAMETER},
    .length = length_of_space,
    .build = build_repetition,
};

const Family FAMILY_PARITY = {
    .name = "parity",
    .group = GROUP_CLASSICAL,
    .summary = "the code of all words whose symbols sum to zero",
    .example = "code parity 7",
    .uses = USES_LENGTH,
    .parameters = {LENGTH_PARAMETER},
    .length = length_of_space,
    .build = build_parity,
};

const Family FAMILY_HAMMING = {
    .name = "hamming",
    .group = GROUP_CLASSICAL,
    .summary = "the perfect code of distance 3 with R checks",
    .example = "q 2; code hamming 3",
    .parameters = {{.name = "R",
                    .label = "checks",
                    .meaning = "the number of check symbols, n − k",
                    .least = 2,
                    .most = 64}},
    .length = projective_length,
    .build = build_hamming,
};

const Family FAMILY_SIMPLEX = {
    .name = "simplex",
    .group = GROUP_CLASSICAL,
    .summary = "the dual of a Hamming code, of dimension K; all its words weigh the same",
    .example = "q 2; code simplex 3",
    .parameters = {{.name = "K", .label = "k", .meaning = "the dimension", .least = 2, .most = 64}},
    .length = projective_length,
    .build = build_simplex,
};
