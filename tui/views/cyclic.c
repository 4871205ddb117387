/* The Cyclic view, and its page of the factors of x^n - 1 that make up the generator polynomial. */
#include "tui/reports/cyclic.h"

#include "engine/algebra/poly_text.h"
#include "engine/base/alloc.h"
#include "tui/panels/figures.h"
#include "tui/panels/report_panel.h"
#include "tui/widgets/grid.h"
#include "tui/widgets/zeros.h"
#include "tui/workspace/query_weights.h"

enum { BESIDE_RING_WIDTH = 78, LEAST_RING_HEIGHT = 19, LEAST_LIST_HEIGHT = 7, BOX_WIDTH = 4 };

typedef struct {
    GridCursor cursor;
    int n, q; /* for which the cursor was placed */
} Memory;

typedef struct {
    const Factors *factors;
    bool is_code; /* else `form` is the code that Space would start */
    bool settled; /* whether that is known yet */
    CyclicForm form;
} Scene;

static bool open_scene(Context *context, Query *query, Scene *scene)
{
    Memory *memory = context->memory;
    int n = space_length(&query->state->space);
    *scene = (Scene){
        .factors = state_check_space(query->state, &query->error) ? ask_factors(query, n) : NULL};
    if (!scene->factors)
        return false;
    const Cyclotomy *cyclotomy = &scene->factors->cyclotomy;
    if (memory->n != n || memory->q != cyclotomy->q)
        *memory = (Memory){{.row = 1}, n, cyclotomy->q};
    grid_move(&memory->cursor, cyclotomy->count, 1, 0);
    const Recognition *found = ask_recognition(query);
    scene->settled = !query->pending;
    scene->is_code = found && found->is_cyclic;
    if (scene->is_code) {
        scene->form = found->form;
    } else {
        scene->form.powers[memory->cursor.row] = scene->settled;
        cyclic_form_complete(&scene->form, scene->factors);
    }
    return true;
}

static void draw_factor(Canvas *canvas, Rect line, const Scene *scene, int f, int coset_width,
                        Style cursor)
{
    const Cyclotomy *cyclotomy = &scene->factors->cyclotomy;
    const Factor *factor = &cyclotomy->factors[f];
    int power = scene->is_code ? scene->form.powers[f] : 0, members[MAX_LENGTH];
    Style style = power ? STYLE_DATA | STYLE_BOLD : STYLE_PLAIN;
    if (cyclotomy->multiplicity > 1)
        canvas_printf(canvas, line.x, line.y, style | cursor, power < 100 ? "[%d]" : "%d", power);
    else
        canvas_text(canvas, line.x, line.y, style | cursor, power ? "[●]" : "[ ]");
    rect_take_left(&line, BOX_WIDTH + (cyclotomy->multiplicity > 9));
    Text text = {0};
    text_add_poly(&text, scene->factors->field, &factor->poly);
    Rect left = rect_take_left(&line, line.width - coset_width);
    left.width--;
    Rect old = canvas_clip(canvas, left);
    canvas_text(canvas, left.x, left.y, style, text.bytes);
    canvas->clip = old;
    text_truncate(&text, 0);
    text_add_ints(&text, members,
                  cyclotomic_coset(cyclotomy->q, cyclotomy->period, factor->leader, members), " ");
    canvas_text(canvas, line.x, line.y, power ? STYLE_DATA : STYLE_FAINT, text.bytes);
    text_clear(&text);
}

/* The widths that the factors and their cosets would like. */
static void measure_factors(const Factors *factors, int *poly_width, int *coset_width)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    Text text = {0};
    *poly_width = *coset_width = 8;
    for (int f = 0; f < cyclotomy->count; f++) {
        int members[MAX_LENGTH], size = cyclotomic_coset(cyclotomy->q, cyclotomy->period,
                                                         cyclotomy->factors[f].leader, members);
        text_truncate(&text, 0);
        text_add_poly(&text, factors->field, &cyclotomy->factors[f].poly);
        *poly_width = MAX(*poly_width, (int)text.length + 2);
        text_truncate(&text, 0);
        text_add_ints(&text, members, size, " ");
        *coset_width = MAX(*coset_width, (int)text.length);
    }
    text_clear(&text);
}

