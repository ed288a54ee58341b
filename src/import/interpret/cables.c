/* Fibre or copper, and which cable. A stated attribute outranks a folder or a sheet, and that
 * outranks a name or a remark. */
#include "formats/words/words.h"
#include "import/interpret/cable-stock.h"
#include "import/interpret/interpreter.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

enum { MOST_TEXTS_TOLD = 60 };

typedef enum { FROM_NOTHING, FROM_WORDS, FROM_ATTRIBUTE } Source;

/* All that a line says of its cable. */
typedef struct {
  SlSaying said;
  Source source;        /* of its medium */
  const char *words;    /* that give the medium */
  gboolean is_doubtful; /* only a remark gives its medium, or its attributes disagree on it */
} Evidence;

typedef struct {
  const SlInterpreter *interpreter;
  SlCableStock stock;
  const SlCable *chosen; /* by the user for what the file does not say, or NULL */
  SlSenses usual;        /* the medium of lines that say nothing, or 0 */
  const char *usual_words;
  GHashTable *known; /* by a cell's text: the cable that it names, or NULL */
  GHashTable *told;
  guint n_silent, n_by_words, n_plain; /* the last say no more than their medium */
  const char *fibre_words;
  const SlCable *plain_cable;
} Chooser;

/* The medium comes from the first that has one. Metal counts whoever speaks of it. */
static void
hear(Evidence *evidence, SlSaying saying, Source source, const char *words)
{
  const SlSenses medium = saying.senses & SL_SAYS_MEDIUM,
                 known = evidence->said.senses & SL_SAYS_MEDIUM;

  if (known && medium && !(known & medium)) {
    evidence->is_doubtful |= source == FROM_ATTRIBUTE && known == SL_SAYS_FIBRE;
    return;
  }
  /* A cable with both has copper in it, which is the weaker. */
  if (!known && medium)
    *evidence = (Evidence){
        {evidence->said.senses | (medium == SL_SAYS_FIBRE ? medium : medium & ~SL_SAYS_FIBRE)},
        source,
        words};
  evidence->said.senses |= saying.senses & SL_SAYS_CONSTRUCTION;
  evidence->said.senses |= saying.senses & SL_SAYS_METAL_FREE ? saying.senses & SL_SAYS_AERIAL : 0;
  evidence->said.pairs = evidence->said.pairs ? evidence->said.pairs : saying.pairs;
}

static void
hear_columns(const SlInterpreter *self, const SlFeature *feature, Evidence *evidence)
{
  const SlCell *fibres = sl_cell_of(self, feature, SL_KEY_FIBRES),
               *pairs = sl_cell_of(self, feature, SL_KEY_PAIRS);
  const char *metal_free = sl_text_of(self, feature, SL_KEY_METAL_FREE),
             *armour = sl_text_of(self, feature, SL_KEY_ARMOURED);
  double count = 0;

  if (sl_cell_try_number(self, pairs, &count) && count >= 1)
    hear(evidence, (SlSaying){SL_SAYS_COPPER, (int)MIN(count, 100000)}, FROM_ATTRIBUTE,
         pairs->text);
  if (sl_cell_try_number(self, fibres, &count) && count >= 1)
    hear(evidence, (SlSaying){SL_SAYS_FIBRE}, FROM_ATTRIBUTE, fibres->text);
  if (metal_free && !sl_is_placeholder(metal_free))
    hear(evidence,
         (SlSaying){sl_truth_of(metal_free) == TRUE ? SL_SAYS_FIBRE | SL_SAYS_METAL_FREE
                                                    : SL_SAYS_METAL},
         FROM_ATTRIBUTE, metal_free);
  hear(evidence, (SlSaying){sl_ticked_senses(self, feature) & SL_SAYS_TRACER}, FROM_ATTRIBUTE,
       NULL);
  if (armour && (sl_truth_of(armour) == TRUE ||
                 (sl_says(self, armour, SL_TEXT_STATED).senses & SL_SAYS_ANY_METAL)))
    hear(evidence, (SlSaying){SL_SAYS_ARMOURED}, FROM_ATTRIBUTE, armour);
}

