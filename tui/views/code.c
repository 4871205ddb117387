/* What is the code? */
#include "engine/base/alloc.h"
#include "tui/panels/report_panel.h"
#include "tui/reports/properties.h"

extern const Page MATRIX_PAGE, SYMMETRY_PAGE, ZEROS_PAGE, DIVISION_PAGE, LEVELS_PAGE, FIELD_PAGE;

enum { PANEL_ROWS = 3, LEAST_SHARES_ROWS = 6 };

static void draw_properties(Context *context, Rect rect)
{
    int rows = PANEL_ROWS + (field_square_root(context_state(context)->q) ? PROPERTY_COUNT
                                                                          : HERMITIAN_SELF_DUAL);
    if (rect.height >= rows + LEAST_SHARES_ROWS)
        draw_side_report(context, rect_take_bottom(&rect, rect.height - rows), "properties shares",
                         NULL);
    draw_view_report(context, rect);
}

const View CODE_VIEW = {
    "Code",
    "editor",
    {
        &MATRIX_PAGE,
        PAGE("codewords", "Words", "codewords", .topic = "tables", .former_view = "tables"),
        PAGE("lightest", "Lightest words", "lightest", .topic = "structure", .standing = OTHER_FORM,
             .former_view = "tables"),
        PAGE("properties", "Properties", "properties", .draw = draw_properties, .topic = "tables",
             .former_view = "tables"),
        &SYMMETRY_PAGE,
        &ZEROS_PAGE,
        &DIVISION_PAGE,
        &LEVELS_PAGE,
        &FIELD_PAGE,
        PAGE("information-sets", "Information sets", "information-sets list", .topic = "structure",
             .standing = GUEST),
        PAGE("polyalphabetic", "Mixed alphabets", "polyalphabetic", .topic = "structure",
             .standing = GUEST, .about_others = always),
    }};