/* Takes its panel off the left of `area`. */
static void draw_factors(Context *context, Rect *area, const Scene *scene)
{
    Canvas *canvas = context->canvas;
    const Cyclotomy *cyclotomy = &scene->factors->cyclotomy;
    GridCursor *cursor = &((Memory *)context->memory)->cursor;
    int poly_width = 0, coset_width = 0;
    measure_factors(scene->factors, &poly_width, &coset_width);
    Rect frame = rect_take_left(
        area, CLAMP(poly_width + coset_width + BOX_WIDTH + 5, 36, area->width * 11 / 20));
    Text title = {0};
    text_printf(&title, "Factors of x^%d − 1, and cosets", cyclotomy->n);
    Rect rect = canvas_panel(canvas, frame, title.bytes), old = canvas_clip(canvas, rect);
    text_clear(&title);
    int room = rect.width - BOX_WIDTH - (cyclotomy->multiplicity > 9);
    cursor->page = rect.height;
    cursor->first_row = scroll_to(cursor->first_row, cursor->row, rect.height, cyclotomy->count);
    for (int f = cursor->first_row; f < cyclotomy->count && rect.height > 0; f++)
        draw_factor(canvas, rect_take_top(&rect, 1), scene, f,
                    MAX(room - poly_width, MIN(coset_width, 8)),
                    f == cursor->row ? STYLE_REVERSE : 0);
    canvas->clip = old;
    if (cyclotomy->count > cursor->page)
        canvas_printf(canvas, frame.x + 2, frame.y + frame.height - 1, STYLE_FAINT, " %d of %d ",
                      cursor->row + 1, cyclotomy->count);
}

/* Breaks after a plus sign, and ends in an ellipsis if the lines are too few. */
static void draw_polynomial(Canvas *canvas, Rect *rect, int lines, const char *name,
                            const Field *field, const Poly *poly)
{
    Text text = {0};
    text_add_poly(&text, field, poly);
    int x = canvas_text(canvas, rect->x, rect->y, STYLE_FAINT, name),
        room = rect->x + rect->width - x;
    for (const char *at = text.bytes; *at && lines > 0 && rect->height > 0; lines--) {
        int length = (int)strlen(at);
        if (length > room && lines > 1)
            for (length = MAX(room, 1); length > 1 && at[length - 1] != '+';)
                length--;
        canvas_printf(canvas, x, rect_take_top(rect, 1).y, STYLE_BOLD, "%.*s", length, at);
        at += length;
    }
    text_clear(&text);
}

static void draw_figures(Context *context, Rect line, const Scene *scene)
{
    Canvas *canvas = context->canvas;
    int k = scene->form.check.degree,
        x = canvas_printf(canvas, line.x, line.y,
                          STYLE_BOLD |
                              (scene->is_code ? change_style(context, FIGURE_COUNT, k) : 0),
                          "k = %d", k);
    Query query = context_query(context);
    const Distances *distances = scene->is_code && k > 0 ? ask_distances(&query) : NULL;
    bool weighted = space_largest_lambda(&query.state->space) > 1;
    for (Figure figure = 0; distances && figure < FIGURE_COUNT; figure++) {
        if (figure == FIGURE_D && !weighted)
            continue;
        Text text = {0};
        ShownFigure shown =
            shown_figure(context, figure, &context_state(context)->space, distances);
        text_add_figure(&text, &shown);
        x = canvas_text(canvas, x + 2, line.y, shown.style | STYLE_BOLD, text.bytes);
        text_clear(&text);
    }
}

