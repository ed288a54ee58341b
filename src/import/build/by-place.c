/* The network of a file that has its lines on the map. */
#include "import/build/build.h"
#include "import/join/gaps.h"
#include "import/join/overlaps.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

/* A building stands beside its line. */
#define POINT_REACH_M 30.0

/* A node that the ends of spans name. */
typedef struct {
  const char *id;
  SlPosition position;
} NamedEnd;

typedef struct {
  SlBuild *build;
  GHashTable *ties; /* by a node's key, to its number among the named ends, from 1 */
  GArray *named_ends;
  GPtrArray *places; /* SlPlace: those that have a position, in the order of the points */
  GArray *points;    /* SlPosition: those places, and then the named ends */
} Placer;

static guint
tie_of(const Placer *self, const char *id, const SlPosition *position)
{
  g_autofree char *key = id ? sl_node_key(self->build->route, id) : NULL;
  guint tie = key ? GPOINTER_TO_UINT(g_hash_table_lookup(self->ties, key)) : 0;

  if (key && position && tie == 0) {
    tie = g_array_append_vals(self->named_ends, &(NamedEnd){id, *position}, 1)->len;
    g_hash_table_insert(self->ties, g_steal_pointer(&key), GUINT_TO_POINTER(tie));
  }
  return tie;
}

static void
list_pieces(const Placer *self, SlPiece *pieces, SlSharing *sharings)
{
  const SlInterpretation *route = self->build->route;
  const gboolean shares = sl_build_counts_shared_once(self->build);
  g_autoptr(GHashTable) kinds = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < route->models->len; i++)
    g_hash_table_insert(kinds, route->models->pdata[i], GUINT_TO_POINTER(i));
  for (guint i = 0; i < route->spans->len; i++) {
    const SlSpan *span = sl_span_at(route, i);

    pieces[i] = (SlPiece){span->positions, span->n_positions,
                          GPOINTER_TO_UINT(g_hash_table_lookup(kinds, span->model)), .source = i};
    pieces[i].ties[0] = tie_of(self, span->ends[0], span->positions);
    pieces[i].ties[1] = tie_of(self, span->ends[1], span->positions + span->n_positions - 1);
    sharings[i] = (SlSharing){shares ? span->model->installation : i, span->trench,
                              sl_section_weakness(span->model)};
  }
}

/* A place that a span names belongs to that end, however far away it is drawn. */
static guint
list_points(const Placer *self)
{
  const GArray *places = self->build->route->places;
  guint n_unplaced = 0;

  for (guint i = 0; i < places->len; i++) {
    SlPlace *place = &g_array_index(places, SlPlace, i);
    const guint tie = tie_of(self, place->id, NULL);

    n_unplaced += !tie && !place->has_position;
    if (!tie && !place->has_position)
      continue;
    g_ptr_array_add(self->places, place);
    g_array_append_vals(
        self->points,
        tie ? &g_array_index(self->named_ends, NamedEnd, tie - 1).position : &place->position, 1);
  }
  for (guint i = 0; i < self->named_ends->len; i++)
    g_array_append_vals(self->points, &g_array_index(self->named_ends, NamedEnd, i).position, 1);
  return n_unplaced;
}

static gboolean
add_section(const SlBuild *build, SlJoinedLine *line, const SlSpan *span)
{
  const GPtrArray *nodes = build->alternative->nodes;
  SlSection *section =
      sl_build_section(build, span->model, nodes->pdata[line->from], nodes->pdata[line->to]);
  g_autofree char *id = g_strdup_printf("s%u", section->record.index + 1);

  SL_SET(section, id, SL_VALUE_TEXT(id));
  SL_SET(section, length_m, SL_VALUE_NUMBER(round(line->length_m * 1000) / 1000));
  if (span->name && line->piece_m > line->length_m / 2)
    SL_SET(section, name, SL_VALUE_TEXT(span->name));
  if (!build->route->plane.has_origin)
    SL_SET(section, path, SL_VALUE_POSITIONS(g_steal_pointer(&line->path)));
  return sl_field_check_number(SL_FIELD_OF(section, length_m), section->length_m,
                               build->minutes->error) ||
         sl_blame(build->minutes, span->feature, NULL);
}

