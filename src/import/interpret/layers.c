/* Which layers and features are the route: not what is hidden, and not the base map. */
#include "formats/words/words.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

enum {
  CABLE_SENSES = SL_SAYS_TELECOM | SL_SAYS_CABLE | SL_SAYS_INSTALLATION | SL_SAYS_MEDIUM |
                 SL_SAYS_DROP | SL_SAYS_ROLE | SL_SAYS_JOINT
};

typedef struct {
  int chosen; /* SlTaking, by the user for it or a folder around it; or SL_NO_CHOICE */
  gboolean is_hidden, is_named_cable;
  gboolean is_foreign; /* a base map, another utility, or a sheet that sums up the others */
} Layer;

static guint
count_features(const SlLayer *layer)
{
  return layer->counts[SL_SHAPE_NONE] + layer->counts[SL_SHAPE_LINE] +
         layer->counts[SL_SHAPE_POINT];
}

/* "POWER-CABLE", but not "Cable on power poles" or "Fibre along pipeline". */
static gboolean
is_other_utility(SlSenses senses)
{
  return (senses & SL_SAYS_OTHER_UTILITY) &&
         !(senses & (SL_SAYS_TELECOM | SL_SAYS_MEDIUM | SL_SAYS_POLE));
}

static gboolean
is_among(const char *text, const char *phrases)
{
  g_autofree char *folded = text ? sl_words_fold(text) : NULL;

  return folded && sl_words_are_among(folded, phrases);
}

static void
read_names(SlInterpreter *self, Layer *layers)
{
  for (guint i = 0; i < self->set->layers->len; i++) {
    const SlLayer *layer = sl_layer_at(self->set, i);
    /* A drawing's layers are codes such as C-ROAD-CNTR, and never places. */
    const SlSaying saying =
        sl_says(self, layer->name, self->set->is_drawing ? SL_TEXT_STATED : SL_TEXT_FREE);
    const Layer above =
        layer->parent == SL_NO_LAYER ? (Layer){SL_NO_CHOICE} : layers[layer->parent];
    const int chosen =
        *layer->name ? sl_choices_choice(self->choices, SL_TOPIC_LAYER, layer->name) : SL_NO_CHOICE;
    SlLayerWords *words = &self->layer_words[i];

    *words = layer->parent == SL_NO_LAYER ? (SlLayerWords){0} : self->layer_words[layer->parent];
    if ((saying.senses & SL_SAYS_INSTALLATION) && strlen(layer->name) > 1)
      words->installation = saying;
    if ((saying.senses & (SL_SAYS_MEDIUM | SL_SAYS_CONSTRUCTION)) && strlen(layer->name) > 1) {
      words->medium =
          (SlSaying){saying.senses | (saying.senses & SL_SAYS_MEDIUM ? 0 : words->medium.senses),
                     saying.pairs};
      words->medium_name = layer->name;
    }
    if (saying.senses & SL_SAYS_POINT_KIND) {
      words->point = saying;
      words->point_name = layer->name;
    }
    layers[i] =
        (Layer){chosen == SL_NO_CHOICE ? above.chosen : chosen, above.is_hidden || layer->is_hidden,
                .is_named_cable = (saying.senses & CABLE_SENSES) ||
                                  (above.is_named_cable &&
                                   sl_layer_at(self->set, layer->parent)->parent != SL_NO_LAYER)};
    if (self->set->is_table)
      layers[i].is_foreign = is_among(layer->name, sl_summary_names);
    else if (is_other_utility(saying.senses) && (self->set->is_drawing || saying.is_understood))
      layers[i].is_foreign = TRUE;
    else
      layers[i].is_foreign =
          !layers[i].is_named_cable &&
          (above.is_foreign ||
           ((saying.senses & SL_SAYS_BASE_MAP) && (self->set->is_drawing || saying.is_understood)));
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

    has_own |= counts && !layers[feature->layer].is_foreign;
    has_shown |= counts && !feature->is_hidden && !layers[feature->layer].is_hidden;
  }
  for (guint i = 0; !has_own && i < self->set->layers->len; i++)
    layers[i].is_foreign = FALSE;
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
             : !layer->is_foreign && (!layer->is_hidden || hidden_rule == SL_TAKE);
}

