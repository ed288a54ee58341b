/* A database keeps some attributes in tables beside its shapes, as GraceTHD does with its cables
 * and sites. A table belongs to a layer if a column of each has a like heading and the same keys.
 */
#include "formats/headings.h"
#include "formats/read/formats.h"
#include "formats/words/words.h"
#include "model/i18n.h"
#include "model/number.h"

/* Each table takes a pass over all features. */
enum { MOST_TABLES = 100 };

/* A column of a table, and one of the features with shapes. */
typedef struct {
  guint own, other;
  guint n_matches;
} Link;

typedef struct {
  SlCollector *collector;
  GPtrArray *folded;  /* the headings */
  guint8 *is_dropped; /* by feature: a row that has been joined */
} Joiner;

static gboolean
is_table(const SlLayer *layer)
{
  return layer->counts[SL_SHAPE_NONE] > 0 && layer->counts[SL_SHAPE_LINE] +
                                                     layer->counts[SL_SHAPE_POINT] +
                                                     layer->counts[SL_SHAPE_OTHER] ==
                                                 0;
}

/* "cb_code" and "cl_cb_code". Any two tables number their rows from 1, so under a heading that says
 * no more than "id", only a key that is no number counts. */
static gboolean
may_link(const Joiner *self, guint own, const SlCell *cell)
{
  const char *a = self->folded->pdata[own], *b = self->folded->pdata[cell->column];
  const char *shorter = strlen(a) < strlen(b) ? a : b, *longer = shorter == a ? b : a;
  const char *last_word =
      shorter[1] ? g_strrstr_len(shorter, (gssize)strlen(shorter) - 1, " ") : "";
  const gboolean is_key =
      g_str_has_suffix(shorter, "id ") ||
      sl_words_are_among(last_word, "code|codigo|key|ref|no|nr|num|number|name|nom|nome|nombre");
  const gboolean is_bare =
      last_word == shorter &&
      (!g_str_has_suffix(shorter, "id ") || sl_words_are_among(shorter, "id|fid|oid|gid|objectid"));

  return is_key && g_str_has_suffix(longer, shorter) &&
         (!(is_bare || g_str_equal(shorter, " ogc fid ") || g_str_equal(shorter, " object id ")) ||
          cell->text[strspn(cell->text, G_CSET_DIGITS)]);
}

/* By a cell's text, to a list of the table's cells that have it. Marks the columns that repeat one.
 */
static GHashTable *
index_keys(const SlFeatureSet *set, const GPtrArray *rows, guint8 *repeats)
{
  GHashTable *keys = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_slist_free);

  for (guint i = 0; i < rows->len; i++) {
    const SlFeature *row = rows->pdata[i];
    for (guint j = 0; j < row->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(set, row, j);
      GSList *columns = g_hash_table_lookup(keys, cell->text);

      if (g_slist_find(columns, GUINT_TO_POINTER(cell->column))) {
        repeats[cell->column] = TRUE;
      } else {
        g_hash_table_steal(keys, cell->text);
        g_hash_table_insert(keys, (char *)cell->text,
                            g_slist_prepend(columns, GUINT_TO_POINTER(cell->column)));
      }
    }
  }
  return keys;
}

static void
count_match(GArray *links, guint own, guint other)
{
  enum { MOST_LINKS = 64 };

  for (guint i = 0; i < links->len; i++) {
    Link *link = &g_array_index(links, Link, i);
    if (link->own == own && link->other == other) {
      link->n_matches++;
      return;
    }
  }
  if (links->len < MOST_LINKS)
    g_array_append_vals(links, &(Link){own, other, 1}, 1);
}

/* The link that joins the most features; one without matches if there is none. */
static Link
find_link(const Joiner *self, const GPtrArray *rows)
{
  const SlFeatureSet *set = self->collector->set;
  g_autofree guint8 *repeats = g_new0(guint8, set->headings->len + 1);
  g_autoptr(GHashTable) keys = index_keys(set, rows, repeats);
  g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(Link));
  Link best = {0};

  for (guint i = 0; i < set->features->len; i++) {
    const SlFeature *feature = sl_feature_at(set, i);
    for (guint j = 0; feature->shape != SL_SHAPE_NONE && j < feature->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(set, feature, j);
      for (const GSList *own = g_hash_table_lookup(keys, cell->text); own; own = own->next)
        if (!repeats[GPOINTER_TO_UINT(own->data)] &&
            may_link(self, GPOINTER_TO_UINT(own->data), cell))
          count_match(links, GPOINTER_TO_UINT(own->data), cell->column);
    }
  }
  for (guint i = 0; i < links->len; i++)
    if (g_array_index(links, Link, i).n_matches > best.n_matches)
      best = g_array_index(links, Link, i);
  return best;
}

