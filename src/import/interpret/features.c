/* Which features are no part of the route by their own attributes: roads, pipes and radio links,
 * and cable that is removed or abandoned. */
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

enum { MOST_TOLD = 60 };

typedef enum { IS_PRESENT, IS_UNKNOWN, IS_REMOVED, IS_OTHER } Standing;

/* A status or a type, and how many features have it. */
typedef struct {
  const char *text;
  Standing standing;
  gboolean is_taken;
  guint n;
} Value;

typedef struct {
  const SlInterpreter *interpreter;
  gboolean has_cable_kind, has_cable_tag; /* some line says that it is a cable, in that way */
  GArray *values;
  GHashTable *places; /* by a text, to 1 + its index among the values */
} Sorter;

static gboolean
takes(Sorter *self, const char *text, Standing standing)
{
  guint place = GPOINTER_TO_UINT(g_hash_table_lookup(self->places, text));

  if (place == 0) {
    const int chosen = sl_choices_choice(self->interpreter->choices, SL_TOPIC_FEATURES_OF, text);
    const Value value = {text, standing,
                         chosen == SL_NO_CHOICE ? standing < IS_REMOVED : chosen == SL_TAKE};
    place = g_array_append_vals(self->values, &value, 1)->len;
    g_hash_table_insert(self->places, (char *)text, GUINT_TO_POINTER(place));
  }
  g_array_index(self->values, Value, place - 1).n++;
  return g_array_index(self->values, Value, place - 1).is_taken;
}

/* "To be removed" has a word that is not known, and is still there. */
static Standing
standing_of_status(SlSaying saying)
{
  if ((saying.senses & SL_SAYS_REMOVED) && saying.is_understood)
    return IS_REMOVED;
  return saying.senses & SL_SAYS_PRESENT ? IS_PRESENT : IS_UNKNOWN;
}

static gboolean
takes_status(Sorter *self, const SlFeature *feature)
{
  const SlInterpreter *interpreter = self->interpreter;
  const SlCell *status = sl_value_of(interpreter, feature, SL_KEY_STATUS);

  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(interpreter->set, feature, i);
    if (sl_cell_meaning(interpreter, cell)->says != SL_SAYS_REMOVED)
      continue;
    if (sl_cell_tick(cell) == TRUE)
      return takes(self, sl_heading_of(interpreter, cell), IS_REMOVED);
    if (sl_cell_tick(cell) == SL_NO_CHOICE)
      sl_list_unknown(interpreter, cell);
  }
  return !status || takes(self, status->text,
                          standing_of_status(sl_says(interpreter, status->text, SL_TEXT_STATED)));
}

/* type=road, among lines whose type is a cable. */
static gboolean
is_other_kind(SlSaying kind)
{
  if (sl_senses_are_of_other_utility(kind.senses))
    return !kind.names_place;
  return kind.is_understood && (kind.senses & SL_SAYS_BASE_MAP) && !(kind.senses & SL_SAYS_PLANT);
}

/* OpenStreetMap's extracts hold roads and power lines beside the cables, and a network's data may
 * hold radio links. Gives the text that says so, or NULL. */
static const char *
other_thing(const Sorter *self, const SlFeature *feature)
{
  const SlInterpreter *interpreter = self->interpreter;
  const char *medium = sl_text_of(interpreter, feature, SL_KEY_MEDIUM);
  const SlSenses senses = sl_says(interpreter, medium, SL_TEXT_STATED).senses;

  if ((senses & (SL_SAYS_WIRELESS | SL_SAYS_MEDIUM)) == SL_SAYS_WIRELESS)
    return medium;
  if (feature->shape != SL_SHAPE_LINE)
    return NULL;

  const SlCell *tag =
      self->has_cable_tag && !senses && !sl_cell_of(interpreter, feature, SL_KEY_CABLE_TAG)
          ? sl_cell_of(interpreter, feature, SL_KEY_OTHER_THING)
          : NULL;
  if (tag)
    return sl_heading_of(interpreter, tag);

  const char *kind = sl_text_of(interpreter, feature, SL_KEY_KIND);
  return self->has_cable_kind && is_other_kind(sl_says(interpreter, kind, SL_TEXT_FREE)) ? kind
                                                                                         : NULL;
}

