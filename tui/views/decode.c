/* How is an error undone? */
#include <math.h>

#include "tui/panels/context.h"
#include "tui/reports/listings.h"

extern const Page STEPS_PAGE, TANNER_PAGE, BY_HAND_PAGE, ARRAY_PAGE;

static bool has_few_words(const Context *context)
{
    Query query = context_query(context);
    const Codebook *book = ask_code(&query);
    return has_few_cosets(context) &&
           (!book || pow(book->alphabet, book->code.k) <= MAX_ARRAY_COLUMNS);
}

const View DECODE_VIEW = {
    "Decode",
    "decoding",
    {
        &STEPS_PAGE,
        PAGE("standard-array", "Standard array", "standard-array", .applies = has_few_words,
             .topic = "tables", .former_view = "tables"),
        PAGE("syndromes", "Syndromes", "syndromes", .standing = OTHER_FORM,
             .applies = has_few_cosets, .topic = "tables", .former_view = "tables"),
        &TANNER_PAGE,
        &BY_HAND_PAGE,
        &ARRAY_PAGE,
    }};
