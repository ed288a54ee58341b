#include "map/ascii-grid.h"

#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#define DIGITS "0123456789"

typedef struct {
  FILE *file;
  const char *name;
  guint line;
  char word[64];         /* the start of the one that was read last */
  gboolean is_cut;       /* it is longer than that, or holds a NUL */
  gboolean is_at_margin; /* nothing stands before it on its line, not even a space */
  gboolean has_point;    /* some number has a decimal point */
  gboolean has_decimal_comma;
  guint comma_line; /* of the first number with a comma, or 0 */
  char comma_word[64];
} Reader;

static gboolean
read_word(Reader *self)
{
  int c = getc(self->file);
  gsize length = 0;

  self->is_at_margin = TRUE;
  while (c != EOF && g_ascii_isspace(c)) {
    const int next = getc(self->file);
    self->line += c == '\n' || (c == '\r' && next != '\n');
    self->is_at_margin = c == '\n' || c == '\r';
    c = next;
  }
  for (self->is_cut = FALSE; c != EOF && !g_ascii_isspace(c) && !self->is_cut;
       c = getc(self->file)) {
    self->is_cut = c == '\0' || length + 1 == sizeof self->word;
    if (!self->is_cut)
      self->word[length++] = (char)c;
  }
  self->word[length] = '\0';
  (void)ungetc(c, self->file);
  return length > 0 || self->is_cut;
}

static gboolean
is_keyword(const Reader *self)
{
  static const char *const keywords[] = {"ncols",     "nrows",       "xllcorner", "yllcorner",
                                         "xllcenter", "yllcenter",   "cellsize",  "dx",
                                         "dy",        "nodata_value"};

  for (gsize i = 0; i < G_N_ELEMENTS(keywords); i++)
    if (!self->is_cut && g_ascii_strcasecmp(self->word, keywords[i]) == 0)
      return TRUE;
  return FALSE;
}

/* Whether the word is a number. It notes the decimal mark, for check_marks(). */
static gboolean
take_number(Reader *self)
{
  const char *whole = self->word + (*self->word == '-' || *self->word == '+');
  const gsize n_whole = strspn(whole, DIGITS);
  const char mark = whole[n_whole], *at = whole + n_whole + (mark == '.' || mark == ',');
  const gsize n_decimals = strspn(at, DIGITS);

  at += n_decimals;
  if (*at == 'e' || *at == 'E') {
    const char *exponent = at + 1 + (at[1] == '-' || at[1] == '+');
    at = g_ascii_isdigit(*exponent) ? exponent + strspn(exponent, DIGITS) : at;
  }
  self->has_point |= mark == '.';
  self->has_decimal_comma |= mark == ',' && (n_decimals != 3 || n_whole > 3 || *whole == '0');
  if (mark == ',' && self->comma_line == 0) {
    self->comma_line = self->line;
    g_strlcpy(self->comma_word, self->word, sizeof self->comma_word);
  }
  return !self->is_cut && n_whole + n_decimals > 0 && !*at;
}

static gboolean
check_value(Reader *self, GError **error)
{
  /* GDAL knows these spellings, and the cell then has no data. */
  if (take_number(self) ||
      (!self->is_cut && (g_str_equal(self->word, "nan") || g_str_equal(self->word, "NaN"))))
    return TRUE;

  g_autofree char *valid = g_utf8_make_valid(self->word, -1), *shown = sl_text_excerpt(valid);
  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s:%u: “%s” is not a number. A cell with no data takes the grid’s NODATA_value"),
              self->name, self->line, shown);
  return FALSE;
}

/* GDAL takes each comma for a decimal mark, which it is for sure only where no point is. */
static gboolean
check_marks(const Reader *self, GError **error)
{
  if (self->comma_line == 0 || (self->has_decimal_comma && !self->has_point))
    return TRUE;
  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s:%u: the comma in “%s” could mark decimals or thousands. Write the grid with "
                "decimal points, and without commas"),
              self->name, self->comma_line, self->comma_word);
  return FALSE;
}

/* To GDAL, the header is the lines that start with a letter. Stops at the first value. */
static gboolean
check_header(Reader *self, gboolean *has_value, GError **error)
{
  guint last_line = 0;

  while ((*has_value = read_word(self)) && is_keyword(self) && self->is_at_margin) {
    if (read_word(self) && !check_value(self, error))
      return FALSE;
    last_line = self->line;
  }
  if (!*has_value || (self->line > last_line && !is_keyword(self) &&
                      !(self->is_at_margin && g_ascii_isalpha(*self->word))))
    return TRUE;
  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s:%u: the header cannot be told from the values. Start each of its lines with a "
                "keyword, and the first row with a number"),
              self->name, self->line);
  return FALSE;
}

gboolean
sl_ascii_grid_check(FILE *file, const char *name, guint64 n_cells, GError **error)
{
  Reader reader = {file, name, .line = 1};
  gboolean has_word = FALSE;
  guint64 n_values = 0;

  if (!check_header(&reader, &has_word, error))
    return FALSE;
  for (; has_word; has_word = read_word(&reader), n_values++)
    if (!check_value(&reader, error))
      return FALSE;
  if (n_values == n_cells)
    return check_marks(&reader, error);

  g_autofree char *wanted = g_strdup_printf("%" G_GUINT64_FORMAT, n_cells),
                  *found = g_strdup_printf("%" G_GUINT64_FORMAT, n_values);
  g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
              _("%s: ncols times nrows is %s, but the number of values is %s"), name, wanted,
              found);
  return FALSE;
}