static void
add_places(const Placer *self, const SlJoined *joined, guint n_far, double reach_m)
{
  const GPtrArray *nodes = self->build->alternative->nodes;
  g_autofree guint8 *is_taken = g_new0(guint8, joined->joints->len + 1);
  g_autoptr(GPtrArray) far = g_ptr_array_new();
  guint n_sharing = 0;

  for (guint i = 0; i < self->places->len; i++) {
    const SlPlace *place = self->places->pdata[i];
    const guint joint = joined->point_joints[i];

    n_far += joint == SL_NOWHERE;
    if (joint == SL_NOWHERE && place->node->name)
      g_ptr_array_add(far, place->node->name);
    if (joint == SL_NOWHERE)
      continue;
    n_sharing += is_taken[joint] && place->feature;
    is_taken[joint] |= place->feature != NULL;
    sl_build_furnish(nodes->pdata[joint], place);
  }
  for (guint i = 0; i < self->named_ends->len; i++) {
    const guint joint = joined->point_joints[self->places->len + i];
    if (joint != SL_NOWHERE && !((SlNode *)nodes->pdata[joint])->name)
      SL_SET((SlNode *)nodes->pdata[joint], name,
             SL_VALUE_TEXT(g_array_index(self->named_ends, NamedEnd, i).id));
  }

  g_autofree char *list = sl_quote_some(far), *names = g_strconcat(*list ? " " : "", list, NULL);
  if (n_far > 0)
    sl_note(self->build->minutes,
            ngettext("%u point is skipped, being more than %s m from any line.%s",
                     "%u points are skipped, being more than %s m from any line.%s", n_far),
            n_far, sl_number_trimmed(reach_m, 4).text, names);
  if (n_sharing > 0)
    sl_note(self->build->minutes,
            ngettext("%u point shares its node with another.",
                     "%u points share their nodes with others.", n_sharing),
            n_sharing);
}

/* A line that ends right at a customer is whole, whatever passes the house. */
static GArray *
find_gaps(const Placer *self, SlJoined *joined, const SlLooseLines *loose)
{
  g_autofree guint8 *is_final = g_new0(guint8, joined->joints->len + 1);

  for (guint i = 0; i < self->places->len; i++) {
    const SlStructure *structure = ((const SlPlace *)self->places->pdata[i])->node->structure;
    const guint joint = joined->point_joints[i];

    if (joint != SL_NOWHERE && structure && structure->role == SL_ROLE_CUSTOMER &&
        sl_position_distance(g_array_index(self->points, SlPosition, i),
                             g_array_index(joined->joints, SlPosition, joint)) <= SL_SAME_ROUTE_M)
      is_final[joint] = TRUE;
  }
  return sl_find_gaps(joined, loose, is_final);
}

static void
record_gaps(const SlBuild *build)
{
  const GPtrArray *nodes = build->alternative->nodes;

  for (guint i = 0; i < build->gaps->len; i++) {
    const SlGap *gap = &g_array_index(build->gaps, SlGap, i);
    SlNode *end = nodes->pdata[gap->from];

    SL_SET(end, gap_to, SL_VALUE_TEXT(((const SlNode *)nodes->pdata[gap->to])->id));
    SL_SET(end, gap_m, SL_VALUE_NUMBER(fmax(round(gap->length_m * 1000), 1) / 1000));
  }
}

