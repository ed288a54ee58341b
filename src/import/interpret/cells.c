/* Finding a feature's cells, and reading the numbers in them. */
#include "formats/words/words.h"
#include "import/interpret/interpreter.h"
#include "model/error.h"
#include "model/number.h"

const SlMeaning *
sl_cell_meaning(const SlInterpreter *self, const SlCell *cell)
{
  return &self->meanings[cell->column];
}

/* The same few texts come again and again. */
static gboolean
is_placeholder(const SlInterpreter *self, const char *text)
{
  gpointer answer = NULL;

  if (strpbrk(text, G_CSET_DIGITS))
    return FALSE;
  if (!g_hash_table_lookup_extended(self->placeholders, text, NULL, &answer)) {
    answer = GINT_TO_POINTER(sl_is_placeholder(text));
    g_hash_table_insert(self->placeholders, (char *)text, answer);
  }
  return GPOINTER_TO_INT(answer);
}

static const SlCell *
best_cell(const SlInterpreter *self, const SlFeature *feature, const char *key,
          gboolean needs_value)
{
  const SlCell *best = NULL;

  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    const SlMeaning *meaning = sl_cell_meaning(self, cell);

    if (sl_cell_has_key(self, cell, key) &&
        (!best || meaning->rank > sl_cell_meaning(self, best)->rank) &&
        !(needs_value && !self->result->is_export && is_placeholder(self, cell->text)))
      best = cell;
  }
  if (best)
    sl_use_cell(self, best);
  return best;
}

const SlCell *
sl_cell_of(const SlInterpreter *self, const SlFeature *feature, const char *key)
{
  return best_cell(self, feature, key, FALSE);
}

const SlCell *
sl_value_of(const SlInterpreter *self, const SlFeature *feature, const char *key)
{
  return best_cell(self, feature, key, TRUE);
}

const char *
sl_text_of(const SlInterpreter *self, const SlFeature *feature, const char *key)
{
  const SlCell *cell = sl_cell_of(self, feature, key);
  return cell ? cell->text : NULL;
}

gboolean
sl_cell_has_key(const SlInterpreter *self, const SlCell *cell, const char *key)
{
  const char *own = sl_cell_meaning(self, cell)->key;

  /* This runs for each cell and key, and the first letter settles most. */
  return own && *own == *key && g_str_equal(own, key);
}

int
sl_cell_tick(const SlCell *cell)
{
  if (g_strv_contains((const char *const[]){"✓", "✔", "☑", "√", "•", "*", "T", NULL}, cell->text))
    return TRUE;
  return sl_is_placeholder(cell->text) || g_str_equal(cell->text, "F") ? FALSE
                                                                       : sl_truth_of(cell->text);
}

/* Any other text than a no may be a tick too, such as the number of the duct. */
SlSenses
sl_ticked_senses(const SlInterpreter *self, const SlFeature *feature)
{
  SlSenses senses = 0;

  for (guint i = 0; i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    if (!sl_cell_has_key(self, cell, SL_KEY_FLAG))
      continue;
    sl_use_cell(self, cell);
    if (sl_cell_tick(cell) != FALSE)
      senses |= sl_cell_meaning(self, cell)->says;
  }
  return senses;
}

const char *
sl_heading_of(const SlInterpreter *self, const SlCell *cell)
{
  return self->set->headings->pdata[cell->column];
}

SlSaying
sl_says(const SlInterpreter *self, const char *text, SlTextKind kind)
{
  SlSaying *saying = g_hash_table_lookup(self->sayings[kind], text);

  if (!saying) {
    saying = g_new(SlSaying, 1);
    *saying = sl_text_says(text, kind);
    g_hash_table_insert(self->sayings[kind], (char *)text, saying);
  }
  return *saying;
}

