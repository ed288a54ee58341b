/* A duct, a trench, a strand or a pole is a support. It tells how the cable on it is laid, and is
 * no cable itself. A file that draws no cable on its supports means them as the route. */
#include "import/interpret/interpreter.h"
#include "import/join/covers.h"
#include "model/i18n.h"
#include "model/path.h"

/* A riser or a coil of slack is laid as the cable beside it. */
#define SHORTEST_RUN_M 10.0
#define POLE_REACH_M 3.0
#define LONGEST_POLE_SPAN_M 200.0
/* With cable on this share of a layer's supports, the others are empty and not merely unfinished.
 */
#define CARRYING_SHARE 0.25
#define WHOLE_SHARE 0.9

typedef enum { IS_SILENT, IS_CABLE, IS_SUPPORT } Nature;

typedef struct {
  SlInterpreter *interpreter;
  guint8 *natures;   /* Nature, by span */
  double *carried_m; /* by span: the length of cable that lies on it */
  GArray *supports;  /* SlPiece, with a span as its source */
  GArray *poles;     /* SlPiece, of no length */
  SlLegIndex support_legs, pole_legs;
  GArray *spans; /* SlSpan: the cables, cut where their laying changes */
} Carrier;

static SlSpan *
span_at(const Carrier *self, guint index)
{
  return sl_span_at(self->interpreter->result, index);
}

static Nature
nature_of(const SlInterpreter *self, const SlSpan *span)
{
  static const char *const cable_keys[] = {"cable", SL_KEY_MEDIUM, SL_KEY_FIBRES, SL_KEY_CORES,
                                           SL_KEY_PAIRS};
  const SlLayerWords *layer = &self->layer_words[span->feature->layer];
  const SlSaying name = sl_says(self, span->name, SL_TEXT_FREE);
  SlSenses senses = name.is_understood ? name.senses : name.senses & ~SL_SAYS_SUPPORT;

  for (gsize i = 0; i < G_N_ELEMENTS(cable_keys); i++) {
    const SlCell *cell = sl_value_of(self, span->feature, cable_keys[i]);
    /* A duct may name the cable that it holds, or say what it is made of. */
    if (cell && sl_truth_of(cell->text) != FALSE &&
        (!layer->is_support || sl_cell_has_key(self, cell, SL_KEY_FIBRES) ||
         sl_cell_has_key(self, cell, SL_KEY_PAIRS) ||
         (sl_says(self, cell->text, SL_TEXT_STATED).senses & SL_SAYS_MEDIUM)))
      return IS_CABLE;
  }
  for (guint i = 0; i < span->feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, span->feature, i);
    if (sl_cell_has_key(self, cell, SL_KEY_KIND) ||
        (sl_cell_has_key(self, cell, "installation") &&
         sl_cell_meaning(self, cell)->rank == SL_RANK_FALLBACK))
      senses |= sl_says(self, cell->text, SL_TEXT_FREE).senses;
  }
  if (senses & (SL_SAYS_CABLE | SL_SAYS_MEDIUM))
    return layer->is_support && !(senses & SL_SAYS_MEDIUM) ? IS_SUPPORT : IS_CABLE;
  if (layer->is_support)
    return IS_SUPPORT;
  return layer->is_cable ? IS_CABLE : senses & SL_SAYS_SUPPORT ? IS_SUPPORT : IS_SILENT;
}

static gboolean
is_open(SlLaying laying)
{
  return laying.source < SL_LAID_BY_POLES || laying.is_assumed;
}

/* An aerial line above a duct is not in it. */
static gboolean
may_carry(const Carrier *self, guint support, guint cable)
{
  const SlLaying own = span_at(self, cable)->laying, under = span_at(self, support)->laying;

  return is_open(own) || under.source == SL_LAID_BY_NOTHING ||
         own.installation == under.installation;
}

/* Whether both ends of a leg are at poles, and others stand between them where it is long. */
static gboolean
hangs_from_poles(const Carrier *self, const SlPosition *leg, double length_m)
{
  const guint n = sl_leg_index_search(&self->pole_legs, leg[0], leg[1], POLE_REACH_M);
  gboolean has_pole[2] = {FALSE};
  guint n_poles = 0;
  double share = 0;

  for (guint i = 0; i < n; i++) {
    const SlPosition pole =
        *g_array_index(self->poles, SlPiece, sl_leg_found(&self->pole_legs, i).piece).positions;

    n_poles += sl_leg_distance(pole, leg[0], leg[1], &share) <= POLE_REACH_M;
    for (int side = 0; side < 2; side++)
      has_pole[side] |= sl_position_distance(pole, leg[side]) <= POLE_REACH_M;
  }
  return has_pole[0] && has_pole[1] && length_m <= MAX(n_poles - 1, 1) * LONGEST_POLE_SPAN_M;
}