static void draw_code(Context *context, Rect frame, const Scene *scene)
{
    Canvas *canvas = context->canvas;
    const CyclicForm *form = &scene->form;
    Rect rect = canvas_panel(canvas, frame,
                             scene->is_code || !scene->settled ? "The cyclic code"
                                                               : "No cyclic code yet; Space gives"),
         old = canvas_clip(canvas, rect);
    Text bound = {0};
    text_add(&bound, form->bound ? "BCH bound: " : "Every power is a zero: the zero code.");
    if (form->bound && context_option(context, &OPTION_CONCEALED))
        text_add(&bound, "?");
    else if (form->bound)
        text_add_bch_bound(&bound, scene->factors, form);
    if (scene->settled) {
        int bound_lines = canvas_wrapped_height(canvas, rect.width, bound.bytes),
            gap = rect.height >= bound_lines + 7;
        draw_figures(context, rect_take_top(&rect, 1), scene);
        canvas_wrapped(canvas, rect_take_top(&rect, bound_lines + gap), STYLE_GOOD, bound.bytes);
        draw_polynomial(canvas, &rect, (rect.height + 1 - gap) / 2, "g = ", scene->factors->field,
                        &form->generator);
        rect_take_top(&rect, gap);
        draw_polynomial(canvas, &rect, rect.height, "h = ", scene->factors->field, &form->check);
    } else {
        draw_absence(canvas, rect, true, NULL);
    }
    text_clear(&bound);
    canvas->clip = old;
}

/* Takes its panel off `area`: a ring at the left of a large one, and else a row at the top. */
static void draw_zeros(Context *context, Rect *area, const Scene *scene)
{
    Canvas *canvas = context->canvas;
    const Cyclotomy *cyclotomy = &scene->factors->cyclotomy;
    ZerosPicture picture = {cyclotomy, scene->form.powers, scene->form.run,
                            ((const Memory *)context->memory)->cursor.row};
    if (context_option(context, &OPTION_CONCEALED) || cyclotomy->multiplicity > 1)
        picture.run.length = 0;
    int side = MIN(area->height, (area->width - BESIDE_RING_WIDTH - 2) / 2);
    bool ring =
        side >= LEAST_RING_HEIGHT && cyclotomy->period <= MIN(MAX_RING_PERIOD, 2 * (side - 5));
    int lines = zeros_row_height(cyclotomy->period, area->width - 4);
    Rect frame =
        ring ? rect_take_left(area, 2 * side + 2)
             : rect_take_top(area, MIN(lines + 2, MAX(area->height - LEAST_LIST_HEIGHT, 5)));
    Text title = {0};
    text_printf(&title, "%s%s in ", ring ? "" : "Powers of ", root_name(scene->factors));
    text_add_splitting_field(&title, cyclotomy);
    text_add(&title, picture.run.length ? ": ● zero, ■ longest run" : ": ● zero");
    Rect rect = canvas_panel(canvas, frame, title.bytes), old = canvas_clip(canvas, rect);
    (ring ? draw_zeros_ring : draw_zeros_row)(canvas, rect, &picture);
    canvas->clip = old;
    text_truncate(&title, 0);
    text_add_alpha(&title, scene->factors->field, cyclotomy_alpha(cyclotomy));
    if (canvas_width_of(canvas, title.bytes) + 6 <= frame.width)
        canvas_printf(canvas, frame.x + 2, frame.y + frame.height - 1, STYLE_PLAIN, " %s ",
                      title.bytes);
    text_clear(&title);
}

static void draw(Context *context, Rect area)
{
    Query query = context_query(context);
    Scene scene;
    if (!open_scene(context, &query, &scene)) {
        draw_absence(context->canvas, canvas_panel(context->canvas, area, "Factors of x^n − 1"),
                     query.pending, &query.error);
        return;
    }
    draw_zeros(context, &area, &scene);
    int listed = MAX(scene.factors->cyclotomy.count + 2, 11);
    if (scene.is_code && scene.form.bound && area.height >= listed + 10) {
        Rect below = rect_take_bottom(&area, area.height - listed);
        draw_side_report(context, below, "spectrum weighted", NULL);
    }
    draw_factors(context, &area, &scene);
    draw_code(context, area, &scene);
}

