/* A file with no lines may be a list of poles, in order or each with its parent. */
#include "formats/words/words.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

typedef struct {
  guint n_poles, n_sites, n_numbered, n_placed, n_parents, n_chainages;
} Evidence;

static SlPlace *
place_in(const GPtrArray *list, guint index)
{
  return list->pdata[index];
}

static SlSenses
kind_of(const SlInterpreter *self, const SlPlace *place)
{
  const SlFeature *feature = place->feature;
  const char *stated = sl_text_of(self, feature, "structure")
                           ? sl_text_of(self, feature, "structure")
                           : sl_text_of(self, feature, SL_KEY_KIND);
  const SlSenses senses[] = {sl_says(self, stated, SL_TEXT_STATED).senses,
                             sl_says(self, place->id, SL_TEXT_FREE).senses,
                             self->layer_words[feature->layer].point.senses,
                             sl_cell_of(self, feature, SL_KEY_POLE) ? SL_SAYS_POLE : 0};

  for (gsize i = 0; i < G_N_ELEMENTS(senses); i++)
    if (senses[i] & SL_SAYS_POINT_KIND)
      return senses[i] & SL_SAYS_POINT_KIND;
  return 0;
}

static Evidence
weigh(const SlInterpreter *self)
{
  Evidence evidence = {0};

  for (guint i = 0; i < self->result->places->len; i++) {
    const SlPlace *place = &g_array_index(self->result->places, SlPlace, i);
    const SlSenses kind = kind_of(self, place);
    /* A list of towns numbers its rows too. */
    const char *name = sl_cell_of(self, place->feature, "name")
                           ? sl_text_of(self, place->feature, "name")
                           : place->id;

    evidence.n_poles += (kind & SL_SAYS_POLE) != 0;
    evidence.n_sites += sl_senses_role(kind) != SL_NO_CHOICE;
    evidence.n_numbered += name ? g_ascii_isdigit(name[strlen(name) - 1]) : self->set->is_table;
    evidence.n_chainages += sl_value_of(self, place->feature, SL_KEY_CHAINAGE) != NULL;
    evidence.n_placed += (guint)place->has_position;
    evidence.n_parents += sl_value_of(self, place->feature, SL_KEY_PARENT) != NULL;
  }
  return evidence;
}

static double
step_m(const SlInterpreter *self, const SlPlace *a, const SlPlace *b)
{
  return self->result->distance_m(a->position, b->position);
}

static double
chain_m(const SlInterpreter *self, const GPtrArray *chain)
{
  double length_m = 0;

  for (guint i = 1; i < chain->len; i++)
    length_m +=
        sl_position_distance(place_in(chain, i - 1)->position, place_in(chain, i)->position);
  return length_m;
}

static const char *
order_of(const SlInterpreter *self, const SlPlace *place)
{
  const char *order = sl_text_of(self, place->feature, SL_KEY_ORDER);
  return order ? order : place->id ? place->id : "";
}

static int
compare_lines(const SlInterpreter *self, const SlPlace *a, const SlPlace *b)
{
  return g_strcmp0(sl_text_of(self, a->feature, SL_KEY_TRENCH),
                   sl_text_of(self, b->feature, SL_KEY_TRENCH));
}

/* A list may hold several pole lines, with a column that names each. */
static gboolean
starts_line(const SlInterpreter *self, const GPtrArray *chain, guint index)
{
  const SlPlace *place = place_in(chain, index), *before = place_in(chain, index - 1);

  return sl_cell_of(self, place->feature, SL_KEY_TRENCH) &&
         sl_cell_of(self, before->feature, SL_KEY_TRENCH) &&
         compare_lines(self, place, before) != 0;
}

static int
compare_order(gconstpointer a, gconstpointer b, gpointer self)
{
  const SlPlace *first = *(const SlPlace *const *)a, *second = *(const SlPlace *const *)b;
  const int by_line = compare_lines(self, first, second);

  return by_line ? by_line : sl_id_compare(order_of(self, first), order_of(self, second));
}

/* A list is often sorted as text, with P10 before P2. Of the two orders, the shorter is the line.
 * TRUE if that is not the order of the list. */
static gboolean
put_in_order(SlInterpreter *self, GPtrArray *chain, gboolean has_positions)
{
  g_autoptr(GPtrArray) sorted = g_ptr_array_copy(chain, NULL, NULL);

  g_ptr_array_sort_with_data(sorted, compare_order, self);
  if (sl_cell_of(self, place_in(chain, 0)->feature, SL_KEY_ORDER) ||
      (has_positions && chain_m(self, sorted) < 0.9 * chain_m(self, chain))) {
    memcpy(chain->pdata, sorted->pdata, chain->len * sizeof(gpointer));
    return TRUE;
  }
  return FALSE;
}