static char *
sentence_of(const Value *value)
{
  g_autofree char *shown = sl_text_excerpt(value->text);
  const guint n = value->n;

  if (value->is_taken && value->standing == IS_UNKNOWN)
    return g_strdup_printf(
        ngettext("%u item has the status “%s”, which is not understood. It is taken.",
                 "%u items have the status “%s”, which is not understood. They are taken.", n),
        n, shown);
  if (value->is_taken)
    return g_strdup_printf(
        ngettext("%u item that says “%s” is taken.", "%u items that say “%s” are taken.", n), n,
        shown);
  if (value->standing == IS_OTHER)
    return g_strdup_printf(ngettext("%u line is left out: “%s” is no telecommunication cable.",
                                    "%u lines are left out: “%s” is no telecommunication cable.",
                                    n),
                           n, shown);
  return g_strdup_printf(ngettext("%u item is left out: its status is “%s”.",
                                  "%u items are left out: their status is “%s”.", n),
                         n, shown);
}

static void
tell(const Sorter *self)
{
  const SlMinutes *minutes = self->interpreter->minutes;
  g_autoptr(GPtrArray) left = g_ptr_array_new(), unknown = g_ptr_array_new();

  for (guint i = 0; i < self->values->len; i++) {
    const Value *value = &g_array_index(self->values, Value, i);
    const SlCertainty certainty = value->standing == IS_PRESENT   ? SL_DECISION_PLAIN
                                  : value->standing == IS_UNKNOWN ? SL_DECISION_GUESSED
                                                                  : SL_DECISION_INFERRED;
    if (i < MOST_TOLD)
      sl_decide_choice(minutes, SL_TOPIC_FEATURES_OF, value->text,
                       value->is_taken ? SL_TAKE : SL_LEAVE, certainty, sentence_of(value));
    else if (value->standing != IS_PRESENT)
      g_ptr_array_add(value->is_taken ? unknown : left, (char *)value->text);
  }

  g_autofree char *left_list = sl_quote_some(left), *unknown_list = sl_quote_some(unknown);
  if (left->len > 0)
    sl_note(minutes, _("Items with these statuses or types are left out too: %s."), left_list);
  if (unknown->len > 0)
    sl_note(minutes, _("Items with these statuses are taken too: %s."), unknown_list);
}

void
sl_interpret_features(const SlInterpreter *self, GPtrArray *taken)
{
  g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(Value));
  g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
  Sorter sorter = {self, .values = values, .places = places};
  guint n_kept = 0;

  for (guint i = 0; i < taken->len; i++) {
    const SlFeature *line = taken->pdata[i];
    if (line->shape != SL_SHAPE_LINE)
      continue;
    sorter.has_cable_kind |=
        (sl_says(self, sl_text_of(self, line, SL_KEY_KIND), SL_TEXT_FREE).senses &
         (SL_SAYS_TELECOM | SL_SAYS_CABLE | SL_SAYS_MEDIUM)) != 0;
    sorter.has_cable_tag |= sl_cell_of(self, line, SL_KEY_CABLE_TAG) != NULL;
  }
  for (guint i = 0; i < taken->len; i++) {
    const SlFeature *feature = taken->pdata[i];
    const char *other = feature->shape == SL_SHAPE_POINT ? NULL : other_thing(&sorter, feature);

    if ((!other || takes(&sorter, other, IS_OTHER)) && takes_status(&sorter, feature))
      taken->pdata[n_kept++] = (SlFeature *)feature;
  }
  g_ptr_array_set_size(taken, (int)n_kept);
  tell(&sorter);
}
