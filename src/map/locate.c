#include "map/locate.h"

#include "document/files.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

static const char *const keys[SL_N_QUANTITIES][2] = {{"ground_flash_density", "density_sampled"},
                                                     {"soil_resistivity_ohm_m", "soil_sampled"}};

typedef struct {
  SlDocument *document;
  SlValueGrid *grid; /* NULL if the raster cannot be read */
  SlQuantity quantity;
  gboolean replaces_typed;
  SlLocated located;
  GError **error;
} Locator;

static double
region_value(const Locator *self)
{
  const SlRegion *region = sl_document_project(self->document)->region;
  return self->quantity == SL_FLASH_DENSITY ? sl_flash_density(&region->record)
                                            : region->soil_resistivity_ohm_m;
}

/* Six digits, which is all that a raster's floats hold. */
static SlValue
stored(double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];
  return isnan(number) ? SL_VALUE_UNSET
                       : SL_VALUE_NUMBER(g_ascii_strtod(
                             g_ascii_formatd(text, sizeof text, "%.6g", number), NULL));
}

/* @path may be NULL. */
static gboolean
locate(Locator *self, const SlRecord *record, const GArray *path)
{
  const SlField *field = sl_schema_find(record->kind, keys[self->quantity][0]),
                *mark = sl_schema_find(record->kind, keys[self->quantity][1]);
  SlSample sample = {NAN};

  if (!field || (sl_record_is_given(record, field) && !sl_record_is_given(record, mark) &&
                 !self->replaces_typed))
    return TRUE;
  if (!path || !self->grid) {
    self->located.n_unplaced++;
    if (path && sl_record_is_given(record, mark))
      sl_document_set(self->document, record, mark, SL_VALUE_NUMBER(0));
    return TRUE;
  }
  if (!sl_value_grid_sample(self->grid, path, &sample, self->error))
    return FALSE;

  const double share = sample.share > 1 - 1e-6 ? 1 : sample.share;
  const double value =
      share == 1 ? sample.mean : share * sample.mean + (1 - share) * region_value(self);
  if (!isnan(value) && !sl_field_check_number(field, value, self->error))
    return FALSE;
  *(isnan(value) ? &self->located.n_outside : &self->located.n_located) += 1;
  self->located.range =
      (SlRange){fmin(self->located.range.min, value), fmax(self->located.range.max, value)};
  /* Where the raster has nothing, a value that the user typed is better than the region's. */
  if (isnan(value) && !sl_record_is_given(record, mark))
    return TRUE;
  sl_document_set(self->document, record, field, stored(value));
  sl_document_set(self->document, record, mark, stored(isnan(value) ? NAN : share));
  return TRUE;
}

/* A node, a section, an alternative or the project. */
static gboolean
locate_all(Locator *self, const SlRecord *record)
{
  const SlSchema *schema = sl_schema(record->kind);

  if (record->kind == SL_KIND_SECTION) {
    g_autoptr(GArray) course = sl_section_course((const SlSection *)record);
    return locate(self, record, course);
  }
  if (record->kind == SL_KIND_NODE) {
    const SlNode *node = (const SlNode *)record;
    return !node->structure || locate(self, &node->structure->record, node->position);
  }
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++)
    for (guint i = 0; field->type == SL_FIELD_LIST && i < sl_record_list(record, field)->len; i++)
      if (!locate_all(self, sl_record_list(record, field)->pdata[i]))
        return FALSE;
  return TRUE;
}

gboolean
sl_edit_locate(SlDocument *document, SlValueGrid *grid, SlQuantity quantity, SlRaster *settings,
               gboolean replaces_typed, SlLocated *located, GError **error)
{
  const SlProject *project = sl_document_project(document);
  Locator self = {document, grid, quantity, replaces_typed, {.range = {NAN, NAN}}, error};
  g_autofree char *name = g_strdup(settings->file);

  sl_document_begin(document, _(sl_quantity_field(quantity)->label));
  sl_document_set(document, &project->map->record, sl_quantity_field(quantity),
                  SL_VALUE_RECORD(&settings->record));

  const gboolean is_done = locate_all(&self, &project->record);
  if (is_done)
    sl_document_commit(document);
  else
    sl_document_roll_back(document);
  if (!is_done && error && !strstr((*error)->message, name))
    g_prefix_error(error, "%s: ", name);
  *located = self.located;
  return is_done;
}

static void
forget_value(SlDocument *document, const SlRecord *record, SlQuantity quantity)
{
  const SlField *mark = record ? sl_schema_find(record->kind, keys[quantity][1]) : NULL;

  if (mark && sl_record_is_given(record, mark)) {
    sl_document_set(document, record, mark, SL_VALUE_UNSET);
    sl_document_set(document, record, sl_schema_find(record->kind, keys[quantity][0]),
                    SL_VALUE_UNSET);
  }
}

