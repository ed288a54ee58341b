/* Text with separators, split into a grid of cells. */
#include "document/csv-writer.h"
#include "document/encoding.h"
#include "formats/read/table.h"
#include "model/i18n.h"

typedef struct {
  const char *at, *end;
  char separator;
} Cursor;

static gboolean
ends_cell(const Cursor *cursor)
{
  return cursor->at == cursor->end || *cursor->at == cursor->separator || *cursor->at == '\n' ||
         *cursor->at == '\r';
}

/* FALSE if its quotes are never closed. */
static gboolean
read_cell(Cursor *cursor, GString *cell)
{
  g_string_truncate(cell, 0);
  while (cursor->at < cursor->end && *cursor->at == ' ')
    cursor->at++;
  for (gboolean is_quoted = cursor->at < cursor->end && *cursor->at == '"'; is_quoted;) {
    const char *close = memchr(cursor->at + 1, '"', (gsize)(cursor->end - cursor->at - 1));
    if (!close)
      return FALSE;
    is_quoted = close + 1 < cursor->end && close[1] == '"';
    g_string_append_len(cell, cursor->at + 1, close - cursor->at - 1 + is_quoted);
    cursor->at = close + 1;
  }
  for (; !ends_cell(cursor); cursor->at++)
    g_string_append_c(cell, *cursor->at);
  g_string_replace(cell, "\u00a0", " ", 0);
  return TRUE;
}

static gboolean
split_rows(SlCollector *filler, Cursor cursor, guint most_rows, GError **error)
{
  SlMapSink *sink = &filler->sink;
  g_autoptr(GString) cell = g_string_new(NULL);

  sink->layer(sink, "");
  for (guint number = 1; cursor.at < cursor.end && filler->set->features->len < most_rows;
       number++) {
    gboolean goes_on = sink->feature(sink, number);
    for (guint place = 0; goes_on; place++) {
      if (!read_cell(&cursor, cell)) {
        g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                    _("%s, row %u: a quotation mark is never closed"), filler->set->name, number);
        return FALSE;
      }
      /* The apostrophe that keeps a name from being run as a formula is no part of it. */
      sink->value(sink, place, "",
                  cell->str + (cell->str[0] == '\'' && sl_text_is_formula(cell->str)));
      goes_on = cursor.at < cursor.end && *cursor.at == cursor.separator;
      cursor.at += cursor.end - cursor.at > 1 && memcmp(cursor.at, "\r\n", 2) == 0
                       ? 2
                       : cursor.at < cursor.end;
    }
    if (sink->error || (filler->feature.n_cells > 0 && !sink->shape(sink, SL_SHAPE_NONE, NULL, 0)))
      return sl_collector_goes_on(filler, error);
  }
  return TRUE;
}

/* The known headings decide; then how many rows are split at all, and not past the header's width;
 * and then that width. */
static gint64
score_split(const SlFeatureSet *grid)
{
  if (grid->features->len == 0)
    return G_MININT64;

  const SlHeader header = sl_table_find_header(grid, 0, grid->features->len);
  const SlFeature *row = sl_feature_at(grid, header.row);
  const guint width = sl_feature_cell(grid, row, row->n_cells - 1)->place;
  int n_fitting = 0;

  for (row++; row < sl_feature_at(grid, grid->features->len); row++) {
    const guint last = sl_feature_cell(grid, row, row->n_cells - 1)->place;
    n_fitting += last > 0 && last <= width;
  }
  return ((gint64)header.evidence * (SL_MOST_TITLE_ROWS + 1) + n_fitting) * SL_MAX_COLUMNS_READ +
         width;
}

static char
find_separator(Cursor cursor)
{
  gint64 best_score = G_MININT64;
  char best = ',';

  for (const char *separator = "\t;,|"; *separator; separator++) {
    g_autoptr(SlFeatureSet) grid = sl_feature_set_new("", NULL);
    g_autoptr(GError) error = NULL;
    g_auto(SlCollector) filler;

    sl_collector_init(&filler, grid, NULL);
    cursor.separator = *separator;
    if (!split_rows(&filler, cursor, SL_MOST_TITLE_ROWS, &error) &&
        error->code == SL_ERROR_TOO_LARGE)
      return *separator;

    const gint64 score = score_split(grid);
    if (score > best_score) {
      best_score = score;
      best = *separator;
    }
  }
  return best;
}

gboolean
sl_table_parse(SlCollector *collector, GBytes *bytes, GError **error)
{
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = sl_decode_text(bytes, &is_guessed, error);
  if (!text) {
    g_prefix_error(error, "%s: ", collector->set->name);
    return FALSE;
  }

  const gsize length = g_bytes_get_size(text);
  Cursor cursor = {length ? g_bytes_get_data(text, NULL) : ""};
  cursor.end = cursor.at + length;
  if (memchr(cursor.at, '\0', length))
    return sl_collector_refuse(collector, SL_ERROR_SYNTAX, _("the file is not text"), error);

  /* Excel's way to name the separator. */
  const gboolean is_named = length > 5 && g_ascii_strncasecmp(cursor.at, "sep=", 4) == 0 &&
                            strchr("\r\n", cursor.at[5]) && strchr("\t;,|", cursor.at[4]);
  cursor.separator = is_named ? cursor.at[4] : find_separator(cursor);
  cursor.at += is_named ? 5 : 0;
  collector->set->has_plain_numbers = cursor.separator == ',';
  if (is_guessed)
    sl_collector_note_encoding(collector);

  g_autoptr(SlFeatureSet) grid = sl_feature_set_new(collector->set->name, NULL);
  g_auto(SlCollector) filler;
  sl_collector_init(&filler, grid, collector->progress);
  return split_rows(&filler, cursor, G_MAXUINT, error) && sl_table_read(collector, grid, error);
}
