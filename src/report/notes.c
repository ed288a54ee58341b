/* The conditions that a result depends on, what was assumed, and how the standards are read. */
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "report/chapters.h"
#include "risk/clarifications.h"

/* Of a large network, a report that is not full gives so many sentences of a kind, and subjects. */
enum { MOST_OF_A_KIND = 3, MOST_SUBJECTS = 4 };

/* One sentence, with all that it is true of. */
typedef struct {
  char *text;
  SlSeverity severity;
  GString *subjects;
  guint n_subjects;
  guint n_like; /* further sentences of its kind, which are left out */
} Note;

typedef struct {
  GPtrArray *notes;
  GHashTable *by_text;
  GHashTable *by_type; /* to a GPtrArray of its notes; NULL unless they are abridged */
} Notebook;

static void
note_free(Note *note)
{
  g_free(note->text);
  g_string_free(note->subjects, TRUE);
  g_free(note);
}

/* NULL where there are enough of its kind already. A kind is an input, or else a type. */
static Note *
open_note(const Notebook *book, const SlFinding *finding, const char *text)
{
  GPtrArray *like =
      book->by_type
          ? g_hash_table_lookup(book->by_type,
                                finding->field ? (gconstpointer)finding->field : finding->type)
          : NULL;

  if (like && like->len == MOST_OF_A_KIND) {
    ((Note *)like->pdata[MOST_OF_A_KIND - 1])->n_like++;
    return NULL;
  }

  Note *note = g_new(Note, 1);
  *note = (Note){g_strdup(text), finding->type->severity, g_string_new(NULL)};
  g_ptr_array_add(book->notes, note);
  g_hash_table_insert(book->by_text, g_strdup(text), note);
  if (book->by_type && !like)
    g_hash_table_insert(book->by_type,
                        finding->field ? (gpointer)finding->field : (gpointer)finding->type,
                        like = g_ptr_array_new());
  if (like)
    g_ptr_array_add(like, note);
  return note;
}

static void
gather(const Notebook *book, const GArray *findings, SlNetwork *network)
{
  for (guint i = 0; i < findings->len; i++) {
    const SlFinding *finding = &g_array_index(findings, SlFinding, i);
    g_autofree char *words = sl_finding_text(finding, SL_MARKUP),
                    *clause = sl_finding_clause(finding);
    g_autofree char *text = clause ? g_strdup_printf("%s (%s)", words, clause) : g_strdup(words);
    Note *note = g_hash_table_lookup(book->by_text, text);

    if (!note)
      note = open_note(book, finding, text);

    g_autofree char *subject = note ? sl_finding_subject(finding, network) : NULL;
    /* Several methods may say the same of one element. */
    if (subject &&
        g_hash_table_insert(book->by_text, g_strconcat(text, "\f", subject, NULL), note) &&
        (++note->n_subjects <= MOST_SUBJECTS || !book->by_type)) {
      g_string_append(note->subjects, note->subjects->len ? ", " : "");
      sl_notation_append_verbatim(note->subjects, subject, SL_MARKUP);
    }
  }
}

static char *
note_markup(const Note *note, gboolean is_abridged)
{
  const guint n_unnamed =
      is_abridged && note->n_subjects > MOST_SUBJECTS ? note->n_subjects - MOST_SUBJECTS : 0;
  g_autofree char *subjects =
      n_unnamed ? g_strdup_printf(ngettext("%s and %u more", "%s and %u more", n_unnamed),
                                  note->subjects->str, n_unnamed)
                : g_strdup(note->subjects->str);
  GString *markup = g_string_new(NULL);

  if (note->severity <= SL_SEVERITY_WARNING)
    g_string_append_printf(markup, "<b>%s.</b> ", sl_severity_label(note->severity));
  if (*subjects)
    g_string_append_printf(markup, _("%s: %s"), subjects, note->text);
  else
    g_string_append(markup, note->text);
  if (note->n_like > 0)
    g_string_append_printf(g_string_append_c(markup, ' '),
                           ngettext("A full report has %u more like this.",
                                    "A full report has %u more like this.", note->n_like),
                           note->n_like);
  return g_string_free(markup, FALSE);
}

/* Markup to free, the gravest first. */
static GPtrArray *
sentences_of(const SlWriting *writing, const SlAssessment *assessment, gboolean are_conditions)
{
  const gboolean is_abridged = sl_writing_abridges(writing, assessment->network);
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func((GDestroyNotify)note_free);
  g_autoptr(GHashTable) by_text = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) by_type =
      g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
  const Notebook book = {notes, by_text, is_abridged ? by_type : NULL};
  GPtrArray *sentences = g_ptr_array_new_with_free_func(g_free);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    const SlResult *result = assessment->results[id];
    if (result && result->criteria->len > 0)
      gather(&book, are_conditions ? result->conditions : result->findings, assessment->network);
  }
  for (SlSeverity severity = 0; severity <= SL_SEVERITY_CONDITION; severity++)
    for (guint i = 0; i < notes->len; i++)
      if (((const Note *)notes->pdata[i])->severity == severity)
        g_ptr_array_add(sentences, note_markup(notes->pdata[i], is_abridged));
  return sentences;
}

/* What holds for every alternative stands once, ahead of each one's own. Gives how many were set.
 */
