/* A span for each line and a place for each point, with their names and coordinates. */
#include "formats/words/words.h"
#include "import/interpret/chainage.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/path.h"

static void
number_networks(SlInterpreter *self)
{
  for (guint i = 0; self->is_open_fibre && i < self->lines->len; i++) {
    const char *network = sl_text_of(self, self->lines->pdata[i], SL_KEY_NETWORK);
    if (network && !g_hash_table_contains(self->networks, network))
      g_hash_table_insert(self->networks, (char *)network,
                          GUINT_TO_POINTER(g_hash_table_size(self->networks) + 1));
  }
}

/* Each network of a file may number its nodes from 1. */
const char *
sl_scoped_id(SlInterpreter *self, const SlFeature *feature, const char *id)
{
  if (!id || g_hash_table_size(self->networks) < 2)
    return id;

  const guint network = GPOINTER_TO_UINT(
      g_hash_table_lookup(self->networks, sl_text_of(self, feature, SL_KEY_NETWORK)));
  g_autofree char *scoped = g_strdup_printf("%u/%s", network, id);
  return g_string_chunk_insert(self->result->texts, scoped);
}

static SlPosition *
add_path(SlInterpreter *self, SlPosition from, SlPosition to)
{
  GArray *path = sl_path_new((SlPosition[]){from, to}, 2);

  g_ptr_array_add(self->result->paths, path);
  return &g_array_index(path, SlPosition, 0);
}

void
sl_span_set_straight(SlInterpreter *self, SlSpan *span, SlPosition from, SlPosition to)
{
  span->positions = add_path(self, from, to);
  span->n_positions = 2;
  span->is_straight = TRUE;
}

/* A node may well be called NA, but not by a dash or a question mark. */
static const char *
end_of(SlInterpreter *self, const SlFeature *feature, const char *key, const char *name_key)
{
  const char *id = sl_text_of(self, feature, key) ? sl_text_of(self, feature, key)
                                                  : sl_text_of(self, feature, name_key);
  const gboolean is_blank = id && !self->result->is_export && sl_is_placeholder(id) &&
                            !(strlen(id) == 2 && g_ascii_isalpha(*id));

  return is_blank ? NULL : sl_scoped_id(self, feature, id);
}

/* A row with an aerial and a buried length is two spans, in the order of the columns. */
static void
append_parts(SlInterpreter *self, SlSpan span)
{
  for (guint i = 0; i < span.feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, span.feature, i);
    const SlMeaning *meaning = sl_cell_meaning(self, cell);
    double length = NAN;

    if (g_strcmp0(meaning->key, "length_m") != 0 || !meaning->says ||
        sl_is_placeholder(cell->text) || (sl_cell_try_number(self, cell, &length) && length == 0))
      continue;
    if (span.part) {
      g_autofree char *joint =
          g_strdup_printf("%s–%s (%u)", span.ends[0], span.ends[1], self->result->spans->len + 1);
      SlSpan first = span;

      first.n_positions = span.n_positions = 0;
      first.ends[1] = span.ends[0] =
          span.ends[0] && span.ends[1] ? g_string_chunk_insert(self->result->texts, joint) : NULL;
      span.id = NULL;
      g_array_append_vals(self->result->spans, &first, 1);
    }
    sl_use_cell(self, cell);
    span.part = cell;
  }
  g_array_append_vals(self->result->spans, &span, 1);
}

/* Sections called "Alton - Bray" and "Bray - Cole" name their ends, if all are called so and each
 * shares a name with another. */
static void
find_ends_in_names(SlInterpreter *self)
{
  g_autoptr(GRegex) dash = g_regex_new(" +(?:-+>?|–|—|>|→|to) +", G_REGEX_CASELESS, 0, NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL), shared = g_hash_table_new(NULL, NULL);
  GArray *spans = self->result->spans;
  g_autofree const char **ends = g_new0(const char *, 2 * spans->len + 1);

  for (guint i = 0; i < spans->len; i++) {
    const SlSpan *span = sl_span_at(self->result, i);
    const char *name = span->id ? span->id : span->name;
    g_auto(GStrv) halves =
        name && !span->ends[0] && !span->ends[1] && !span->n_positions && !span->part
            ? g_regex_split(dash, name, 0)
            : NULL;

    if (!halves || g_strv_length(halves) != 2)
      return;
    for (guint side = 0; side < 2; side++) {
      char *end = g_string_chunk_insert_const(self->result->texts, halves[side]);
      ends[2 * i + side] = end;
      if (!g_hash_table_add(seen, end))
        g_hash_table_add(shared, end);
    }
  }
  for (gsize i = 0; i < spans->len; i++)
    if (!g_hash_table_contains(shared, ends[2 * i]) &&
        !g_hash_table_contains(shared, ends[2 * i + 1]))
      return;
  for (gsize i = 0; i < spans->len; i++)
    memcpy(sl_span_at(self->result, (guint)i)->ends, &ends[2 * i], 2 * sizeof *ends);
  if (spans->len > 0)
    sl_note(self->minutes, "%s", _("The sections’ ends are taken from their names."));
}

