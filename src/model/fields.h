/* The vocabulary of the field table's rows. Only the files that hold rows include this. */
#pragma once

#include "model/i18n.h"
#include "model/schema.h"

/* Each row names a member of the struct that OWNER stands for. The member's name is the key. */
#define MEMBER_AS(name, member, field_type, text)                                                  \
  .key = (name), .offset = G_STRUCT_OFFSET(OWNER, member), .type = (field_type), .label = (text)
#define MEMBER(member, field_type, text) MEMBER_AS(#member, member, field_type, text)

#define ID() MEMBER(id, SL_FIELD_ID, N_("Id")), .flags = SL_FIELD_REQUIRED | SL_FIELD_NO_FORM
#define TEXT(member, text) MEMBER(member, SL_FIELD_TEXT, text)
#define NUMBER(member, text, low, high, initial)                                                   \
  MEMBER(member, SL_FIELD_NUMBER, text), .range = {low, high}, .fallback = (initial)
#define INTEGER(member, text, low, high, initial)                                                  \
  MEMBER(member, SL_FIELD_INTEGER, text), .range = {low, high}, .fallback = (initial)
#define BOOLEAN(member, text, initial) MEMBER(member, SL_FIELD_BOOLEAN, text), .fallback = (initial)
#define ENUM(member, text, table, initial)                                                         \
  MEMBER(member, SL_FIELD_ENUM, text), .choices = (table), .fallback = (initial)
/* The table's first choice is the default. */
#define FACTOR(member, text, table, high)                                                          \
  MEMBER(member, SL_FIELD_FACTOR, text), .choices = (table), .range = {0, high}
#define REFERENCE(member, text, kind) MEMBER(member, SL_FIELD_REFERENCE, text), .target = (kind)
#define CHILD(member, text, kind) MEMBER(member, SL_FIELD_CHILD, text), .target = (kind)
#define LIST(member, text, kind, most)                                                             \
  MEMBER(member, SL_FIELD_LIST, text), .target = (kind), .max_items = (most)

/* The rows of an SlOwnField, which has a key and no member. */
#define OWN(name, field_type, text) .key = (name), .type = (field_type), .label = (text)
#define OWN_NUMBER(name, text, low, high, initial)                                                 \
  OWN(name, SL_FIELD_NUMBER, text), .range = {low, high}, .fallback = (initial)
#define OWN_FACTOR(name, text, table, high)                                                        \
  OWN(name, SL_FIELD_FACTOR, text), .choices = (table), .range = {0, high}
#define OWN_PRICE(name, text) OWN_NUMBER(name, text, 0, 1e12, NAN)

#define THUNDERSTORM_DAYS()                                                                        \
  MEMBER_AS("thunderstorm_days", storms.thunderstorm_days, SL_FIELD_NUMBER,                        \
            N_("Thunderstorm days")),                                                              \
      .range = {0, 366}, .fallback = NAN, .symbol = "T_d", .unit = N_("/yr"),                      \
      .derive = sl_thunderstorm_days, .guess = SL_GUESS_STORMS, .varies_with = "storms",           \
      .help = N_("Days a year on which thunder is heard, from an isokeraunic map.")
#define FLASH_DENSITY()                                                                            \
  MEMBER_AS("ground_flash_density", storms.ground_flash_density, SL_FIELD_NUMBER,                  \
            N_("Flash density")),                                                                  \
      .range = {0, 1000}, .fallback = NAN, .symbol = "N_g", .unit = N_("/km²·yr"),                 \
      .derive = sl_flash_density, .varies_with = "storms",                                         \
      .help = N_("Flashes to ground, as a lightning location network measures them.")
#define STORMS_CONFIRMED()                                                                         \
  MEMBER_AS("storms_confirmed", storms.is_confirmed, SL_FIELD_BOOLEAN,                             \
            N_("Lightning figures confirmed")),                                                    \
      .flags = SL_FIELD_NO_FORM
#define SOIL_RESISTIVITY(initial)                                                                  \
  NUMBER(soil_resistivity_ohm_m, N_("Soil resistivity"), 0.1, 1e6, initial),                       \
      .symbol = "ρ", .unit = "Ω·m", .varies_with = "soil",                                         \
      .help = N_("About 100 for clay and loam, and 1000 or more for dry sand and rock.")
#define SAMPLED(member, text)                                                                      \
  NUMBER(member, text, 0, 1, NAN), .flags = SL_FIELD_NO_FORM | SL_FIELD_NO_RISK
#define LENGTH_RANGE_M 0.001, 1e8
#define LENGTH(text)                                                                               \
  MEMBER(length_m, SL_FIELD_NUMBER, text), .range = {LENGTH_RANGE_M}, .fallback = NAN, .unit = "m"
#define RESISTANCE(member, text)                                                                   \
  NUMBER(member, text, 1e-4, 1e5, NAN), .unit = "Ω/km", .varies_with = "sheath"

#define PRICE(member, text) NUMBER(member, text, 0, 1e12, NAN)
#define LIMIT(member, text, initial) NUMBER(member, text, 1e-15, 1e6, initial)
#define LOSS(member, text, initial) NUMBER(member, text, 1e-12, 1, initial), .varies_with = "loss"
#define LOSS_HELP N_("The share of a year’s service that one damage costs.")
#define HOURS(member, text, initial)                                                               \
  NUMBER(member, text, 1e-3, SL_HOURS_A_YEAR, initial), .unit = "h"

#define CARRIED_ON .is_carried_on = TRUE
#define FOR_SOME_METHODS .is_for_some_methods = TRUE

/* Defines a row's callback from an expression in `self`. */
#define APPLIES(name, expression)                                                                  \
  static gboolean name(const SlRecord *record)                                                     \
  {                                                                                                \
    const OWNER *self = (const OWNER *)record;                                                     \
    return (expression);                                                                           \
  }
#define DERIVES(name, expression)                                                                  \
  static double name(const SlRecord *record)                                                       \
  {                                                                                                \
    const OWNER *self = (const OWNER *)record;                                                     \
    return (expression);                                                                           \
  }

#define SCHEMA(name, text, rows)                                                                   \
  const SlSchema name = {text, sizeof(OWNER), rows, G_N_ELEMENTS(rows)};                           \
  G_STATIC_ASSERT(G_N_ELEMENTS(rows) <= SL_MAX_FIELDS)

extern const SlChoice sl_installation_choices[], sl_surroundings_choices[],
    sl_environment_choices[];

extern const SlSchema sl_project_schema, sl_region_schema, sl_report_schema, sl_alternative_schema;
extern const SlSchema sl_map_schema, sl_raster_schema;
extern const SlSchema sl_prices_schema, sl_study_schema, sl_allowed_schema, sl_ranges_schema;
extern const SlSchema sl_options_schema;
extern const SlSchema sl_cable_schema, sl_section_schema, sl_earthing_schema, sl_protection_schema,
    sl_wire_schema;
extern const SlSchema sl_node_schema, sl_spd_schema, sl_structure_schema, sl_entrance_schema,
    sl_service_schema, sl_zone_schema, sl_site_schema, sl_mast_schema;