static guint
set_notes(const SlWriting *writing, gboolean are_conditions)
{
  const guint n = writing->assessments->len;
  g_autoptr(GPtrArray) lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < n; i++) {
    GPtrArray *list = sentences_of(writing, writing->assessments->pdata[i], are_conditions);
    g_ptr_array_add(lists, list);
    for (guint j = 0; j < list->len; j++)
      g_hash_table_insert(
          counts, list->pdata[j],
          GUINT_TO_POINTER(GPOINTER_TO_UINT(g_hash_table_lookup(counts, list->pdata[j])) + 1));
  }
  for (guint i = 0; i <= n; i++) {
    const GPtrArray *list = lists->pdata[i ? i - 1 : 0];
    gboolean has_caption = n == 1;
    for (guint j = 0; j < list->len; j++) {
      if ((GPOINTER_TO_UINT(g_hash_table_lookup(counts, list->pdata[j])) == n) != (i == 0))
        continue;
      if (!has_caption)
        sl_flow_take_plain(writing->flow, SL_TEXT_CAPTION,
                           i ? sl_describe_name(NULL, writing->alternatives->pdata[i - 1])
                             : g_strdup(_("All alternatives")));
      has_caption = TRUE;
      sl_flow_text(writing->flow, SL_TEXT_BULLET, list->pdata[j]);
    }
  }
  return g_hash_table_size(counts);
}

void
sl_write_conditions(const SlWriting *writing)
{
  sl_flow_plain(writing->flow, SL_TEXT_CHAPTER, _("Installation conditions"));

  if (set_notes(writing, TRUE) == 0)
    sl_flow_plain(writing->flow, SL_TEXT_BODY, _("None."));
  else
    sl_flow_plain(writing->flow, SL_TEXT_SMALL,
                  _("The results hold only for a line that is built in this way."));
}

/* The rules that bear on the results, by the methods that they hold under. */
static void
gather_clarifications(const SlWriting *writing, SlMethodId id, GPtrArray *texts,
                      GHashTable *methods_of)
{
  SlFeatures features = 0;

  for (guint i = 0; i < writing->assessments->len; i++) {
    const SlResult *result = ((const SlAssessment *)writing->assessments->pdata[i])->results[id];
    if (result && result->criteria->len > 0)
      features |= sl_features_of(result->network);
  }
  if (features)
    sl_flow_plain(writing->flow, SL_TEXT_BULLET, sl_method(id)->edition);
  for (const SlClarification *clarification = sl_method(id)->clarifications; clarification->text;
       clarification++) {
    const char *others = g_hash_table_lookup(methods_of, clarification->text);
    if (!(clarification->bears_on & features))
      continue;
    if (!others)
      g_ptr_array_add(texts, (char *)clarification->text);
    g_hash_table_insert(methods_of, (char *)clarification->text,
                        g_strjoin(", ", others ? others : sl_method(id)->name,
                                  others ? sl_method(id)->name : NULL, NULL));
  }
}

static void
set_clarifications(const SlWriting *writing)
{
  g_autoptr(GPtrArray) texts = g_ptr_array_new();
  g_autoptr(GHashTable) methods_of = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);

  sl_flow_plain(writing->flow, SL_TEXT_SECTION, _("Editions, and how they are read"));
  sl_flow_plain(writing->flow, SL_TEXT_CAPTION,
                _("These editions are used. Later ones may exist."));
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    gather_clarifications(writing, id, texts, methods_of);
  if (texts->len > 0)
    sl_flow_plain(writing->flow, SL_TEXT_CAPTION,
                  _("The rules below are Strikeline’s own, and not the standards’. They fill gaps, "
                    "mend misprints, and carry a standard from its one line to a network."));
  for (guint i = 0; i < texts->len; i++) {
    g_autofree char *rule = sl_notation(_(texts->pdata[i]), SL_MARKUP);
    g_autofree char *markup = g_strdup_printf(
        "<b>%s.</b> %s", (const char *)g_hash_table_lookup(methods_of, texts->pdata[i]), rule);
    sl_flow_text(writing->flow, SL_TEXT_BULLET, markup);
  }
}

/* Alternatives that were copied from one import have the same notes, which stand once. */
static void
set_import_notes(const SlWriting *writing)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < writing->assessments->len; i++) {
    char *notes = sl_assessed(writing->assessments->pdata[i])->import_notes;
    g_auto(GStrv) rows = sl_text_rows(notes);

    if (!rows[0] || !g_hash_table_add(seen, notes))
      continue;
    if (g_hash_table_size(seen) == 1)
      sl_flow_plain(writing->flow, SL_TEXT_SECTION, _("How the route was imported"));
    for (char **row = rows; *row; row++)
      sl_flow_plain(writing->flow, row == rows ? SL_TEXT_BODY : SL_TEXT_BULLET, *row);
  }
}

void
sl_write_findings(const SlWriting *writing)
{
  sl_flow_plain(writing->flow, SL_TEXT_CHAPTER, _("Findings and standards"));
  sl_flow_plain(writing->flow, SL_TEXT_SECTION, _("Findings and assumptions"));
  if (set_notes(writing, FALSE) == 0)
    sl_flow_plain(writing->flow, SL_TEXT_BODY, _("None."));
  set_import_notes(writing);
  set_clarifications(writing);
}
