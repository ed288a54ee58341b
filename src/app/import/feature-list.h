/* A survey's features, each with a tick. Signal: "changed". */
#pragma once

#include "app/common/widgets.h"
#include "exchange/import/import.h"

#define SL_TYPE_FEATURE_LIST (sl_feature_list_get_type())
G_DECLARE_FINAL_TYPE(SlFeatureList, sl_feature_list, SL, FEATURE_LIST, GtkBox)

/* It sets @taken, which has a flag for each feature. @meanings tell which column holds names. */
GtkWidget *sl_feature_list_new(SlSurvey *survey, GByteArray *taken, GArray *meanings);
