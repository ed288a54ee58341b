/* Fibre or copper, and which cable. */
#include "import/interpret/cable-evidence.h"
#include "import/interpret/cable-stock.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

enum { MOST_TEXTS_TOLD = 60 };

typedef struct {
  const SlInterpreter *interpreter;
  SlCableStock stock;
  const SlCable *chosen; /* by the user for what the file does not say, or NULL */
  SlSenses usual;        /* the medium of lines that say nothing, or 0 */
  const char *usual_words;
  GHashTable *known; /* by a cell's text: the cable that it names, or NULL */
  GHashTable *told;
  guint n_silent, n_by_words, n_plain; /* the last say no more than their medium */
  gboolean has_unsure;
  const char *fibre_words;
  const SlCable *plain_cable;
} Chooser;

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
find_usual(Chooser *self, const SlCableEvidence *all)
{
  const SlInterpreter *interpreter = self->interpreter;
  const int chosen = sl_choices_choice(interpreter->choices, SL_TOPIC_MEDIUM, NULL);
  const guint n = interpreter->result->spans->len;
  g_autofree char *file = g_path_get_basename(interpreter->set->name);
  SlCableEvidence titles = {{0}};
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
      sl_cable_evidence_add(&titles, sl_says(interpreter, layer->remark, SL_TEXT_FREE),
                            SL_FROM_WORDS, layer->remark);
  }
  sl_cable_evidence_add(&titles, sl_text_says(file, SL_TEXT_FREE), SL_FROM_WORDS,
                        interpreter->set->name);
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
tell_cell(Chooser *self, const SlCell *cell, const SlCable *like, gboolean is_known,
          gboolean is_understood)
{
  const gboolean is_full = g_hash_table_size(self->told) >= MOST_TEXTS_TOLD;

  if (is_full && !is_understood && !g_hash_table_contains(self->told, cell->text))
    sl_list_unknown(self->interpreter, cell);
  if (is_full || !g_hash_table_add(self->told, (char *)cell->text))
    return;

  g_autofree char *shown = sl_text_excerpt(cell->text),
                  *name = sl_describe_name(NULL, &like->record);
  sl_decide(
      self->interpreter->minutes, SL_TOPIC_CABLE_OF, cell->text, like->id,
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
      tell_cell(self, cell, found, TRUE, TRUE);
  }
  return TRUE;
}

/* @is_told: the user has given the medium of the lines that do not state theirs. */
static gboolean
is_sure_of_medium(const Chooser *self, const SlCableEvidence *evidence, const SlCable *like,
                  gboolean is_told)
{
  if (is_told && evidence->source != SL_FROM_ATTRIBUTE)
    return TRUE;
  if (evidence->unknown || evidence->is_disputed)
    return FALSE;
  if (evidence->source == SL_FROM_NOTHING)
    return self->interpreter->is_open_fibre || !sl_cable_has_metal(like);
  return !evidence->is_unsure || (is_told && (evidence->said.senses & self->usual));
}

