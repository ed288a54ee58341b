#include "exchange/survey/survey.h"

#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#include <math.h>

SlSurvey *
sl_survey_new(const char *name)
{
  SlSurvey *survey = g_atomic_rc_box_new0(SlSurvey);

  survey->name = g_strdup(name);
  survey->layers = g_array_new(FALSE, FALSE, sizeof(SlLayer));
  survey->features = g_array_new(FALSE, FALSE, sizeof(SlFeature));
  survey->cells = g_array_new(FALSE, FALSE, sizeof(SlCell));
  survey->positions = g_array_new(FALSE, FALSE, sizeof(SlPosition));
  survey->headings = g_ptr_array_new();
  survey->notes = g_ptr_array_new_with_free_func(g_free);
  survey->texts = g_string_chunk_new(1 << 14);
  return survey;
}

SlSurvey *
sl_survey_ref(SlSurvey *survey)
{
  return g_atomic_rc_box_acquire(survey);
}

static void
clear_survey(SlSurvey *survey)
{
  g_free(survey->name);
  g_array_unref(survey->layers);
  g_array_unref(survey->features);
  g_array_unref(survey->cells);
  g_array_unref(survey->positions);
  g_ptr_array_unref(survey->headings);
  g_ptr_array_unref(survey->notes);
  g_string_chunk_free(survey->texts);
}

void
sl_survey_unref(SlSurvey *survey)
{
  g_atomic_rc_box_release_full(survey, (GDestroyNotify)clear_survey);
}

char *
sl_survey_place(const SlSurvey *survey, const SlFeature *feature, const SlCell *cell)
{
  g_autofree char *layer =
      sl_text_excerpt(g_array_index(survey->layers, SlLayer, feature->layer).name);
  g_autofree char *heading = cell ? sl_text_excerpt(survey->headings->pdata[cell->column]) : NULL;
  GString *place = g_string_new(survey->name);
  char letters[8] = "";

  if (*layer && survey->layers->len > 1) {
    g_string_append(place, ", ");
    g_string_append_printf(place, survey->is_table ? _("sheet “%s”") : _("layer “%s”"), layer);
  }
  g_string_append(place, ", ");
  g_string_append_printf(place, survey->is_table ? _("row %u") : _("feature %u"), feature->number);
  for (int rest = cell ? cell->place : -1; rest >= 0; rest = rest / 26 - 1) {
    memmove(letters + 1, letters, sizeof letters - 1);
    letters[0] = (char)('A' + rest % 26);
  }
  if (cell && survey->is_table) {
    g_string_append(place, ", ");
    g_string_append_printf(place, _("cell %s%u"), letters, feature->number);
  }
  if (cell)
    g_string_append_printf(place, " (%s)", heading);
  return g_string_free(place, FALSE);
}

static char *
keep_text(SlSurvey *survey, const char *text)
{
  g_autofree char *converted = NULL;

  /* Old shapefiles and drawings state no encoding. */
  if (!g_utf8_validate(text, -1, NULL) &&
      !(converted = g_convert(text, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL)))
    converted = g_utf8_make_valid(text, -1);
  return g_strstrip(g_string_chunk_insert(survey->texts, converted ? converted : text));
}

static gboolean
on_layer(SlMapSink *sink, const char *name)
{
  SlSurveyor *self = (SlSurveyor *)sink;
  guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->layers, name));

  if (place == 0) {
    place = g_array_append_vals(self->survey->layers, &(SlLayer){keep_text(self->survey, name)}, 1)
                ->len;
    g_hash_table_insert(self->layers, g_strdup(name), GUINT_TO_POINTER(place));
  }
  self->feature.layer = place - 1;
  return TRUE;
}

static gboolean
on_feature(SlMapSink *sink, guint number)
{
  SlSurveyor *self = (SlSurveyor *)sink;

  self->feature = (SlFeature){SL_SHAPE_NONE, self->feature.layer, number, self->survey->cells->len};
  /* How many features are to come is not known, so the bar only nears its half. */
  sl_progress_set(self->progress,
                  0.5 * self->survey->features->len / (self->survey->features->len + 20000.0));
  return !sink->error && sl_progress_goes_on(self->progress, &sink->error);
}