static void run_zeros(Context *context, const Factors *factors, const int *powers)
{
    const Cyclotomy *cyclotomy = &factors->cyclotomy;
    Text command = {0};
    if (cyclotomy->multiplicity > 1) {
        Poly generator = cyclotomy_product(cyclotomy, factors->field, powers);
        text_add(&command, "code cyclic ");
        text_add_poly(&command, NULL, &generator);
    } else {
        text_printf(&command, "code zeros %d", cyclotomy->n);
        for (int f = 0; f < cyclotomy->count; f++)
            if (powers[f])
                text_printf(&command, " %d", cyclotomy->factors[f].leader);
        if (cyclotomy->primitive.degree) {
            text_add(&command, " primitive=");
            text_add_poly(&command, factors->field, &cyclotomy->primitive);
        }
    }
    context->host->run(context, command.bytes);
    text_clear(&command);
}

/* The next zero after the longest run; from α itself if there is none. */
static int factor_after_run(const Scene *scene)
{
    const Cyclotomy *cyclotomy = &scene->factors->cyclotomy;
    ZeroRun run = scene->form.run;
    int next = scene->is_code && run.length ? run.first + run.length : 1;
    return cyclotomy->factor_of[next % cyclotomy->period];
}

static void edit(Context *context, Key key)
{
    Query query = context_query(context);
    Scene scene;
    bool moves = key >= K_UP;
    if (!open_scene(context, &query, &scene) || (!scene.settled && !moves)) {
        context_refuse(context, &query);
        return;
    }
    const Cyclotomy *cyclotomy = &scene.factors->cyclotomy;
    GridCursor *cursor = &((Memory *)context->memory)->cursor;
    grid_move(cursor, cyclotomy->count, 1, key);
    if (moves)
        return;
    int *powers = scene.form.powers;
    if (key == '.')
        cursor->row = factor_after_run(&scene);
    if (!scene.is_code || key == 'C')
        ZERO(powers, cyclotomy->count);
    if (key != 'C')
        powers[cursor->row] = key == '.'
                                  ? MAX(powers[cursor->row], 1)
                                  : (powers[cursor->row] + 1) % (cyclotomy->multiplicity + 1);
    run_zeros(context, scene.factors, powers);
}

static void change_length(Context *context, Key key)
{
    const State *state = context_state(context);
    int step = key == '}' ? 1 : -1, n = space_length(&state->space) + step;
    if (n % field_characteristic(state->q) == 0)
        n += step;
    if (n < 2 || n > MAX_LENGTH)
        context_say(context, STYLE_BAD, "there is no %s length that is prime to q",
                    step > 0 ? "greater" : "smaller");
    else
        context_run(context, "code zeros %d 1", n);
}

static const Binding KEYS[] = {
    {"↑↓", "factor", "Move between the factors.", {K_UP, K_DOWN, FAR_KEYS}, edit},
    {"Space",
     "switch",
     "Put the factor into g, or take it out; a repeated one goes through its powers.",
     {' '},
     edit},
    {".", "longer run", "Add the factor that makes the longest run of zeros longer.", {'.'}, edit},
    {"C", "clear", "Take every factor out of g.", {'C'}, edit},
    {"{ }",
     "length",
     "Go to the next length that is prime to q, with the one zero α.",
     {'{', '}'},
     change_length},
    {0},
};

const Page ZEROS_PAGE = {"zeros",
                         "Zeros",
                         "polynomials",
                         .draw = draw,
                         .own_picture = true,
                         .keys = KEYS,
                         .topic = "cyclic",
                         .memory_size = sizeof(Memory),
                         .applies = code_is_cyclic,
                         .about_others = code_is_not_cyclic,
                         .former_view = "cyclic"};
