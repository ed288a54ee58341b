/* The network of a file that names each section's ends, or lists its sections in order. */
#include "exchange/import/importer.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

typedef struct {
  SlImporter *importer;
  GHashTable *nodes; /* by id; in a table that people typed, whatever its letter case */
  GHashTable *ids;   /* of sections */
  guint n_ids;
  gboolean names_ends;
} Namer;

static SlNode *
node_named(Namer *self, const char *id, gboolean adds)
{
  g_autofree char *key = self->importer->is_export ? g_strdup(id) : g_utf8_casefold(id, -1);
  SlNode *node = g_hash_table_lookup(self->nodes, key);

  if (!node && adds)
    g_hash_table_insert(self->nodes, g_steal_pointer(&key),
                        node = sl_importer_add_node(self->importer, id, NULL));
  return node;
}

static void
place_node(const SlImporter *importer, SlNode *node, const SlPosition *position)
{
  if (!node->position && !importer->survey->is_local)
    SL_SET(node, position, SL_VALUE_POSITIONS(sl_path_new(position, 1)));
}

static gboolean
add_point(Namer *self, const SlFeature *feature, guint *n_skipped)
{
  SlImporter *importer = self->importer;
  const char *id = sl_importer_text(importer, feature, "id");
  SlNode *node = id ? node_named(self, id, importer->is_export) : NULL;

  *n_skipped += !node;
  if (node && feature->shape == SL_SHAPE_POINT)
    place_node(importer, node, sl_feature_positions(importer->survey, feature));
  return !node || sl_importer_fill_node(importer, feature, node);
}

static SlNode *
end_node(Namer *self, const SlFeature *feature, const char *side, guint place)
{
  SlImporter *importer = self->importer;
  g_autofree char *numbered = g_strdup_printf("n%u", place + 1),
                  *name_key = g_strconcat(side, ".name", NULL),
                  *role_key = g_strconcat(side, ".structure", NULL);
  const char *id = self->names_ends ? sl_importer_text(importer, feature, side) : numbered,
             *name = sl_importer_text(importer, feature, name_key);

  if (!id) {
    g_autofree char *cause = g_strdup_printf(_("“%s” is missing"), side);
    sl_importer_fail(importer, feature, NULL, cause);
    return NULL;
  }
  SlNode *node = node_named(self, id, TRUE);
  if (name && !node->name)
    SL_SET(node, name, SL_VALUE_TEXT(name));
  sl_node_take_role(node, sl_importer_text(importer, feature, role_key));
  return node;
}

/* The parts of one feature follow each other, and are taken end to end. */
static gboolean
add_path(SlImporter *importer, SlSection *section, const SlFeature *feature, guint n_parts,
         double *length_m)
{
  const SlMaps *maps = sl_maps(importer->error);
  GArray *path = maps ? sl_path_new(NULL, 0) : NULL;

  for (const SlFeature *part = feature; path && part < feature + n_parts; part++) {
    const SlPosition *positions = sl_feature_positions(importer->survey, part);
    g_array_append_vals(path, positions, part->n_positions);
    for (guint i = 0; i + 1 < part->n_positions; i++)
      *length_m += maps->distance_m(positions[i], positions[i + 1]);
  }
  if (path)
    SL_SET(section, path, SL_VALUE_POSITIONS(path));
  return path != NULL;
}

static gboolean
set_id(Namer *self, const SlFeature *feature, SlSection *section)
{
  const SlCell *cell = sl_importer_cell(self->importer, feature, "id");

  if (!cell)
    return TRUE;
  SL_SET(section, id, SL_VALUE_TEXT(cell->text));
  if (g_hash_table_add(self->ids, section->id))
    return TRUE;

  g_autofree char *shown = sl_text_excerpt(cell->text),
                  *cause = g_strdup_printf(_("the id “%s” is repeated"), shown);
  return sl_importer_fail(self->importer, feature, cell, cause);
}

static gboolean
add_section(Namer *self, const SlFeature *feature, guint n_parts)
{
  SlImporter *importer = self->importer;
  SlAlternative *alternative = importer->alternative;
  const SlCell *length = sl_importer_cell(importer, feature, "length_m");
  const char *name = sl_importer_text(importer, feature, "name");
  SlSection *section = (SlSection *)sl_record_new(SL_KIND_SECTION);
  double length_m = 0;

  sl_record_append(&alternative->record, SL_FIELD_OF(alternative, sections), &section->record);
  SlNode *from = end_node(self, feature, "from", section->record.index),
         *to = from ? end_node(self, feature, "to", section->record.index + 1) : NULL;
  if (!to || !set_id(self, feature, section))
    return FALSE;
  if (from == to)
    return sl_importer_fail(importer, feature, NULL,
                            _("a section cannot start and end at the same node"));
  if (!length && feature->shape != SL_SHAPE_LINE)
    return sl_importer_fail(importer, feature, NULL, _("the length is missing"));
  if ((feature->shape == SL_SHAPE_LINE &&
       !add_path(importer, section, feature, n_parts, &length_m)) ||
      (length && !sl_importer_number(importer, feature, length, "m", &length_m)))
    return FALSE;
  if (!sl_field_check_number(SL_FIELD_OF(section, length_m), length_m, importer->error))
    return sl_importer_blame(importer, feature, length);

  SL_SET(section, from, SL_VALUE_RECORD(&from->record));
  SL_SET(section, to, SL_VALUE_RECORD(&to->record));
  SL_SET(section, length_m, SL_VALUE_NUMBER(length ? length_m : round(length_m * 1000) / 1000));
  if (name)
    SL_SET(section, name, SL_VALUE_TEXT(name));
  return sl_importer_fill_section(importer, feature, section);
}

