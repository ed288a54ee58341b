/* A file's features, each with a tick. Signal: "changed". */
#pragma once

#include "app/common/widgets.h"
#include "import/import.h"

#define SL_TYPE_FEATURE_LIST (sl_feature_list_get_type())
G_DECLARE_FINAL_TYPE(SlFeatureList, sl_feature_list, SL, FEATURE_LIST, GtkBox)

/* It sets @taken, which has a flag for each feature. */
GtkWidget *sl_feature_list_new(SlFeatureSet *set, GByteArray *taken);