/* The covers of a cable: by aerial and by buried supports, and by poles. */
enum { BY_POLES = SL_BURIED + 1, N_KINDS };

static double
find_covers(const Carrier *self, guint index, GArray *covers[N_KINDS])
{
  const SlSpan *span = span_at(self, index);
  const SlPiece *pieces = (const SlPiece *)(gconstpointer)self->supports->data;
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(SlCover));
  const double length_m = sl_find_covers(&(SlPiece){span->positions, span->n_positions}, pieces,
                                         &self->support_legs, all);
  double start_m = 0;

  for (guint i = 0; i < all->len; i++) {
    const SlCover *cover = &g_array_index(all, SlCover, i);
    const guint support = pieces[cover->piece].source;
    const SlLaying under = span_at(self, support)->laying;

    if (may_carry(self, support, index))
      self->carried_m[support] += cover->to_m - cover->from_m;
    /* A cable on it shows that a layer such as "Conduit_v2" is what its name hints. */
    if (under.source == SL_LAID_BY_LAYER ||
        (!under.is_assumed && under.source != SL_LAID_BY_NOTHING))
      g_array_append_vals(covers[under.installation], cover, 1);
  }
  for (guint i = 1; self->poles->len > 0 && is_open(span->laying) && i < span->n_positions; i++) {
    const double leg_m = sl_position_distance(span->positions[i - 1], span->positions[i]);
    if (hangs_from_poles(self, &span->positions[i - 1], leg_m))
      g_array_append_vals(covers[BY_POLES], &(SlCover){start_m, start_m + leg_m}, 1);
    start_m += leg_m;
  }
  for (int kind = 0; kind < N_KINDS; kind++)
    sl_merge_covers(covers[kind], length_m);
  return length_m;
}

/* A part of a cable that is laid in one way. */
typedef struct {
  double to_m;
  SlLaying laying;
} Run;

static SlLaying
laying_at(GArray *covers[N_KINDS], double at_m, SlLaying own)
{
  const gboolean is_in_duct = sl_cover_at(covers[SL_BURIED], at_m) != NULL;

  if (sl_cover_at(covers[SL_AERIAL], at_m))
    return (SlLaying){SL_AERIAL, SL_LAID_BY_SUPPORT, is_in_duct};
  if (is_in_duct)
    return (SlLaying){SL_BURIED, SL_LAID_BY_SUPPORT};
  return sl_cover_at(covers[BY_POLES], at_m) ? (SlLaying){SL_AERIAL, SL_LAID_BY_POLES} : own;
}

static int
compare_runs(const Run *a, const Run *b)
{
  return (a->to_m > b->to_m) - (a->to_m < b->to_m);
}

static GArray *
list_runs(GArray *covers[N_KINDS], double length_m, SlLaying own)
{
  GArray *runs = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Run)), &(Run){length_m}, 1);
  double from_m = 0;
  guint n = 0;

  for (int kind = 0; kind < N_KINDS; kind++) {
    for (guint i = 0; i < covers[kind]->len; i++) {
      const SlCover *cover = &g_array_index(covers[kind], SlCover, i);
      g_array_append_vals(runs, (Run[]){{cover->from_m}, {cover->to_m}}, 2);
    }
  }
  g_array_sort(runs, (GCompareFunc)compare_runs);
  for (guint i = 0; i < runs->len; i++) {
    const double to_m = g_array_index(runs, Run, i).to_m;
    const SlLaying laying = laying_at(covers, (from_m + to_m) / 2, own);
    const gboolean is_short = to_m - from_m < fmin(SHORTEST_RUN_M, length_m / 2);
    Run *last = n > 0 ? &g_array_index(runs, Run, n - 1) : NULL;

    if (last && (is_short || (last->laying.installation == laying.installation &&
                              last->laying.is_assumed == laying.is_assumed)))
      last->to_m = to_m;
    else if (!is_short)
      g_array_index(runs, Run, n++) = (Run){to_m, laying};
    from_m = to_m;
  }
  return g_array_set_size(runs, n);
}

static void
append_runs(const Carrier *self, SlSpan span, const GArray *runs)
{
  const char *last_end = span.ends[1];
  const SlPosition *positions = span.positions;
  const guint n_positions = span.n_positions;
  SlPosition start = positions[0];
  double at_m = 0; /* of the position before the next */
  guint next = 1;

  for (guint i = 0; i < runs->len; i++) {
    const Run *run = &g_array_index(runs, Run, i);
    const gboolean is_last = i + 1 == runs->len;
    GArray *path = sl_path_new(&start, 1);

    for (; next < n_positions; next++) {
      const double leg_m = sl_position_distance(positions[next - 1], positions[next]);
      if (!is_last && (at_m + leg_m >= run->to_m || next + 1 == n_positions)) {
        start = sl_position_between(positions[next - 1], positions[next],
                                    CLAMP((run->to_m - at_m) / fmax(leg_m, 1e-9), 0, 1));
        g_array_append_vals(path, &start, 1);
        break;
      }
      g_array_append_vals(path, &positions[next], 1);
      at_m += leg_m;
    }
    g_ptr_array_add(self->interpreter->result->paths, path);
    span.positions = &g_array_index(path, SlPosition, 0);
    span.n_positions = path->len;
    span.laying = run->laying;
    span.ends[1] = is_last ? last_end : NULL;
    g_array_append_vals(self->spans, &span, 1);
    span.ends[0] = NULL;
  }
}

