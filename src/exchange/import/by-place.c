/* The network of a file that has only the lines on the map. */
#include "exchange/flat.h"
#include "exchange/import/importer.h"
#include "exchange/join/join.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

/* A building stands beside its line. */
#define POINT_REACH_M 30.0

typedef struct {
  GPtrArray *models;     /* SlSection: what the sections of each kind are like */
  GHashTable *by_inputs; /* to 1 + the index of the model */
} Kinds;

static char *
inputs_of(const SlSection *section)
{
  GString *text = g_string_new(NULL);

  for (const SlFlatField *flat = sl_flat_fields(SL_KIND_SECTION); flat->key; flat++) {
    g_autofree char *value = sl_flat_get(&section->record, flat);
    g_string_append(g_string_append_c(text, '\n'), value ? value : "");
  }
  return g_string_free(text, FALSE);
}

/* All that filling a section would read, so that it is done once for the many pieces alike. */
static char *
cells_of(const SlImporter *importer, const SlFeature *feature)
{
  const char *name = sl_importer_text(importer, feature, "name");
  GString *text = g_string_new(NULL);

  g_string_printf(text, "\f%u %d", feature->layer, name ? sl_installation_in(name) : SL_NO_CHOICE);
  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(importer->survey, feature, i);
    const char *key = g_array_index(importer->choices->meanings, SlMeaning, cell->column).key;
    if (key &&
        !g_strv_contains((const char *const[]){"name", "id", "from", "to", "length_m", NULL}, key))
      g_string_append_printf(text, "\n%u %s", cell->column, cell->text);
  }
  return g_string_free(text, FALSE);
}

/* SL_NOWHERE on an error. */
static guint
kind_of(SlImporter *importer, Kinds *kinds, const SlFeature *feature)
{
  g_autofree char *cells = cells_of(importer, feature);
  guint place = GPOINTER_TO_UINT(g_hash_table_lookup(kinds->by_inputs, cells));
  if (place > 0)
    return place - 1;

  g_autoptr(SlRecord) model = sl_record_new(SL_KIND_SECTION);
  if (!sl_importer_fill_section(importer, feature, (SlSection *)model))
    return SL_NOWHERE;

  g_autofree char *inputs = inputs_of((SlSection *)model);
  place = GPOINTER_TO_UINT(g_hash_table_lookup(kinds->by_inputs, inputs));
  if (place == 0) {
    g_ptr_array_add(kinds->models, g_steal_pointer(&model));
    g_hash_table_insert(kinds->by_inputs, g_steal_pointer(&inputs),
                        GUINT_TO_POINTER(place = kinds->models->len));
  }
  g_hash_table_insert(kinds->by_inputs, g_steal_pointer(&cells), GUINT_TO_POINTER(place));
  return place - 1;
}

static gboolean
add_section(SlImporter *importer, SlStretch *stretch, const SlRecord *model)
{
  SlAlternative *alternative = importer->alternative;
  SlSection *section = (SlSection *)sl_record_copy(model);
  const SlFeature *feature = importer->lines->pdata[stretch->piece];
  const char *name =
      stretch->piece_m > stretch->length_m / 2 ? sl_importer_text(importer, feature, "name") : NULL;
  g_autofree char *id = g_strdup_printf("s%u", alternative->sections->len + 1);

  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, sections), &section->record);
  SL_SET(section, id, SL_VALUE_TEXT(id));
  SL_SET(section, from, SL_VALUE_RECORD(alternative->nodes->pdata[stretch->from]));
  SL_SET(section, to, SL_VALUE_RECORD(alternative->nodes->pdata[stretch->to]));
  SL_SET(section, length_m, SL_VALUE_NUMBER(round(stretch->length_m * 1000) / 1000));
  if (name)
    SL_SET(section, name, SL_VALUE_TEXT(name));
  if (!importer->survey->is_local)
    SL_SET(section, path, SL_VALUE_POSITIONS(g_steal_pointer(&stretch->path)));
  return sl_field_check_number(SL_FIELD_OF(section, length_m), section->length_m,
                               importer->error) ||
         sl_importer_blame(importer, feature, NULL);
}