/* The span gets the cells of @row. */
static void
add_span(SlInterpreter *self, const SlPlace *from, const SlPlace *to, const SlPlace *row)
{
  SlSpan span = {row->feature, .length_m = NAN, .ends = {from->id, to->id}};

  if (from->has_position && to->has_position)
    sl_span_set_straight(self, &span, from->position, to->position);
  g_array_append_vals(self->result->spans, &span, 1);
}

/* Each point gets an id of its own. Gives them by their keys. */
static GHashTable *
name_points(SlInterpreter *self, const GPtrArray *chain)
{
  GHashTable *by_key = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < chain->len; i++) {
    SlPlace *place = place_in(chain, i);
    g_autofree char *key = place->id ? sl_name_key(place->id) : NULL;
    const SlPlace *same = key ? g_hash_table_lookup(by_key, key) : NULL;

    /* A list may come back to a pole, to close a ring or start a branch. */
    if (same && (!place->has_position ||
                 (same->has_position && step_m(self, same, place) < 2 * SL_DEFAULT_TOLERANCE_M)))
      continue;
    if (same || !key) {
      g_autofree char *id =
          same ? g_strdup_printf("%s (%u)", place->id, i + 1) : g_strdup_printf("n%u", i + 1);
      place->id = g_string_chunk_insert(self->result->texts, id);
    }
    g_hash_table_insert(by_key, sl_name_key(place->id), place);
  }
  return by_key;
}

static void
hang_from_parents(SlInterpreter *self, const GPtrArray *chain, GHashTable *by_key)
{
  g_autoptr(GPtrArray) unknown = g_ptr_array_new();

  for (guint i = 0; i < chain->len; i++) {
    SlPlace *place = place_in(chain, i);
    const SlCell *cell = sl_value_of(self, place->feature, SL_KEY_PARENT);
    g_autofree char *key = cell ? sl_name_key(cell->text) : NULL;
    const SlPlace *parent = key ? g_hash_table_lookup(by_key, key) : NULL;

    if (parent && parent != place)
      add_span(self, parent, place, place);
    else if (cell && !parent && !place->has_position &&
             sl_value_of(self, place->feature, "length_m"))
      add_span(self, &(SlPlace){.id = cell->text}, place, place);
    else if (cell && !parent && sl_truth_of(cell->text) != FALSE)
      g_ptr_array_add(unknown, (char *)cell->text);
  }

  g_autofree char *list = sl_quote_some(unknown);
  if (unknown->len > 0)
    sl_note(self->minutes,
            _("These parents are not in the list, so the spans from them are missing: %s."), list);
}

