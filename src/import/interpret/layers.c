/* Which layers and features are the route: not what is hidden, and not the base map. */
#include "formats/words/words.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

/* Why a layer is no part of the route, by its name. */
typedef enum { IS_OWN, IS_SUMMARY, IS_FOREIGN, MAY_BE_FOREIGN, IS_REMOVED } Standing;

typedef struct {
  int chosen; /* SlTaking, by the user for it or a folder around it; or SL_NO_CHOICE */
  SlSaying saying;
  Standing standing;
  gboolean is_hidden, is_named_cable;
  guint n_lines, n_points; /* with those of the folders in it */
} Layer;

static guint
count_features(const SlLayer *layer)
{
  return layer->counts[SL_SHAPE_NONE] + layer->counts[SL_SHAPE_LINE] +
         layer->counts[SL_SHAPE_POINT];
}

/* In a GIS or a drawing, a layer is a kind of thing. In a tree of folders, it is as often a place.
 */
static gboolean
is_flat(const SlFeatureSet *set)
{
  for (guint i = 0; i < set->layers->len; i++)
    if (sl_layer_at(set, i)->parent != SL_NO_LAYER)
      return FALSE;
  return !set->is_table;
}

static gboolean
is_plural(const char *name)
{
  g_autofree char *folded = sl_words_fold(name);
  g_auto(GStrv) words = g_strsplit(folded, " ", -1);

  for (char **word = words; *word; word++)
    if ((g_str_has_suffix(*word, "s") || g_str_has_suffix(*word, "x")) &&
        (sl_text_says(*word, SL_TEXT_STATED).senses & SL_SAYS_ROLE))
      return TRUE;
  return FALSE;
}

/* "Cabinets" holds cabinets, but "Alton exchange" holds whatever belongs to that exchange: its
 * lines, its poles, and folders of those. @words starts as those of the folder around it. */
static void
read_point_words(const SlInterpreter *self, const Layer *layers, guint index, SlLayerWords *words)
{
  const SlLayer *own = sl_layer_at(self->set, index);
  const Layer *layer = &layers[index];
  const SlSenses sites = SL_SAYS_EXCHANGE | SL_SAYS_REMOTE;
  gboolean holds_others = FALSE;

  if (layer->saying.senses & SL_SAYS_POINT_KIND) {
    words->point = layer->saying;
    words->point_name = own->name;
    words->is_point_inherited = FALSE;
    holds_others = (layer->saying.senses & sites) && !self->set->is_drawing &&
                   !is_plural(own->name) &&
                   (layer->n_lines > 0 || (!layer->saying.is_understood && layer->n_points > 1 &&
                                           (layer->saying.senses & SL_SAYS_EXCHANGE)));
  } else if (words->point_name) {
    words->is_point_inherited = TRUE;
    holds_others = (words->point.senses & SL_SAYS_ROLE) &&
                   (layers[own->parent].n_lines > 0 ||
                    ((words->point.senses & SL_SAYS_EXCHANGE) && !is_plural(words->point_name)));
  }
  if (holds_others) {
    words->site_hint |= words->point.senses & SL_SAYS_ROLE;
    words->point = (SlSaying){0};
    words->point_name = NULL;
  }
}

static void
read_line_words(SlSaying saying, const char *name, SlLayerWords *words)
{
  if (saying.senses & SL_SAYS_INSTALLATION) {
    words->installation = saying;
    words->is_installation_guessed = FALSE;
  }
  if (saying.senses & (SL_SAYS_MEDIUM | SL_SAYS_CONSTRUCTION)) {
    const SlSaying outer = saying.senses & SL_SAYS_MEDIUM ? (SlSaying){0} : words->medium;
    words->medium = (SlSaying){saying.senses | outer.senses, saying.pairs,
                               .unsure = saying.unsure | outer.unsure};
    words->medium_name = name;
  }
  if (saying.senses & (SL_SAYS_SUPPORT | SL_SAYS_CABLE | SL_SAYS_MEDIUM))
    words->is_support = sl_senses_are_of_support(saying.senses);
  words->is_cable |= (saying.senses & (SL_SAYS_CABLE | SL_SAYS_MEDIUM)) != 0;
  /* "Conduit_v2" is a layer of ducts, but "Strand North" may be a town. */
  if (sl_senses_are_of_support(saying.senses) && !(saying.senses & SL_SAYS_INSTALLATION) &&
      !saying.names_place) {
    words->installation = sl_text_says(name, SL_TEXT_STATED);
    words->is_installation_guessed = TRUE;
  }
}

static gboolean
says_foreign(const Layer *layer)
{
  return sl_senses_are_of_other_utility(layer->saying.senses) ||
         ((layer->saying.senses & SL_SAYS_BASE_MAP) && !(layer->saying.senses & SL_SAYS_PLANT));
}

