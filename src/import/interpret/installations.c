/* Aerial or buried. A stated attribute outranks a subheading, a folder or a sheet, and those
 * outrank a name. */
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

enum { MOST_WORDS_TOLD = 60 };

typedef struct {
  const SlInterpreter *interpreter;
  GHashTable *told; /* the texts whose meaning has been recorded */
  guint n_by_layer, n_by_name, n_assumed;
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
  *laying = (SlLaying){(SlInstallation)installation, is_mixed};
  if (g_hash_table_size(self->told) >= MOST_WORDS_TOLD
          ? *is_read
          : !g_hash_table_add(self->told, (char *)cell->text))
    return TRUE;

  g_autofree char *shown = sl_text_excerpt(cell->text);
  if (!*is_read && interpreter->set->is_table &&
      !sl_choices_text(interpreter->choices, SL_TOPIC_INSTALLATION, NULL)) {
    sl_refuse(interpreter->minutes, feature, cell, _("“%s” says neither aerial nor buried"), shown);
    return sl_leave_open(interpreter->minutes, SL_TOPIC_INSTALLATION_OF, cell->text, "aerial",
                         "buried");
  }
  if (g_hash_table_contains(self->told, cell->text))
    sl_decide_choice(
        interpreter->minutes, SL_TOPIC_INSTALLATION_OF, cell->text, installation,
        is_mixed || !*is_read ? SL_DECISION_GUESSED : SL_DECISION_PLAIN,
        is_mixed
            ? g_strdup_printf(_("“%s” says both aerial and buried, and is taken as aerial."), shown)
        : !*is_read ? g_strdup_printf(_("“%s” says neither aerial nor buried."), shown)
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

/* By the heading over its length, or over a tick. Both kinds of tick count as aerial. */
static int
headed_as(const SlInterpreter *self, const SlSpan *span)
{
  const SlSenses senses =
      span->part ? sl_cell_meaning(self, span->part)->says : sl_ticked_senses(self, span->feature);

  return senses & SL_SAYS_AERIAL ? SL_AERIAL : sl_senses_installation(senses);
}

static gboolean
runs_between_poles(const SlInterpreter *self, const SlFeature *feature)
{
  const SlCell *from = sl_cell_of(self, feature, "from"), *to = sl_cell_of(self, feature, "to");

  return from && to &&
         (sl_cell_meaning(self, from)->says & sl_cell_meaning(self, to)->says & SL_SAYS_POLE);
}

static SlLaying
infer(Tally *self, const SlSpan *span)
{
  const SlInterpreter *interpreter = self->interpreter;
  const SlFeature *feature = span->feature;
  const int chosen = sl_choices_choice(interpreter->choices, SL_TOPIC_INSTALLATION, NULL);
  int installation = said_by(interpreter, sl_text_of(interpreter, feature, SL_KEY_KIND));

  if (interpreter->are_poles)
    return (SlLaying){SL_AERIAL};
  if (installation == SL_NO_CHOICE)
    installation = said_by(interpreter, g_hash_table_lookup(interpreter->subheadings, feature));
  if (installation == SL_NO_CHOICE)
    installation =
        sl_senses_installation(interpreter->layer_words[feature->layer].installation.senses);
  self->n_by_layer += installation != SL_NO_CHOICE;
  if (installation != SL_NO_CHOICE)
    return (SlLaying){(SlInstallation)installation};

  installation = interpreter->set->is_table && chosen != SL_NO_CHOICE
                     ? SL_NO_CHOICE
                     : said_by(interpreter, span->name);
  if (installation == SL_NO_CHOICE && chosen == SL_NO_CHOICE &&
      runs_between_poles(interpreter, feature))
    return (SlLaying){SL_AERIAL};
  /* An ADSS or an OPGW cable is made to hang. */
  if (installation == SL_NO_CHOICE && chosen == SL_NO_CHOICE)
    installation = said_by(interpreter, sl_text_of(interpreter, feature, "cable"));
  self->n_by_name += installation != SL_NO_CHOICE;
  self->n_assumed += installation == SL_NO_CHOICE;
  return installation != SL_NO_CHOICE
             ? (SlLaying){(SlInstallation)installation}
             : (SlLaying){chosen == SL_NO_CHOICE ? SL_BURIED : (SlInstallation)chosen,
                          chosen == SL_NO_CHOICE};
}

static void
tell(const Tally *self)
{
  const SlMinutes *minutes = self->interpreter->minutes;
  const gboolean is_aerial =
      sl_choices_choice(minutes->choices, SL_TOPIC_INSTALLATION, NULL) == SL_AERIAL;
  const guint n = self->n_assumed;

  if (self->n_by_layer > 0)
    sl_note(
        minutes,
        ngettext("%u line is aerial or buried by the name of its folder, layer or sheet.",
                 "%u lines are aerial or buried by the names of their folders, layers or sheets.",
                 self->n_by_layer),
        self->n_by_layer);
  if (self->n_by_name > 0)
    sl_note(minutes,
            ngettext("%u line is aerial or buried by its own name or its cable’s.",
                     "%u lines are aerial or buried by their own names or their cables’.",
                     self->n_by_name),
            self->n_by_name);
  if (n > 0)
    sl_decide_choice(
        minutes, SL_TOPIC_INSTALLATION, NULL, is_aerial ? SL_AERIAL : SL_BURIED,
        SL_DECISION_GUESSED,
        g_strdup_printf(
            is_aerial
                ? ngettext("%u line does not say how it is laid, and is assumed to be aerial.",
                           "%u lines do not say how they are laid, and are assumed to be aerial.",
                           n)
                : ngettext("%u line does not say how it is laid, and is assumed to be buried.",
                           "%u lines do not say how they are laid, and are assumed to be buried.",
                           n),
            n));
}

gboolean
sl_interpret_installations(const SlInterpreter *self, SlLaying *layings)
{
  g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
  Tally tally = {self, told};

  for (guint i = 0; i < self->result->spans->len; i++) {
    const SlSpan *span = sl_span_at(self->result, i);
    const SlCell *cell = sl_value_of(self, span->feature, "installation");
    const int headed = cell && !span->part ? SL_NO_CHOICE : headed_as(self, span);
    gboolean is_read = headed != SL_NO_CHOICE;

    if (is_read)
      layings[i] = (SlLaying){(SlInstallation)headed};
    else if (cell && !read_stated(&tally, span->feature, cell, &layings[i], &is_read))
      return FALSE;
    if (!is_read)
      layings[i] = infer(&tally, span);
  }
  tell(&tally);
  return TRUE;
}
