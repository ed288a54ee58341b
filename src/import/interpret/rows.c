/* Sorts the features into lines and points. In a table that takes some reading: a sheet may list
 * spans, poles or sites, and among its rows stand totals, remarks and subheadings. */
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

typedef enum { SHEET_OF_NOTHING, SHEET_OF_SPANS, SHEET_OF_POINTS } SheetKind;

typedef struct {
  gboolean has_line, has_length, has_ends, has_end_positions, has_position, lists_poles, has_name,
      has_sites, has_chainage;
} Sheet;

static gboolean
has(const SlInterpreter *self, const SlFeature *row, const char *key)
{
  return sl_cell_of(self, row, key) != NULL;
}

static gboolean
has_both_ends(const SlInterpreter *self, const SlFeature *row)
{
  return (has(self, row, "from") || has(self, row, "from.name")) &&
         (has(self, row, "to") || has(self, row, "to.name"));
}

static void
look_at_row(const SlInterpreter *self, const SlFeature *row, Sheet *sheet)
{
  sheet->has_line |= row->shape == SL_SHAPE_LINE;
  sheet->has_length |= has(self, row, "length_m") || has(self, row, "to.chainage");
  sheet->has_chainage |= has(self, row, SL_KEY_CHAINAGE);
  sheet->has_ends |= has_both_ends(self, row);
  sheet->has_end_positions |= has(self, row, "to.latitude") || has(self, row, "to.x");
  sheet->has_position |= row->shape == SL_SHAPE_POINT || has(self, row, SL_KEY_POSITION) ||
                         (has(self, row, SL_KEY_LATITUDE) && has(self, row, SL_KEY_LONGITUDE)) ||
                         (has(self, row, SL_KEY_X) && has(self, row, SL_KEY_Y));
  sheet->lists_poles |= has(self, row, SL_KEY_POLE) || has(self, row, SL_KEY_PARENT);
  sheet->has_name |= has(self, row, "id") || has(self, row, "name") || has(self, row, SL_KEY_POINT);
  sheet->has_sites |=
      has(self, row, "structure") || has(self, row, SL_KEY_KIND) || has(self, row, "users");
}

static SheetKind
kind_of(const SlInterpreter *self, const Sheet *sheet, gboolean has_lengths_elsewhere)
{
  if (sheet->has_line || sheet->has_end_positions ||
      (sheet->has_ends && (sheet->has_length || !has_lengths_elsewhere)))
    return SHEET_OF_SPANS;
  if (sheet->has_position || sheet->lists_poles)
    return SHEET_OF_POINTS;
  if (sheet->has_length)
    return SHEET_OF_SPANS;
  if (sheet->has_chainage)
    return SHEET_OF_POINTS;
  return sheet->has_name && (sheet->has_sites || self->is_open_fibre || self->result->is_export)
             ? SHEET_OF_POINTS
             : SHEET_OF_NOTHING;
}

/* The sums that a totals row could hold, each in the unit of its cells. */
typedef struct {
  double all, since_total, by_installation[2];
  guint n_since_total, n_fuller; /* the second counts rows with more than a length */
  const char *subheading;
  const SlFeature *last;
} Sums;

static gboolean
is_about(double a, double b)
{
  return b > 0 && fabs(a - b) <= 0.005 * b;
}

static SlSaying
total_words_in(const SlInterpreter *self, const SlFeature *row)
{
  SlSaying found = {0};

  for (guint i = 0; i < row->n_cells && !found.is_understood; i++) {
    const char *text = sl_feature_cell(self->set, row, i)->text;
    const SlSaying saying =
        g_ascii_isdigit(*text) ? (SlSaying){0} : sl_says(self, text, SL_TEXT_FREE);
    found = saying.senses & SL_SAYS_TOTAL ? saying : found;
  }
  return found;
}

/* "Phase 1" with only a number, under fuller rows that are named in another way. */
static gboolean
is_group_label(const SlInterpreter *self, const SlFeature *row, const Sums *sums)
{
  const char *label = sl_feature_cell(self->set, row, 0)->text;

  return row->n_cells == 2 && sums->n_since_total > 1 && sums->last->n_cells > 2 &&
         strlen(label) > 3 && sl_says(self, label, SL_TEXT_FREE).is_understood &&
         g_ascii_strncasecmp(label, sl_feature_cell(self->set, sums->last, 0)->text, 3) != 0;
}

/* "Total" may also be a filling station, so the word alone does not do where the row could be a
 * span. */
static gboolean
is_total(const SlInterpreter *self, const SlFeature *row, const Sums *sums, double length)
{
  const SlSaying words = total_words_in(self, row);
  const gboolean is_sum = (sums->n_since_total > 1 && is_about(length, sums->since_total)) ||
                          is_about(length, sums->all) ||
                          is_about(length, sums->by_installation[SL_AERIAL]) ||
                          is_about(length, sums->by_installation[SL_BURIED]);

  if (!words.senses)
    return is_sum && ((row->n_cells == 1 && sums->n_fuller > 1) || is_group_label(self, row, sums));
  if (has_both_ends(self, row))
    return is_sum && words.is_understood && (sums->n_since_total > 1 || sums->n_since_total == 0);
  /* A total that was typed by hand may be a little out, but is not far below its rows. */
  return is_sum || words.is_understood || (isnan(length) && !has(self, row, SL_KEY_LATITUDE)) ||
         (sums->n_since_total > 1 && length >= 0.9 * sums->since_total &&
          !(sl_says(self, sl_text_of(self, row, "installation"), SL_TEXT_STATED).senses &
            SL_SAYS_INSTALLATION));
}