static void
tell_layers(const SlInterpreter *self, const Layer *layers, int hidden_rule)
{
  g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
  gboolean some_name_cable = FALSE;

  for (guint i = 0; i < self->set->layers->len; i++)
    some_name_cable |=
        layers[i].is_named_cable && sl_layer_at(self->set, i)->counts[SL_SHAPE_LINE] > 0;
  for (guint i = 0; self->set->layers->len > 1 && i < self->set->layers->len; i++) {
    const SlLayer *layer = sl_layer_at(self->set, i);
    if (!*layer->name || count_features(layer) == 0 || !g_hash_table_add(told, (char *)layer->name))
      continue;

    const gboolean takes = is_taken(self, &layers[i], hidden_rule),
                   is_own_idea = layers[i].chosen == SL_NO_CHOICE &&
                                 !sl_choices_text(self->choices, SL_TOPIC_LAYER, NULL);
    const gboolean is_unsure = takes && self->set->is_drawing && some_name_cable &&
                               !layers[i].is_named_cable && layer->counts[SL_SHAPE_LINE] > 0;
    g_autofree char *name = sl_text_excerpt(layer->name);
    char *sentence =
        !is_own_idea ? g_strdup_printf(takes ? _("“%s” is taken.") : _("“%s” is left out."), name)
        : is_unsure
            ? g_strdup_printf(
                  _("The layer “%s” is taken as cable, though its name does not say so."), name)
        : takes ? NULL
        : layers[i].is_foreign
            ? g_strdup_printf(self->set->is_table
                                  ? _("The sheet “%s” is left out: its name is that of a summary.")
                                  : _("The layer “%s” is left out: its name is that of a base map "
                                      "or of another utility."),
                              name)
            : g_strdup_printf(_("“%s” is left out: it is hidden, frozen or switched off."), name);

    sl_decide_choice(self->minutes, SL_TOPIC_LAYER, layer->name, takes ? SL_TAKE : SL_LEAVE,
                     !is_own_idea || !sentence ? SL_DECISION_PLAIN
                     : is_unsure               ? SL_DECISION_GUESSED
                                               : SL_DECISION_INFERRED,
                     sentence);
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

static SlSaying
kind_said(const SlInterpreter *self, const SlFeature *feature)
{
  return sl_says(self,
                 feature->shape == SL_SHAPE_LINE ? sl_text_of(self, feature, SL_KEY_KIND) : NULL,
                 SL_TEXT_FREE);
}

/* type=road, among lines whose type is a cable. */
static gboolean
is_other_kind(SlSaying kind)
{
  return kind.is_understood &&
         (is_other_utility(kind.senses) ||
          ((kind.senses & SL_SAYS_BASE_MAP) && !(kind.senses & CABLE_SENSES)));
}

static void
leave_out_removed(const SlInterpreter *self, GPtrArray *taken)
{
  guint n_kept = 0;

  for (guint i = 0; i < taken->len; i++)
    if (!is_among(sl_text_of(self, taken->pdata[i], SL_KEY_STATUS), sl_removed_states))
      taken->pdata[n_kept++] = taken->pdata[i];
  if (n_kept < taken->len)
    sl_note(self->minutes,
            ngettext("%u item is left out: its status says that it has been removed.",
                     "%u items are left out: their status says that they have been removed.",
                     taken->len - n_kept),
            taken->len - n_kept);
  g_ptr_array_set_size(taken, (int)n_kept);
}

/* OpenStreetMap's extracts hold roads and power lines beside the cables, and a network's data may
 * hold radio links. */
static void
leave_out_other_things(const SlInterpreter *self, GPtrArray *taken)
{
  gboolean has_tagged_cable = FALSE, has_cable_kind = FALSE;
  guint n_kept = 0;

  for (guint i = 0; i < taken->len; i++)
    has_cable_kind |= (kind_said(self, taken->pdata[i]).senses &
                       (SL_SAYS_TELECOM | SL_SAYS_CABLE | SL_SAYS_MEDIUM)) != 0;
  for (guint i = 0; i < taken->len; i++)
    has_tagged_cable |= ((const SlFeature *)taken->pdata[i])->shape == SL_SHAPE_LINE &&
                        sl_cell_of(self, taken->pdata[i], SL_KEY_CABLE_TAG);
  for (guint i = 0; i < taken->len; i++) {
    const SlFeature *feature = taken->pdata[i];
    const SlSenses medium =
        sl_says(self, sl_text_of(self, feature, SL_KEY_MEDIUM), SL_TEXT_STATED).senses;
    const gboolean is_other = feature->shape == SL_SHAPE_LINE && has_tagged_cable && !medium &&
                              !sl_cell_of(self, feature, SL_KEY_CABLE_TAG) &&
                              sl_cell_of(self, feature, SL_KEY_OTHER_THING);

    if (!is_other && !(has_cable_kind && is_other_kind(kind_said(self, feature))) &&
        !(feature->shape != SL_SHAPE_POINT &&
          (medium & (SL_SAYS_WIRELESS | SL_SAYS_MEDIUM)) == SL_SAYS_WIRELESS))
      taken->pdata[n_kept++] = (SlFeature *)feature;
  }
  if (n_kept < taken->len)
    sl_note(
        self->minutes,
        ngettext("%u line is left out: its attributes say that it is no telecommunication cable.",
                 "%u lines are left out: their attributes say that they are no telecommunication "
                 "cables.",
                 taken->len - n_kept),
        taken->len - n_kept);
  g_ptr_array_set_size(taken, (int)n_kept);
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
  leave_out_other_things(self, taken);
  leave_out_removed(self, taken);
  return taken;
}
