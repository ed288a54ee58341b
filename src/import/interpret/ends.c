/* Whether spans are joined by the names of their ends or by their places, and which names hold. */
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/path.h"

/* What is known of where a named node lies. */
typedef struct {
  const SlSpan *first; /* to end there, among those with a shape */
  gboolean has_position;
  SlPosition position;
} Node;

static Node *
node_of(const SlInterpreter *self, GHashTable *nodes, const char *id)
{
  g_autofree char *key = sl_node_key(self->result, id);
  Node *node = g_hash_table_lookup(nodes, key);

  if (!node)
    g_hash_table_insert(nodes, g_steal_pointer(&key), node = g_new0(Node, 1));
  return node;
}

static SlPosition
end_of(const SlSpan *span, int side)
{
  return span->positions[side ? span->n_positions - 1 : 0];
}

static GHashTable *
locate_places(const SlInterpreter *self)
{
  GHashTable *nodes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);

  for (guint i = 0; i < self->result->places->len; i++) {
    const SlPlace *place = &g_array_index(self->result->places, SlPlace, i);
    if (place->id && place->has_position)
      *node_of(self, nodes, place->id) = (Node){NULL, TRUE, place->position};
  }
  return nodes;
}

/* A span may be drawn from either end, so a node lies where its first two spans come nearest. */
static void
locate_ends(const SlInterpreter *self, GHashTable *nodes, const SlSpan *span)
{
  for (int side = 0; side < 2; side++) {
    Node *node = span->ends[side] ? node_of(self, nodes, span->ends[side]) : NULL;
    double least_m = INFINITY;

    for (int i = 0; node && node->first && node->first != span && !node->has_position && i < 4;
         i++) {
      const double distance_m =
          sl_position_distance(end_of(node->first, i / 2), end_of(span, i % 2));
      node->position = distance_m < least_m ? end_of(node->first, i / 2) : node->position;
      least_m = fmin(least_m, distance_m);
    }
    if (node) {
      node->has_position |= least_m < INFINITY;
      node->first = node->first ? node->first : span;
    }
  }
}

static double
miss_m(const SlInterpreter *self, GHashTable *nodes, const char *id, SlPosition position)
{
  const Node *node = id ? node_of(self, nodes, id) : NULL;
  return node && node->has_position ? sl_position_distance(node->position, position) : 0;
}

/* Puts the names in the order of the shape, and takes away those that lie too far from their node.
 */
static void
fit_names(const SlInterpreter *self, GHashTable *nodes, SlSpan *span, gboolean trusts_names)
{
  enum { ALWAYS_NEAR_M = 30, NEVER_NEAR_M = 2000 };
  const SlPosition first = end_of(span, 0), last = end_of(span, 1);
  const double reach_m =
      trusts_names ? INFINITY
                   : CLAMP(sl_position_distance(first, last) / 4, ALWAYS_NEAR_M, NEVER_NEAR_M);

  if (miss_m(self, nodes, span->ends[0], last) + miss_m(self, nodes, span->ends[1], first) <
      miss_m(self, nodes, span->ends[0], first) + miss_m(self, nodes, span->ends[1], last)) {
    const char *other = span->ends[0];
    span->ends[0] = span->ends[1];
    span->ends[1] = other;
  }
  for (int side = 0; side < 2; side++)
    if (miss_m(self, nodes, span->ends[side], end_of(span, side)) > reach_m)
      span->ends[side] = NULL;
}

static gboolean
is_next_part(const SlSpan *before, const SlSpan *span)
{
  return span->n_positions > 0 && span->feature == before->feature + 1 &&
         span->feature->number == before->feature->number &&
         span->feature->layer == before->feature->layer &&
         span->feature->first_cell == before->feature->first_cell;
}

/* A map's "from" and "to" are often towns that the many pieces of one route all carry. Such names,
 * and those of a feature in several parts, say nothing of a piece's own ends. */
static void
drop_shared_names(const SlInterpreter *self)
{
  g_autoptr(GHashTable) pairs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GPtrArray) unnamed = g_ptr_array_new();

  for (guint i = 0; i < self->result->spans->len; i++) {
    SlSpan *span = sl_span_at(self->result, i);
    if (!span->ends[0] && !span->ends[1])
      continue;

    g_autofree char *pair =
        g_strconcat(span->ends[0] ? span->ends[0] : "", "\n", span->ends[1], NULL);
    SlSpan *same = g_hash_table_lookup(pairs, pair);
    const gboolean is_shared =
        same && ((span->ends[0] && span->ends[1]) || is_next_part(same, span));
    if (is_shared)
      g_ptr_array_add(unnamed, same);
    if (is_shared || g_strcmp0(span->ends[0], span->ends[1]) == 0)
      g_ptr_array_add(unnamed, span);
    g_hash_table_insert(pairs, g_steal_pointer(&pair), span);
  }
  for (guint i = 0; i < unnamed->len; i++)
    memset(((SlSpan *)unnamed->pdata[i])->ends, 0, sizeof((SlSpan *)unnamed->pdata[i])->ends);
}