static Evidence
gather(const SlInterpreter *self, const SlSpan *span)
{
  const SlFeature *feature = span->feature;
  const SlLayerWords *layer = &self->layer_words[feature->layer];
  const char *kind = sl_text_of(self, feature, SL_KEY_KIND),
             *laid = sl_text_of(self, feature, "installation");
  Evidence evidence = {{0}};

  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    const char *key = sl_cell_meaning(self, cell)->key;
    if (key && (g_str_equal(key, "cable") || g_str_equal(key, SL_KEY_MEDIUM)))
      hear(&evidence,
           sl_says(self, cell->text,
                   sl_cell_meaning(self, cell)->rank < SL_RANK_USUAL ? SL_TEXT_FREE
                                                                     : SL_TEXT_STATED),
           FROM_ATTRIBUTE, cell->text);
  }
  hear_columns(self, feature, &evidence);
  hear(&evidence, sl_says(self, kind, SL_TEXT_FREE), FROM_ATTRIBUTE, kind);
  hear(&evidence, sl_says(self, laid, SL_TEXT_FREE), FROM_ATTRIBUTE, laid);
  hear(&evidence, layer->medium, FROM_WORDS, layer->medium_name);
  hear(&evidence, sl_says(self, span->name, SL_TEXT_FREE), FROM_WORDS, span->name);

  const gboolean is_said = evidence.source != FROM_NOTHING;
  /* A remark may speak of some other cable, so its medium counts last. Where it speaks of metal,
   * that is doubt enough. */
  for (guint i = 0; i < feature->n_cells && (evidence.source == FROM_NOTHING ||
                                             (evidence.said.senses & SL_SAYS_METAL_FREE));
       i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    if (sl_cell_meaning(self, cell)->key || sl_cell_meaning(self, cell)->rank == SL_RANK_CHOSEN ||
        !cell->text[strspn(cell->text, "0123456789.,-")])
      continue;

    const SlSenses said = sl_says(self, cell->text, SL_TEXT_FREE).senses;
    hear(&evidence,
         (SlSaying){said & (evidence.source == FROM_NOTHING
                                ? SL_SAYS_MEDIUM
                                : SL_SAYS_TRACER | SL_SAYS_ARMOURED | SL_SAYS_FIGURE_8)},
         FROM_WORDS, cell->text);
  }
  evidence.is_doubtful |= !is_said && evidence.source != FROM_NOTHING;
  return evidence;
}

static gboolean
refuse_cable(const Chooser *self, const char *text)
{
  g_autofree char *shown = sl_text_excerpt(text), *ids = sl_stock_list(&self->stock);

  g_set_error(self->interpreter->minutes->error, SL_ERROR, SL_ERROR_INVALID,
              _("there is no cable “%s”. There are: %s"), shown, ids);
  return FALSE;
}

static SlSenses
medium_of(const SlCable *cable)
{
  return sl_cable_is_copper(cable) ? SL_SAYS_COPPER : SL_SAYS_FIBRE;
}

/* Lines that say nothing are fibre if the file's titles say so, or most lines do and none is
 * copper. */
static void
find_usual(Chooser *self, const Evidence *all)
{
  const SlInterpreter *interpreter = self->interpreter;
  const int chosen = sl_choices_choice(interpreter->choices, SL_TOPIC_MEDIUM, NULL);
  const guint n = interpreter->result->spans->len;
  g_autofree char *file = g_path_get_basename(interpreter->set->name);
  Evidence titles = {{0}};
  guint n_fibre = 0, n_copper = 0;

  for (guint i = 0; i < n; i++) {
    n_fibre += (all[i].said.senses & SL_SAYS_FIBRE) != 0;
    n_copper += (all[i].said.senses & (SL_SAYS_COPPER | SL_SAYS_COAXIAL)) != 0;
    self->usual_words = !self->usual_words && (all[i].said.senses & SL_SAYS_FIBRE)
                            ? all[i].words
                            : self->usual_words;
  }
  for (guint i = 0; i < interpreter->set->layers->len; i++) {
    const SlLayer *layer = sl_layer_at(interpreter->set, i);
    if (layer->parent == SL_NO_LAYER)
      hear(&titles, sl_says(interpreter, layer->remark, SL_TEXT_FREE), FROM_WORDS, layer->remark);
  }
  hear(&titles, sl_text_says(file, SL_TEXT_FREE), FROM_WORDS, interpreter->set->name);
  self->usual_words = titles.said.senses & SL_SAYS_FIBRE ? titles.words : self->usual_words;
  if (chosen != SL_NO_CHOICE)
    self->usual = chosen == SL_MEDIUM_FIBRE ? SL_SAYS_FIBRE : SL_SAYS_COPPER;
  else if (self->chosen)
    self->usual = medium_of(self->chosen);
  else if (interpreter->is_open_fibre ||
           (n_copper == 0 && (2 * n_fibre > n || (titles.said.senses & SL_SAYS_FIBRE))))
    self->usual = SL_SAYS_FIBRE;
}