/* The ends themselves may be called by their chainages. */
static void
find_chainages(const SlInterpreter *self, SlSpan *span)
{
  static const char *const keys[][2] = {{"from.chainage", "from"}, {"to.chainage", "to"}};

  if (sl_value_of(self, span->feature, "length_m"))
    return;
  for (int side = 0; side < 2; side++) {
    const SlCell *own = sl_value_of(self, span->feature, keys[side][0]),
                 *end = sl_value_of(self, span->feature, keys[side][1]);
    span->chainages[side] = own                                                     ? own
                            : end && sl_chainage_parse(end->text, &(SlChainage){0}) ? end
                                                                                    : NULL;
  }
}

static gboolean
add_span(SlInterpreter *self, SlLocator *locator, const SlFeature *feature,
         gboolean has_end_positions)
{
  SlSpan span = {
      feature,
      .length_m = NAN,
      .id = sl_scoped_id(self, feature, sl_text_of(self, feature, "id")),
      .name = sl_text_of(self, feature, "name"),
      .trench = sl_text_of(self, feature, SL_KEY_TRENCH),
      .ends = {end_of(self, feature, "from", "from.name"), end_of(self, feature, "to", "to.name")}};

  if (feature->shape == SL_SHAPE_LINE) {
    span.positions = sl_feature_positions(self->set, feature);
    span.n_positions = feature->n_positions;
  } else if (has_end_positions) {
    SlPosition *ends = add_path(self, (SlPosition){0}, (SlPosition){0});
    gboolean are_found[2] = {FALSE};

    if (!sl_locator_add(locator, feature, "from.", &ends[0], &are_found[0]) ||
        !sl_locator_add(locator, feature, "to.", &ends[1], &are_found[1]))
      return FALSE;
    span.positions = ends;
    span.n_positions = are_found[0] && are_found[1] ? 2 : 0;
    span.is_straight = TRUE;
  }
  if (span.n_positions == 0 || span.is_straight)
    find_chainages(self, &span);
  append_parts(self, span);
  return TRUE;
}

static gboolean
set_place(SlInterpreter *self, SlLocator *locator, const SlFeature *feature, SlPlace *place)
{
  static const char *const keys[] = {SL_KEY_POLE, SL_KEY_POINT, "id", "name"};
  const char *id = NULL;

  for (gsize i = 0; !id && i < G_N_ELEMENTS(keys); i++)
    id = sl_text_of(self, feature, keys[i]);
  *place = (SlPlace){feature, sl_scoped_id(self, feature, id), feature->shape == SL_SHAPE_POINT,
                     .node = (SlNode *)sl_record_new(SL_KIND_NODE)};
  if (!place->has_position)
    return sl_locator_add(locator, feature, "", &place->position, &place->has_position);
  place->position = *sl_feature_positions(self->set, feature);
  return TRUE;
}

gboolean
sl_interpret_spans(SlInterpreter *self)
{
  g_autoptr(SlLocator) locator = sl_locator_new(self);
  GArray *places = g_array_set_size(self->result->places, self->points->len);
  gboolean has_end_positions = FALSE;

  for (guint i = 0; i < self->set->headings->len; i++)
    has_end_positions |= g_strcmp0(self->meanings[i].key, "to.latitude") == 0 ||
                         g_strcmp0(self->meanings[i].key, "to.x") == 0;
  number_networks(self);
  for (guint i = 0; i < self->lines->len; i++)
    if (!add_span(self, locator, self->lines->pdata[i], has_end_positions))
      return FALSE;
  find_ends_in_names(self);
  for (guint i = 0; i < self->points->len; i++)
    if (!set_place(self, locator, self->points->pdata[i], &g_array_index(places, SlPlace, i)))
      return FALSE;
  return sl_locator_finish(locator);
}
