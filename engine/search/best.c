#include "engine/search/best.h"

#include "engine/base/alloc.h"
#include "engine/bounds/singleton.h"
#include "engine/code/capability.h"
#include "engine/families/concatenation/component_book.h"
#include "engine/records/record_table.h"
#include "engine/search/anneal.h"
#include "engine/search/hunt.h"

/* In the unit of an Effort. The rows of a curve share its work, within these limits. */
#define CURVE_WORK 1.2e9
#define LEAST_ROW_WORK 6e6
#define MOST_ROW_WORK 6e7
#define LONGER_WORK 1e9
#define LEXICODE_WORK 6e7 /* in a space too large for the other searches */

enum { MOST_BLOCKS_TOLD = 4 }; /* past these, the `levels` report alone has room */

typedef struct {
    Stock stock;
    Stock better; /* with inner codes from the table too; it shares the outer ones */
    bool has_better;
    Catalogue whole; /* codes of the full length, which ignore the blocks */
} Shelf;

static void shelf_init(Shelf *shelf, const Field *field, const Space *space, Task *task)
{
    stock_init(&shelf->stock, field, space, task);
    shelf->better = shelf->stock;
    shelf->has_better = false;
    for (int b = 0; b < space->blocks; b++) {
        Catalogue *inner = &shelf->better.inner[b];
        inner->all = CLONE(inner->all, inner->count);
        shelf->has_better |= catalogue_add_records(inner, field);
    }
    catalogue_init(&shelf->whole, field, space->blocks > 1 ? space_length(space) : 1, task);
}

static void shelf_clear(Shelf *shelf)
{
    for (int b = 0; b < shelf->stock.space.blocks; b++)
        catalogue_clear(&shelf->better.inner[b]);
    stock_clear(&shelf->stock);
    catalogue_clear(&shelf->whole);
}

static void add_levels(Text *origin, const Concatenation *whole)
{
    int blocks = whole->space.blocks;
    for (const Level *level = whole->levels;
         level < whole->levels + whole->level_count && blocks <= MOST_BLOCKS_TOLD; level++) {
        for (int b = 0; b < blocks; b++) {
            text_add(origin, b ? " | " : "; ");
            text_add_component(origin, &level->inner[b].code);
        }
        if (blocks > 1)
            text_printf(origin, " at outer distance %d", level->outer.distance);
    }
}

/* The largest classical code of the full length that meets the goal. */
static const Candidate *whole_code(const Shelf *shelf, const Goal *goal)
{
    int distance =
        space_length(&goal->space) + 1 - bound_singleton(&goal->space, goal->measure, goal->value);
    return &shelf->whole.all[catalogue_best(&shelf->whole, distance, false)];
}

/* The better of a concatenation and one classical code across all blocks. Returns the dimension of
 * the concatenation. */
static int build_algebraic(Codebook *book, const Shelf *shelf, const Goal *goal,
                           const BestOptions *options)
{
    Design design, other;
    const Stock *stock = &shelf->stock;
    int k = design_search(&design, &shelf->stock, goal->measure, goal->value, options->task),
        n = space_length(&goal->space);
    /* On a tie the classical inner codes stay, since their decoders are the faster. */
    int more = shelf->has_better ? design_search(&other, &shelf->better, goal->measure, goal->value,
                                                 options->task)
                                 : 0;
    int concatenated = MAX(k, more);
    /* On one block that is the table's code, whose own story is the one to tell. */
    if (more > k && (goal->space.blocks > 1 || options->only_concatenated)) {
        k = more;
        design = other;
        stock = &shelf->better;
    }
    const Candidate *whole = whole_code(shelf, goal);
    if (goal->space.blocks > 1 && whole->k > k && !options->only_concatenated) {
        component_build(book, whole->spec, n);
    } else {
        concatenation_build(book, stock, &design);
        add_levels(&book->origin, concatenation_of(book));
    }
    return concatenated;
}

/* The greatest goal that allows the same codes, so that both give the same search. */
static int settle_value(const BoundTable *table, int value)
{
    const fmpz *forbidden = table ? bound_table_forbidden(table, value) : NULL;
    while (forbidden && bound_table_row(table, value + 1) &&
           fmpz_equal(forbidden, bound_table_forbidden(table, value + 1)))
        value++;
    return value;
}

/* Where the difference sets are too many to count, the distance that is enough for t stands in. */
static int covering_floor(const BoundTable *table, int value)
{
    int k = bound_table_row(table, value)->k[BOUND_COVERING];
    if (k != BOUND_NONE || !table->balls.at)
        return k;
    int radius = MIN(distance_enough_for(value), table->balls.length) - 1;
    return space_length(&table->space) - big_floor_log(table->balls.at + radius, table->q);
}

