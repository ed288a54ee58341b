/* The field table: what a line is, and whom a damage cuts off. Each method adds a part for its own
 * options. */
#include "model/fields.h"

static const SlChoice lines_choices[] = {
    [SL_LINES_CONNECTED] = {"connected", N_("All that is connected")},
    [SL_LINES_BETWEEN_SITES] = {"between_sites", N_("From site to site")},
    {NULL},
};

static const SlChoice loss_share_choices[] = {
    [SL_LOSS_WHOLE_LINE] = {"whole_line", N_("The whole line")},
    [SL_LOSS_BY_USERS] = {"by_users", N_("Each subscriber’s line")},
    {NULL},
};

#define OWNER SlOptions
static const SlField options_fields[] = {
    {ENUM(lines, N_("A line is"), lines_choices, SL_LINES_CONNECTED), .group = N_("Network"),
     FOR_SOME_METHODS,
     .help = N_("Every limit is a limit for one line. From site to site, each cable that leaves an "
                "exchange or a remote site starts a line of its own.")},
    {ENUM(loss_share, N_("A limit holds for"), loss_share_choices, SL_LOSS_WHOLE_LINE),
     FOR_SOME_METHODS,
     .help = N_("A subscriber’s line is the way from a site to one end, as in K.47’s examples, and "
                "the worst of them counts. The whole line adds up all its branches.")},
};
SCHEMA(sl_options_schema, N_("Options"), options_fields);
#undef OWNER
