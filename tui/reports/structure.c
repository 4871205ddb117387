/* The lightest words, the information sets, the generalized weights and the decoding regions. */
#include "tui/reports/structure.h"

#include "engine/base/alloc.h"
#include "engine/structure/bases.h"
#include "engine/structure/hierarchy.h"
#include "engine/structure/regions.h"
#include "engine/weights/lightest.h"
#include "tui/reports/describe.h"
#include "tui/workspace/query_weights.h"

#define HIERARCHY_BUDGET 1e10

/* The lengths of the lists, in symbols. */
enum { USUAL_BITS = 1 << 18, USUAL_SYMBOLS = 1 << 16, MAX_LISTED_SYMBOLS = 1 << 23 };

typedef struct {
    Space space;
    int d, most;
} ListInput;

typedef struct {
    Matrix rows;
    bool complete;
} List;

static void destroy_list(void *list)
{
    matrix_clear(&((List *)list)->rows);
    free(list);
}

static size_t measure_list(const void *opaque)
{
    const List *list = opaque;
    return (size_t)list->rows.rows * (size_t)list->rows.cols;
}

static bool read_most(Call *call, int usual, int *most)
{
    int n = MAX(space_length(&call->state.space), 16);
    *most = usual / n;
    return (!args_remain(call) || args_int(call, "the count", 1, MAX_LISTED_SYMBOLS / n, most)) &&
           args_end(call);
}

static json_t *json_spelt_word(const Space *space, const Symbol *word)
{
    Text text = {0};
    text_add_word(&text, space, word);
    json_t *value = json_string(text.bytes);
    text_clear(&text);
    return value;
}

static List lightest_of_list(const Matrix *words, const Space *space, int most)
{
    List list = {matrix_zero(most, words->cols), true};
    int least = space_max_weight(space) + 1;
    list.rows.rows = 0;
    for (int i = words->rows - 1; i >= 0; i--) {
        int weight = space_word_weight(space, matrix_row(words, i));
        if (weight == 0 || weight > least)
            continue;
        list.rows.rows = weight < least ? 0 : list.rows.rows;
        least = weight;
        list.complete = list.rows.rows < most;
        if (list.complete)
            memcpy(matrix_row(&list.rows, list.rows.rows++), matrix_row(words, i),
                   (size_t)words->cols);
    }
    return list;
}

static void *find_lightest(const Work *work)
{
    const ListInput *input = work->input;
    const Codebook *book = work->needs[0];
    List *list = NEW(List, 1);
    if (book->kind == CODE_LINEAR)
        list->complete = lightest_words(&list->rows, book->field, &book->code, &input->space,
                                        input->d, input->most, work->task);
    else
        *list = lightest_of_list(&book->words, &input->space, input->most);
    return list;
}

static const List *ask_lightest(Call *call, Shared *code, ListInput *input)
{
    static const JobKind kind = {"listing the lightest words", sizeof(ListInput), find_lightest,
                                 destroy_list, measure_list};
    Query *query = &call->query;
    const Codebook *book = shared_value(code);
    if (book->kind == CODE_IMPLICIT && !codebook_list(book, &(Matrix){0}, &query->error))
        return NULL;
    if (book->kind == CODE_LINEAR) {
        const Distances *distances = ask_distances(query);
        if (!distances || query->pending)
            return NULL;
        const Range *range = &distances->of[FIGURE_D];
        input->d = range->upper;
        if (!range_exact(range)) {
            error_set(&query->error, "the least weight is not known: it lies between %d and %d",
                      range->lower, range->upper);
            return NULL;
        }
    }
    return shared_value(query_ask(query, &(Question){&kind, input, {code}}));
}

