/* Stanley-Yoder codes over groups that are not Abelian: <a, b | a^m = 1, b^k = a^s, b a = a^r b>,
 * with a^i b^j numbered i + m·j. */
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/family.h"
#include "engine/zchannel/checksum.h"

enum { MAX_ORDER = 16 };

typedef struct {
    int m, k, r, s;
} Presentation;

static const char *const NAMES[] = {"d4", "q8", "m16", "z4:z4", "s3", "d5", NULL};
static const Presentation GROUPS[] = {{4, 2, 3, 0}, {4, 2, 3, 2}, {8, 2, 5, 0},
                                      {4, 4, 3, 0}, {3, 2, 2, 0}, {5, 2, 4, 0}};

typedef struct {
    Checksum sum;
    Presentation group;
    int elements[MAX_ORDER]; /* by position: each conjugacy class together */
} StanleyYoder;

static int multiply(const Presentation *group, int x, int y)
{
    int moved = y % group->m, j = x / group->m + y / group->m;
    for (int i = 0; i < x / group->m; i++)
        moved = moved * group->r % group->m;
    return (x % group->m + moved + j / group->k * group->s) % group->m + group->m * (j % group->k);
}

static int invert(const Presentation *group, int x)
{
    int inverse = 0;
    while (multiply(group, x, inverse))
        inverse++;
    return inverse;
}

static int conjugate(const Presentation *group, int x, int by)
{
    return multiply(group, multiply(group, by, x), invert(group, by));
}

static uint32_t step(const Checksum *sum, uint32_t value, int position)
{
    const StanleyYoder *code = (const StanleyYoder *)sum;
    return (uint32_t)multiply(&code->group, (int)value, code->elements[position]);
}

/* Walks along the word with the products before and after each position. */
static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const StanleyYoder *code = book->structure;
    const Presentation *group = &code->group;
    int after = (int)checksum_of(&code->sum, received), wanted = (int)code->sum.target;
    COPY(codeword, received, book->n);
    trace_add(trace, "The product is element %d and should be element %d.", after, wanted);
    picture_checksum(trace, &code->sum, received);
    if (after == wanted)
        return true;
    for (int i = 0; i < book->n; i++) {
        int own = code->elements[i], inverse = invert(group, own);
        for (int unit = 0; unit < received[i]; unit++) {
            after = multiply(group, inverse, after);
            wanted = multiply(group, inverse, wanted);
        }
        if (received[i] == book->alphabet - 1)
            continue;
        bool fits = multiply(group, own, after) == wanted;
        trace_add(trace,
                  "At position %d the rest is element %d and should be %d; putting element %d "
                  "before it %s.",
                  i + 1, after, wanted, own, fits ? "mends that" : "does not help");
        picture_word(trace, "word", received, book->n);
        picture_mark(trace, i, 1, fits ? TONE_LIT : TONE_BAD);
        if (fits)
            return raise_symbol(book, codeword, i, trace);
    }
    return false;
}

static int length(const Request *request, Error *error)
{
    const Presentation *group = &GROUPS[request->recipe->values[0]];
    int order = group->m * group->k;
    for (int x = 0; x < order; x++)
        for (int by = 0; by < order; by++)
            if (multiply(group, x, conjugate(group, x, by)) !=
                multiply(group, conjugate(group, x, by), x))
                return NO_LENGTH(
                    error,
                    "every element must commute with its conjugates, and in %s element %d does not",
                    NAMES[request->recipe->values[0]], x);
    if (request->recipe->values[1] >= order)
        return NO_LENGTH(error,
                         "the group has %d elements, numbered from 0, so there is no class %d",
                         order, request->recipe->values[1]);
    return order - 1;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {"checksum", decode, free, true, checksum_sample};
    const int *values = request->recipe->values;
    int n = length(request, error);
    StanleyYoder code = {
        {n, values[2], (uint32_t)n + 1, (uint32_t)values[1], step}, GROUPS[values[0]], {0}};
    bool placed[MAX_ORDER] = {0};
    for (int x = 1, count = 0; x <= n; x++) {
        for (int y = x; y <= n; y++) {
            for (int by = 0; by <= n && !placed[y]; by++) {
                placed[y] = conjugate(&code.group, x, by) == y;
                if (placed[y])
                    code.elements[count++] = y;
            }
        }
    }
    text_printf(&book->origin, "Stanley-Yoder code of class %d over %s", values[1],
                NAMES[values[0]]);
    book->asymmetric_distance = 2;
    return checksum_build(book, CLONE(&code, 1), &scheme, request->task, error);
}

const Family FAMILY_STANLEY_YODER = {
    .name = "stanley-yoder",
    .group = GROUP_Z_CHANNEL,
    .summary = "one asymmetric error, by a product in a group that is not Abelian; s3 and d5 break "
               "its hypothesis",
    .example = "code stanley-yoder d4",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "group",
                    .label = "group",
                    .meaning = "the group in which the product is taken",
                    .kind = PARAMETER_CHOICE,
                    .choices = NAMES},
                   CLASS_PARAMETER,
                   ALPHABET_PARAMETER},
    .length = length,
    .build = build,
};