static void
lay_by_place(const Carrier *self, guint index)
{
  const SlSpan *span = span_at(self, index);
  g_autoptr(GArray) aerial = g_array_new(FALSE, FALSE, sizeof(SlCover)),
                    buried = g_array_new(FALSE, FALSE, sizeof(SlCover)),
                    poles = g_array_new(FALSE, FALSE, sizeof(SlCover));
  GArray *covers[N_KINDS] = {[SL_AERIAL] = aerial, [SL_BURIED] = buried, [BY_POLES] = poles};
  const double length_m = find_covers(self, index, covers);
  g_autoptr(GArray) runs = is_open(span->laying) && aerial->len + buried->len + poles->len > 0
                               ? list_runs(covers, length_m, span->laying)
                               : NULL;

  if (runs && runs->len > 0)
    append_runs(self, *span, runs);
  else
    g_array_append_vals(self->spans, span, 1);
}

/* NULL unless the span names both its ends. */
static char *
key_of_ends(const Carrier *self, const SlSpan *span)
{
  if (!span->ends[0] || !span->ends[1])
    return NULL;

  g_autofree char *from = sl_node_key(self->interpreter->result, span->ends[0]),
                  *to = sl_node_key(self->interpreter->result, span->ends[1]);
  return strcmp(from, to) < 0 ? g_strjoin("\n", from, to, NULL) : g_strjoin("\n", to, from, NULL);
}

/* Without a map, a cable lies on the support that has its two ends. */
static void
lay_by_name(const Carrier *self, guint index, GHashTable *by_ends)
{
  SlSpan span = *span_at(self, index);
  g_autofree char *key = key_of_ends(self, &span);
  const guint place = key ? GPOINTER_TO_UINT(g_hash_table_lookup(by_ends, key)) : 0;

  if (place > 0 && may_carry(self, place - 1, index)) {
    const SlLaying under = span_at(self, place - 1)->laying;

    self->carried_m[place - 1] = INFINITY;
    if (is_open(span.laying) && under.source != SL_LAID_BY_NOTHING)
      span.laying = (SlLaying){under.installation, SL_LAID_BY_SUPPORT, under.is_assumed};
  }
  g_array_append_vals(self->spans, &span, 1);
}

/* Rows that are joined by name have no lengths yet, and count alike. */
static double
weight_of(const Carrier *self, const SlSpan *span)
{
  double length_m = 0;

  if (self->interpreter->result->join == SL_JOIN_BY_NAME)
    return 1;
  for (guint i = 1; i < span->n_positions; i++)
    length_m += sl_position_distance(span->positions[i - 1], span->positions[i]);
  return length_m;
}

/* The supports of one layer that are laid in one way. */
typedef struct {
  double all, carrying;
} Group;

static Group *
group_of(Group *groups, const SlSpan *support)
{
  return &groups[2 * support->feature->layer + support->laying.installation];
}

typedef struct {
  guint n_carrying, n_left, n_taken; /* the last two have no cable on them, or on a part only */
} Outcome;

/* Adds to the spans the supports that stand for the route. */
static Outcome
settle_supports(const Carrier *self)
{
  const SlInterpreter *interpreter = self->interpreter;
  const int chosen = sl_choices_choice(interpreter->choices, SL_TOPIC_SUPPORTS, NULL);
  const guint n = interpreter->result->spans->len;
  g_autofree Group *groups = g_new0(Group, 2 * interpreter->set->layers->len + 1);
  Outcome outcome = {0};

  for (guint i = 0; i < n; i++) {
    const double weight = self->natures[i] == IS_SUPPORT ? weight_of(self, span_at(self, i)) : 0;
    group_of(groups, span_at(self, i))->all += weight;
    group_of(groups, span_at(self, i))->carrying += fmin(self->carried_m[i], weight);
  }
  for (guint i = 0; i < n; i++) {
    if (self->natures[i] != IS_SUPPORT)
      continue;

    const SlSpan *span = span_at(self, i);
    const Group *group = group_of(groups, span);
    if (self->carried_m[i] > WHOLE_SHARE * weight_of(self, span)) {
      outcome.n_carrying++;
    } else if (chosen == SL_NO_CHOICE ? group->carrying > CARRYING_SHARE * group->all
                                      : chosen == SL_LEAVE) {
      outcome.n_left++;
    } else {
      outcome.n_taken++;
      g_array_append_vals(self->spans, span, 1);
    }
  }
  return outcome;
}

