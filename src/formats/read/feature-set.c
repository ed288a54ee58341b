#include "formats/read/feature-set.h"

#include "model/i18n.h"
#include "model/number.h"

SlFeatureSet *
sl_feature_set_new(const char *name, const char *crs)
{
  SlFeatureSet *set = g_atomic_rc_box_new0(SlFeatureSet);

  set->name = g_strdup(name);
  set->crs = g_strdup(crs);
  set->layers = g_array_new(FALSE, FALSE, sizeof(SlLayer));
  set->features = g_array_new(FALSE, FALSE, sizeof(SlFeature));
  set->cells = g_array_new(FALSE, FALSE, sizeof(SlCell));
  set->positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  set->headings = g_ptr_array_new();
  set->notes = g_ptr_array_new_with_free_func(g_free);
  set->texts = g_string_chunk_new(1 << 14);
  return set;
}

SlFeatureSet *
sl_feature_set_ref(SlFeatureSet *set)
{
  return g_atomic_rc_box_acquire(set);
}

static void
clear_set(SlFeatureSet *set)
{
  g_free(set->name);
  g_free(set->crs);
  g_array_unref(set->layers);
  g_array_unref(set->features);
  g_array_unref(set->cells);
  g_array_unref(set->positions);
  g_ptr_array_unref(set->headings);
  g_ptr_array_unref(set->notes);
  g_string_chunk_free(set->texts);
}

void
sl_feature_set_unref(SlFeatureSet *set)
{
  g_atomic_rc_box_release_full(set, (GDestroyNotify)clear_set);
}

char *
sl_feature_place(const SlFeatureSet *set, const SlFeature *feature, const SlCell *cell)
{
  g_autofree char *layer =
      sl_text_excerpt(g_array_index(set->layers, SlLayer, feature->layer).name);
  g_autofree char *heading = cell ? sl_text_excerpt(set->headings->pdata[cell->column]) : NULL;
  GString *place = g_string_new(set->name);
  char letters[8] = "";

  if (*layer && set->layers->len > 1) {
    g_string_append(place, ", ");
    g_string_append_printf(place, set->is_table ? _("sheet “%s”") : _("layer “%s”"), layer);
  }
  g_string_append(place, ", ");
  g_string_append_printf(place, set->is_table ? _("row %u") : _("feature %u"), feature->number);
  for (int rest = cell ? cell->place : -1; rest >= 0; rest = rest / 26 - 1) {
    memmove(letters + 1, letters, sizeof letters - 1);
    letters[0] = (char)('A' + rest % 26);
  }
  if (cell && set->is_table) {
    g_string_append(place, ", ");
    g_string_append_printf(place, _("cell %s%u"), letters, feature->number);
  }
  if (cell)
    g_string_append_printf(place, " (%s)", heading);
  return g_string_free(place, FALSE);
}