/* 148' 6", 203'-3 1/2" and 95 ft 9 in, as feet; NAN for any other text. */
static double
read_feet_and_inches(const char *text)
{
  static GRegex *pattern;
  g_autoptr(GMatchInfo) match = NULL;
  double parts[5] = {0}; /* feet, inches, and a fraction's two numbers, from 1 */

  if (!g_ascii_isdigit(*text) || !strpbrk(text, "'fF\xE2"))
    return NAN;
  if (g_once_init_enter(&pattern))
    g_once_init_leave(&pattern,
                      g_regex_new("^(\\d{1,3}(?:,\\d{3})+|\\d+) *(?:['’′]|f(?:ee|oo)?t\\.?)[ -]*"
                                  "(\\d\\d?(?:\\.\\d+)?)(?:[ -](\\d\\d?)/([1-9]\\d?))? *"
                                  "(?:[\"”″]|''|’’|in(?:ch(?:es)?)?\\.?)?$",
                                  G_REGEX_CASELESS, 0, NULL));
  if (!g_regex_match(pattern, text, 0, &match))
    return NAN;
  for (int i = 1; i < g_match_info_get_match_count(match); i++) {
    g_autofree char *digits = g_match_info_fetch(match, i);
    g_auto(GStrv) groups = g_strsplit(digits, ",", -1);
    g_autofree char *plain = g_strjoinv("", groups);
    parts[i] = g_ascii_strtod(plain, NULL);
  }

  const double inches = parts[2] + (parts[4] > 0 ? parts[3] / parts[4] : 0);
  return inches < 12 ? parts[1] + inches / 12 : NAN;
}

char *
sl_split_length_unit(const char *text, const char **unit)
{
  const char *end = text + strlen(text);
  const double feet = read_feet_and_inches(text);
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  if (feet < 1e9) {
    *unit = "ft";
    return g_strdup(g_ascii_formatd(digits, sizeof digits, "%.9f", feet));
  }
  while (end > text && !g_ascii_isdigit(end[-1]))
    end--;
  *unit = end > text && *end ? sl_length_unit_of(end + strspn(end, " ")) : NULL;
  return *unit ? g_strndup(text, (gsize)(end - text)) : g_strdup(text);
}

static gboolean
is_plain_number(const char *text, double *number)
{
  char *end = NULL;
  const double read = g_ascii_strtod(text, &end) + 0.0;

  if (!*text || *end || !isfinite(read) || text[strspn(text, "0123456789+-.eE")])
    return FALSE;
  *number = read;
  return TRUE;
}

static gboolean
read_number(const SlInterpreter *self, const SlCell *cell, const char *text, const char *unit,
            double *number, GError **error)
{
  const SlDecimal decimal = self->decimals[cell->column];
  const gboolean is_chosen =
      sl_choices_choice(self->choices, SL_TOPIC_DECIMAL, NULL) > SL_DECIMAL_UNKNOWN;
  const char last = cell->text[strlen(cell->text) - 1];
  /* An old workbook gives its numbers and its text alike. Only text has a zero after its decimals.
   */
  const gboolean is_typed = self->set->has_plain_numbers && self->set->is_table &&
                            (!g_ascii_isdigit(last) || strchr(cell->text, ',') ||
                             (last == '0' && strchr(cell->text, '.')));
  const gboolean is_plain =
      cell->type == SL_CELL_NUMBER ||
      (self->set->has_plain_numbers && !is_typed && decimal != SL_DECIMAL_COMMA);
  const gboolean may_be_number =
      self->set->has_plain_numbers && self->set->is_table && !is_typed && !is_chosen;
  SlNumberReadings both;

  if ((is_plain || !strpbrk(text, ".,")) && is_plain_number(text, number))
    return TRUE;
  if (!sl_number_read(text, unit, &both, error))
    return FALSE;
  if (!islessgreater(both.by_point, both.by_comma))
    *number = fmin(both.by_point, both.by_comma);
  else if ((is_plain && !strchr(text, ',')) || decimal == SL_DECIMAL_POINT)
    *number = both.by_point;
  else if (decimal == SL_DECIMAL_COMMA && !may_be_number)
    *number = both.by_comma;
  else
    return sl_number_refuse_ambiguous(text, both, error);
  return TRUE;
}

gboolean
sl_cell_number(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell,
               const char *text, const char *unit, double *number)
{
  GError *error = NULL;

  if (read_number(self, cell, text, unit, number, &error))
    return TRUE;
  if (error->code == SL_ERROR_AMBIGUOUS)
    sl_leave_open(self->minutes, SL_TOPIC_DECIMAL, NULL, "point", "comma");
  g_propagate_error(self->minutes->error, error);
  return sl_blame(self->minutes, feature, cell);
}

gboolean
sl_cell_try_number(const SlInterpreter *self, const SlCell *cell, double *number)
{
  const char *unit = NULL;
  g_autofree char *digits = cell ? sl_split_length_unit(cell->text, &unit) : NULL;

  return digits && read_number(self, cell, digits, NULL, number, NULL);
}
