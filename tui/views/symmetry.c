/* The automorphism group: its order, the positions by orbit, and the generators. */
#include "tui/reports/symmetry.h"
#include "engine/base/alloc.h"
#include "tui/panels/context.h"

enum { LABEL_WIDTH = 9, STRIP_LINES = 3, ORDER_DIGITS = 30, LETTERS = 26 };

typedef struct {
    int chosen, first; /* generators: in the strip, and at the top of the list */
} Memory;

/* Orbits of more than one position have a letter and a colour; a fixed position has neither. */
typedef struct {
    const Automorphisms *group;
    const Space *space;
    int mark_of[MAX_LENGTH]; /* by orbit, or -1 */
    int fixed;
} Picture;

static Picture picture_of(const Automorphisms *group, const Space *space)
{
    Picture picture = {group, space};
    for (int i = 0; i < group->n; i++)
        picture.mark_of[group->orbit_of[i]]++;
    for (int orbit = 0, marks = 0; orbit < group->orbit_count; orbit++) {
        picture.fixed += picture.mark_of[orbit] == 1;
        picture.mark_of[orbit] = picture.mark_of[orbit] == 1 ? -1 : marks++;
    }
    return picture;
}

static Style style_at(const Picture *picture, int position)
{
    int mark = picture->mark_of[picture->group->orbit_of[position]];
    return mark < 0 ? STYLE_FAINT : series_style(mark);
}

static void put_mark(Canvas *canvas, int x, int y, const Picture *picture, int position)
{
    int mark = picture->mark_of[picture->group->orbit_of[position]];
    canvas_put(canvas, x, y,
               mark < 0 ? U'·' : (uint32_t)((mark / LETTERS % 2 ? 'a' : 'A') + mark % LETTERS),
               style_at(picture, position) | (mark < 0 ? 0 : STYLE_BOLD | STYLE_REVERSE));
}

static void draw_headline(Canvas *canvas, Rect *rect, const Picture *picture)
{
    const Automorphisms *group = picture->group;
    Text order = {0}, factors = {0};
    text_add_big_brief(&order, &group->order, ORDER_DIGITS);
    text_add_order_factors(&factors, &group->order);
    int y = rect_take_top(rect, 1).y;
    canvas_text(canvas, rect->x, y, STYLE_FAINT, "order");
    int x = canvas_text(canvas, rect->x + LABEL_WIDTH, y, STYLE_BOLD, text_string(&order));
    if (factors.length && strcmp(order.bytes, factors.bytes) != 0)
        canvas_printf(canvas, x, y, STYLE_PLAIN, " = %s", factors.bytes);
    text_clear(&order);
    text_clear(&factors);
    y = rect_take_top(rect, 1).y;
    canvas_text(canvas, rect->x, y, STYLE_FAINT, "orbits");
    x = canvas_printf(canvas, rect->x + LABEL_WIDTH, y, STYLE_BOLD, "%d", group->orbit_count);
    int times = automorphisms_transitivity(group);
    if (picture->fixed == group->n)
        canvas_text(canvas, x, y, STYLE_PLAIN, ": no position can move");
    else if (times == group->n)
        canvas_text(canvas, x, y, STYLE_PLAIN, ": the positions can be put in any order");
    else if (times > 1)
        canvas_printf(canvas, x, y, STYLE_PLAIN, ": any %d positions can go to any %d", times,
                      times);
    else if (times == 1)
        canvas_text(canvas, x, y, STYLE_PLAIN, ": any position can go to any other");
    else if (picture->fixed)
        canvas_printf(canvas, x, y, STYLE_PLAIN, ", with %d fixed position%s", picture->fixed,
                      plural(picture->fixed));
}

static bool starts_block(const Picture *picture, int position)
{
    return position > 0 &&
           space_block_of(picture->space, position) != space_block_of(picture->space, position - 1);
}

/* Under each position: its orbit, and where the chosen generator takes it. */
static void draw_strips(Canvas *canvas, Rect rect, const Picture *picture, const Monomial *map,
                        int pitch, int across)
{
    for (int i = 0; i < picture->group->n; i++) {
        int x = rect.x + LABEL_WIDTH - 1 + i % across * pitch,
            y = rect.y + i / across * (STRIP_LINES + 1);
        if (i % across == 0) {
            canvas_text(canvas, rect.x, y, STYLE_FAINT, "position");
            canvas_text(canvas, rect.x, y + 1, STYLE_FAINT, "orbit");
            canvas_text(canvas, rect.x, y + 2, STYLE_FAINT, map ? "goes to" : "");
        }
        canvas_printf(canvas, x, y, STYLE_PLAIN, "%*d", pitch, i + 1);
        put_mark(canvas, x + pitch - 1, y + 1, picture, i);
        if (map && map->target[i] != i)
            canvas_printf(canvas, x, y + 2, style_at(picture, i), "%*d", pitch, map->target[i] + 1);
        else if (map)
            canvas_put(canvas, x + pitch - 1, y + 2, U'·', STYLE_FAINT);
        if (starts_block(picture, i))
            canvas_fill(canvas, (Rect){x, y, 1, STRIP_LINES - !map}, U'│', STYLE_FAINT);
    }
}