void
sl_edit_forget_raster(SlDocument *document, SlQuantity quantity)
{
  const SlProject *project = sl_document_project(document);

  sl_document_begin(document, _("Remove Raster"));
  sl_document_set(document, &project->map->record, sl_quantity_field(quantity), SL_VALUE_UNSET);
  for (guint i = 0; i < project->alternatives->len; i++) {
    const SlAlternative *alternative = project->alternatives->pdata[i];
    for (guint j = 0; j < alternative->sections->len; j++)
      forget_value(document, alternative->sections->pdata[j], quantity);
    for (guint j = 0; j < alternative->nodes->len; j++)
      forget_value(document,
                   (const SlRecord *)((const SlNode *)alternative->nodes->pdata[j])->structure,
                   quantity);
  }
  sl_document_commit(document);
}

static char *
range_text(SlRange range, SlQuantity quantity)
{
  g_autofree char *most = sl_number_with_unit(
      sl_number_rounded(range.max, 3), sl_schema_find(SL_KIND_SECTION, keys[quantity][0])->unit);
  const SlNumberText least = sl_number_rounded(range.min, 3);

  return g_str_equal(least.text, sl_number_rounded(range.max, 3).text)
             ? g_strdup(most)
             : g_strdup_printf(_("%s to %s"), least.text, most);
}

char *
sl_located_text(const SlLocated *located, SlQuantity quantity)
{
  const guint n_lacking = located->n_outside + located->n_unplaced;
  g_autofree char *range = range_text(located->range, quantity);
  GString *text = g_string_new(NULL);

  if (located->n_located > 0)
    g_string_printf(text,
                    ngettext("%u element has its value from the raster: %s.",
                             "%u elements have their values from the raster: %s.",
                             located->n_located),
                    located->n_located, range);
  if (n_lacking > 0)
    g_string_append_printf(
        text->len ? g_string_append_c(text, ' ') : text,
        ngettext("%u has no coordinates or no data, and the region’s value applies.",
                 "%u have no coordinates or no data, and the region’s value applies.", n_lacking),
        n_lacking);
  return g_string_free(
      text->len ? text
                : g_string_append(text, _("What you draw will take its value from the raster.")),
      FALSE);
}

gboolean
sl_region_gives(const SlRegion *region, SlQuantity quantity)
{
  return quantity == SL_FLASH_DENSITY ? !isnan(region->storms.thunderstorm_days) ||
                                            !isnan(region->storms.ground_flash_density)
                                      : SL_GIVEN(region, soil_resistivity_ohm_m);
}

/* Where the values of a project's sections and structures come from. */
typedef struct {
  SlRange range;     /* of those from the raster */
  guint n_by_region; /* wholly or in part */
} Sources;

static void
count_source(Sources *sources, double own, double sampled_share, gboolean has_own)
{
  if (!isnan(sampled_share))
    sources->range = (SlRange){fmin(sources->range.min, own), fmax(sources->range.max, own)};
  if (!has_own || (sampled_share > 0 && sampled_share < 1))
    sources->n_by_region++;
}

static void
count_storms(Sources *sources, const SlStorms *storms, double sampled_share)
{
  count_source(sources, storms->ground_flash_density, sampled_share,
               !isnan(storms->ground_flash_density) || !isnan(storms->thunderstorm_days));
}

static Sources
find_sources(const SlProject *project, SlQuantity quantity)
{
  Sources sources = {{NAN, NAN}};

  for (guint i = 0; i < project->alternatives->len; i++) {
    const SlAlternative *alternative = project->alternatives->pdata[i];
    for (guint j = 0; j < alternative->sections->len; j++) {
      const SlSection *section = alternative->sections->pdata[j];
      if (quantity == SL_FLASH_DENSITY)
        count_storms(&sources, &section->storms, section->density_sampled);
      else
        count_source(&sources, section->soil_resistivity_ohm_m, section->soil_sampled,
                     !isnan(section->soil_resistivity_ohm_m));
    }
    for (guint j = 0; quantity == SL_FLASH_DENSITY && j < alternative->nodes->len; j++) {
      const SlStructure *structure = ((const SlNode *)alternative->nodes->pdata[j])->structure;
      if (structure)
        count_storms(&sources, &structure->storms, structure->density_sampled);
    }
  }
  return sources;
}

char *
sl_raster_precedence_text(const SlProject *project, SlQuantity quantity)
{
  const gboolean is_flashes = quantity == SL_FLASH_DENSITY;
  const SlRaster *raster =
      is_flashes ? project->map->flash_density : project->map->soil_resistivity;
  const Sources sources = raster ? find_sources(project, quantity) : (Sources){{NAN, NAN}};
  if (!raster || isnan(sources.range.max))
    return NULL;

  g_autofree char *file = g_path_get_basename(raster->file ? raster->file : "?"),
                  *name = sl_text_isolated(file), *range = range_text(sources.range, quantity);
  GString *text = g_string_new(NULL);
  const guint n = sources.n_by_region;

  g_string_printf(text,
                  is_flashes
                      ? _("The flash density that counts is that of the raster “%s”: %s.")
                      : _("The soil resistivity that counts is that of the raster “%s”: %s."),
                  name, range);
  g_string_append_c(text, ' ');
  if (n > 0)
    g_string_append_printf(
        text,
        ngettext("The region’s counts only for %u element, where the raster has none.",
                 "The region’s counts only for %u elements, where the raster has none.", n),
        n);
  else
    g_string_append(text, is_flashes
                              ? _("The region’s thunderstorm days and flash density are not used.")
                              : _("The region’s is not used."));
  return g_string_free(text, FALSE);
}

