/* Tables as people save them: finds the separator and the header, and passes over titles. */
#pragma once

#include "exchange/survey/survey.h"

/* Text with separators. */
gboolean sl_table_parse(SlSurveyor *surveyor, GBytes *bytes, const char *crs, GError **error);
/* @grid has a layer for each sheet and a feature for each row, and its headings mean nothing. */
gboolean sl_table_read(SlSurveyor *surveyor, const SlSurvey *grid, const char *crs, GError **error);

void sl_note_guessed_encoding(SlSurvey *survey);
