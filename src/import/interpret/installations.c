/* Aerial or buried. A stated attribute outranks a subheading, a folder or a sheet, and those
 * outrank a name. */
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

enum { MOST_WORDS_TOLD = 60 };

typedef struct {
  const SlInterpreter *interpreter;
  GHashTable *told; /* the texts whose meaning has been recorded */
} Tally;

static SlSenses
stated_senses(const SlInterpreter *self, const SlCell *cell)
{
  const char *text = cell->text;

  for (const SlCode *code = sl_cell_meaning(self, cell)->codes; code && code->code; code++)
    if (g_str_equal(code->code, cell->text))
      text = code->words;

  const SlSenses senses = sl_says(self, text, SL_TEXT_STATED).senses;
  /* In "ADSS in duct" and "buried to pole", the cable and the pole say nothing of the laying. */
  return senses & SL_SAYS_BURIED && senses & (SL_SAYS_POLE | SL_SAYS_METAL_FREE) &&
                 sl_says(self, text, SL_TEXT_STATED).is_weak && !strpbrk(text, "/,;+&")
             ? SL_SAYS_BURIED
             : senses & SL_SAYS_INSTALLATION;
}

/* What is partly in the air is taken as aerial, which gathers more flashes. */
static gboolean
read_stated(Tally *self, const SlFeature *feature, const SlCell *cell, SlLaying *laying,
            gboolean *is_read)
{
  const SlInterpreter *interpreter = self->interpreter;
  const int chosen = sl_choices_choice(interpreter->choices, SL_TOPIC_INSTALLATION_OF, cell->text);
  const SlSenses senses = stated_senses(interpreter, cell);
  const gboolean is_mixed = chosen == SL_NO_CHOICE && senses == SL_SAYS_INSTALLATION;
  const int installation = chosen != SL_NO_CHOICE ? chosen
                           : is_mixed             ? SL_AERIAL
                                                  : sl_senses_installation(senses);

  *is_read = installation != SL_NO_CHOICE;
  *laying = (SlLaying){(SlInstallation)installation, SL_LAID_BY_ATTRIBUTE, is_mixed};
  /* A column such as "type" may say of other lines only that they are cables. */
  if (!*is_read && sl_cell_meaning(interpreter, cell)->rank == SL_RANK_FALLBACK &&
      (sl_says(interpreter, cell->text, SL_TEXT_FREE).senses & (SL_SAYS_CABLE | SL_SAYS_MEDIUM)))
    return TRUE;
  if (g_hash_table_size(self->told) >= MOST_WORDS_TOLD
          ? *is_read
          : !g_hash_table_add(self->told, (char *)cell->text))
    return TRUE;

  g_autofree char *shown = sl_text_excerpt(cell->text),
                  *heading = sl_text_excerpt(sl_heading_of(interpreter, cell));
  if (!*is_read && interpreter->set->is_table &&
      !sl_choices_text(interpreter->choices, SL_TOPIC_INSTALLATION, NULL)) {
    sl_refuse(interpreter->minutes, feature, cell, _("“%s” says neither aerial nor buried"), shown);
    return sl_leave_open(interpreter->minutes, SL_TOPIC_INSTALLATION_OF, cell->text, "aerial",
                         "buried");
  }
  if (!g_hash_table_contains(self->told, cell->text))
    sl_list_unknown(interpreter, cell);
  else
    sl_decide_choice(
        interpreter->minutes, SL_TOPIC_INSTALLATION_OF, cell->text, installation,
        is_mixed || !*is_read ? SL_DECISION_GUESSED : SL_DECISION_PLAIN,
        is_mixed
            ? g_strdup_printf(_("“%s” says both aerial and buried, and is taken as aerial."), shown)
        : !*is_read ? g_strdup_printf(_("In the column “%s”, “%s” says neither aerial nor buried."),
                                      heading, shown)
                    : g_strdup_printf(
                          _("“%s” is read as: %s."), shown,
                          _(sl_topic(SL_TOPIC_INSTALLATION)->field.choices[installation].label)));
  return TRUE;
}

