/* Constantin-Rao codes: Σ x_i g_i = g over the non-zero elements of an Abelian group. */
#include "engine/zchannel/families/constantin_rao.h"

#include "engine/base/alloc.h"
#include "engine/decode/trace_picture.h"
#include "engine/zchannel/abelian.h"
#include "engine/zchannel/checksum.h"

enum { MAX_SPECTRUM_DEGREE = 8192 };

typedef struct {
    Checksum sum;
    Abelian group;
    int deleted; /* the element whose position is shortened away, or 0 */
} ConstantinRao;

static int element_at(const ConstantinRao *code, int position)
{
    return position + 1 + (code->deleted && position + 1 >= code->deleted);
}

static uint32_t step(const Checksum *sum, uint32_t value, int position)
{
    const ConstantinRao *code = (const ConstantinRao *)sum;
    return (uint32_t)abelian_add(&code->group, (int)value, element_at(code, position), 1);
}

/* Each position's element, with those that the word adds up, and the one that is missing. */
static void show_elements(const ConstantinRao *code, const Symbol *received, int missing,
                          Trace *trace)
{
    picture_row(trace, "position");
    for (int i = 0; i < code->sum.n; i++)
        picture_cell(trace, TONE_FAINT, "%d", i + 1);
    picture_row(trace, "symbol");
    for (int i = 0; i < code->sum.n; i++)
        picture_cell(trace, received[i] ? TONE_PLAIN : TONE_FAINT, "%d", received[i]);
    picture_row(trace, "element");
    for (int i = 0; i < code->sum.n; i++) {
        Text text = {0};
        text_add_group_element(&text, &code->group, element_at(code, i));
        picture_cell(trace,
                     element_at(code, i) == missing ? TONE_LIT
                     : received[i]                  ? TONE_PLAIN
                                                    : TONE_FAINT,
                     "%s", text_string(&text));
        text_clear(&text);
    }
}

static bool decode(const Codebook *book, const Symbol *received, Symbol *codeword, Trace *trace)
{
    const ConstantinRao *code = book->structure;
    int found = (int)checksum_of(&code->sum, received),
        missing = abelian_add(&code->group, (int)code->sum.target, found, -1);
    Text text = {0};
    for (int i = 0; i < 3 && trace; i++) {
        text_add(&text, i == 0   ? "The check sum is "
                        : i == 1 ? " and should be "
                                 : ", so it lacks ");
        text_add_group_element(&text, &code->group,
                               i == 0   ? found
                               : i == 1 ? (int)code->sum.target
                                        : missing);
    }
    trace_add(trace, "%s%s", text_string(&text),
              !missing                   ? ": nothing."
              : missing == code->deleted ? ", whose position is shortened away."
                                         : ".");
    text_clear(&text);
    if (trace)
        show_elements(code, received, missing, trace);
    COPY(codeword, received, book->n);
    return !missing ||
           (missing != code->deleted &&
            raise_symbol(book, codeword, missing - 1 - (code->deleted && missing > code->deleted),
                         trace));
}

static int check_group(const Abelian *group, int g, int deleted, Error *error)
{
    if (g >= group->order || deleted >= group->order)
        return NO_LENGTH(error,
                         "the group has %d elements, numbered from 0, so there is no element %d",
                         group->order, MAX(g, deleted));
    return group->order - 1 - (deleted > 0) > 0 ? group->order - 1 - (deleted > 0)
                                                : NO_LENGTH(error, "no position is left");
}

static bool build_code(Codebook *book, const Request *request, Abelian group,
                       const int *class_alphabet, int deleted, Error *error)
{
    static const Scheme scheme = {"checksum", decode, free, true, checksum_sample};
    int g = class_alphabet[0], a = class_alphabet[1], n = group.order - 1 - (deleted > 0);
    if (!deleted)
        constantin_rao_size(&book->size, &group, g, a);
    if (request->size_only) {
        codebook_set_alphabet(book, a, n);
        return true;
    }
    if (deleted && a == 2) {
        book->sums = constantin_rao_shortened_spectrum(&group, g, deleted);
        _fmpz_vec_sum(&book->size, book->sums.at, book->sums.length);
    } else if (!deleted && n * (a - 1) <= MAX_SPECTRUM_DEGREE) {
        book->sums = constantin_rao_spectrum(&group, g, a);
    }
    text_printf(&book->origin, "%sConstantin-Rao code of class %d over ",
                deleted ? "shortened " : "", g);
    for (int i = 0; i < group.count; i++)
        text_printf(&book->origin, "%sZ%d", i ? "×" : "", group.factors[i]);
    book->asymmetric_distance = 2;
    ConstantinRao code = {{n, a, (uint32_t)group.order, (uint32_t)g, step}, group, deleted};
    return checksum_build(book, CLONE(&code, 1), &scheme, request->task, error);
}