static gboolean
add_points(SlImporter *importer, const SlJoined *joined, double reach_m)
{
  g_autofree guint8 *is_taken = g_new0(guint8, joined->joints->len + 1);
  g_autoptr(GString) far = g_string_new(NULL);
  guint n_far = 0, n_sharing = 0;

  for (guint i = 0; i < importer->points->len; i++) {
    const guint joint = joined->point_joints[i];
    const char *name = sl_importer_text(importer, importer->points->pdata[i], "name");
    g_autofree char *shown =
        joint == SL_NOWHERE && name && n_far < 5 ? sl_text_excerpt(name) : NULL;

    if (shown)
      g_string_append_printf(far, far->len ? ", “%s”" : " “%s”", shown);
    n_far += joint == SL_NOWHERE;
    if (joint == SL_NOWHERE)
      continue;
    n_sharing += is_taken[joint];
    is_taken[joint] = TRUE;
    if (!sl_importer_fill_node(importer, importer->points->pdata[i],
                               importer->alternative->nodes->pdata[joint]))
      return FALSE;
  }
  if (n_far > 0)
    sl_importer_note(importer,
                     ngettext("%u point is skipped, being more than %s m from any line.%s",
                              "%u points are skipped, being more than %s m from any line.%s",
                              n_far),
                     n_far, sl_number_trimmed(reach_m, 4).text, far->str);
  if (n_sharing > 0)
    sl_importer_note(importer,
                     ngettext("%u point shares its node with another.",
                              "%u points share their nodes with others.", n_sharing),
                     n_sharing);
  return TRUE;
}

static void
note_joining(SlImporter *importer, const SlJoined *joined)
{
  const SlNumberText tolerance = sl_number_trimmed(importer->choices->tolerance_m, 4);

  if (importer->lines->len > joined->stretches->len && joined->stretches->len > 0)
    sl_importer_note(importer, _("%u lines are joined and merged into these sections."),
                     importer->lines->len);
  if (joined->n_gaps > 0)
    sl_importer_note(importer,
                     ngettext("%u gap of up to %s m is closed.",
                              "%u gaps of up to %s m are closed.", joined->n_gaps),
                     joined->n_gaps, tolerance.text);
  if (joined->n_branches > 0)
    sl_importer_note(importer,
                     ngettext("%u line ends on another, and is a branch of it.",
                              "%u lines end on others, and are branches of them.",
                              joined->n_branches),
                     joined->n_branches);
  if (joined->n_repeats > 0)
    sl_importer_note(importer,
                     ngettext("%u duplicate line is dropped, %s m in all.",
                              "%u duplicate lines are dropped, %s m in all.", joined->n_repeats),
                     joined->n_repeats, sl_number_amount(round(joined->repeats_m)).text);
  if (joined->n_specks > 0)
    sl_importer_note(importer,
                     ngettext("%u line is too short to keep, %s m in all.",
                              "%u lines are too short to keep, %s m in all.", joined->n_specks),
                     joined->n_specks, sl_number_amount(joined->specks_m).text);
  importer->import->dropped_m = joined->repeats_m + joined->specks_m;
}

gboolean
sl_import_by_place(SlImporter *importer)
{
  const SlMaps *maps = sl_maps(importer->error);
  g_autoptr(GPtrArray) models = g_ptr_array_new_with_free_func((GDestroyNotify)sl_record_free);
  g_autoptr(GHashTable) by_inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree SlPiece *pieces = g_new0(SlPiece, importer->lines->len + 1);
  g_autofree SlPosition *points = g_new0(SlPosition, importer->points->len + 1);
  if (!maps)
    return FALSE;

  for (guint i = 0; i < importer->lines->len; i++) {
    const SlFeature *feature = importer->lines->pdata[i];
    if (feature->shape != SL_SHAPE_LINE)
      return sl_importer_fail(importer, feature, NULL, _("the geometry is missing"));
    pieces[i] = (SlPiece){sl_feature_positions(importer->survey, feature), feature->n_positions,
                          kind_of(importer, &(Kinds){models, by_inputs}, feature)};
    if (pieces[i].kind == SL_NOWHERE)
      return FALSE;
  }
  for (guint i = 0; i < importer->points->len; i++)
    points[i] = *sl_feature_positions(importer->survey, importer->points->pdata[i]);

  const double tolerance_m = importer->choices->tolerance_m,
               reach_m = MAX(tolerance_m, POINT_REACH_M);
  g_autoptr(SlJoined) joined =
      sl_join(&(SlLooseLines){pieces, importer->lines->len, points, importer->points->len,
                              tolerance_m, reach_m, maps->distance_m},
              importer->progress);
  for (guint i = 0; i < joined->joints->len; i++) {
    g_autofree char *id = g_strdup_printf("n%u", i + 1);
    sl_importer_add_node(importer, id, &g_array_index(joined->joints, SlPosition, i));
  }
  for (guint i = 0; i < joined->stretches->len; i++)
    if (!add_section(
            importer, &g_array_index(joined->stretches, SlStretch, i),
            models->pdata[pieces[g_array_index(joined->stretches, SlStretch, i).piece].kind]))
      return FALSE;
  note_joining(importer, joined);
  return add_points(importer, joined, reach_m);
}
