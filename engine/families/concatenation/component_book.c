#include "engine/families/concatenation/component_book.h"

#include "engine/base/alloc.h"

static bool receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                    Trace *trace)
{
    return component_decode(book->structure, reception->word, reception->erased, codeword, trace);
}

/* The zero code has no distance, and its decoder is never wrong. */
static int distance(const Codebook *book)
{
    const Component *component = book->structure;
    return component->spec.kind == COMPONENT_ZERO ? 2 * component->n + 1 : component->spec.distance;
}

static void destroy(void *component)
{
    component_clear(component);
    free(component);
}

void component_build(Codebook *book, ComponentSpec spec, int n)
{
    static const Scheme scheme = {.name = "algebraic",
                                  .destroy = destroy,
                                  .receive = receive,
                                  .distance = distance,
                                  .by_syndrome = true};
    Component *component = NEW(Component, 1);
    component_init(component, book->field, spec, n, 1);
    book->code = code_copy(&component->code);
    book->n = n;
    book->designed[FIGURE_HAMMING] = spec.distance;
    book->scheme = &scheme;
    book->structure = component;
    text_add_component(&book->origin, component);
    text_add(&book->origin, " code");
}