bool run_lightest(Call *call)
{
    const Space *space = &call->state.space;
    ListInput input = {*space};
    Shared *code = read_most(call, call->state.q == 2 ? USUAL_BITS : USUAL_SYMBOLS, &input.most)
                       ? ask_finished_box(&call->query)
                       : NULL;
    const List *list = code ? ask_lightest(call, code, &input) : NULL;
    if (!list)
        return false;
    const Codebook *book = shared_value(code);
    const Matrix *words = &list->rows;
    if (words->rows == 0)
        return list->complete
                   ? REFUSE(call, "the code has no word but zero")
                   : REFUSE(call, "the words of weight %d are too rare to find; `summary` has one",
                            input.d);
    Report *report = call->report;
    int weight = space_word_weight(space, words->entries),
        multiples = book->kind == CODE_LINEAR ? book->field->q - 1 : 1;
    report_title(report, "%s%d word%s of weight %d in the ", list->complete ? "The " : "At least ",
                 words->rows * multiples, plural(words->rows * multiples), weight);
    text_add_code_name(&report->title, book);
    report_fact(report, "weight", NULL, json_integer(weight));
    report_fact(report, "count", NULL, json_known(list->complete ? words->rows * multiples : -1));
    report_fact(report, "complete", NULL, json_boolean(list->complete));
    static const Heading columns[] = {{"word", "codeword", LOOK_WORD}, {"positions", "positions"}};
    report_columns(report, "words", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)words->rows, &end); i < end; i++) {
        report_cell(report, json_spelt_word(space, matrix_row(words, (int)i)));
        report_cell(report, json_support(matrix_row(words, (int)i), book->n));
    }
    if (multiples > 1)
        report_note(report, "Each row stands for its %d multiples.", multiples);
    if (!list->complete)
        report_note(report, words->rows == input.most
                                ? "There are more; give a count to list more."
                                : "There may be more: the search for all was not finished.");
    text_add(
        &report->explanation,
        "These are the codewords other than zero with the least weight under λ. In a linear "
        "code that weight is d, and their positions are the lightest sets of dependent columns "
        "of H.");
    return true;
}

static void *find_bases(const Work *work)
{
    const Codebook *book = work->needs[0];
    List *list = NEW(List, 1);
    list->complete =
        list_bases(&list->rows, book->field, &book->code, *(const int *)work->input, work->task);
    return list;
}

bool list_information_sets(Call *call)
{
    static const JobKind kind = {"listing information sets", sizeof(int), find_bases, destroy_list,
                                 measure_list};
    int most = 0;
    Shared *code = read_most(call, USUAL_SYMBOLS, &most)
                       ? ask_linear_box(&call->query, "an information set")
                       : NULL;
    const List *list =
        code ? shared_value(query_ask(&call->query, &(Question){&kind, &most, {code}})) : NULL;
    if (!list)
        return false;
    Report *report = call->report;
    const Matrix *sets = &list->rows;
    report_title(report, "The %s%d information set%s of the ", list->complete ? "" : "first ",
                 sets->rows, plural(sets->rows));
    text_add_code_name(&report->title, shared_value(code));
    report_fact(report, "complete", NULL, json_boolean(list->complete));
    static const Heading columns[] = {
        {"marks", "marked", LOOK_MARKS}, {"weight", "weight"}, {"positions", "positions"}};
    report_columns(report, "sets", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)sets->rows, &end); i < end; i++) {
        const Symbol *marks = matrix_row(sets, (int)i);
        report_cell(report, json_spelt_word(&call->state.space, marks));
        report_cell(report, json_integer(space_word_weight(&call->state.space, marks)));
        report_cell(report, json_support(marks, sets->cols));
    }
    if (!list->complete)
        report_note(report, "Give a count to list more; `information-sets` counts them all.");
    text_add(&report->explanation,
             "On an information set the codewords take every value exactly once: those k columns "
             "of G are independent. `systematic` brings G to the identity on any of them.");
    return true;
}

static void publish_hierarchy(void *work, const Hierarchy *so_far)
{
    job_publish(work, CLONE(so_far, 1));
}