static Abelian listed_group(const Recipe *recipe)
{
    Abelian group = {.count = recipe->list_length, .order = 1};
    for (int i = 0; i < group.count; i++) {
        group.factors[i] = recipe->list[i];
        group.order = MIN(group.order * group.factors[i], 2 * MAX_LENGTH);
    }
    return group;
}

static int general_length(const Request *request, Error *error)
{
    Abelian group = listed_group(request->recipe);
    return check_group(&group, request->recipe->values[1], request->recipe->values[3], error);
}

static bool build_general(Codebook *book, const Request *request, Error *error)
{
    return build_code(book, request, listed_group(request->recipe), request->recipe->values + 1,
                      request->recipe->values[3], error);
}

static int given_length(const Request *request, Error *error)
{
    return check_group(&(Abelian){.order = request->recipe->values[0] + 1},
                       request->recipe->values[1], 0, error);
}

static bool build_cyclic(Codebook *book, const Request *request, Error *error)
{
    int order = request->recipe->values[0] + 1;
    return build_code(book, request, (Abelian){1, order, {order}}, request->recipe->values + 1, 0,
                      error);
}

static bool build_largest(Codebook *book, const Request *request, Error *error)
{
    return build_code(book, request, abelian_best(request->recipe->values[0] + 1),
                      request->recipe->values + 1, 0, error);
}

void constantin_rao_explain_size(Text *text, const Recipe *recipe)
{
    int order = recipe->values[0] + 1;
    Abelian group = {1, order, {order}};
    if (recipe->family->build == build_general && !recipe->values[3])
        group = listed_group(recipe);
    else if (recipe->family->build == build_largest)
        group = abelian_best(order);
    else if (recipe->family->build != build_cyclic)
        return;
    text_add(text, text->length ? "\n\n" : "");
    text_add_size_formula(text, &group, recipe->values[1], recipe->values[2]);
}

const Family FAMILY_CONSTANTIN_RAO = {
    .name = "constantin-rao",
    .group = GROUP_Z_CHANNEL,
    .summary = "one asymmetric error, by a check sum in an Abelian GROUP such as 3x3; shortened at "
               "element DELETED",
    .example = "code constantin-rao 3x3",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "GROUP",
                    .label = "group",
                    .meaning = "the Abelian group, as a product of cyclic groups",
                    .kind = PARAMETER_GROUP,
                    .least = 2,
                    .most = MAX_LENGTH + 2},
                   CLASS_PARAMETER,
                   ALPHABET_PARAMETER,
                   {.name = "DELETED",
                    .label = "deleted",
                    .meaning = "the element at which the code is shortened; 0 for none",
                    .most = MAX_LENGTH + 1,
                    .optional = true}},
    .length = general_length,
    .build = build_general,
};

const Family FAMILY_VARSHAMOV_TENENGOLTS = {
    .name = "varshamov-tenengolts",
    .group = GROUP_Z_CHANNEL,
    .summary = "the Constantin-Rao code of length N over the cyclic group",
    .example = "code varshamov-tenengolts 8",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the length of the code",
                    .least = 1,
                    .most = MAX_LENGTH},
                   CLASS_PARAMETER,
                   ALPHABET_PARAMETER},
    .length = given_length,
    .build = build_cyclic,
};

const Family FAMILY_LARGEST_CONSTANTIN_RAO = {
    .name = "largest-constantin-rao",
    .group = GROUP_Z_CHANNEL,
    .summary = "the Constantin-Rao code of length N over the group that makes it largest",
    .example = "code largest-constantin-rao 8",
    .uses = NOT_LINEAR,
    .parameters = {{.name = "N",
                    .label = "length",
                    .meaning = "the length of the code",
                    .least = 1,
                    .most = MAX_LENGTH},
                   CLASS_PARAMETER,
                   ALPHABET_PARAMETER},
    .length = given_length,
    .build = build_largest,
};
