/* The field table: the project, its region and report, and its alternatives. */
#include "model/fields.h"

#define OWNER SlProject
static const SlField project_fields[] = {
    {TEXT(title, N_("Title")), .group = N_("Title block")},
    {TEXT(client, N_("Client"))},
    {TEXT(author, N_("Author"))},
    {TEXT(reference, N_("Reference"))},
    {TEXT(notes, N_("Notes")), .flags = SL_FIELD_MULTILINE},
    {CHILD(region, N_("Region"), SL_KIND_REGION), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    /* Each method that is registered adds itself to the choices. */
    {MEMBER(methods, SL_FIELD_METHODS, N_("Methods")), .flags = SL_FIELD_NO_FORM},
    {CHILD(options, N_("Options"), SL_KIND_OPTIONS), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {CHILD(prices, N_("Prices"), SL_KIND_PRICES), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {CHILD(study, N_("Studies"), SL_KIND_STUDY), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {CHILD(report, N_("Report"), SL_KIND_REPORT), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {CHILD(map, N_("Map"), SL_KIND_MAP), .flags = SL_FIELD_ALWAYS | SL_FIELD_NO_FORM},
    {LIST(cables, N_("Cables"), SL_KIND_CABLE, 100000), .flags = SL_FIELD_NO_FORM},
    {LIST(alternatives, N_("Alternatives"), SL_KIND_ALTERNATIVE, 1000),
     .flags = SL_FIELD_REQUIRED | SL_FIELD_NO_FORM},
};
SCHEMA(sl_project_schema, N_("Project"), project_fields);
#undef OWNER

static const SlChoice flash_formula_choices[] = {
    [SL_FLASH_LINEAR] = {"linear", N_("Linear")},
    [SL_FLASH_POWER] = {"power", N_("Power law")},
    [SL_FLASH_EACH] = {"each", N_("Each standard’s own")},
    {NULL},
};

#define OWNER SlRegion
static const SlField region_fields[] = {
    {THUNDERSTORM_DAYS(), .derived_from = N_("derived"), .group = N_("Region")},
    {FLASH_DENSITY(), .derived_from = N_("derived")},
    {ENUM(flash_density_formula, N_("Conversion"), flash_formula_choices, SL_FLASH_LINEAR),
     .help = N_("How flash density follows from thunderstorm days: 0.1 T_d (linear) or "
                "0.04 T_d^1.25 (power law). K.47 and K.89 use the first, and the other standards "
                "the second.")},
    {STORMS_CONFIRMED()},
    {SOIL_RESISTIVITY(400), .flags = SL_FIELD_ASSUMED, .guess = SL_GUESS_SOIL},
    {TEXT(source, N_("Source")), .help = N_("Where these figures came from, for the report.")},
};
SCHEMA(sl_region_schema, N_("Region"), region_fields);
#undef OWNER

static const SlChoice depth_choices[] = {
    [SL_DEPTH_SUMMARY] = {"summary", N_("Summary")},
    [SL_DEPTH_STANDARD] = {"standard", N_("Standard")},
    [SL_DEPTH_FULL] = {"full", N_("Full")},
    {NULL},
};

static const SlChoice paper_choices[] = {
    [SL_PAPER_BY_LOCALE] = {"locale", N_("By locale")},
    [SL_PAPER_A4] = {"a4", "A4"},
    [SL_PAPER_LETTER] = {"letter", N_("US Letter")},
    {NULL},
};

#define OWNER SlReportSettings
APPLIES(is_detailed, self->depth != SL_DEPTH_SUMMARY)
static const SlField report_fields[] = {
    {ENUM(depth, N_("Depth"), depth_choices, SL_DEPTH_STANDARD), .group = N_("Report"),
     .help = N_("A summary gives the verdicts. A standard report adds inputs, results and the "
                "working of the largest shares. A full one has the working of every value.")},
    {ENUM(paper, N_("Paper size"), paper_choices, SL_PAPER_BY_LOCALE)},
    /* Each method that is registered adds itself to the choices. */
    {MEMBER(methods, SL_FIELD_METHODS, N_("Methods")), .flags = SL_FIELD_NO_FORM},
    {BOOLEAN(sensitivity, N_("Sensitivity"), TRUE), .applies = is_detailed,
     .help = N_("Shows how firm each alternative’s verdict is.")},
    {TEXT(date, N_("Date")), .help = N_("Left empty, it is the day on which the report is made.")},
    {TEXT(checked_by, N_("Checked by"))},
    {TEXT(approved_by, N_("Approved by"))},
    {TEXT(logo, N_("Logo")), .flags = SL_FIELD_NO_FORM | SL_FIELD_FILE},
    {TEXT(lines, N_("Lines")), .flags = SL_FIELD_NO_FORM | SL_FIELD_MULTILINE},
};
SCHEMA(sl_report_schema, N_("Report"), report_fields);
#undef OWNER

#define OWNER SlAlternative
static const SlField alternative_fields[] = {
    {TEXT(name, N_("Name")), .group = N_("This alternative")},
    {TEXT(notes, N_("Notes")), .flags = SL_FIELD_MULTILINE},
    {TEXT(import_notes, N_("How it was imported")), .flags = SL_FIELD_MULTILINE | SL_FIELD_NO_FORM},
    {TEXT(planned_from, N_("Planned from")), .flags = SL_FIELD_NO_FORM},
    {BOOLEAN(in_report, N_("In the report"), TRUE), .flags = SL_FIELD_NO_FORM},
    {LIST(nodes, N_("Nodes"), SL_KIND_NODE, 1000000), .flags = SL_FIELD_NO_FORM},
    {LIST(sections, N_("Sections"), SL_KIND_SECTION, 1000000), .flags = SL_FIELD_NO_FORM},
};
SCHEMA(sl_alternative_schema, N_("Alternative"), alternative_fields);
#undef OWNER
