/* The choices of an import: what to assume, which layers and features to take, and what columns
 * and values mean. Signal: "changed". */
#pragma once

#include "app/common/widgets.h"
#include "exchange/import/import.h"

#define SL_TYPE_IMPORT_OPTIONS (sl_import_options_get_type())
G_DECLARE_FINAL_TYPE(SlImportOptions, sl_import_options, SL, IMPORT_OPTIONS, GtkBox)

/* @base may be NULL. */
SlImportOptions *sl_import_options_new(SlSurvey *survey, const SlProject *base);
const SlImportChoices *sl_import_options_choices(SlImportOptions *self);
