/* What does the code gain? */
#include "tui/panels/transmission_panel.h"

extern const Page PICTURE_PAGE, BEST_LAMBDA_PAGE;

const View CHANNEL_VIEW = {
    "Channel",
    "channel",
    {
        &PICTURE_PAGE,
        PAGE("error-rate", "Error rate", "error-rate", .keys = CHANNEL_KEYS),
        PAGE("error-bounds", "Error bounds", "error-bounds", .keys = CHANNEL_KEYS,
             .standing = OTHER_FORM, .applies = code_may_be_linear),
        &BEST_LAMBDA_PAGE,
        PAGE("shares", "Erasure rate", "erasures", .topic = "erasures",
             .applies = code_may_be_linear, .former_view = "erasures"),
        PAGE("apart", "Coding apart", "apart", .standing = GUEST),
        PAGE("array-failure", "Array failure", "array-failure simulate", .topic = "erasures",
             .standing = GUEST, .former_view = "erasures"),
    },
    .shows_rho = true};