static int
compare_numbers(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The median. */
static double
usual_step_m(const SlInterpreter *self, const GPtrArray *chain)
{
  g_autofree double *steps_m = g_new0(double, chain->len);

  for (guint i = 1; i < chain->len; i++)
    steps_m[i - 1] = step_m(self, place_in(chain, i - 1), place_in(chain, i));
  qsort(steps_m, chain->len - 1, sizeof(double), compare_numbers);
  return steps_m[(chain->len - 2) / 2];
}

/* A survey has its points near each other, and seldom turns back. In a list in no order, more than
 * half of the turns are sharper than 120°. */
static gboolean
looks_like_route(const SlInterpreter *self, const GPtrArray *chain)
{
  enum { LONGEST_USUAL_STEP_M = 2000, FEWEST_SHARP_TURNS = 3 };
  guint n_sharp = 0;

  for (guint i = 2; i < chain->len; i++) {
    const SlPlace *a = place_in(chain, i - 2), *b = place_in(chain, i - 1), *c = place_in(chain, i);
    const double in_m = step_m(self, a, b), out_m = step_m(self, b, c),
                 across_m = step_m(self, a, c);

    /* The law of cosines, for an angle of 60° at the middle point. */
    if (across_m * across_m < in_m * in_m + out_m * out_m - in_m * out_m &&
        fmin(in_m, out_m) > fmax(in_m, out_m) / 10)
      n_sharp++;
  }
  return usual_step_m(self, chain) <= LONGEST_USUAL_STEP_M &&
         (n_sharp < FEWEST_SHARP_TURNS || 5 * n_sharp < 2 * (chain->len - 2));
}

/* A list that goes on with a branch jumps back to a pole that it has passed. */
static void
string_in_order(SlInterpreter *self, const GPtrArray *chain, GHashTable *by_key)
{
  enum { MOST_JUMPS = 300, JUMP = 3, NEAR = 2 }; /* the last two in usual spans */
  const double usual_m = usual_step_m(self, chain);
  guint n_jumps = 0, n_branches = 0;

  for (guint i = 1; i < chain->len; i++) {
    const SlPlace *place = place_in(chain, i), *from = place_in(chain, i - 1);
    g_autofree char *key = sl_name_key(place->id), *key_before = sl_name_key(from->id);
    const gboolean jumps = step_m(self, from, place) > JUMP * usual_m;
    double least_m = NEAR * usual_m;

    if (g_str_equal(key, key_before) || (jumps && g_hash_table_lookup(by_key, key) != place))
      continue;
    for (guint j = 0; jumps && n_jumps < MOST_JUMPS && j + 1 < i; j++) {
      const double distance_m = sl_position_distance(place_in(chain, j)->position, place->position);
      from = distance_m < least_m ? place_in(chain, j) : from;
      least_m = fmin(least_m, distance_m);
    }
    if (jumps && from == place_in(chain, i - 1) && starts_line(self, chain, i))
      continue;
    n_jumps += (guint)jumps;
    n_branches += from != place_in(chain, i - 1);
    add_span(self, from, place, place);
  }
  if (n_branches > 0)
    sl_note(self->minutes,
            ngettext("%u point starts a branch, from the nearest before it.",
                     "%u points start branches, each from the nearest before it.", n_branches),
            n_branches);
  if (n_jumps > n_branches)
    sl_note(
        self->minutes,
        ngettext("%u span is over three times as long as usual. Check the order of the points.",
                 "%u spans are over three times as long as usual. Check the order of the points.",
                 n_jumps - n_branches),
        n_jumps - n_branches);
}

static gboolean
has_span(const SlInterpreter *self, const SlPlace *place)
{
  const SlCell *cell = sl_value_of(self, place->feature, "length_m");
  double length = 0;

  return cell && !(sl_cell_try_number(self, cell, &length) && length == 0);
}

/* Each row has the span before its pole, or else the one after it. */
static void
string_by_lengths(SlInterpreter *self, const GPtrArray *chain)
{
  const gboolean is_forward =
      has_span(self, place_in(chain, 0)) && !has_span(self, place_in(chain, chain->len - 1));

  if (!is_forward && has_span(self, place_in(chain, 0)))
    add_span(self, &(SlPlace){.id = _("Start")}, place_in(chain, 0), place_in(chain, 0));
  for (guint i = 1; i < chain->len; i++)
    if (!starts_line(self, chain, i) || has_span(self, place_in(chain, i - (guint)is_forward)))
      add_span(self, place_in(chain, i - 1), place_in(chain, i),
               place_in(chain, i - (guint)is_forward));
}

/* Each row tells of the span after its point, unless only the first leaves its laying empty. */
static void
string_by_chainages(SlInterpreter *self, const GPtrArray *chain)
{
  const gboolean is_forward = sl_value_of(self, place_in(chain, 0)->feature, "installation") ||
                              !sl_value_of(self, place_in(chain, 1)->feature, "installation");

  for (guint i = 1; i < chain->len; i++) {
    const SlPlace *from = place_in(chain, i - 1), *to = place_in(chain, i);
    if (starts_line(self, chain, i))
      continue;
    add_span(self, from, to, is_forward ? from : to);

    SlSpan *span = sl_span_at(self->result, self->result->spans->len - 1);
    span->chainages[0] = sl_value_of(self, from->feature, SL_KEY_CHAINAGE);
    span->chainages[1] = sl_value_of(self, to->feature, SL_KEY_CHAINAGE);
  }
  sl_note(self->minutes, "%s",
          is_forward ? _("Each row is taken to tell of the span after its chainage.")
                     : _("Each row is taken to tell of the span before its chainage."));
}

/* In a list of poles, a bare "Length" may be that of each pole. It is so if another column has the
 * spans. Poles come in a few lengths: up to 20 m, or up to 100 ft in steps of 5. */
static gboolean
settle_bare_length(SlInterpreter *self, const GPtrArray *chain, gboolean has_positions)
{
  const SlCell *bare = NULL;
  gboolean has_other = FALSE, has_detail = FALSE, are_pole_sizes = TRUE;

  for (guint i = 0; i < chain->len; i++) {
    const SlFeature *row = place_in(chain, i)->feature;
    double length = NAN;

    has_detail |= sl_cell_of(self, row, SL_KEY_POLE_DETAIL) != NULL;
    for (guint j = 0; j < row->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(self->set, row, j);
      if (g_strcmp0(sl_cell_meaning(self, cell)->key, "length_m") != 0)
        continue;
      has_other |= sl_cell_meaning(self, cell)->rank != SL_RANK_USUAL;
      if (sl_cell_meaning(self, cell)->rank == SL_RANK_USUAL &&
          sl_cell_try_number(self, cell, &length))
        bare = bare ? bare : cell;
    }
    are_pole_sizes &=
        length > 0 && (length <= 20 || (length <= 100 && fmod(length, 5) == 0 &&
                                        (has_detail || has_positions ||
                                         !g_str_equal(sl_cell_meaning(self, bare)->unit, "m"))));
  }
  if (bare && (has_other || (are_pole_sizes && has_positions)))
    self->meanings[bare->column] = (SlMeaning){NULL};
  if (!bare || has_other || has_positions || !are_pole_sizes)
    return TRUE;
  sl_refuse(self->minutes, place_in(chain, 0)->feature, bare, "%s",
            _("this could be the length of each pole, or of the span beside it. Poles need their "
              "spans or their coordinates"));
  return sl_leave_open_if(self->minutes, SL_TOPIC_COLUMN, sl_heading_of(self, bare), "length",
                          _("The numbers may be those of the spans."));
}

static SlPointUse
decide_use(SlInterpreter *self, const Evidence *evidence, const GPtrArray *chain)
{
  const guint n = chain->len;
  const SlFeature *first = self->points->pdata[0];
  const int chosen = sl_choices_choice(self->choices, SL_TOPIC_POINTS, NULL);
  const gboolean are_poles = 2 * evidence->n_poles >= n,
                 is_linked = evidence->n_parents > 0 || evidence->n_chainages == n;
  const gboolean is_in_order = is_linked || evidence->n_placed < n ||
                               sl_cell_of(self, first, SL_KEY_ORDER) ||
                               looks_like_route(self, chain);
  const gboolean is_route =
      is_linked || (2 * evidence->n_sites < n &&
                    (2 * evidence->n_numbered > n || sl_cell_of(self, first, "length_m") ||
                     sl_cell_of(self, first, SL_KEY_ORDER)));
  const SlPointUse likely = are_poles ? SL_POINTS_POLES : SL_POINTS_ROUTE;
  const SlPointUse use = chosen != SL_NO_CHOICE                   ? (SlPointUse)chosen
                         : is_in_order && (are_poles || is_route) ? likely
                                                                  : SL_POINTS_PLACES;
  const char *what = use == SL_POINTS_POLES
                         ? _("The points are taken as the poles of an aerial line.")
                         : _("The points are taken as a route that runs through them.");

  if (use == SL_POINTS_PLACES) {
    sl_note(
        self->minutes,
        _("Its %u points are a list of places, and nothing says how a cable runs between them."),
        n);
    sl_leave_open_if(self->minutes, SL_TOPIC_POINTS, NULL,
                     sl_topic(SL_TOPIC_POINTS)->field.choices[likely].name,
                     _("One cable may run through them all in their order."));
  } else {
    sl_decide_choice(self->minutes, SL_TOPIC_POINTS, NULL, (int)use,
                     are_poles || is_linked ? SL_DECISION_INFERRED : SL_DECISION_GUESSED,
                     g_strjoin(" ", what,
                               evidence->n_parents ? _("Each is joined to its parent.")
                                                   : _("They are joined in their order."),
                               NULL));
  }
  return use;
}

gboolean
sl_interpret_poles(SlInterpreter *self)
{
  if (self->lines->len > 0 || self->points->len < 2 || self->result->is_export)
    return TRUE;

  const Evidence evidence = weigh(self);
  const gboolean has_positions = evidence.n_placed > 1;
  g_autoptr(GPtrArray) chain = g_ptr_array_new();

  for (guint i = 0; i < self->result->places->len; i++)
    g_ptr_array_add(chain, &g_array_index(self->result->places, SlPlace, i));

  const gboolean is_sorted =
      evidence.n_parents == 0 && put_in_order(self, chain, evidence.n_placed == chain->len);
  const SlPointUse use = decide_use(self, &evidence, chain);
  if (use == SL_POINTS_PLACES)
    return TRUE;
  self->are_poles = use == SL_POINTS_POLES;
  for (guint i = 0; has_positions && i < chain->len; i++) {
    const SlPlace *place = place_in(chain, i);
    if (!place->has_position && !sl_value_of(self, place->feature, "length_m") &&
        evidence.n_chainages < chain->len)
      return sl_refuse(self->minutes, place->feature, NULL, "%s", _("the coordinates are missing"));
  }
  if (!settle_bare_length(self, chain, has_positions))
    return FALSE;
  if (is_sorted)
    sl_note(self->minutes, "%s", _("The points are taken in the order of their numbers."));

  g_autoptr(GHashTable) by_key = name_points(self, chain);
  if (evidence.n_parents > 0)
    hang_from_parents(self, chain, by_key);
  else if (evidence.n_placed == chain->len)
    string_in_order(self, chain, by_key);
  else if (evidence.n_chainages > 0 && !has_span(self, place_in(chain, 1)) &&
           !has_span(self, place_in(chain, 0)))
    string_by_chainages(self, chain);
  else
    string_by_lengths(self, chain);
  return TRUE;
}
