/* Each column and each value of a file is used, or is listed as not used or not understood. */
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

static guint
hash_cell(const SlCell *cell)
{
  return g_direct_hash(cell->text) + cell->column;
}

static gboolean
are_same_value(const SlCell *a, const SlCell *b)
{
  return a->text == b->text && a->column == b->column;
}

void
sl_start_accounts(SlInterpreter *self)
{
  self->is_used = g_new0(guint8, self->set->headings->len + 1);
  self->unknown = g_ptr_array_new();
  self->listed = g_hash_table_new((GHashFunc)hash_cell, (GEqualFunc)are_same_value);
}

void
sl_use_cell(const SlInterpreter *self, const SlCell *cell)
{
  self->is_used[cell->column] = TRUE;
}

void
sl_list_unknown(const SlInterpreter *self, const SlCell *cell)
{
  sl_use_cell(self, cell);
  if (g_hash_table_add(self->listed, (SlCell *)cell))
    g_ptr_array_add(self->unknown, (SlCell *)cell);
}

static int
compare_columns(const SlCell *const *a, const SlCell *const *b)
{
  return (*a)->column - (*b)->column;
}

static void
tell_unknown(const SlInterpreter *self)
{
  g_autoptr(GPtrArray) texts = g_ptr_array_new();

  g_ptr_array_sort(self->unknown, (GCompareFunc)compare_columns);
  for (guint i = 0; i < self->unknown->len; i++) {
    const SlCell *cell = self->unknown->pdata[i];

    g_ptr_array_add(texts, (char *)cell->text);
    if (i + 1 < self->unknown->len &&
        ((const SlCell *)self->unknown->pdata[i + 1])->column == cell->column)
      continue;

    g_autofree char *heading = sl_text_excerpt(sl_heading_of(self, cell)),
                    *list = sl_quote_some(texts);
    sl_note(self->minutes,
            ngettext("In the column “%s”, this value is not understood: %s.",
                     "In the column “%s”, these values are not understood: %s.", texts->len),
            heading, list);
    g_ptr_array_set_size(texts, 0);
  }
}

static void
tell_column(const SlInterpreter *self, guint column)
{
  const char *heading = self->set->headings->pdata[column];
  const SlMeaning *meaning = &self->meanings[column];
  const gboolean is_plain =
      !meaning->key || g_str_equal(meaning->key, SL_KEY_NETWORK) ||
      g_strcmp0(meaning->key, sl_heading_meaning(heading, self->set->is_table).key) == 0;
  g_autofree char *answer = sl_meaning_answer(meaning), *shown = sl_text_excerpt(heading),
                  *label = sl_meaning_label(meaning);

  sl_decide(self->minutes, SL_TOPIC_COLUMN, heading, answer,
            meaning->is_guessed ? SL_DECISION_GUESSED
            : is_plain          ? SL_DECISION_PLAIN
                                : SL_DECISION_INFERRED,
            meaning->key ? g_strdup_printf(_("The column “%s” is read as: %s."), shown, label)
                         : g_strdup_printf(_("The column “%s” is not used."), shown));
}

/* The user knows of a column that they left out, and an export's results are worked out anew. */
static gboolean
is_unused(const SlInterpreter *self, guint column, gboolean is_done)
{
  const SlMeaning *meaning = &self->meanings[column];

  if (self->is_used[column])
    return FALSE;
  if (!meaning->key)
    return meaning->rank != SL_RANK_CHOSEN;
  return is_done && !self->result->is_export && !g_str_equal(meaning->key, SL_KEY_RESULT);
}

void
sl_close_accounts(SlInterpreter *self, gboolean is_done)
{
  g_autoptr(GPtrArray) unused = g_ptr_array_new();
  const SlDecision *open = sl_decisions_find_open(self->minutes->decisions);

  if (self->set->is_table && !(open && open->topic == SL_TOPIC_DECIMAL))
    sl_decide_choice(self->minutes, SL_TOPIC_DECIMAL, NULL,
                     MAX(sl_choices_choice(self->choices, SL_TOPIC_DECIMAL, NULL), 0),
                     SL_DECISION_PLAIN, NULL);
  for (guint i = 0; i < self->set->headings->len; i++) {
    tell_column(self, i);
    if (is_unused(self, i, is_done))
      g_ptr_array_add(unused, self->set->headings->pdata[i]);
  }
  tell_unknown(self);

  g_autofree char *list = sl_quote_some(unused);
  if (unused->len > 0)
    sl_note(self->minutes, _("These columns are not used: %s."), list);
  g_free(self->is_used);
  g_ptr_array_unref(self->unknown);
  g_hash_table_unref(self->listed);
}
