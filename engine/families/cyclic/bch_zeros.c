#include "engine/families/cyclic/bch_zeros.h"

#include "engine/families/cyclic/alternant_book.h"
#include "engine/families/cyclic/cyclic_code.h"

/* The size of the coset of zero number j, or 0 if an earlier zero is in it. */
static int new_conjugates(int q, int order, int first, int j)
{
    long start = (first + j) % order, member = start;
    int size = 0;
    do {
        if ((member - first % order + order) % order < j)
            return 0;
        member = member * q % order;
        size++;
    } while (member != start);
    return size;
}

int bch_redundancy(int q, int order, int first, int count)
{
    int degree = 0;
    for (int j = 0; j < count; j++)
        degree += new_conjugates(q, order, first, j);
    return degree;
}

static Poly generator_of(const Extension *big, int first, int count)
{
    int q = big->base->q, order = (int)big->size - 1;
    ElementPoly product = {0, {1}};
    for (int j = 0; j < count; j++) {
        Element zero = big->exp[(first + j) % order];
        for (int left = new_conjugates(q, order, first, j); left > 0; left--) {
            element_poly_add_root(big, &product, zero);
            zero = extension_power(big, zero, q);
        }
    }
    Poly generator = {product.degree};
    for (int i = 0; i <= product.degree; i++)
        generator.at[i] = (Symbol)product.at[i];
    return generator;
}

void bch_build_shortened(Codebook *book, int n, int m, const Poly *primitive, int first, int count)
{
    AlternantBook *own = alternant_book_open(book, m, primitive);
    own->first_power = first % (int)(own->big.size - 1);
    own->shape = (AlternantShape){.n = n, .checks = count};
    for (int i = 0; i < n; i++) {
        own->shape.points[i] = own->big.exp[i];
        own->shape.multipliers[i] = 1;
    }
    Poly generator = generator_of(&own->big, first, count);
    Matrix rows = cyclic_systematic(book->field, &generator, n);
    codebook_take_matrix(book, &rows, ROLE_GENERATOR);
    book->designed[FIGURE_HAMMING] = count + 1;
}