static void *find_hierarchy(const Work *work)
{
    const Codebook *book = work->needs[0];
    Hierarchy *hierarchy = NEW(Hierarchy, 1);
    Distances known = codebook_distances(book, work->input);
    hierarchy_find(
        hierarchy, book->field, &book->code, work->input,
        &(HierarchyOptions){HIERARCHY_BUDGET, work->task, publish_hierarchy, (void *)work, &known});
    return hierarchy;
}

static void chart_hierarchy(Report *report, const Hierarchy *found, const Space *space)
{
    Chart *chart = &report->chart;
    bool exact = hierarchy_exact(found);
    chart_set_positions(chart, found->k, 1);
    chart_set_labels(chart, "r", "weight");
    Series *upper = chart_add_series(chart, "upper", exact ? "d_r" : "at most", DRAW_BARS),
           *singleton = chart_add_series(chart, "singleton", "Singleton", DRAW_BARS),
           *lower = exact ? NULL : chart_add_series(chart, "lower", "at least", DRAW_BARS);
    for (int r = 1; r <= found->k; r++) {
        BlockWeight cheapest = space_cheapest(space, space_length(space) - found->k + r);
        upper->points[r - 1].y = found->upper[r];
        singleton->points[r - 1].y = space_weigh(space, &cheapest);
        if (lower)
            lower->points[r - 1].y = found->lower[r];
    }
    report_settle_focus(report, 1);
}

bool run_hierarchy(Call *call)
{
    static const JobKind kind = {"finding generalized weights", sizeof(Space), find_hierarchy, free,
                                 NULL};
    const Space *space = &call->state.space;
    Shared *code = args_end(call) ? ask_linear_box(&call->query, "a weight hierarchy") : NULL;
    const Hierarchy *found =
        code ? shared_value(query_ask(&call->query, &(Question){&kind, space, {code}})) : NULL;
    if (!found)
        return false;
    Report *report = call->report;
    bool exact = hierarchy_exact(found);
    report->narrows = true;
    report_title(report, "Generalized weights of the ");
    text_add_code_name(&report->title, shared_value(code));
    json_t *known = json_array();
    for (int r = 1; r <= found->k; r++)
        json_array_append_new(
            known, json_known(found->lower[r] == found->upper[r] ? found->upper[r] : -1));
    report_fact(report, "hierarchy", "d_1, d_2, …", known);
    report_fact(report, "exact", NULL, json_boolean(exact));
    const Heading columns[] = {
        {"r", "r"}, {"lower", exact ? NULL : "at least"}, {"upper", exact ? "d_r" : "at most"}};
    report_columns(report, "rows", columns, COUNT_OF(columns));
    size_t end = 0;
    for (size_t i = report_rows(report, (size_t)found->k, &end); i < end; i++) {
        report_cell(report, json_integer((json_int_t)i + 1));
        report_cell(report, json_integer(found->lower[i + 1]));
        report_cell(report, json_integer(found->upper[i + 1]));
    }
    if (!exact && !call->query.pending)
        report_note(report, "The subcodes are too many to search, so some weights are ranges.");
    if (report->wants_chart && found->k > 0)
        chart_hierarchy(report, found, space);
    report->facts_with_chart = found->k <= 24;
    text_add(
        &report->explanation,
        "The support of a subcode is the positions at which any of its words is not zero. d_r "
        "is the least weight, under λ, of the support of a subcode of dimension r; so d_1 is "
        "d. It is at most the weight of the n − k + r cheapest positions, which is Singleton's "
        "bound.");
    return true;
}

typedef struct {
    Matrix words;
    Regions regions;
} Partition;

static void destroy_partition(void *opaque)
{
    Partition *partition = opaque;
    matrix_clear(&partition->words);
    free(partition->regions.of);
    free(partition);
}

static size_t measure_partition(const void *opaque)
{
    const Matrix *words = &((const Partition *)opaque)->words;
    return (size_t)words->rows * ((size_t)words->cols + sizeof(Region));
}