static void
tell(const SlMinutes *minutes, Outcome outcome, gboolean has_cables)
{
  g_autoptr(GString) sentence = g_string_new(NULL);

  if (outcome.n_carrying > 0)
    sl_note(minutes,
            ngettext("%u duct, trench or strand carries a cable, and is no cable itself.",
                     "%u ducts, trenches and strands carry cables, and are no cables themselves.",
                     outcome.n_carrying),
            outcome.n_carrying);
  if (outcome.n_left > 0)
    g_string_printf(
        sentence,
        ngettext("%u duct, trench or strand is left out where no cable is drawn on it.",
                 "%u ducts, trenches and strands are left out where no cable is drawn on them.",
                 outcome.n_left),
        outcome.n_left);
  if (outcome.n_taken > 0 && has_cables)
    g_string_append_printf(
        sentence->len ? g_string_append_c(sentence, ' ') : sentence,
        ngettext("%u duct, trench or strand is taken as cable, though none is drawn on it.",
                 "%u ducts, trenches and strands are taken as cable, though none is drawn on them.",
                 outcome.n_taken),
        outcome.n_taken);
  if (sentence->len > 0)
    sl_decide_choice(minutes, SL_TOPIC_SUPPORTS, NULL, outcome.n_left > 0 ? SL_LEAVE : SL_TAKE,
                     SL_DECISION_GUESSED, g_strdup(sentence->str));
}

static void
list_poles(const SlInterpretation *result, GArray *poles, SlPosition *twice)
{
  for (guint i = 0; result->join == SL_JOIN_BY_PLACE && i < result->places->len; i++) {
    const SlPlace *place = &g_array_index(result->places, SlPlace, i);
    SlPosition *leg = &twice[2 * poles->len];

    if (!place->is_pole || !place->has_position)
      continue;
    leg[0] = leg[1] = place->position;
    g_array_append_vals(poles, &(SlPiece){leg, 2}, 1);
  }
}

void
sl_interpret_supports(SlInterpreter *self)
{
  SlInterpretation *result = self->result;
  const guint n = result->is_export || self->lines->len == 0 ? 0 : result->spans->len;
  g_autofree guint8 *natures = g_new0(guint8, n + 1);
  g_autofree double *carried_m = g_new0(double, n + 1);
  g_autofree SlPosition *twice = g_new0(SlPosition, 2 * result->places->len + 1);
  g_autoptr(GArray) supports = g_array_sized_new(FALSE, FALSE, sizeof(SlPiece), 1),
                    poles = g_array_sized_new(FALSE, FALSE, sizeof(SlPiece), 1),
                    spans = g_array_new(FALSE, FALSE, sizeof(SlSpan));
  g_autoptr(GHashTable) by_ends = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  Carrier carrier = {self, natures, carried_m, supports, poles, .spans = spans};
  gboolean has_cables = FALSE;

  for (guint i = 0; i < n; i++) {
    const SlSpan *span = sl_span_at(result, i);

    natures[i] = (guint8)nature_of(self, span);
    has_cables |= natures[i] == IS_CABLE;
    if (natures[i] != IS_SUPPORT)
      continue;
    g_array_append_vals(supports, &(SlPiece){span->positions, span->n_positions, .source = i}, 1);

    char *key = key_of_ends(&carrier, span);
    if (key)
      g_hash_table_insert(by_ends, key, GUINT_TO_POINTER(i + 1));
  }
  list_poles(result, poles, twice);
  /* Rows without ends follow each other, so none of them can be taken out. */
  if (supports->len == n || supports->len + poles->len == 0 ||
      (result->join == SL_JOIN_BY_NAME && g_hash_table_size(by_ends) == 0))
    return;

  g_auto(SlLegIndex) support_legs =
      sl_leg_index(&g_array_index(supports, SlPiece, 0), supports->len, NULL);
  g_auto(SlLegIndex) pole_legs = sl_leg_index(&g_array_index(poles, SlPiece, 0), poles->len, NULL);
  carrier.support_legs = support_legs;
  carrier.pole_legs = pole_legs;
  for (guint i = 0; i < n; i++) {
    if (natures[i] != IS_SUPPORT && result->join == SL_JOIN_BY_NAME)
      lay_by_name(&carrier, i, by_ends);
    else if (natures[i] != IS_SUPPORT)
      lay_by_place(&carrier, i);
  }
  tell(self->minutes, settle_supports(&carrier), has_cables);
  g_array_append_vals(g_array_set_size(result->spans, 0), spans->data, spans->len);
}