static void
tell_text(Chooser *self, const char *text, const SlCable *like, gboolean is_known,
          gboolean is_understood)
{
  if (g_hash_table_size(self->told) >= MOST_TEXTS_TOLD ||
      !g_hash_table_add(self->told, (char *)text))
    return;

  g_autofree char *shown = sl_text_excerpt(text), *name = sl_describe_name(NULL, &like->record);
  sl_decide(
      self->interpreter->minutes, SL_TOPIC_CABLE_OF, text, like->id,
      is_known        ? SL_DECISION_PLAIN
      : is_understood ? SL_DECISION_INFERRED
                      : SL_DECISION_GUESSED,
      is_known ? g_strdup_printf(_("“%s” is read as: %s."), shown, name)
      : is_understood
          ? g_strdup_printf(_("The cable “%s” is added with the figures of “%s”. Enter its own."),
                            shown, name)
          : g_strdup_printf(_("The cable “%s” is not known, and is added with the figures of “%s”. "
                              "Enter its own."),
                            shown, name));
}

/* Sets @cable to the one that @cell names, or to NULL. */
static gboolean
find_named(Chooser *self, const SlCell *cell, const SlCable **cable)
{
  const char *chosen = sl_choices_text(self->interpreter->choices, SL_TOPIC_CABLE_OF, cell->text);

  if (!g_hash_table_lookup_extended(self->known, cell->text, NULL, (gpointer *)cable)) {
    const SlCable *found = sl_stock_find(&self->stock, chosen ? chosen : cell->text);
    if (chosen && !found)
      return refuse_cable(self, chosen);
    *cable = found ? sl_stock_take(&self->stock, found, NULL, (SlSaying){0}) : NULL;
    g_hash_table_insert(self->known, (char *)cell->text, (SlCable *)*cable);
    if (found)
      tell_text(self, cell->text, found, TRUE, TRUE);
  }
  return TRUE;
}

static gboolean
choose(Chooser *self, const SlSpan *span, Evidence evidence, SlCabling *cabling)
{
  const SlInterpreter *interpreter = self->interpreter;
  const SlCell *cell = sl_value_of(interpreter, span->feature, "cable");
  const gboolean is_told =
      self->chosen || sl_choices_text(interpreter->choices, SL_TOPIC_MEDIUM, NULL);

  if (cell && (!find_named(self, cell, &cabling->cable) || cabling->cable))
    return cabling->cable != NULL;
  /* In a table for a project that has its cables, an unknown one is more likely a slip. */
  if (cell && evidence.source != FROM_ATTRIBUTE && interpreter->has_base &&
      interpreter->set->is_table && !is_told) {
    refuse_cable(self, cell->text);
    sl_blame(interpreter->minutes, span->feature, cell);
    return sl_leave_open(interpreter->minutes, SL_TOPIC_CABLE_OF, cell->text,
                         sl_stock_nearest(&self->stock, (SlSaying){0})->id, NULL);
  }
  if (evidence.source == FROM_WORDS && is_told && !(evidence.said.senses & self->usual))
    evidence = (Evidence){{0}};
  self->n_silent += evidence.source == FROM_NOTHING;
  self->n_by_words += evidence.source == FROM_WORDS;
  if (evidence.source == FROM_WORDS && (evidence.said.senses & SL_SAYS_FIBRE) && !self->fibre_words)
    self->fibre_words = evidence.words;
  /* Only a fibre can do without metal. */
  if (evidence.source == FROM_NOTHING)
    evidence.said.senses |= self->usual                                 ? self->usual
                            : evidence.said.senses & SL_SAYS_METAL_FREE ? SL_SAYS_FIBRE
                            : evidence.said.senses                      ? SL_SAYS_COPPER
                                                                        : 0;

  const gboolean says_more =
      evidence.said.pairs || (evidence.said.senses & (SL_SAYS_CONSTRUCTION | SL_SAYS_COAXIAL));
  const gboolean takes_chosen = self->chosen && (evidence.said.senses & medium_of(self->chosen)) &&
                                (!says_more || evidence.source != FROM_ATTRIBUTE);
  const SlCable *like = takes_chosen ? self->chosen : sl_stock_nearest(&self->stock, evidence.said);

  const gboolean is_medium_sure =
      evidence.source == FROM_NOTHING
          ? is_told || interpreter->is_open_fibre || !sl_cable_has_metal(like)
          : !evidence.is_doubtful || (is_told && evidence.source == FROM_WORDS);
  /* Any other typical cable has figures that the file does not give. */
  const gboolean is_sure = takes_chosen || (is_medium_sure && !sl_cable_has_metal(like));

  *cabling = (SlCabling){sl_stock_take(&self->stock, like, cell ? cell->text : NULL,
                                       takes_chosen ? (SlSaying){0} : evidence.said),
                         !is_sure, !is_sure && !is_medium_sure};
  if (cell) {
    tell_text(self, cell->text, like, FALSE, evidence.source == FROM_ATTRIBUTE);
  } else if (!self->plain_cable || self->plain_cable == cabling->cable) {
    self->plain_cable = cabling->cable;
    self->n_plain++;
  }
  return TRUE;
}

