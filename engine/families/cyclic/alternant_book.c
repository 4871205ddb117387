#include "engine/families/cyclic/alternant_book.h"

#include "engine/algebra/conway.h"
#include "engine/algebra/syndromes.h"
#include "engine/base/alloc.h"
#include "engine/decode/alternant.h"

static bool receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                    Trace *trace)
{
    const AlternantBook *own = book->structure;
    bool all_ones = true;
    for (int i = 0; i < own->shape.n; i++)
        all_ones &= own->shape.multipliers[i] == 1;
    Alternant code = {.big = &own->big,
                      .n = own->shape.n,
                      .checks = own->shape.checks,
                      .locators = own->shape.points,
                      .multipliers = all_ones ? NULL : own->shape.multipliers,
                      .first_power = own->first_power,
                      .primitive = own->primitive,
                      .multipliers_of_dual = own->multipliers_of_dual};
    return alternant_decode(&code, reception->word, reception->erased, codeword, trace);
}

static int distance(const Codebook *book)
{
    return ((const AlternantBook *)book->structure)->shape.checks + 1;
}

static void destroy(void *structure)
{
    extension_clear(&((AlternantBook *)structure)->big);
    free(structure);
}

AlternantBook *alternant_book_open(Codebook *book, int degree, const Poly *primitive)
{
    static const Scheme scheme = {.name = "algebraic",
                                  .destroy = destroy,
                                  .receive = receive,
                                  .distance = distance,
                                  .by_syndrome = true};
    AlternantBook *own = NEW(AlternantBook, 1);
    if (primitive)
        extension_init_modulus(&own->big, book->field, degree,
                               syndrome_number(book->field, primitive->at, degree));
    else
        extension_init_conway(&own->big, book->field, degree);
    book->scheme = &scheme;
    book->structure = own;
    return own;
}
