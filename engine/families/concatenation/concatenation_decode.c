#include "engine/base/alloc.h"
#include "engine/families/concatenation/stage.h"

/* After a failure the symbol comes from the word as it is, so that no codeword is favoured. */
static void decode_inner(Stage *stage, int block)
{
    const Level *level = &stage->whole->levels[stage->index];
    const InnerCode *inner = &level->inner[block];
    int start = space_block_start(&stage->whole->space, block), changed = 0, erasures = 0;
    const Symbol *received = stage->residual + start;
    const bool *erased = stage->erased ? stage->erased + start : NULL;
    Symbol word[MAX_LENGTH];
    bool found = component_decode(&inner->code, received, erased, word, NULL);
    for (int i = 0; found && i < inner->code.n; i++) {
        if (erased && erased[i])
            erasures++;
        else
            changed += word[i] != received[i];
    }
    matrix_apply(stage->field, &inner->extractor, found ? word : received,
                 stage->estimates + level->outer.start[block]);
    stage->failed[block] = !found;
    stage->reliability[block] = found
                                    ? stage->whole->space.lambda[block] *
                                          MAX(0, inner->code.spec.distance - 2 * changed - erasures)
                                    : 0;
    stage_tell_inner(stage, block, found ? word : NULL, changed, erasures);
}

static int agreement(const Stage *stage, const Polyalphabetic *outer, const Symbol *candidate)
{
    int total = 0;
    for (int b = 0; b < outer->symbols; b++)
        if (outer->size[b] &&
            SAME(candidate + outer->start[b], stage->estimates + outer->start[b], outer->size[b]))
            total += stage->reliability[b];
    return total;
}

static void erase_least_reliable(const Stage *stage, const Polyalphabetic *outer, bool *erased)
{
    int weakest = -1;
    for (int b = 0; b < outer->symbols; b++)
        if (outer->size[b] && !erased[b] &&
            (weakest < 0 || stage->reliability[b] < stage->reliability[weakest]))
            weakest = b;
    if (weakest >= 0)
        erased[weakest] = true;
}

/* Generalized minimum distance decoding. */
static bool decode_outer(const Stage *stage, const Polyalphabetic *outer, Symbol *best)
{
    bool erased[MAX_BLOCKS] = {0};
    int best_agreement = -1;
    for (int erasures = 0; erasures < outer->distance; erasures++) {
        Symbol candidate[MAX_LENGTH];
        bool found = polyalphabetic_decode(outer, stage->estimates, erased, candidate);
        int agrees = found ? agreement(stage, outer, candidate) : -1;
        stage_tell_outer(stage, erased, found ? candidate : NULL, agrees);
        if (agrees > best_agreement) {
            best_agreement = agrees;
            COPY(best, candidate, outer->generator.cols);
        }
        erase_least_reliable(stage, outer, erased);
    }
    return best_agreement >= 0;
}

bool concatenation_receive(const Codebook *book, const Reception *reception, Symbol *codeword,
                           Trace *trace)
{
    const Concatenation *whole = book->structure;
    const Space *space = &whole->space;
    Symbol decided[MAX_LEVELS][MAX_LENGTH], part[MAX_LENGTH];
    Stage stage = {book->field, whole, reception->erased, .decided = decided, .trace = trace};
    COPY(stage.residual, reception->word, book->n);
    for (; stage.index < whole->level_count; stage.index++) {
        const Level *level = &whole->levels[stage.index];
        if (level->outer.generator.rows == 0)
            continue;
        for (int b = 0; b < space->blocks; b++)
            if (level->outer.size[b])
                decode_inner(&stage, b);
        if (!decode_outer(&stage, &level->outer, decided[stage.index])) {
            stage_tell_end(&stage, NULL);
            return false;
        }
        for (int b = 0; b < space->blocks; b++)
            matrix_combine_rows(book->field, &level->inner[b].encoder,
                                decided[stage.index] + level->outer.start[b],
                                part + space_block_start(space, b));
        vector_subtract(book->field, stage.residual, stage.residual, part, book->n);
        stage_tell_end(&stage, part);
    }
    vector_subtract(book->field, codeword, reception->word, stage.residual, book->n);
    return true;
}