static void
skip_row(const SlInterpreter *self, const SlFeature *row, gboolean is_sum)
{
  g_autofree char *place = sl_feature_place(self->set, row, NULL),
                  *text = sl_text_excerpt(sl_feature_cell(self->set, row, 0)->text);

  sl_note(self->minutes,
          is_sum ? _("%s (“%s”) is skipped as a totals row.")
                 : _("%s (“%s”) is skipped: it holds nothing else."),
          place, text);
}

static void
take_row(SlInterpreter *self, const SlFeature *row, Sums *sums, GPtrArray *list)
{
  const SlCell *first = sl_feature_cell(self->set, row, 0),
               *cell = sl_cell_of(self, row, "length_m");
  double length = NAN;

  sl_cell_try_number(self, cell, &length);
  if (is_total(self, row, sums, length)) {
    sums->since_total = sums->n_since_total = 0;
    skip_row(self, row, TRUE);
  } else if (row->n_cells == 1 && first->place == 0 &&
             (!cell || (isnan(length) && (sl_says(self, first->text, SL_TEXT_FREE).senses &
                                          SL_SAYS_INSTALLATION))) &&
             !has(self, row, SL_KEY_POLE) && !has(self, row, SL_KEY_POSITION) &&
             !(has(self, row, SL_KEY_CHAINAGE) && strpbrk(first->text, G_CSET_DIGITS))) {
    sums->subheading = first->text;
    if (sl_says(self, first->text, SL_TEXT_STATED).senses & SL_SAYS_LENGTH)
      self->layer_words[row->layer].length_remark = first->text;
    skip_row(self, row, FALSE);
  } else {
    const int installation = sl_senses_installation(
        sl_says(self, sl_text_of(self, row, "installation"), SL_TEXT_STATED).senses);
    length = isnan(length) ? 0 : length;
    sums->all += length;
    sums->since_total += length;
    sums->by_installation[installation == SL_AERIAL ? SL_AERIAL : SL_BURIED] +=
        installation == SL_NO_CHOICE ? 0 : length;
    sums->n_since_total++;
    sums->last = row;
    sums->n_fuller += row->n_cells > 1;
    if (sums->subheading)
      g_hash_table_insert(self->subheadings, (SlFeature *)row, (char *)sums->subheading);
    g_ptr_array_add(list, (SlFeature *)row);
  }
}

static void
tell_skipped(const SlInterpreter *self, const GPtrArray *skipped)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  g_autoptr(GPtrArray) layers = g_ptr_array_new();
  const guint n = skipped->len;

  if (n == 0)
    return;
  for (guint i = 0; i < n; i++) {
    char *name =
        (char *)sl_layer_at(self->set, ((const SlFeature *)skipped->pdata[i])->layer)->name;
    if (*name && g_hash_table_add(seen, name))
      g_ptr_array_add(layers, name);
  }

  g_autofree char *list = sl_quote_some(layers);
  g_autofree char *what = g_strdup_printf(
      self->set->is_table
          ? ngettext("%u row is skipped: it has a polygon, or its sheet has no lengths.",
                     "%u rows are skipped: they have polygons, or their sheet has no lengths.", n)
          : ngettext("%u polygon, label or feature without a line is skipped.",
                     "%u polygons, labels and features without a line are skipped.", n),
      n);
  if (self->set->layers->len > 1 && layers->len > 0)
    sl_note(self->minutes, _("%s That is in: %s."), what, list);
  else
    sl_note(self->minutes, "%s", what);
}

/* An export's settings and the rows of a network's own details are no features. */
static gboolean
is_worth_telling(const SlInterpreter *self, const SlFeature *feature)
{
  return !has(self, feature, SL_KEY_PROJECT) &&
         !(self->is_open_fibre && has(self, feature, SL_KEY_NETWORK) && self->set->is_table);
}

void
sl_interpret_rows(SlInterpreter *self, const GPtrArray *taken)
{
  const gboolean is_export = self->result->is_export,
                 has_rows = self->set->is_table || self->is_open_fibre;
  g_autofree Sheet *sheets = g_new0(Sheet, self->set->layers->len + 1);
  gboolean has_lengths = FALSE;
  Sums sums = {0};
  g_autoptr(GPtrArray) skipped = g_ptr_array_new();

  for (guint i = 0; has_rows && i < taken->len; i++) {
    Sheet *sheet = &sheets[((const SlFeature *)taken->pdata[i])->layer];
    look_at_row(self, taken->pdata[i], sheet);
    has_lengths |= sheet->has_line || (sheet->has_length && !sheet->has_position);
  }
  for (guint i = 0; i < taken->len; i++) {
    const SlFeature *feature = taken->pdata[i];
    const SheetKind kind =
        has_rows ? kind_of(self, &sheets[feature->layer], has_lengths) : SHEET_OF_NOTHING;
    const gboolean is_row = feature->shape == SL_SHAPE_NONE && feature->n_cells > 0;

    if (i > 0 && feature->layer != ((const SlFeature *)taken->pdata[i - 1])->layer)
      sums = (Sums){0};
    if (feature->shape == SL_SHAPE_POINT ||
        (is_export && has(self, feature, "id") && !has(self, feature, "from")))
      g_ptr_array_add(self->points, (SlFeature *)feature);
    else if (feature->shape == SL_SHAPE_LINE || (is_row && is_export && has(self, feature, "from")))
      g_ptr_array_add(self->lines, (SlFeature *)feature);
    else if (is_row && !is_export && kind != SHEET_OF_NOTHING &&
             (self->set->is_table || has_both_ends(self, feature) || kind == SHEET_OF_POINTS))
      take_row(self, feature, &sums, kind == SHEET_OF_SPANS ? self->lines : self->points);
    else if (is_worth_telling(self, feature))
      g_ptr_array_add(skipped, (SlFeature *)feature);
  }
  tell_skipped(self, skipped);
}