/* With numbers if they leave room for a few generators, and else a cell for each position. */
static void draw_positions(Canvas *canvas, Rect *rect, const Picture *picture, const Monomial *map)
{
    int n = picture->group->n, room = MAX(rect->width - LABEL_WIDTH + 1, 4);
    int pitch = n < 100 ? 3 : 4, strips = (n - 1) / (room / pitch) + 1;
    int kept = MIN(picture->group->generator_count, 3);
    if (n < 1000 && strips * (STRIP_LINES + 1) + kept <= rect->height) {
        draw_strips(canvas, rect_take_top(rect, strips * (STRIP_LINES + 1)), picture, map, pitch,
                    (n - 1) / strips + 1);
        return;
    }
    int across = room > 10 ? (room - 1) / 10 * 10 : room - 1;
    int lines = CLAMP(rect->height - kept - 1, 1, (n - 1) / across + 1);
    Rect area = rect_take_top(rect, lines + 1);
    for (int i = 0; i < MIN(n, lines * across); i++) {
        if (i % across == 0)
            canvas_printf(canvas, area.x, area.y + i / across, STYLE_FAINT, "from %d", i + 1);
        put_mark(canvas, area.x + LABEL_WIDTH + i % across, area.y + i / across, picture, i);
    }
    if (lines * across < n)
        canvas_printf(canvas, area.x + LABEL_WIDTH, area.y + lines, STYLE_FAINT, "and %d more",
                      n - lines * across);
}

/* Each cycle in the colour of its orbit. It breaks lines between positions, and returns their
 * number. */
static int draw_cycles(Canvas *canvas, Rect rect, const Picture *picture, const Monomial *map)
{
    Text text = {0}, piece = {0};
    text_add_monomial(&text, map);
    int x = rect.x, y = rect.y, right = rect.x + rect.width;
    for (const char *at = text.bytes; *at; at += piece.length) {
        size_t length = strcspn(at, " )") + 1;
        text_truncate(&piece, 0);
        text_add_bytes(&piece, at, length);
        if (x + canvas_width_of(canvas, piece.bytes) >= right && x > rect.x) {
            if (y + 1 >= rect.y + rect.height) {
                canvas_text(canvas, x, y, STYLE_FAINT, "…");
                break;
            }
            x = rect.x;
            y++;
        }
        int position = (int)strtol(at + (*at == '('), NULL, 10) - 1;
        x = canvas_text(canvas, x, y, style_at(picture, position), piece.bytes);
    }
    text_clear(&text);
    text_clear(&piece);
    return y - rect.y + 1;
}

static void draw_generators(Canvas *canvas, Rect rect, const Picture *picture, Memory *memory)
{
    int count = picture->group->generator_count;
    int lines_each = count ? MAX(rect.height / count, 1) : 1;
    memory->first = scroll_to(memory->first, memory->chosen, rect.height / lines_each, count);
    for (int i = memory->first; i < count && rect.height > 0; i++) {
        canvas_printf(canvas, rect.x, rect.y, i == memory->chosen ? STYLE_REVERSE : STYLE_FAINT,
                      count < 100 ? "%d of %d" : "%d/%d", i + 1, count);
        Rect area = {rect.x + LABEL_WIDTH, rect.y, rect.width - LABEL_WIDTH, lines_each};
        rect_take_top(&rect, draw_cycles(canvas, area, picture, &picture->group->generators[i]));
    }
}

static void draw(Context *context, Rect frame)
{
    Canvas *canvas = context->canvas;
    Query query = context_query(context);
    const Automorphisms *group = ask_automorphisms(&query);
    Rect rect = canvas_panel(canvas, frame,
                             "The automorphism group: the maps that keep the code and each λ");
    Rect old = canvas_clip(canvas, rect);
    if (!group) {
        draw_absence(canvas, rect, query.pending, &query.error);
    } else if (!draw_veil(context, rect)) {
        Memory *memory = context->memory;
        memory->chosen = CLAMP(memory->chosen, 0, MAX(group->generator_count - 1, 0));
        Picture picture = picture_of(group, &query.state->space);
        draw_headline(canvas, &rect, &picture);
        rect_take_top(&rect, rect.height > 10);
        draw_positions(canvas, &rect, &picture,
                       group->generator_count ? &group->generators[memory->chosen] : NULL);
        draw_generators(canvas, rect, &picture, memory);
    }
    canvas->clip = old;
}

static void choose_generator(Context *context, Key key)
{
    Query query = context_query(context);
    const Automorphisms *group = ask_automorphisms(&query);
    Memory *memory = context->memory;
    if (!group)
        context_refuse(context, &query);
    else if (group->generator_count < 2)
        context_say(context, STYLE_PLAIN, "There is no other generator.");
    else
        memory->chosen = (memory->chosen + (key == K_DOWN ? 1 : group->generator_count - 1)) %
                         group->generator_count;
}

static const Binding KEYS[] = {
    {"↑↓",
     "generator",
     "Choose the generator whose moves are shown.",
     {K_UP, K_DOWN},
     choose_generator},
    {0},
};

const Page SYMMETRY_PAGE = {"symmetry",
                            "Symmetry",
                            "automorphisms",
                            .draw = draw,
                            .own_picture = true,
                            .keys = KEYS,
                            .topic = "symmetry",
                            .former_view = "tables",
                            .memory_size = sizeof(Memory)};