static int
said_by(const SlInterpreter *self, const char *text)
{
  return sl_senses_installation(sl_says(self, text, SL_TEXT_FREE).senses);
}

/* By the heading over its length, or over a tick. Both kinds of tick count as aerial. A plain no
 * under "Aerial" says buried, though one under "Duct" says nothing. FALSE if nothing says. */
static gboolean
read_headed(const SlInterpreter *self, const SlSpan *span, SlLaying *laying)
{
  SlSenses ticked = span->part ? sl_cell_meaning(self, span->part)->says : 0, denied = 0;
  gboolean is_doubtful = FALSE;

  for (guint i = 0; !span->part && i < span->feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, span->feature, i);
    const SlSenses says = sl_cell_meaning(self, cell)->says & SL_SAYS_INSTALLATION;
    if (!says || !sl_cell_has_key(self, cell, SL_KEY_FLAG))
      continue;

    const int tick = sl_cell_tick(cell);
    sl_use_cell(self, cell);
    if (tick == SL_NO_CHOICE)
      sl_list_unknown(self, cell);
    is_doubtful |= tick == SL_NO_CHOICE;
    if (tick != FALSE)
      ticked |= says;
    else if (!sl_is_placeholder(cell->text) &&
             !sl_says(self, sl_heading_of(self, cell), SL_TEXT_STATED).is_weak)
      denied |= says;
  }
  if (!(ticked & SL_SAYS_INSTALLATION) && sl_senses_installation(denied) == SL_NO_CHOICE)
    return FALSE;

  const gboolean is_aerial = ticked ? (ticked & SL_SAYS_AERIAL) != 0 : denied == SL_SAYS_BURIED;
  *laying = (SlLaying){is_aerial ? SL_AERIAL : SL_BURIED, SL_LAID_BY_ATTRIBUTE, is_doubtful};
  return TRUE;
}

static gboolean
runs_between_poles(const SlInterpreter *self, const SlFeature *feature)
{
  const SlCell *from = sl_cell_of(self, feature, "from"), *to = sl_cell_of(self, feature, "to");

  return from && to &&
         (sl_cell_meaning(self, from)->says & sl_cell_meaning(self, to)->says & SL_SAYS_POLE);
}

/* By its type, its subheading or its layer. A name that says otherwise leaves it in doubt. */
static gboolean
read_grouped(const SlInterpreter *self, const SlSpan *span, SlLaying *laying)
{
  const SlLayerWords *layer = &self->layer_words[span->feature->layer];
  const SlSenses name = sl_says(self, span->name, SL_TEXT_FREE).senses;
  const int named =
      name & (SL_SAYS_METAL_FREE | SL_SAYS_POLE) ? SL_NO_CHOICE : sl_senses_installation(name);
  int installation = said_by(self, sl_text_of(self, span->feature, SL_KEY_KIND));
  gboolean is_guessed = FALSE;

  if (installation == SL_NO_CHOICE)
    installation = said_by(self, g_hash_table_lookup(self->subheadings, span->feature));
  if (installation == SL_NO_CHOICE) {
    installation = sl_senses_installation(layer->installation.senses);
    is_guessed = layer->is_installation_guessed;
  }
  *laying = (SlLaying){(SlInstallation)installation, SL_LAID_BY_LAYER,
                       named == SL_NO_CHOICE ? is_guessed : named != installation};
  return installation != SL_NO_CHOICE;
}

static SlLaying
infer(const SlInterpreter *self, const SlSpan *span)
{
  const int chosen = sl_choices_choice(self->choices, SL_TOPIC_INSTALLATION, NULL);
  SlLaying laying;

  if (self->are_poles)
    return (SlLaying){SL_AERIAL, SL_LAID_BY_ATTRIBUTE};
  if (read_grouped(self, span, &laying))
    return laying;

  int named =
      self->set->is_table && chosen != SL_NO_CHOICE ? SL_NO_CHOICE : said_by(self, span->name);
  if (named == SL_NO_CHOICE && chosen != SL_NO_CHOICE)
    return (SlLaying){(SlInstallation)chosen, SL_LAID_BY_NOTHING};
  if (named == SL_NO_CHOICE && runs_between_poles(self, span->feature))
    return (SlLaying){SL_AERIAL, SL_LAID_BY_ATTRIBUTE};
  /* An ADSS or an OPGW cable is made to hang. */
  if (named == SL_NO_CHOICE)
    named = said_by(self, sl_text_of(self, span->feature, "cable"));
  return named == SL_NO_CHOICE ? (SlLaying){SL_BURIED, SL_LAID_BY_NOTHING, TRUE}
                               : (SlLaying){(SlInstallation)named, SL_LAID_BY_NAME};
}

