/* The field table: the map and its rasters. No method reads these: what a raster gives is stored in
 * the sections and structures. */
#include "model/fields.h"

#define OWNER SlMap
static const SlField map_fields[] = {
    {MEMBER(centre, SL_FIELD_POSITION, N_("Centre")), .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
    {TEXT(backdrop, N_("Backdrop")), .flags = SL_FIELD_NO_FORM | SL_FIELD_FILE},
    {TEXT(backdrop_crs, N_("Coordinate system")), .flags = SL_FIELD_NO_FORM},
    {TEXT(guides, N_("Guide lines")), .flags = SL_FIELD_NO_FORM | SL_FIELD_FILE},
    {TEXT(guides_crs, N_("Coordinate system")), .flags = SL_FIELD_NO_FORM},
    {TEXT(tiles, N_("Map tiles")), .flags = SL_FIELD_NO_FORM},
    {TEXT(tiles_credit, N_("Credit")), .flags = SL_FIELD_NO_FORM},
    {CHILD(flash_density, N_("Flash density"), SL_KIND_RASTER),
     .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
    {CHILD(soil_resistivity, N_("Soil resistivity"), SL_KIND_RASTER),
     .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
};
SCHEMA(sl_map_schema, N_("Map"), map_fields);
#undef OWNER

static const SlChoice period_choices[] = {
    [SL_PER_YEAR] = {"year", N_("Per year")},
    [SL_PER_MONTH] = {"month", N_("Per month")},
    [SL_PER_DAY] = {"day", N_("Per day")},
    {NULL},
};

#define OWNER SlRaster
static const SlField raster_fields[] = {
    {TEXT(file, N_("File")), .flags = SL_FIELD_NO_FORM | SL_FIELD_FILE},
    {TEXT(variable, N_("Variable")), .flags = SL_FIELD_NO_FORM},
    {TEXT(source, N_("Source")), .flags = SL_FIELD_NO_FORM},
    {TEXT(unit, N_("Unit")), .flags = SL_FIELD_NO_FORM},
    {ENUM(period, N_("Period"), period_choices, SL_NO_CHOICE),
     .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
    {NUMBER(ground_share, N_("Share that reaches the ground"), 0.001, 1, NAN),
     .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK},
};
SCHEMA(sl_raster_schema, N_("Raster"), raster_fields);
#undef OWNER