static void
prepare_for_places(const SlInterpreter *self, GHashTable *nodes, int chosen)
{
  const gboolean trusts_names =
      self->is_open_fibre || self->set->is_table || chosen == SL_JOIN_BY_NAME;

  drop_shared_names(self);
  for (guint i = 0; i < self->result->spans->len; i++) {
    SlSpan *span = sl_span_at(self->result, i);
    if (chosen == SL_JOIN_BY_PLACE)
      memset(span->ends, 0, sizeof span->ends);
    locate_ends(self, nodes, span);
  }
  for (guint i = 0; i < self->result->spans->len; i++)
    if (sl_span_at(self->result, i)->ends[0] || sl_span_at(self->result, i)->ends[1])
      fit_names(self, nodes, sl_span_at(self->result, i), trusts_names);
}

/* The parts of one feature follow each other, and are taken end to end. */
static void
merge_parts(const SlInterpreter *self)
{
  GArray *spans = self->result->spans;
  guint n = 0;
  SlSpan part = {NULL};

  for (guint i = 0; i < spans->len; i++) {
    const SlSpan span = *sl_span_at(self->result, i);
    if (i > 0 && self->lines->len > 0 && is_next_part(&part, &span))
      sl_span_at(self->result, n - 1)->n_positions += span.n_positions;
    else
      *sl_span_at(self->result, n++) = span;
    part = span;
  }
  g_array_set_size(spans, n);
}

static gboolean
check_ends(const SlInterpreter *self, gboolean has_names)
{
  for (guint i = 0; has_names && i < self->result->spans->len; i++) {
    const SlSpan *span = sl_span_at(self->result, i);
    if (!span->ends[0] || !span->ends[1])
      return sl_refuse(self->minutes, span->feature, NULL, _("“%s” is missing"),
                       span->ends[0] ? "to" : "from");
  }
  if (!has_names && self->result->spans->len > 0)
    sl_note(self->minutes, "%s",
            _("No column names the sections’ ends, so they are joined end to end in the order of "
              "the rows."));
  return TRUE;
}

gboolean
sl_interpret_ends(SlInterpreter *self)
{
  SlInterpretation *result = self->result;
  const int chosen = sl_choices_choice(self->choices, SL_TOPIC_JOIN, NULL);
  g_autoptr(GHashTable) nodes = locate_places(self);
  gboolean has_names = FALSE, are_all_named = TRUE, have_all_shapes = TRUE;

  for (guint i = 0; i < result->spans->len; i++) {
    SlSpan *span = sl_span_at(result, i);
    const Node *from = span->ends[0] && span->n_positions == 0 ? node_of(self, nodes, span->ends[0])
                                                               : NULL,
               *to = from && span->ends[1] ? node_of(self, nodes, span->ends[1]) : NULL;

    if (to && from->has_position && to->has_position && !result->is_export)
      sl_span_set_straight(self, span, from->position, to->position);
    has_names |= span->ends[0] || span->ends[1];
    are_all_named &= span->ends[0] && span->ends[1] && !g_str_equal(span->ends[0], span->ends[1]);
    have_all_shapes &= span->n_positions > 0;
  }

  const gboolean prefers_names = chosen == SL_NO_CHOICE ? self->is_open_fibre || self->set->is_table
                                                        : chosen == SL_JOIN_BY_NAME;
  const gboolean has_choice = have_all_shapes && self->lines->len > 0 && !result->is_export;
  result->join =
      has_choice && !(are_all_named && prefers_names) ? SL_JOIN_BY_PLACE : SL_JOIN_BY_NAME;
  if (has_choice && has_names)
    sl_decide_choice(
        self->minutes, SL_TOPIC_JOIN, NULL, chosen == SL_NO_CHOICE ? SL_JOIN_BY_NAME : chosen,
        result->join == SL_JOIN_BY_NAME ? SL_DECISION_PLAIN : SL_DECISION_INFERRED,
        g_strdup(result->join == SL_JOIN_BY_NAME
                     ? _("The lines are joined by the names of their ends.")
                 : chosen == SL_JOIN_BY_PLACE ? _("The lines are joined by place alone.")
                                              : _("The lines are joined by the names of their ends "
                                                  "where those fit, and otherwise by place.")));
  if (result->join == SL_JOIN_BY_PLACE) {
    prepare_for_places(self, nodes, chosen);
    return TRUE;
  }
  merge_parts(self);
  return check_ends(self, has_names);
}
