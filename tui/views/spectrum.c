#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"

static const Option OPTION_DUAL = {WORDS("primal", "dual")};

static void add_side(const State *state, const Settings *settings, Text *report)
{
    (void)state;
    text_add(report, settings_get(settings, &OPTION_DUAL) ? " dual" : "");
}

static void draw(Context *context, Rect rect)
{
    if (has_room_beside(context, rect) && code_may_be_linear(context)) {
        Settings other = context->workspace->settings;
        settings_set(&other, &OPTION_DUAL, !settings_get(&other, &OPTION_DUAL));
        draw_report_beside(context, &rect, context->page, &other);
    }
    draw_view_report(context, rect);
}

static bool has_slices(const Context *context)
{
    return context->place->is_heat && context_state(context)->space.blocks > 2;
}

/* Counts through the weights of the blocks that are not axes, as an odometer does. */
static void change_slice(Context *context, Key key)
{
    const Space *space = &context_state(context)->space;
    Reply reply = reply_new();
    reply.report.most_rows = 0;
    run_view_report(context, &reply);
    Focus focus = reply.report.focus;
    for (int b = 2, wrapped = true; b < space->blocks && wrapped; b++) {
        int side = space->length[b] + 1, moved = focus.cell.in[b] + (key == '.' ? 1 : -1);
        wrapped = moved < 0 || moved == side;
        focus.cell.in[b] = (uint16_t)((moved + side) % side);
    }
    focus.set = true;
    context->place->focus = focus;
    reply_clear(&reply);
}

static const Binding KEYS[] = {
    {"d",
     "dual",
     "Switch between the code and its dual.",
     {'d'},
     .cycles = &OPTION_DUAL,
     .applies = code_may_be_linear},
    {", .",
     "slice",
     "With three or more blocks, step the weights that the heat map holds fixed.",
     {',', '.'},
     change_slice,
     .applies = has_slices},
    {0},
};

static bool is_not_linear(const Context *context)
{
    return !code_may_be_linear(context);
}

#define SPECTRUM_PAGE(word, title, ...)                                                            \
    PAGE(word, title, "spectrum " word, add_side, draw, .keys = KEYS, __VA_ARGS__)

const View SPECTRUM_VIEW = {
    "Spectrum",
    "spectrum",
    {
        SPECTRUM_PAGE("weighted", "Weights", .options = {&OPTION_DUAL}),
        SPECTRUM_PAGE("hamming", "Hamming weights", .standing = OTHER_FORM,
                      .applies = space_is_weighted),
        SPECTRUM_PAGE("blocks", "By block", .applies = has_blocks),
        PAGE("macwilliams", "Dual", "macwilliams", .applies = code_may_be_linear,
             .former_view = "tables"),
        PAGE("cosets", "Cosets", "cosets", .applies = has_few_cosets, .former_view = "tables"),
        PAGE("distances", "Distances", "distances", .applies = is_not_linear,
             .former_view = "tables"),
        PAGE("sums", "Symbol sums", "spectrum sums", .applies = is_on_z_channel),
        PAGE("hierarchy", "Generalized weights", "hierarchy", .topic = "structure",
             .standing = GUEST),
        PAGE("decoding-regions", "Regions", "regions", .topic = "structure", .standing = GUEST,
             .former_view = "tables"),
        PAGE("asymmetric", "Asymmetric distance", "asymmetric", .topic = "asymmetric",
             .standing = GUEST, .former_view = "z"),
    }};