static char *
medium_sentence(const Chooser *self, gboolean is_fibre)
{
  const gboolean is_told =
      self->chosen || sl_choices_text(self->interpreter->choices, SL_TOPIC_MEDIUM, NULL);
  const char *words = self->n_silent == 0 ? self->fibre_words : self->usual_words;
  g_autofree char *shown = sl_text_excerpt(words ? words : "");
  const guint n = self->n_silent;

  if (is_fibre && words && !is_told)
    return g_strdup_printf(_("The lines are taken as fibre, because the file says “%s”."), shown);
  if (n == 0)
    return g_strdup(_("Names and folders say which lines are fibre and which copper."));
  return g_strdup_printf(
      is_fibre ? ngettext("%u line does not say what it carries, and is taken as fibre.",
                          "%u lines do not say what they carry, and are taken as fibre.", n)
               : ngettext("%u line does not say what it carries, and is taken as copper.",
                          "%u lines do not say what they carry, and are taken as copper.", n),
      n);
}

static void
tell(const Chooser *self)
{
  const SlInterpreter *interpreter = self->interpreter;
  const SlSenses usual =
      self->usual ? self->usual : medium_of(sl_stock_nearest(&self->stock, (SlSaying){0}));
  const gboolean is_fibre = self->n_silent > 0 ? usual == SL_SAYS_FIBRE : self->fibre_words != NULL;
  const gboolean has_ground = self->n_silent == 0 || self->usual || interpreter->has_base;

  if (self->n_silent + self->n_by_words > 0 && !(self->chosen && self->n_by_words == 0))
    sl_decide_choice(
        interpreter->minutes, SL_TOPIC_MEDIUM, NULL, is_fibre ? SL_MEDIUM_FIBRE : SL_MEDIUM_COPPER,
        has_ground ? SL_DECISION_INFERRED : SL_DECISION_GUESSED, medium_sentence(self, is_fibre));
  if (self->n_plain == 0)
    return;

  g_autofree char *name = sl_describe_name(NULL, &self->plain_cable->record);
  sl_decide(interpreter->minutes, SL_TOPIC_CABLE, NULL, self->plain_cable->id, SL_DECISION_GUESSED,
            g_strdup_printf(ngettext("%u line is assumed to have the cable “%s”.",
                                     "%u lines are assumed to have the cable “%s”.", self->n_plain),
                            self->n_plain, name));
}

gboolean
sl_interpret_cables(const SlInterpreter *self, SlCabling *cablings)
{
  const guint n = self->result->spans->len;
  const char *chosen = sl_choices_text(self->choices, SL_TOPIC_CABLE, NULL);
  g_autofree Evidence *all = g_new0(Evidence, n + 1);
  g_auto(SlCableStock) stock =
      sl_cable_stock(self->result->project, self->has_base || self->result->is_export);
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL), told = g_hash_table_new(NULL, NULL);
  Chooser chooser = {self, stock, chosen ? sl_stock_find(&stock, chosen) : NULL, .known = known,
                     .told = told};

  if (chosen && !chooser.chosen)
    return refuse_cable(&chooser, chosen);
  for (guint i = 0; i < n; i++)
    all[i] = gather(self, sl_span_at(self->result, i));
  find_usual(&chooser, all);
  for (guint i = 0; i < n; i++)
    if (!choose(&chooser, sl_span_at(self->result, i), all[i], &cablings[i]))
      return FALSE;
  tell(&chooser);
  return TRUE;
}
