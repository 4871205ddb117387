#include "engine/families/cyclic/cyclic_book.h"

#include "engine/base/alloc.h"
#include "engine/code/descent.h"
#include "engine/decode/inherited.h"
#include "engine/families/cyclic/alternant_book.h"
#include "engine/families/cyclic/trapping.h"

enum { QUICK_FIELD = 1 << 16, LARGEST_FIELD = 1 << 20 };

static void add_algebraic_decoder(Codebook *book, const Cyclotomy *cyclotomy, ZeroRun run)
{
    int chosen = cyclotomy->primitive.degree;
    AlternantBook *own = alternant_book_open(book, chosen ? chosen : cyclotomy->degree,
                                             chosen ? &cyclotomy->primitive : NULL);
    int n = cyclotomy->n, unit = (int)(own->big.size - 1) / n;
    own->primitive = unit > 1 ? "γ" : NULL;
    own->first_power = run.step == 1 ? run.first : 0;
    own->shape = (AlternantShape){.n = n, .checks = run.length};
    for (int i = 0; i < n; i++) {
        own->shape.points[i] = own->big.exp[i * run.step % n * unit];
        own->shape.multipliers[i] = own->big.exp[i * (run.first - own->first_power) % n * unit];
    }
}

void cyclic_book_build(Codebook *book, const Cyclotomy *cyclotomy, const int *powers, int known,
                       bool any_step)
{
    Poly generator = cyclotomy_product(cyclotomy, book->field, powers);
    int n = cyclotomy->n;
    if (book->n == 0)
        book->code = cyclic_code(book->field, &generator, n);
    book->n = n;
    if (book->code.k == 0)
        return;
    int bound = cyclic_bch_bound(cyclotomy, powers, any_step), designed = MAX(known, bound);
    book->designed[FIGURE_HAMMING] = designed;
    long size = cyclotomy->multiplicity == 1 ? extension_size(cyclotomy->q, cyclotomy->degree)
                                             : MAX_EXTENSION;
    if ((size > QUICK_FIELD || bound < designed) &&
        trapping_add_decoder(book, &generator, n, (designed - 1) / 2))
        return;
    if (size <= LARGEST_FIELD)
        add_algebraic_decoder(book, cyclotomy, cyclic_longest_run(cyclotomy, powers, any_step));
}

void cyclic_book_recognise(Codebook *book)
{
    Poly generator;
    if (book->kind != CODE_LINEAR || book->code.k == 0 ||
        !cyclic_find_generator(book->field, &book->code, &generator))
        return;
    int n = cyclic_at_length(book->field, &generator, book->n)
                ? book->n
                : cyclic_period(book->field, &generator, MAX_LENGTH),
        powers[MAX_LENGTH];
    if (n < book->n)
        return;
    Cyclotomy cyclotomy;
    cyclotomy_init(&cyclotomy, book->field, n, NULL);
    cyclotomy_powers(&cyclotomy, book->field, &generator, powers);
    if (cyclic_bch_bound(&cyclotomy, powers, true) >= 3) {
        Codebook *whole = codebook_new(book->field->q, book->field->modulus);
        cyclic_book_build(whole, &cyclotomy, powers, 0, true);
        text_add(&whole->origin, "cyclic code");
        whole->scheme_is_found = whole->scheme;
        Space space = space_hamming(n);
        Descent shortening = descent_start(n, book->n);
        codebook_inherit(book, whole, &space, &shortening);
        codebook_free(whole);
    }
    cyclotomy_clear(&cyclotomy);
}