static const char *
text_in(const SlFeatureSet *set, const SlFeature *feature, guint column)
{
  for (guint i = 0; i < feature->n_cells; i++)
    if (sl_feature_cell(set, feature, i)->column == column)
      return sl_feature_cell(set, feature, i)->text;
  return NULL;
}

/* A feature's cells follow each other, so they move to the end. */
static gboolean
append_row(SlCollector *collector, SlFeature *feature, const SlFeature *row)
{
  GArray *cells = collector->set->cells;
  const guint first = cells->len;

  if (first + feature->n_cells + row->n_cells > SL_MAX_CELLS) {
    g_set_error(&collector->sink.error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: it is past the limit of %d columns or %d cells"), collector->set->name,
                SL_MAX_COLUMNS_READ, SL_MAX_CELLS);
    return FALSE;
  }
  g_array_set_size(cells, first + feature->n_cells + row->n_cells);

  SlCell *all = &g_array_index(cells, SlCell, 0);
  memcpy(all + first, all + feature->first_cell, feature->n_cells * sizeof *all);
  memcpy(all + first + feature->n_cells, all + row->first_cell, row->n_cells * sizeof *all);
  feature->first_cell = first;
  feature->n_cells += row->n_cells;
  return TRUE;
}

static void
join_rows(const Joiner *self, const GPtrArray *rows, Link link)
{
  SlFeatureSet *set = self->collector->set;
  g_autoptr(GHashTable) by_key = g_hash_table_new(NULL, NULL);
  guint shared_cell = G_MAXUINT; /* the first of the last joined feature, before it moved */

  for (guint i = 0; i < rows->len; i++)
    if (text_in(set, rows->pdata[i], link.own))
      g_hash_table_insert(by_key, (char *)text_in(set, rows->pdata[i], link.own), rows->pdata[i]);
  for (guint i = 0; i < set->features->len; i++) {
    SlFeature *feature = &g_array_index(set->features, SlFeature, i);
    const SlFeature *row = feature->shape == SL_SHAPE_NONE
                               ? NULL
                               : g_hash_table_lookup(by_key, text_in(set, feature, link.other));
    if (!row)
      continue;
    if (feature->first_cell == shared_cell) {
      feature->first_cell = feature[-1].first_cell;
      feature->n_cells = feature[-1].n_cells;
      continue;
    }
    shared_cell = feature->first_cell;
    if (!append_row(self->collector, feature, row))
      return;
    self->is_dropped[row - sl_feature_at(set, 0)] = TRUE;
  }
}

static void
join_table(const Joiner *self, guint layer)
{
  const SlFeatureSet *set = self->collector->set;
  g_autoptr(GPtrArray) rows = g_ptr_array_new();

  for (guint i = 0; i < set->features->len; i++)
    if (sl_feature_at(set, i)->layer == layer)
      g_ptr_array_add(rows, (SlFeature *)sl_feature_at(set, i));

  const Link link = find_link(self, rows);
  if (link.n_matches == 0)
    return;
  join_rows(self, rows, link);

  g_autofree char *name = sl_text_excerpt(sl_layer_at(set, layer)->name),
                  *own = sl_text_excerpt(set->headings->pdata[link.own]),
                  *other = sl_text_excerpt(set->headings->pdata[link.other]);
  sl_collector_note(
      self->collector,
      _("The rows of the table “%s” are joined by their “%s” to the “%s” of the shapes."), name,
      own, other);
}

gboolean
sl_join_side_tables(SlCollector *collector, GError **error)
{
  SlFeatureSet *set = collector->set;
  g_autoptr(GPtrArray) folded = g_ptr_array_new_with_free_func(g_free);
  g_autofree guint8 *is_dropped = g_new0(guint8, set->features->len + 1);
  const Joiner self = {collector, folded, is_dropped};
  guint n_kept = 0;

  /* Beside an export, other tables are the user's own. */
  if (g_hash_table_contains(collector->columns, SL_KEY_PROJECT))
    return TRUE;
  for (guint i = 0; i < set->headings->len; i++)
    g_ptr_array_add(folded, sl_words_fold(set->headings->pdata[i]));
  for (guint i = 0, n = 0; i < set->layers->len && n < MOST_TABLES && !collector->sink.error; i++) {
    if (is_table(sl_layer_at(set, i))) {
      join_table(&self, i);
      n++;
    }
  }
  for (guint i = 0; i < set->features->len; i++) {
    const SlFeature feature = *sl_feature_at(set, i);
    if (is_dropped[i])
      sl_layer_at(set, feature.layer)->counts[SL_SHAPE_NONE]--;
    else
      g_array_index(set->features, SlFeature, n_kept++) = feature;
  }
  g_array_set_size(set->features, n_kept);
  return sl_collector_goes_on(collector, error);
}