static gboolean
choose(Chooser *self, const SlSpan *span, SlCableEvidence evidence, SlCabling *cabling)
{
  const SlInterpreter *interpreter = self->interpreter;
  const SlCell *named = sl_value_of(interpreter, span->feature, "cable"),
               *cell = evidence.unknown ? evidence.unknown : named;
  const gboolean is_told =
      self->chosen || sl_choices_text(interpreter->choices, SL_TOPIC_MEDIUM, NULL);

  if (named && (!find_named(self, named, &cabling->cable) || cabling->cable))
    return cabling->cable != NULL;
  if (cell != named && (!find_named(self, cell, &cabling->cable) || cabling->cable))
    return cabling->cable != NULL;
  /* In a table for a project that has its cables, an unknown one is more likely a slip. */
  if (named && evidence.source != SL_FROM_ATTRIBUTE && interpreter->has_base &&
      interpreter->set->is_table && !is_told) {
    refuse_cable(self, cell->text);
    sl_blame(interpreter->minutes, span->feature, cell);
    return sl_leave_open(interpreter->minutes, SL_TOPIC_CABLE_OF, cell->text, NULL, NULL);
  }
  if ((evidence.source == SL_FROM_WORDS || evidence.is_unsure) && is_told &&
      !(evidence.said.senses & self->usual))
    evidence = (SlCableEvidence){{0}};
  self->n_silent += evidence.source == SL_FROM_NOTHING;
  self->has_unsure |= evidence.is_unsure;
  self->n_by_words += evidence.source == SL_FROM_WORDS;
  if ((evidence.source == SL_FROM_WORDS || evidence.is_unsure) &&
      (evidence.said.senses & SL_SAYS_FIBRE) && !self->fibre_words)
    self->fibre_words = evidence.words;
  /* Only a fibre can do without metal. */
  if (evidence.source == SL_FROM_NOTHING)
    evidence.said.senses |= self->usual                                 ? self->usual
                            : evidence.said.senses & SL_SAYS_METAL_FREE ? SL_SAYS_FIBRE
                            : evidence.said.senses                      ? SL_SAYS_COPPER
                                                                        : 0;

  const gboolean says_more =
      evidence.said.pairs || (evidence.said.senses & (SL_SAYS_CONSTRUCTION | SL_SAYS_COAXIAL));
  const gboolean takes_chosen = self->chosen && (evidence.said.senses & medium_of(self->chosen)) &&
                                (!says_more || evidence.source != SL_FROM_ATTRIBUTE);
  const SlCable *like = takes_chosen ? self->chosen : sl_stock_nearest(&self->stock, evidence.said);

  const gboolean is_medium_sure = is_sure_of_medium(self, &evidence, like, is_told);
  /* Any other typical cable has figures that the file does not give. */
  const gboolean is_sure =
      takes_chosen || (is_medium_sure && !sl_cable_has_metal(like) && !evidence.may_be_metal);

  *cabling = (SlCabling){sl_stock_take(&self->stock, like, cell ? cell->text : NULL,
                                       takes_chosen ? (SlSaying){0} : evidence.said),
                         !is_sure, !is_sure && !is_medium_sure};
  if (cell) {
    tell_cell(self, cell, like, FALSE, evidence.source == SL_FROM_ATTRIBUTE);
  } else if ((takes_chosen || !is_sure) &&
             (!self->plain_cable || self->plain_cable == cabling->cable)) {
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
  const gboolean has_ground =
      !self->has_unsure && (self->n_silent == 0 || interpreter->is_open_fibre);

  if ((self->n_silent + self->n_by_words > 0 || self->has_unsure) &&
      !(self->chosen && self->n_by_words == 0))
    sl_decide_choice(
        interpreter->minutes, SL_TOPIC_MEDIUM, NULL, is_fibre ? SL_MEDIUM_FIBRE : SL_MEDIUM_COPPER,
        has_ground ? SL_DECISION_INFERRED : SL_DECISION_GUESSED, medium_sentence(self, is_fibre));
  if (self->n_plain == 0)
    return;

  g_autofree char *name = sl_describe_name(NULL, &self->plain_cable->record);
  sl_decide(
      interpreter->minutes, SL_TOPIC_CABLE, NULL, self->plain_cable->id, SL_DECISION_GUESSED,
      g_strdup_printf(self->chosen && g_str_equal(self->chosen->id, self->plain_cable->id)
                          ? ngettext("%u line is given the cable “%s”.",
                                     "%u lines are given the cable “%s”.", self->n_plain)
                          : ngettext("%u line is assumed to have the cable “%s”.",
                                     "%u lines are assumed to have the cable “%s”.", self->n_plain),
                      self->n_plain, name));
}

gboolean
sl_interpret_cables(const SlInterpreter *self, SlCabling *cablings)
{
  const guint n = self->result->spans->len;
  const char *chosen = sl_choices_text(self->choices, SL_TOPIC_CABLE, NULL);
  g_autofree SlCableEvidence *all = sl_gather_cable_evidence(self);
  g_auto(SlCableStock) stock =
      sl_cable_stock(self->result->project, self->has_base || self->result->is_export);
  g_autoptr(GHashTable) known = g_hash_table_new(NULL, NULL), told = g_hash_table_new(NULL, NULL);
  Chooser chooser = {self, stock, chosen ? sl_stock_find(&stock, chosen) : NULL, .known = known,
                     .told = told};

  if (chosen && !chooser.chosen)
    return refuse_cable(&chooser, chosen);
  find_usual(&chooser, all);
  for (guint i = 0; i < n; i++)
    if (!choose(&chooser, sl_span_at(self->result, i), all[i], &cablings[i]))
      return FALSE;
  tell(&chooser);
  return TRUE;
}