static void
tell_tolerance(const SlBuild *build, const SlJoined *joined, double tolerance_m)
{
  const guint n = build->gaps->len;
  const double wider_m = sl_gaps_tolerance_m(build->gaps);
  const gboolean proposes = n > 0 && wider_m > tolerance_m;
  GString *sentence = g_string_new(NULL);

  if (joined->n_gaps > 0)
    g_string_append_printf(sentence,
                           ngettext("%u gap of up to %s m is closed, which adds %s m.",
                                    "%u gaps of up to %s m are closed, which adds %s m.",
                                    joined->n_gaps),
                           joined->n_gaps, sl_number_input(tolerance_m).text,
                           sl_number_amount(round(10 * joined->gaps_m) / 10).text);
  if (proposes)
    g_string_append_printf(
        sentence->len ? g_string_append_c(sentence, ' ') : sentence,
        ngettext("%u end lies within %s m of another line. That tolerance would join it.",
                 "%u ends lie within %s m of another line. That tolerance would join them.", n),
        n, sl_number_input(wider_m).text);

  const SlCertainty certainty = proposes        ? SL_DECISION_GUESSED
                                : sentence->len ? SL_DECISION_INFERRED
                                                : SL_DECISION_PLAIN;
  sl_decide(build->minutes, SL_TOPIC_TOLERANCE, NULL, sl_number_exact(tolerance_m).text, certainty,
            g_string_free(sentence, sentence->len == 0))
      ->proposal = proposes ? g_strdup(sl_number_exact(wider_m).text) : NULL;
}

static void
tell_joining(SlBuild *build, const SlJoined *joined)
{
  if (build->route->spans->len > joined->lines->len && joined->lines->len > 0)
    sl_note(build->minutes, _("%u lines are joined and merged into these sections."),
            build->route->spans->len);
  if (joined->n_branches > 0)
    sl_note(build->minutes,
            ngettext("%u line ends on another, and is a branch of it.",
                     "%u lines end on others, and are branches of them.", joined->n_branches),
            joined->n_branches);
  if (joined->n_specks > 0)
    sl_note(build->minutes,
            ngettext("%u line is too short to keep, %s m in all.",
                     "%u lines are too short to keep, %s m in all.", joined->n_specks),
            joined->n_specks, sl_number_amount(joined->specks_m).text);
  build->dropped_m += joined->specks_m;
}

gboolean
sl_build_by_place(SlBuild *build)
{
  const SlInterpretation *route = build->route;
  g_autoptr(GHashTable) ties = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GArray) named_ends = g_array_new(FALSE, FALSE, sizeof(NamedEnd)),
                    points = g_array_sized_new(FALSE, FALSE, sizeof(SlPosition), 1);
  g_autoptr(GPtrArray) places = g_ptr_array_new();
  g_autofree SlPiece *pieces = g_new0(SlPiece, route->spans->len + 1);
  g_autofree SlSharing *sharings = g_new0(SlSharing, route->spans->len + 1);
  const Placer self = {build, ties, named_ends, places, points};

  list_pieces(&self, pieces, sharings);

  const guint n_unplaced = list_points(&self);
  const double tolerance_m = sl_choices_tolerance_m(build->minutes->choices);
  SlLooseLines loose = {pieces,           route->spans->len, &g_array_index(points, SlPosition, 0),
                        points->len,      tolerance_m,       MAX(tolerance_m, POINT_REACH_M),
                        route->distance_m};
  g_auto(SlTrimmed) trimmed = sl_trim_overlaps(&loose, sharings, build->minutes->progress);
  loose.pieces = &g_array_index(trimmed.pieces, SlPiece, 0);
  loose.n_pieces = trimmed.pieces->len;

  g_autoptr(SlJoined) joined = sl_join(&loose, build->minutes->progress);
  build->gaps = find_gaps(&self, joined, &loose);
  for (guint i = 0; i < joined->joints->len; i++) {
    g_autofree char *id = g_strdup_printf("n%u", i + 1);
    sl_build_node(build, id, &g_array_index(joined->joints, SlPosition, i));
  }
  for (guint i = 0; i < joined->lines->len; i++) {
    SlJoinedLine *line = &g_array_index(joined->lines, SlJoinedLine, i);
    if (!add_section(build, line, sl_span_at(route, loose.pieces[line->piece].source)))
      return FALSE;
  }
  record_gaps(build);
  tell_tolerance(build, joined, tolerance_m);
  sl_build_tell_shared(build, trimmed.n_trimmed + joined->n_repeats,
                       trimmed.trimmed_m + joined->repeats_m, SL_DECISION_INFERRED);
  tell_joining(build, joined);
  add_places(&self, joined, n_unplaced, loose.point_tolerance_m);
  return TRUE;
}