static void
on_value(SlMapSink *sink, guint place, const char *heading, const char *text)
{
  SlSurveyor *self = (SlSurveyor *)sink;
  guint column = GPOINTER_TO_UINT(g_hash_table_lookup(self->columns, heading));

  if (!text[strspn(text, " \t\r\n")] || sink->error)
    return;
  if (place >= SL_MAX_COLUMNS_READ ||
      (column == 0 && self->survey->headings->len == SL_MAX_COLUMNS_READ)) {
    g_set_error(&sink->error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: there are more columns than the limit of %d"), self->survey->name,
                SL_MAX_COLUMNS_READ);
    return;
  }
  if (column == 0) {
    g_ptr_array_add(self->survey->headings, keep_text(self->survey, heading));
    g_hash_table_insert(self->columns, g_strdup(heading),
                        GUINT_TO_POINTER(column = self->survey->headings->len));
  }
  g_array_append_vals(
      self->survey->cells,
      &(SlCell){(guint16)(column - 1), (guint16)place, keep_text(self->survey, text)}, 1);
  self->feature.n_cells++;
}

static gboolean
on_shape(SlMapSink *sink, SlShape shape, const SlPosition *positions, guint n)
{
  SlSurveyor *self = (SlSurveyor *)sink;
  SlSurvey *survey = self->survey;

  if (sink->error)
    return FALSE;
  if (survey->features->len == SL_MAX_FEATURES || survey->positions->len + n > SL_MAX_POSITIONS) {
    g_set_error(&sink->error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: it is past the limit of %d features or %d points"), survey->name,
                SL_MAX_FEATURES, SL_MAX_POSITIONS);
    return FALSE;
  }
  for (guint i = 0; i < n; i++) {
    if (fabs(positions[i].longitude) <= 180 && fabs(positions[i].latitude) <= 90)
      continue;
    g_autofree char *place = sl_survey_place(survey, &self->feature, NULL);
    g_set_error(&sink->error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: the coordinates %s; %s are out of range: a longitude is within ±180 and a "
                  "latitude within ±90, in that order"),
                place, sl_number_trimmed(positions[i].longitude, 9).text,
                sl_number_trimmed(positions[i].latitude, 9).text);
    return FALSE;
  }
  self->feature.shape =
      n < (shape == SL_SHAPE_LINE ? 2 : 1) && shape != SL_SHAPE_NONE ? SL_SHAPE_OTHER : shape;
  self->feature.first_position = survey->positions->len;
  self->feature.n_positions = n;
  g_array_append_vals(survey->positions, positions, n);
  g_array_append_vals(survey->features, &self->feature, 1);
  g_array_index(survey->layers, SlLayer, self->feature.layer).counts[self->feature.shape]++;
  return TRUE;
}

void
sl_surveyor_init(SlSurveyor *self, SlSurvey *survey, SlProgress *progress)
{
  *self = (SlSurveyor){{on_layer, on_feature, on_value, on_shape},
                       survey,
                       progress,
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                       g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

void
sl_surveyor_clear(SlSurveyor *self)
{
  g_hash_table_unref(self->columns);
  g_hash_table_unref(self->layers);
  g_clear_error(&self->sink.error);
}

gboolean
sl_surveyor_check(SlSurveyor *self, SlMapsStatus status, char *detail, const char *crs,
                  GError **error)
{
  g_autofree char *words = detail, *system = sl_text_excerpt(crs ? crs : "");
  g_autofree char *place = self->feature.number
                               ? sl_survey_place(self->survey, &self->feature, NULL)
                               : g_strdup(self->survey->name);
  const char *name = self->survey->name;

  if (self->sink.error)
    g_propagate_error(error, g_steal_pointer(&self->sink.error));
  else if (status == SL_MAPS_NO_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_NEEDS_CRS,
                _("%s: the file does not state its coordinate system"), name);
  else if (status == SL_MAPS_UNKNOWN_CRS && crs)
    g_set_error(error, SL_ERROR, SL_ERROR_NEEDS_CRS, _("%s: “%s” is not a known coordinate system"),
                name, system);
  else if (status == SL_MAPS_UNKNOWN_CRS)
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                _("%s: its coordinate system cannot be turned into longitude and latitude"), name);
  else if (status == SL_MAPS_OUTSIDE_CRS)
    g_set_error(error, SL_ERROR, crs ? SL_ERROR_NEEDS_CRS : SL_ERROR_INVALID,
                _("%s: the coordinates are out of range for their coordinate system"), place);
  else if (status == SL_MAPS_ROWS_MISSING)
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: its .dbf file has fewer rows than there are shapes"), name);
  else if (status != SL_MAPS_DONE)
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                _("%s: it is damaged, or not what its name says%s%s"), place, words ? ": " : "",
                words ? g_strdelimit(g_strstrip(words), "\n", ' ') : "");
  else
    return TRUE;
  return FALSE;
}