static void *find_regions(const Work *work)
{
    const Codebook *book = work->needs[0];
    Partition found = {0};
    if (codebook_list(book, &found.words, work->error) &&
        regions_init(&found.regions, &found.words, book->alphabet, work->input, work->task,
                     work->error))
        return CLONE(&found, 1);
    matrix_clear(&found.words);
    if (book->kind == CODE_LINEAR && !task_cancelled(work->task))
        error_set(work->error,
                  "%s; the regions of a linear code are all alike, and `cosets` has them",
                  work->error->message);
    return NULL;
}

/* Each is a word of the region less the codeword, the lightest first. */
static json_t *json_corrected(const Codebook *book, const Space *space, const Partition *partition,
                              int index)
{
    const Regions *regions = &partition->regions;
    const Symbol *codeword = matrix_row(&partition->words, index);
    json_t *errors = json_array();
    int weights[MAX_MAPPED_WORDS];
    for (int number = 0, count = 0; number < regions->total; number++) {
        if (regions->owners[number] != index)
            continue;
        Symbol word[MAX_LENGTH], error[MAX_LENGTH] = {0};
        region_word(number, book->alphabet, book->n, word);
        for (int i = 0; i < book->n; i++)
            while (codebook_add_symbols(book, codeword[i], error[i]) != word[i])
                error[i]++;
        int at = count++, weight = space_word_weight(space, error);
        for (; at > 0 && weights[at - 1] > weight; at--)
            weights[at] = weights[at - 1];
        weights[at] = weight;
        json_array_insert_new(errors, (size_t)at, json_spelt_word(space, error));
    }
    return errors;
}

bool run_regions(Call *call)
{
    static const JobKind kind = {"finding the decoding regions", sizeof(Space), find_regions,
                                 destroy_partition, measure_partition};
    const Space *space = &call->state.space;
    Shared *code = args_end(call) ? ask_finished_box(&call->query) : NULL;
    const Partition *partition =
        code ? shared_value(query_ask_whole(&call->query, &(Question){&kind, space, {code}}))
             : NULL;
    if (!partition)
        return false;
    const Codebook *book = shared_value(code);
    const Regions *regions = &partition->regions;
    Report *report = call->report;
    report_title(report, "Decoding regions of the ");
    text_add_code_name(&report->title, book);
    report_fact(report, "covering_radius", "covering radius", json_integer(regions->radius));
    report_fact(report, "farthest_word", "reached at", json_spelt_word(space, regions->hole));
    report_fact(report, "tied", "words in no region", json_integer(regions->tied));
    static const Heading columns[] = {{"word", "codeword", LOOK_WORD},
                                      {"size", "words"},
                                      {"sure", "corrects all to"},
                                      {"heaviest", "some to"},
                                      {"errors", "errors corrected"}};
    bool mapped = regions->total <= MAX_MAPPED_WORDS;
    report_columns(report, "regions", columns, COUNT_OF(columns) - !mapped);
    bool alike = report->on_screen && book->kind == CODE_LINEAR;
    if (alike)
        report_note(report, "The code is linear, so the regions of all its %d words are alike.",
                    regions->count);
    size_t end = 0;
    for (size_t i = report_rows(report, alike ? 1 : (size_t)regions->count, &end); i < end; i++) {
        report_cell(report, json_spelt_word(space, matrix_row(&partition->words, (int)i)));
        report_cell(report, json_integer(regions->of[i].size));
        report_cell(report, json_integer(regions->of[i].sure));
        report_cell(report, json_integer(regions->of[i].farthest));
        if (mapped)
            report_cell(report, json_corrected(book, space, partition, (int)i));
    }
    text_add(
        &report->explanation,
        "A codeword's region is the words that are nearer to it than to any other; a word with "
        "two nearest codewords is in none. It corrects the errors that lead into its region: "
        "all of them up to one weight, and perhaps some heavier ones. In a linear code these "
        "are the same for every codeword.\n\nThe covering radius is the greatest distance from "
        "any word to the code.");
    return true;
}