/* `table` is NULL where there are too many rows for one. */
static Hunt hunt_for(const Goal *goal, const BoundTable *table, const BestOptions *options)
{
    const BoundRow *row = table ? bound_table_row(table, goal->value) : NULL;
    return (Hunt){.goal = *goal,
                  .n = space_length(&goal->space),
                  .floor = row ? covering_floor(table, goal->value) : 0,
                  .ceiling = row ? row->k[bound_row_tightest(row)]
                                 : bound_singleton(&goal->space, goal->measure, goal->value),
                  .random = {1},
                  .options = options};
}

static void search(Hunt *hunt, const Code *first, double work)
{
    hunt_dealt(hunt, work / 8);
    hunt_symmetric(hunt, work / 2);
    if (anneal_is_practical(&hunt->goal, hunt->k + 1))
        hunt_annealing(hunt, work / 4);
    else
        hunt_symmetric(hunt, work * 3 / 4);
    hunt_regrowing(hunt, first, work / 8);
}

/* `first` is the code to beat; only its check matrix and dimension are read. */
static void go_beyond(Hunt *hunt, const Code *first)
{
    const Goal *goal = &hunt->goal;
    hunt->k = first->k;
    hunt_table(hunt);
    if (space_merged(&goal->space).blocks == 1 && hunt->n <= record_table(goal->field->q).longest)
        return; /* the table has had far more work than there is time for here */
    double work = CLAMP(CURVE_WORK / (measure_greatest(&goal->space, goal->measure) + 1),
                        LEAST_ROW_WORK, MOST_ROW_WORK);
    hunt_weighted_goppa(hunt);
    hunt_floor(hunt);
    hunt_lexicodes(hunt, packing_fits(goal->field->q, hunt->n) ? work / 4 : LEXICODE_WORK);
    search(hunt, first, work);
}

/* The code for one goal, before the next goal's is compared with it. */
static Hunt hunt_goal(Codebook *first, const Shelf *shelf, const Goal *goal,
                      const BoundTable *table, const BestOptions *options)
{
    Hunt hunt = hunt_for(goal, table, options);
    build_algebraic(first, shelf, goal, options);
    if (options->interim)
        options->interim(options->context, codebook_copy_code(first));
    go_beyond(&hunt, &first->code);
    return hunt;
}

/* A search may be luckier at the next goal, whose code serves this one too. */
static void borrow_from_next(Hunt *hunt, const Shelf *shelf, const BoundTable *table)
{
    if (!table || !bound_table_row(table, hunt->goal.value + 1) || hunt_is_over(hunt))
        return;
    Goal goal = hunt->goal;
    goal.value = settle_value(table, goal.value + 1);
    BestOptions quiet = {.task = hunt->options->task};
    if (hunt_for(&goal, table, &quiet).ceiling <= hunt->k)
        return;
    Codebook *first = codebook_new(goal.field->q, goal.field->modulus);
    Hunt next = hunt_goal(first, shelf, &goal, table, &quiet);
    if (next.k > hunt->k && next.rows.entries)
        hunt_improve(hunt, matrix_copy(&next.rows), next.role, text_string(&next.origin));
    else if (next.k > hunt->k)
        hunt_improve(hunt, matrix_copy(&first->code.generator), ROLE_GENERATOR,
                     text_string(&first->origin));
    hunt_clear(&next);
    codebook_free(first);
}

static void search_longer(Hunt *hunt, const Code *first)
{
    int effort = hunt->options->effort, rounds = effort ? 1 << (3 * effort - 1) : 0;
    if (effort)
        hunt_lexicodes(hunt, LONGER_WORK / 4);
    for (int round = 0; round < rounds && !hunt_is_over(hunt); round++) {
        task_report(hunt->options->task, (double)round / rounds);
        search(hunt, first, LONGER_WORK / 4);
    }
}

/* Counting the balls of a large space takes a while, so a plain code goes ahead. */
static void show_plain_code(const Goal *goal, const BestOptions *options)
{
    Hunt hunt = hunt_for(goal, NULL, options);
    hunt_table(&hunt);
    if (hunt.k == 0) {
        Matrix ones = matrix_zero(0, hunt.n);
        matrix_add_ones(&ones);
        hunt_improve(&hunt, ones, ROLE_GENERATOR, "the repetition code");
    }
    hunt_clear(&hunt);
}

/* Makes `book` the plainest concatenation or classical code for the goal, if that is the saved
 * code. */