/* @has_rival tells that the layers are kinds of thing, and one of them is named as the cable. */
static Standing
standing_of(const SlInterpreter *self, const Layer *layer, Standing above, gboolean has_rival)
{
  const SlSaying saying = layer->saying;
  const gboolean is_plain = self->set->is_drawing || saying.is_understood;

  if (above == IS_REMOVED ||
      (saying.is_understood && (saying.senses & SL_SAYS_REMOVED) && !says_foreign(layer)))
    return IS_REMOVED;
  if (says_foreign(layer) &&
      (sl_senses_are_of_other_utility(saying.senses) || !layer->is_named_cable)) {
    if (is_plain)
      return IS_FOREIGN;
    if (has_rival && !saying.names_place)
      return MAY_BE_FOREIGN;
  }
  return layer->is_named_cable ? IS_OWN : above;
}

static void
survey_layers(const SlInterpreter *self, Layer *layers)
{
  for (guint i = self->set->layers->len; i-- > 0;) {
    const SlLayer *layer = sl_layer_at(self->set, i);

    /* A drawing's layers are codes such as C-ROAD-CNTR, and never places. */
    layers[i].saying =
        sl_says(self, layer->name, self->set->is_drawing ? SL_TEXT_STATED : SL_TEXT_FREE);
    layers[i].n_lines += layer->counts[SL_SHAPE_LINE];
    layers[i].n_points += layer->counts[SL_SHAPE_POINT];
    if (layer->parent != SL_NO_LAYER) {
      layers[layer->parent].n_lines += layers[i].n_lines;
      layers[layer->parent].n_points += layers[i].n_points;
    }
  }
}

static void
read_names(SlInterpreter *self, Layer *layers)
{
  const SlFeatureSet *set = self->set;
  gboolean has_rival = FALSE;

  survey_layers(self, layers);
  for (guint i = 0; i < set->layers->len; i++)
    has_rival |= layers[i].n_lines > 0 && !says_foreign(&layers[i]) &&
                 (layers[i].saying.senses & (SL_SAYS_TELECOM | SL_SAYS_MEDIUM | SL_SAYS_CABLE));
  has_rival = has_rival && is_flat(set);
  for (guint i = 0; i < set->layers->len; i++) {
    const SlLayer *own = sl_layer_at(set, i);
    const gboolean is_top = own->parent == SL_NO_LAYER;
    const Layer above = is_top ? (Layer){SL_NO_CHOICE} : layers[own->parent];
    const int chosen =
        *own->name ? sl_choices_choice(self->choices, SL_TOPIC_LAYER, own->name) : SL_NO_CHOICE;
    g_autofree char *folded = set->is_table ? sl_words_fold(own->name) : NULL;
    Layer *layer = &layers[i];

    self->layer_words[i] = is_top ? (SlLayerWords){0} : self->layer_words[own->parent];
    if (strlen(own->name) > 1)
      read_line_words(layer->saying, own->name, &self->layer_words[i]);
    read_point_words(self, layers, i, &self->layer_words[i]);
    layer->chosen = chosen == SL_NO_CHOICE ? above.chosen : chosen;
    layer->is_hidden = above.is_hidden || own->is_hidden;
    layer->is_named_cable =
        (layer->saying.senses & SL_SAYS_PLANT) ||
        (above.is_named_cable && sl_layer_at(set, own->parent)->parent != SL_NO_LAYER);
    if (set->is_table)
      layer->standing = sl_words_are_among(folded, sl_summary_names) ? IS_SUMMARY : IS_OWN;
    else
      layer->standing = standing_of(self, layer, above.standing, has_rival);
  }
}

/* A file with nothing else is the route, whatever it is called and however it is shown. */
static void
keep_something(const SlInterpreter *self, Layer *layers, int *hidden_rule)
{
  gboolean has_lines = FALSE, has_shown = FALSE, has_own = FALSE;

  for (guint i = 0; i < self->set->layers->len; i++)
    has_lines |= sl_layer_at(self->set, i)->counts[SL_SHAPE_LINE] > 0;
  for (guint i = 0; i < self->set->features->len; i++) {
    const SlFeature *feature = sl_feature_at(self->set, i);
    const gboolean counts =
        has_lines ? feature->shape == SL_SHAPE_LINE : feature->shape != SL_SHAPE_OTHER;

    has_own |= counts && layers[feature->layer].standing == IS_OWN;
    has_shown |= counts && !feature->is_hidden && !layers[feature->layer].is_hidden;
  }
  for (guint i = 0; !has_own && i < self->set->layers->len; i++)
    layers[i].standing = IS_OWN;
  if (*hidden_rule == SL_NO_CHOICE)
    *hidden_rule = has_shown ? SL_LEAVE : SL_TAKE;
}

static gboolean
is_taken(const SlInterpreter *self, const Layer *layer, int hidden_rule)
{
  const int chosen = layer->chosen != SL_NO_CHOICE
                         ? layer->chosen
                         : sl_choices_choice(self->choices, SL_TOPIC_LAYER, NULL);
  return chosen != SL_NO_CHOICE
             ? chosen == SL_TAKE
             : layer->standing == IS_OWN && (!layer->is_hidden || hidden_rule == SL_TAKE);
}