typedef struct {
  SlValueGrid *grids[SL_N_QUANTITIES];
  char *opened[SL_N_QUANTITIES]; /* what each was opened with */
} Follower;

static char *
path_of(SlDocument *document, const SlRaster *raster)
{
  return sl_file_resolve(raster->file ? raster->file : "", sl_document_path(document));
}

static char *
key_of(SlDocument *document, const SlRaster *raster)
{
  g_autofree char *path = path_of(document, raster);

  return g_strdup_printf("%s %s %s %d %a", path, raster->variable ? raster->variable : "",
                         raster->unit ? raster->unit : "", raster->period, raster->ground_share);
}

static SlValueGrid *
grid_for(Follower *self, SlDocument *document, SlQuantity quantity, const SlRaster *raster)
{
  g_autofree char *path = path_of(document, raster), *key = key_of(document, raster);
  g_autoptr(SlRecord) settings = sl_record_copy(&raster->record);
  const SlField *missing = NULL;

  if (!self->grids[quantity] || g_strcmp0(key, self->opened[quantity]) != 0) {
    g_clear_pointer(&self->grids[quantity], sl_value_grid_free);
    g_free(self->opened[quantity]);
    self->opened[quantity] = g_steal_pointer(&key);
    self->grids[quantity] =
        sl_value_grid_open(path, quantity, (SlRaster *)settings, &missing, NULL);
  }
  return self->grids[quantity];
}

/* What has to be located again after @touch, or NULL. The region's value is a part of each value
 * that the raster gave only in part. */
static const SlRecord *
moved_by(const SlTouch *touch, SlQuantity quantity)
{
  const SlKind kind = touch->record->kind;
  const SlField *field = touch->field;

  if (kind == SL_KIND_REGION)
    return field && field->type != SL_FIELD_TEXT ? touch->record->parent : NULL;
  if (field && g_str_equal(field->key, keys[quantity][0]) &&
      !sl_record_is_given(touch->record, field))
    return sl_element_of(touch->record);
  if (kind != SL_KIND_SECTION && kind != SL_KIND_NODE && kind != SL_KIND_ALTERNATIVE)
    return NULL;
  return !field || field->type == SL_FIELD_PATH || field->type == SL_FIELD_POSITION ||
                 field->target == SL_KIND_STRUCTURE ||
                 (field->type == SL_FIELD_REFERENCE && field->target == SL_KIND_NODE)
             ? touch->record
             : NULL;
}

static void
on_settling(SlDocument *document, Follower *self)
{
  const SlMap *map = sl_document_project(document)->map;
  g_autoptr(GArray) touches =
      map->flash_density || map->soil_resistivity ? sl_document_open_changes(document) : NULL;

  for (SlQuantity quantity = 0; touches && quantity < SL_N_QUANTITIES; quantity++) {
    const SlRaster *raster =
        (const SlRaster *)sl_record_target(&map->record, sl_quantity_field(quantity));
    g_autoptr(GHashTable) done = g_hash_table_new(NULL, NULL);
    Locator locator = {document, .quantity = quantity};

    for (guint i = 0; raster && i < touches->len; i++) {
      const SlRecord *moved = moved_by(&g_array_index(touches, SlTouch, i), quantity);
      if (!moved || !g_hash_table_add(done, (SlRecord *)moved))
        continue;
      locator.grid =
          g_hash_table_size(done) == 1 ? grid_for(self, document, quantity, raster) : locator.grid;
      /* Without the raster, only what has really moved is marked so. */
      if ((!locator.grid || !locate_all(&locator, moved)) && sl_element_of(moved))
        locate_all(&(Locator){document, NULL, quantity}, moved);
    }
  }
}

static void
follower_free(Follower *self, GClosure *closure)
{
  for (SlQuantity quantity = 0; quantity < SL_N_QUANTITIES; quantity++) {
    g_clear_pointer(&self->grids[quantity], sl_value_grid_free);
    g_free(self->opened[quantity]);
  }
  g_free(self);
}

void
sl_document_follow_rasters(SlDocument *document)
{
  Follower *self = g_new0(Follower, 1);

  g_object_set_data(G_OBJECT(document), "raster-follower", self);
  g_signal_connect_data(document, "settling", G_CALLBACK(on_settling), self,
                        (GClosureNotify)follower_free, 0);
}

void
sl_document_keep_grid(SlDocument *document, SlQuantity quantity, SlValueGrid *grid)
{
  Follower *self = g_object_get_data(G_OBJECT(document), "raster-follower");
  const SlRecord *raster =
      sl_record_target(&sl_document_project(document)->map->record, sl_quantity_field(quantity));

  g_clear_pointer(&self->grids[quantity], sl_value_grid_free);
  g_free(self->opened[quantity]);
  self->grids[quantity] = grid;
  self->opened[quantity] = key_of(document, (const SlRaster *)raster);
}
