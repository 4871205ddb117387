#include "engine/formats/prose.h"

#include "engine/base/alloc.h"
#include "engine/base/ascii.h"

/* [7, 4, 3] code, shape (4, 9), and C's G[4][9] = and G[4*9] =. */
static void read_brackets(const char *text, const char *at, Sizes *sizes)
{
    int sides[3] = {0};
    const char *end = NULL, *before = blank_before(text, at);
    if (match_numbers(at, "[ % ][ % ] =|[ % * % ] =", sides) ||
        (line_holds(at - MIN(at - text, 6), 1, "shape") &&
         match_numbers(at, "( % , % )|[ % , % ]", sides))) {
        sizes->shape = (Claim){at, sides[0], sides[1], true};
        sizes->either_order = match(at, "[ % *");
    } else if ((end = match_numbers(at + 1, " % , % ,? >?=?%?-?", sides)) && sides[1] <= sides[0] &&
               is_one_of(*(end = skip_any(end, "0123456789 ")), "])") &&
               (line_holds(end, 40, "code") || end[1] == '_' ||
                match(at - MIN(at - text, 5), "code"))) {
        bool binding = *before == '\n' && line_holds(end, 60, "Code over") &&
                       match(next_line(end), "Generator matrix");
        sizes->code = (Claim){at, sides[0], sides[1], binding};
    }
}

/* 3 x 9, 3-by-9, and "3 9 matrix dimensions". */
static void read_product(const char *text, const char *at, Sizes *sizes)
{
    int sides[2] = {0};
    const char *end = match_numbers(at, "% x %|%-by-%|% % matrix dimensions", sides),
               *before = blank_before(text, at);
    if (!end || !sides[0])
        return;
    bool titled = *before == '\n' && (end[-1] == 's' || line_holds(end, 16, "matrix|array"));
    sizes->shape = (Claim){at, sides[0], sides[1], titled || (*before == ':' && match(end, "$"))};
    sizes->either_order = false;
}

static void read_assignment(const char *at, Sizes *sizes)
{
    int value = 0;
    if (match_numbers(at,
                      "zc?\"? =?:? %|block_?size =?:? %|lift@? =?:? %|lifting size =?:? %|lifting "
                      "factor =?:? %|expansion@? =?:? %|expansion factor =?:? %|circulant@? =?:? "
                      "%|circulant size =?:? %",
                      &value)) {
        sizes->lift = value;
    } else if (!match_numbers(at, "@\"?'? = %|@\"?'? : %", &value)) {
        return;
    } else if (word_among(at, "rows nrows columns cols ncols")) {
        *(at[*at == 'n'] == 'r' ? &sizes->shape.first : &sizes->shape.second) = value;
        sizes->shape.at = sizes->shape.first && sizes->shape.second ? at : NULL;
        sizes->shape.binding = true;
    } else if (match(at, "n~|k~")) {
        *(is_one_of(*at, "nN") ? &sizes->code.first : &sizes->code.second) = value;
        sizes->code.at = sizes->code.first && sizes->code.second ? at : NULL;
    }
}

void sizes_find(const char *text, const char *from, const char *to, Sizes *sizes)
{
    for (const char *at = from; at < to;) {
        if (is_one_of(*at, "[("))
            read_brackets(text, at, sizes);
        else if (is_digit(*at))
            read_product(text, at, sizes);
        else if (is_letter(*at))
            read_assignment(at, sizes);
        at = MAX(match(at, "@|"), at + 1);
    }
}