static bool restore_saved(Codebook *book, const Shelf *shelf, const Goal *goal,
                          const BestOptions *options)
{
    Code saved = code_from_matrix(book->field, options->saved, ROLE_GENERATOR);
    Design design;
    const Candidate *whole = whole_code(shelf, goal);
    if (design_search_windows(&design, &shelf->stock, goal->measure, goal->value, options->task) ==
        saved.k) {
        concatenation_build(book, &shelf->stock, &design);
        add_levels(&book->origin, concatenation_of(book));
    } else if (goal->space.blocks > 1 && whole->k == saved.k) {
        component_build(book, whole->spec, saved.n);
    }
    bool same = book->scheme && code_equal(book->field, &saved, &book->code);
    if (!same) {
        codebook_forget(book);
        code_clear(&book->code);
    }
    code_clear(&saved);
    return same;
}

static void hunt_best(Codebook *book, const Shelf *shelf, const Goal *goal, const BoundTable *table,
                      const BestOptions *options)
{
    Hunt hunt = hunt_goal(book, shelf, goal, table, options);
    borrow_from_next(&hunt, shelf, table);
    if (!options->saved || options->effort == 1) /* the saved code stands in any case */
        search_longer(&hunt, &book->code);
    if (hunt.rows.entries) {
        codebook_forget(book);
        hunt_fill_book(&hunt, book);
    }
    hunt_clear(&hunt);
}

void best_code(Codebook *book, const Space *space, Measure measure, int value,
               const BestOptions *options)
{
    Goal goal = {book->field, *space, measure, value};
    if (options->interim && !options->only_concatenated)
        show_plain_code(&goal, options);
    BoundTable bounds;
    const BoundTable *table =
        bound_table_init(&bounds, space, book->field->q, measure, options->task, NULL) ? &bounds
                                                                                       : NULL;
    goal.value = settle_value(table, value);
    Shelf shelf;
    shelf_init(&shelf, book->field, space, options->task);
    bool restored = options->saved && restore_saved(book, &shelf, &goal, options);
    if (!restored && options->only_concatenated)
        build_algebraic(book, &shelf, &goal, options);
    else if (!restored)
        hunt_best(book, &shelf, &goal, table, options);
    shelf_clear(&shelf);
    if (table)
        bound_table_clear(&bounds);
}

typedef struct {
    const BoundTable *table;
    const ReachOptions *options;
    const Field *field;
    Shelf shelf;
    Reach *reaches;
    atomic_int next;
    pthread_mutex_t lock;
} Survey;

/* A goal's code serves the rows that settle on it, and those that borrow from it. */
static void record(Survey *survey, int value, int concatenated, int found)
{
    const BoundTable *table = survey->table;
    pthread_mutex_lock(&survey->lock);
    for (int at = value, goals = 0; at >= table->first; at--) {
        Reach *reach = &survey->reaches[at - table->first];
        goals += settle_value(table, at) == at;
        if (goals > 2)
            break;
        reach->concatenated =
            goals == 1 ? MAX(reach->concatenated, concatenated) : reach->concatenated;
        reach->found = MAX(reach->found, found);
        reach->found_at = at;
    }
    if (survey->options->gained)
        survey->options->gained(survey->options->context, survey->reaches);
    pthread_mutex_unlock(&survey->lock);
}

static void survey_rows(void *context)
{
    Survey *survey = context;
    const BoundTable *table = survey->table;
    BestOptions options = {.task = survey->options->task};
    for (int row = 0; (row = survey->next++) < table->count && !task_cancelled(options.task);) {
        Goal goal = {survey->field, table->space, table->measure, table->first + row};
        task_report(options.task, (double)row / table->count);
        if (settle_value(table, goal.value) != goal.value)
            continue;
        Codebook *first = codebook_new(survey->field->q, survey->field->modulus);
        int concatenated = build_algebraic(first, &survey->shelf, &goal, &options);
        Hunt hunt = hunt_for(&goal, table, &options);
        go_beyond(&hunt, &first->code);
        if (!task_cancelled(options.task))
            record(survey, goal.value, concatenated, hunt.k);
        hunt_clear(&hunt);
        codebook_free(first);
    }
}

void best_reaches(Reach *reaches, const Field *field, const BoundTable *table,
                  const ReachOptions *options)
{
    Survey survey = {.table = table,
                     .options = options,
                     .field = field,
                     .reaches = reaches,
                     .lock = PTHREAD_MUTEX_INITIALIZER};
    shelf_init(&survey.shelf, field, &table->space, options->task);
    parallel_run(parallel_width(), survey_rows, &survey);
    shelf_clear(&survey.shelf);
}