static double
distance_to(const SlNode *node, SlPosition position)
{
  return node->position
             ? sl_position_distance(g_array_index(node->position, SlPosition, 0), position)
             : 0;
}

/* A path may have been drawn from either end. Its ends then place the nodes that have no place. */
static void
finish_section(Namer *self, SlSection *section)
{
  while (!section->id) {
    g_autofree char *id = g_strdup_printf("s%u", ++self->n_ids);
    if (!g_hash_table_contains(self->ids, id))
      SL_SET(section, id, SL_VALUE_TEXT(id));
  }
  if (self->importer->survey->is_local)
    SL_SET(section, path, SL_VALUE_UNSET);
  if (!section->path)
    return;

  SlPosition *first = &g_array_index(section->path, SlPosition, 0),
             *last = first + section->path->len - 1;
  if (distance_to(section->from, *last) + distance_to(section->to, *first) <
      distance_to(section->from, *first) + distance_to(section->to, *last)) {
    for (SlPosition *a = first, *b = last; a < b; a++, b--) {
      const SlPosition other = *a;
      *a = *b;
      *b = other;
    }
  }
  place_node(self->importer, section->from, first);
  place_node(self->importer, section->to, last);
}

/* Spans often all carry the name of their route, and then only their ends tell them apart. */
static void
tell_names_apart(const GPtrArray *sections)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal),
                        shared = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < sections->len; i++) {
    char *name = ((const SlSection *)sections->pdata[i])->name;
    if (name && !g_hash_table_add(seen, name))
      g_hash_table_add(shared, g_strdup(name));
  }
  for (guint i = 0; i < sections->len; i++) {
    SlSection *section = sections->pdata[i];
    if (section->name && section->from->name && section->to->name &&
        g_hash_table_contains(shared, section->name)) {
      g_autofree char *name =
          g_strdup_printf("%s – %s (%s)", section->from->name, section->to->name, section->name);
      SL_SET(section, name, SL_VALUE_TEXT(name));
    }
  }
}

gboolean
sl_import_by_name(SlImporter *importer)
{
  const GPtrArray *lines = importer->lines;
  g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        ids = g_hash_table_new(g_str_hash, g_str_equal);
  Namer self = {importer, nodes, ids};
  guint n_skipped = 0;

  for (guint i = 0; i < lines->len; i++)
    self.names_ends |= sl_importer_cell(importer, lines->pdata[i], "from") ||
                       sl_importer_cell(importer, lines->pdata[i], "to");
  if (!self.names_ends)
    sl_importer_note(importer, "%s",
                     _("No column names the sections’ ends, so they are joined end to end in the "
                       "order of the rows."));
  for (guint i = 0; importer->is_export && i < importer->points->len; i++)
    if (!add_point(&self, importer->points->pdata[i], &n_skipped))
      return FALSE;
  for (guint i = 0, n_parts = 0; i < lines->len; i += n_parts) {
    const SlFeature *feature = lines->pdata[i];
    for (n_parts = 1; i + n_parts < lines->len && lines->pdata[i + n_parts] == feature + n_parts &&
                      feature[n_parts].number == feature->number &&
                      feature[n_parts].layer == feature->layer;)
      n_parts++;
    if (!sl_progress_goes_on(importer->progress, importer->error) ||
        !add_section(&self, feature, n_parts))
      return FALSE;
  }
  for (guint i = 0; !importer->is_export && i < importer->points->len; i++)
    if (!add_point(&self, importer->points->pdata[i], &n_skipped))
      return FALSE;
  for (guint i = 0; i < importer->alternative->sections->len; i++)
    finish_section(&self, importer->alternative->sections->pdata[i]);
  if (!importer->is_export)
    tell_names_apart(importer->alternative->sections);
  if (n_skipped > 0)
    sl_importer_note(importer,
                     ngettext("%u point is skipped: no section ends at its id.",
                              "%u points are skipped: no section ends at their ids.", n_skipped),
                     n_skipped);
  return TRUE;
}