static void
tell_sources(const SlMinutes *minutes, const guint *counts)
{
  const guint by_layer = counts[SL_LAID_BY_LAYER], by_name = counts[SL_LAID_BY_NAME],
              by_support = counts[SL_LAID_BY_SUPPORT], by_poles = counts[SL_LAID_BY_POLES];

  if (by_layer > 0)
    sl_note(
        minutes,
        ngettext("%u line is aerial or buried by the name of its folder, layer or sheet.",
                 "%u lines are aerial or buried by the names of their folders, layers or sheets.",
                 by_layer),
        by_layer);
  if (by_name > 0)
    sl_note(minutes,
            ngettext("%u line is aerial or buried by its own name or its cable’s.",
                     "%u lines are aerial or buried by their own names or their cables’.", by_name),
            by_name);
  if (by_support > 0)
    sl_note(
        minutes,
        ngettext("%u line is aerial or buried by the duct or strand that it is drawn on.",
                 "%u lines are aerial or buried by the ducts or strands that they are drawn on.",
                 by_support),
        by_support);
  if (by_poles > 0)
    sl_note(minutes,
            ngettext("%u line runs from pole to pole, and so is aerial.",
                     "%u lines run from pole to pole, and so are aerial.", by_poles),
            by_poles);
}

static char *
silent_sentence(guint n, int chosen)
{
  if (chosen == SL_NO_CHOICE)
    return g_strdup_printf(
        ngettext("%u line does not say how it is laid, and is assumed to be buried.",
                 "%u lines do not say how they are laid, and are assumed to be buried.", n),
        n);
  return g_strdup_printf(
      chosen == SL_AERIAL
          ? ngettext("%u line does not say how it is laid, and is set to aerial.",
                     "%u lines do not say how they are laid, and are set to aerial.", n)
          : ngettext("%u line does not say how it is laid, and is set to buried.",
                     "%u lines do not say how they are laid, and are set to buried.", n),
      n);
}

void
sl_tell_installations(const SlInterpreter *self)
{
  const SlMinutes *minutes = self->minutes;
  const int chosen = sl_choices_choice(minutes->choices, SL_TOPIC_INSTALLATION, NULL);
  guint counts[SL_N_LAYING_SOURCES] = {0};

  for (guint i = 0; i < self->result->spans->len; i++)
    counts[sl_span_at(self->result, i)->laying.source]++;
  tell_sources(minutes, counts);

  const guint n = counts[SL_LAID_BY_NOTHING];
  if (n > 0)
    sl_decide_choice(minutes, SL_TOPIC_INSTALLATION, NULL,
                     chosen == SL_NO_CHOICE ? SL_BURIED : chosen, SL_DECISION_GUESSED,
                     silent_sentence(n, chosen));
}

gboolean
sl_interpret_installations(const SlInterpreter *self)
{
  g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
  Tally tally = {self, told};

  for (guint i = 0; i < self->result->spans->len; i++) {
    SlSpan *span = sl_span_at(self->result, i);
    const SlCell *cell = span->part ? NULL : sl_value_of(self, span->feature, "installation");
    gboolean is_read = !cell && read_headed(self, span, &span->laying);

    if (cell && !read_stated(&tally, span->feature, cell, &span->laying, &is_read))
      return FALSE;
    if (is_read)
      continue;
    span->laying = infer(self, span);
    /* The value that was not understood may say otherwise than a folder or a name. */
    span->laying.is_assumed |= cell && span->laying.source != SL_LAID_BY_NOTHING &&
                               sl_cell_meaning(self, cell)->rank != SL_RANK_FALLBACK;
  }
  return TRUE;
}
