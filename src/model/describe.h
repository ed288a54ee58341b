/* The model in words. Everything here gives plain text on one line: escape it for markup. */
#pragma once

#include "model/network.h"

/* A short name: the user's, or else "P", "E/P", "Lead, 400 pairs", "Zone 2". @network may be NULL
 * unless @record is a node or section or belongs to one. */
char *sl_describe_name(SlNetwork *network, const SlRecord *record);
/* The name with what it is: "Section E/P", "Customer S", "Cable Shielded, 50 pairs". */
char *sl_describe_title(SlNetwork *network, const SlRecord *record);
/* "Armoured, paper, 400 pairs" */
char *sl_describe_cable(const SlCable *cable);
/* "2 shield wires", "Steel tube" */
char *sl_describe_measure(SlMeasure measure, int wires);
/* The value in force with its unit, or a choice's label. "" where there is none. */
char *sl_describe_value(const SlRecord *record, const SlField *field);
/* "default", "region" or "derived"; NULL for a value that was typed or is missing. */
const char *sl_describe_origin(const SlRecord *record, const SlField *field);
/* Whole sentences on where the values of sections and structures come from. */
char *sl_describe_raster(const SlRaster *raster);
/* "a, b and c", of an array of texts. */
char *sl_describe_list(const GPtrArray *texts);
/* "850 m", "12.5 km" */
char *sl_describe_length(double length_m);
/* "12 400 EUR", with cents where there are any. A dash for NAN. */
char *sl_describe_money(const SlProject *project, double amount);
/* For a sentence: "1850 EUR", "20.4 million EUR". */
char *sl_describe_money_roughly(const SlProject *project, double amount);
/* The first alternative that goes by @name, or NULL. */
const SlAlternative *sl_project_find_alternative(const SlProject *project, const char *name);
