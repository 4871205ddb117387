/* The code of a V_t-set that the user gives (Kløve, 6.2 and 9.3). */
#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/families/family.h"
#include "engine/zchannel/abelian.h"
#include "engine/zchannel/checksum.h"

enum { SET, GROUP, ERRORS, CLASS, ALPHABET };
enum { MAX_ORDER = INT16_MAX, MAX_ERRORS = 20 };

typedef struct {
    Checksum sum;
    Abelian group;
    int t;
    int16_t elements[MAX_LENGTH];
    /* For a sum of at most t elements, the position of the last one plus 1; else 0. */
    int16_t last[MAX_ORDER];
} VtSet;

static uint32_t step(const Checksum *sum, uint32_t value, int position)
{
    const VtSet *code = (const VtSet *)sum;
    return (uint32_t)abelian_add(&code->group, (int)value, code->elements[position], 1);
}

static int without_last(const VtSet *code, int value)
{
    return abelian_add(&code->group, value, code->elements[code->last[value] - 1], -1);
}

static void add_terms(Text *text, const VtSet *code, int value)
{
    for (bool first = text->length == 0; value; value = without_last(code, value), first = false)
        text_printf(text, "%s%d", first ? "" : " + ", code->elements[code->last[value] - 1]);
}

static bool refuse_equal_sums(const VtSet *code, int before, int position, Error *error)
{
    Text fresh = {0}, old = {0};
    text_printf(&fresh, "%d", code->elements[position]);
    add_terms(&fresh, code, before);
    add_terms(&old, code, (int)step(&code->sum, (uint32_t)before, position));
    error_set(error, "in a V_%d-set all sums of up to %d element%s differ, but here %s = %s",
              code->t, code->t, plural(code->t), fresh.bytes,
              old.length ? old.bytes : "0, the empty sum");
    text_clear(&fresh);
    text_clear(&old);
    return false;
}

/* An element may be repeated as often as a symbol can fall. */
// NOLINTNEXTLINE(misc-no-recursion): at most t deep
static bool list_sums(VtSet *code, int value, int from, int repeats, int left, Error *error)
{
    for (int i = from + (repeats == code->sum.alphabet - 1); i < code->sum.n && left > 0; i++) {
        int next = (int)step(&code->sum, (uint32_t)value, i);
        if (next == 0 || code->last[next])
            return refuse_equal_sums(code, value, i, error);
        code->last[next] = (int16_t)(i + 1);
        if (!list_sums(code, next, i, i == from ? repeats + 1 : 1, left - 1, error))
            return false;
    }
    return true;
}

static bool prepare(VtSet *code, const Recipe *recipe, Error *error)
{
    const int *values = recipe->values;
    int n = 0, order = 1;
    const int16_t *elements = recipe_list(recipe, SET, &n),
                  *factors = recipe_list(recipe, GROUP, &code->group.count);
    for (int i = 0; i < code->group.count; i++) {
        code->group.factors[i] = factors[i];
        order = MIN(order * factors[i], MAX_ORDER + 1);
    }
    if (order > MAX_ORDER || n > MAX_LENGTH)
        return FAIL(error, "the limits are %d elements in the group and %d in the set", MAX_ORDER,
                    MAX_LENGTH);
    int greatest = values[CLASS];
    for (int i = 0; i < n; i++)
        greatest = MAX(greatest, elements[i]);
    if (greatest >= order)
        return FAIL(error, "the group has %d elements, numbered from 0, so there is no element %d",
                    order, greatest);
    COPY(code->elements, elements, n);
    code->group.order = order;
    code->t = values[ERRORS];
    code->sum = (Checksum){n, values[ALPHABET], (uint32_t)order, (uint32_t)values[CLASS], step};
    return list_sums(code, 0, 0, 0, code->t, error);
}

static int length(const Request *request, Error *error)
{
    VtSet *code = NEW(VtSet, 1);
    int n = prepare(code, request->recipe, error) ? code->sum.n : 0;
    free(code);
    return n;
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const VtSet *code = book->structure;
    int found = (int)checksum_of(&code->sum, received),
        lack = abelian_add(&code->group, (int)code->sum.target, found, -1);
    trace_add(trace, "The elements at the word's positions sum to element %d, and should give %u.",
              found, code->sum.target);
    picture_word(trace, "received", received, book->n);
    if (lack && !code->last[lack]) {
        trace_add(trace, "What it lacks, element %d, is no sum of up to %d of the set.", lack,
                  code->t);
        return false;
    }
    if (trace && lack) {
        Text terms = {0};
        add_terms(&terms, code, lack);
        trace_add(trace, "What it lacks is a sum of up to %d of the set, in one way only.",
                  code->t);
        picture_formula(trace, "lacking", "%d = %s", lack, terms.bytes);
        text_clear(&terms);
    }
    COPY(codeword, received, book->n);
    for (; lack; lack = without_last(code, lack))
        if (!raise_symbol(book, codeword, code->last[lack] - 1, trace))
            return false;
    return true;
}

static bool build(Codebook *book, const Request *request, Error *error)
{
    static const Scheme scheme = {"checksum", decode, free, true, checksum_sample};
    VtSet *code = NEW(VtSet, 1);
    prepare(code, request->recipe, error);
    text_printf(&book->origin, "code of class %u from a given V_%d-set", code->sum.target, code->t);
    book->asymmetric_distance = code->t + 1;
    return checksum_build(book, &code->sum, &scheme, request->task, error);
}

const Family FAMILY_VT_SET = {
    .name = "vt-set",
    .group = GROUP_Z_CHANNEL,
    .summary = "T asymmetric errors, from your own set in GROUP whose sums of up to T elements all "
               "differ",
    .example = "code vt-set set=1,2,4,8,15,24,29,34 64 2",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "H",
                    .label = "set",
                    .meaning = "the element of each position; in a product, the first factor is "
                               "the highest digit",
                    .kind = PARAMETER_ELEMENTS,
                    .most = MAX_ORDER},
                   {.name = "GROUP",
                    .label = "group",
                    .meaning = "the Abelian group, as a product of cyclic groups",
                    .kind = PARAMETER_GROUP,
                    .least = 2,
                    .most = MAX_ORDER},
                   {.name = "T",
                    .label = "errors",
                    .meaning = "how many asymmetric errors it corrects",
                    .least = 1,
                    .most = MAX_ERRORS},
                   CLASS_PARAMETER,
                   ALPHABET_PARAMETER},
    .length = length,
    .build = build,
};