static char *
leaving_sentence(Standing standing, const char *name)
{
  switch (standing) {
  case IS_SUMMARY:
    return g_strdup_printf(_("The sheet “%s” is left out: its name is that of a summary."), name);
  case IS_FOREIGN:
  case MAY_BE_FOREIGN:
    return g_strdup_printf(
        _("The layer “%s” is left out: its name is that of a base map or of another utility."),
        name);
  case IS_REMOVED:
    return g_strdup_printf(
        _("The layer “%s” is left out: its name says that it is removed or abandoned."), name);
  default:
    return g_strdup_printf(_("“%s” is left out: it is hidden, frozen or switched off."), name);
  }
}

/* @expects_name tells that a layer of cables would say so in its name. */
static void
tell_layer(const SlInterpreter *self, const Layer *layer, const SlLayer *own, gboolean takes,
           gboolean expects_name)
{
  g_autofree char *name = sl_text_excerpt(own->name);
  SlCertainty certainty = SL_DECISION_PLAIN;
  char *sentence = NULL;

  if (layer->chosen != SL_NO_CHOICE || sl_choices_text(self->choices, SL_TOPIC_LAYER, NULL)) {
    sentence = g_strdup_printf(takes ? _("“%s” is taken.") : _("“%s” is left out."), name);
  } else if (!takes) {
    certainty = layer->standing == MAY_BE_FOREIGN ? SL_DECISION_GUESSED : SL_DECISION_INFERRED;
    sentence = leaving_sentence(layer->standing, name);
  } else if (own->counts[SL_SHAPE_LINE] > 0 &&
             ((expects_name && !layer->is_named_cable) ||
              (says_foreign(layer) && !layer->saying.names_place))) {
    certainty = SL_DECISION_GUESSED;
    sentence = g_strdup_printf(
        _("The layer “%s” is taken as cable, though its name does not say so."), name);
  }
  sl_decide_choice(self->minutes, SL_TOPIC_LAYER, own->name, takes ? SL_TAKE : SL_LEAVE, certainty,
                   sentence);
}

static void
tell_layers(const SlInterpreter *self, const Layer *layers, int hidden_rule)
{
  g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
  gboolean expects_name = FALSE;

  for (guint i = 0; i < self->set->layers->len; i++)
    expects_name |= layers[i].is_named_cable && layers[i].n_lines > 0;
  expects_name = expects_name && is_flat(self->set);
  for (guint i = 0; self->set->layers->len > 1 && i < self->set->layers->len; i++) {
    const SlLayer *layer = sl_layer_at(self->set, i);
    if (*layer->name && count_features(layer) > 0 && g_hash_table_add(told, (char *)layer->name))
      tell_layer(self, &layers[i], layer, is_taken(self, &layers[i], hidden_rule), expects_name);
  }
}

static void
tell_hidden(const SlInterpreter *self, guint n_hidden, int rule)
{
  if (n_hidden > 0)
    sl_decide_choice(
        self->minutes, SL_TOPIC_HIDDEN, NULL, rule, SL_DECISION_GUESSED,
        g_strdup_printf(
            rule == SL_TAKE
                ? ngettext("%u item is hidden in the file, and is taken all the same.",
                           "%u items are hidden in the file, and are taken all the same.", n_hidden)
                : ngettext("%u item is hidden in the file, and is left out.",
                           "%u items are hidden in the file, and are left out.", n_hidden),
            n_hidden));
}

GPtrArray *
sl_interpret_layers(SlInterpreter *self)
{
  g_autofree Layer *layers = g_new0(Layer, self->set->layers->len + 1);
  GPtrArray *taken = g_ptr_array_new();
  int hidden_rule = sl_choices_choice(self->choices, SL_TOPIC_HIDDEN, NULL);
  guint n_hidden = 0;

  read_names(self, layers);
  keep_something(self, layers, &hidden_rule);
  for (guint i = 0; i < self->set->features->len; i++) {
    const SlFeature *feature = sl_feature_at(self->set, i);
    const Layer *layer = &layers[feature->layer];
    /* Who asks for a hidden folder wants what is in it, though that is all marked hidden too. */
    const gboolean is_asked_for = layer->is_hidden && layer->chosen == SL_TAKE;

    n_hidden += (feature->is_hidden || layer->is_hidden) && !is_asked_for &&
                is_taken(self, layer, SL_TAKE) && feature->shape != SL_SHAPE_OTHER;
    if (self->choices->features->data[i] && is_taken(self, layer, hidden_rule) &&
        (!feature->is_hidden || is_asked_for || hidden_rule == SL_TAKE))
      g_ptr_array_add(taken, (SlFeature *)feature);
  }
  tell_hidden(self, n_hidden, hidden_rule);
  tell_layers(self, layers, hidden_rule);
  return taken;
}
