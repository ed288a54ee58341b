/* The network of a file that names each section's ends, or lists its sections in order. */
#include "import/build/build.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

typedef struct {
  SlBuild *build;
  GHashTable *nodes; /* by key */
  GHashTable *ids;   /* of sections */
  guint n_ids;
} Namer;

static SlNode *
node_named(Namer *self, const char *id, gboolean adds)
{
  g_autofree char *key = sl_node_key(self->build->route, id);
  SlNode *node = g_hash_table_lookup(self->nodes, key);

  if (!node && adds)
    g_hash_table_insert(self->nodes, g_steal_pointer(&key),
                        node = sl_build_node(self->build, id, NULL));
  return node;
}

static void
place_node(const SlBuild *build, SlNode *node, const SlPosition *position)
{
  if (!node->position && !build->route->plane.has_origin)
    SL_SET(node, position, SL_VALUE_POSITIONS(sl_path_new(position, 1)));
}

static void
add_places(Namer *self)
{
  const SlInterpretation *route = self->build->route;
  guint n_skipped = 0;

  for (guint i = 0; i < route->places->len; i++) {
    const SlPlace *place = &g_array_index(route->places, SlPlace, i);
    SlNode *node = place->id ? node_named(self, place->id, route->is_export) : NULL;

    node = !node && place->node->name ? node_named(self, place->node->name, FALSE) : node;
    n_skipped += !node;
    if (node && place->has_position)
      place_node(self->build, node, &place->position);
    if (node)
      sl_build_furnish(node, place);
  }
  if (n_skipped > 0)
    sl_note(self->build->minutes,
            ngettext("%u point is skipped: no section ends at its id.",
                     "%u points are skipped: no section ends at their ids.", n_skipped),
            n_skipped);
}

/* What rows on one route have in common; NULL if nothing would show that they are. */
static char *
route_key(const SlInterpretation *route, const SlSpan *span)
{
  g_autofree char *from = span->ends[0] ? sl_node_key(route, span->ends[0]) : g_strdup(""),
                  *to = span->ends[1] ? sl_node_key(route, span->ends[1]) : g_strdup(""),
                  *trench = span->trench ? sl_node_key(route, span->trench) : g_strdup("");

  return *from || *trench ? g_strdup_printf("%d\n%s\n%s\n%s", span->model->installation,
                                            strcmp(from, to) < 0 ? from : to,
                                            strcmp(from, to) < 0 ? to : from, trench)
                          : NULL;
}

static double
distance_to_span(SlPosition at, const SlSpan *span)
{
  double least_m = INFINITY, share = 0;

  for (guint i = 1; i < span->n_positions; i++)
    least_m =
        fmin(least_m, sl_leg_distance(at, span->positions[i - 1], span->positions[i], &share));
  return least_m;
}

/* The two halves of a ring have the same ends too, so the lengths and any shapes must agree. Rows
 * with no ends must also have different cables, or they may be equal spans of one pole line. */
static gboolean
is_same_route(const SlSpan *a, const SlSpan *b)
{
  enum { N_SAMPLES = 8, APART_M = 4 };
  gboolean is_same =
      fabs(a->length_m - b->length_m) <= (a->trench && a->ends[0] ? 0.1 : 0.005) * a->length_m &&
      (a->ends[0] || a->model->cable != b->model->cable);

  for (guint i = 1; is_same && a->n_positions && b->n_positions && i < N_SAMPLES; i++) {
    const guint leg = (a->n_positions - 1) * i / N_SAMPLES;
    is_same = distance_to_span(sl_position_between(a->positions[leg], a->positions[leg + 1], 0.5),
                               b) <= APART_M;
  }
  return is_same;
}

/* The spans, with one for each route. */
static GArray *
merge_shared(SlBuild *build)
{
  const SlInterpretation *route = build->route;
  g_autoptr(GHashTable) latest =
      g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL); /* to 1 + the index */
  GArray *spans = g_array_new(FALSE, FALSE, sizeof(SlSpan));
  gboolean is_sure = TRUE;
  double shared_m = 0;

  for (guint i = 0; i < route->spans->len; i++) {
    const SlSpan *span = sl_span_at(route, i);
    g_autofree char *key = sl_build_counts_shared_once(build) ? route_key(route, span) : NULL;
    const guint place = key ? GPOINTER_TO_UINT(g_hash_table_lookup(latest, key)) : 0;
    SlSpan *kept = place ? &g_array_index(spans, SlSpan, place - 1) : NULL;

    if (!kept || !is_same_route(kept, span)) {
      g_array_append_vals(spans, span, 1);
      if (key)
        g_hash_table_insert(latest, g_steal_pointer(&key), GUINT_TO_POINTER(spans->len));
      continue;
    }
    is_sure &= span->trench || span->n_positions;
    shared_m += fmin(kept->length_m, span->length_m);
    kept->length_m = fmax(kept->length_m, span->length_m);
    if (sl_section_weakness(span->model) > sl_section_weakness(kept->model))
      kept->model = span->model;
  }
  sl_build_tell_shared(build, route->spans->len - spans->len, shared_m,
                       is_sure ? SL_DECISION_INFERRED : SL_DECISION_GUESSED);
  return spans;
}

static gboolean
add_section(Namer *self, const SlSpan *span)
{
  const SlBuild *build = self->build;
  const guint index = build->alternative->sections->len;
  g_autofree char *first = g_strdup_printf("n%u", index + 1),
                  *second = g_strdup_printf("n%u", index + 2);
  SlNode *from = node_named(self, span->ends[0] ? span->ends[0] : first, TRUE),
         *to = node_named(self, span->ends[1] ? span->ends[1] : second, TRUE);

  if (from == to)
    return sl_refuse(build->minutes, span->feature, NULL, "%s",
                     _("a section cannot start and end at the same node"));
  if (span->id && !g_hash_table_add(self->ids, (char *)span->id)) {
    g_autofree char *shown = sl_text_excerpt(span->id);
    return sl_refuse(build->minutes, span->feature, NULL, _("the id “%s” is repeated"), shown);
  }

  SlSection *section = sl_build_section(build, span->model, from, to);
  SL_SET(section, length_m, SL_VALUE_NUMBER(span->length_m));
  if (span->id)
    SL_SET(section, id, SL_VALUE_TEXT(span->id));
  if (span->name)
    SL_SET(section, name, SL_VALUE_TEXT(span->name));
  if (span->n_positions > 0 && !build->route->plane.has_origin)
    SL_SET(section, path, SL_VALUE_POSITIONS(sl_path_new(span->positions, span->n_positions)));
  return TRUE;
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
  place_node(self->build, section->from, first);
  place_node(self->build, section->to, last);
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
sl_build_by_name(SlBuild *build)
{
  g_autoptr(GHashTable) nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
                        ids = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GArray) spans = merge_shared(build);
  const gboolean is_export = build->route->is_export;
  Namer self = {build, nodes, ids};

  /* An export keeps the order of its nodes, and those that no section reaches. */
  if (is_export)
    add_places(&self);
  for (guint i = 0; i < spans->len; i++)
    if (!sl_progress_goes_on(build->minutes->progress, build->minutes->error) ||
        !add_section(&self, &g_array_index(spans, SlSpan, i)))
      return FALSE;
  if (!is_export)
    add_places(&self);
  for (guint i = 0; i < build->alternative->sections->len; i++)
    finish_section(&self, build->alternative->sections->pdata[i]);
  if (!is_export)
    tell_names_apart(build->alternative->sections);
  return TRUE;
}
