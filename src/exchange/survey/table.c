#include "exchange/survey/table.h"

#include "document/csv-writer.h"
#include "document/encoding.h"
#include "exchange/import/words.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

/* The header is looked for in so many rows that are not empty. */
enum { MOST_TITLE_ROWS = 30 };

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
split_rows(SlSurveyor *filler, Cursor cursor, guint first_number, guint most_rows, GError **error)
{
  SlMapSink *sink = &filler->sink;
  g_autoptr(GString) cell = g_string_new(NULL);

  sink->layer(sink, "");
  for (guint number = first_number;
       cursor.at < cursor.end && filler->survey->features->len < most_rows; number++) {
    gboolean goes_on = sink->feature(sink, number);
    for (guint place = 0; goes_on; place++) {
      if (!read_cell(&cursor, cell)) {
        g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX,
                    _("%s, row %u: a quotation mark is never closed"), filler->survey->name,
                    number);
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
      return sl_surveyor_check(filler, SL_MAPS_STOPPED, NULL, NULL, error);
  }
  return TRUE;
}

/* A known heading counts for more than any number of others. */
static guint
header_score(const SlSurvey *grid, const SlFeature *row)
{
  guint score = row->n_cells, n_known = 0;

  for (guint i = 0; i < row->n_cells; i++) {
    const char *key = sl_heading_meaning(sl_feature_cell(grid, row, i)->text, TRUE).key;
    n_known += key != NULL;
    if (g_strcmp0(key, "length_m") == 0 || g_strcmp0(key, SL_KEY_GEOMETRY) == 0 ||
        g_strcmp0(key, SL_KEY_PROJECT) == 0)
      score += SL_MAX_COLUMNS_READ;
  }
  return score + n_known * SL_MAX_COLUMNS_READ;
}

static guint
find_header(const SlSurvey *grid, guint first, guint end, guint *best_score)
{
  guint header = first;

  *best_score = 0;
  for (guint i = first, n_tried = 0; i < end && n_tried < MOST_TITLE_ROWS; i++) {
    const guint score = header_score(grid, sl_survey_feature(grid, i));
    n_tried += score > 0;
    if (score > *best_score) {
      *best_score = score;
      header = i;
    }
  }
  return header;
}

static char
find_separator(Cursor cursor)
{
  guint best_score = 0;
  char best = ',';

  for (const char *separator = "\t;,|"; *separator; separator++) {
    g_autoptr(SlSurvey) grid = sl_survey_new("");
    g_auto(SlSurveyor) filler;
    guint score = 0;

    sl_surveyor_init(&filler, grid, NULL);
    cursor.separator = *separator;
    g_autoptr(GError) error = NULL;
    if (!split_rows(&filler, cursor, 1, MOST_TITLE_ROWS, &error) &&
        error->code == SL_ERROR_TOO_LARGE)
      return *separator;
    find_header(grid, 0, grid->features->len, &score);
    if (score > best_score) {
      best_score = score;
      best = *separator;
    }
  }
  return best;
}

void
sl_note_guessed_encoding(SlSurvey *survey)
{
  g_ptr_array_add(
      survey->notes,
      g_strdup(_(
          "The file is not UTF-8, and was read as Windows-1252. Check the accents in its text.")));
}

gboolean
sl_table_parse(SlSurveyor *surveyor, GBytes *bytes, const char *crs, GError **error)
{
  gboolean is_guessed = FALSE;
  g_autoptr(GBytes) text = sl_decode_text(bytes, &is_guessed, error);
  if (!text) {
    g_prefix_error(error, "%s: ", surveyor->survey->name);
    return FALSE;
  }

  const gsize length = g_bytes_get_size(text);
  Cursor cursor = {length ? g_bytes_get_data(text, NULL) : ""};
  cursor.end = cursor.at + length;
  if (memchr(cursor.at, '\0', length)) {
    g_set_error(error, SL_ERROR, SL_ERROR_SYNTAX, _("%s: the file is not text"),
                surveyor->survey->name);
    return FALSE;
  }
  /* Excel's way to name the separator. */
  const gboolean is_named = length > 5 && g_ascii_strncasecmp(cursor.at, "sep=", 4) == 0 &&
                            strchr("\r\n", cursor.at[5]) && strchr("\t;,|", cursor.at[4]);
  cursor.separator = is_named ? cursor.at[4] : find_separator(cursor);
  cursor.at += is_named ? 5 : 0;
  surveyor->survey->has_plain_numbers = cursor.separator == ',';
  if (is_guessed)
    sl_note_guessed_encoding(surveyor->survey);

  g_autoptr(SlSurvey) grid = sl_survey_new(surveyor->survey->name);
  g_auto(SlSurveyor) filler;
  sl_surveyor_init(&filler, grid, surveyor->progress);
  return split_rows(&filler, cursor, 1, G_MAXUINT, error) &&
         sl_table_read(surveyor, grid, crs, error);
}

typedef struct {
  SlSurveyor *surveyor;
  const SlSurvey *grid;
  const SlFeature *header;
  const char *headings[SL_MAX_COLUMNS_READ];
  int geometry; /* the place of that column, or −1 */
  gboolean is_wgs84;
  const char *crs;
  gboolean has_assumed_crs;
} Sheet;

static gboolean
read_geometry(Sheet *sheet, const char *text, GError **error)
{
  const SlMaps *maps = sl_maps(error);
  const char *semicolon = g_ascii_strncasecmp(text, "SRID=", 5) == 0 ? strchr(text, ';') : NULL;
  g_autofree char *own_crs = semicolon ? g_strndup(text + 5, (gsize)(semicolon - text - 5)) : NULL;
  const char *crs = own_crs ? own_crs : sheet->is_wgs84 ? NULL : sheet->crs;
  SlMapSink *sink = &sheet->surveyor->sink;
  char *detail = NULL;

  if (!maps) {
    g_prefix_error(error, "%s: ", sheet->surveyor->survey->name);
    return FALSE;
  }
  SlMapsStatus status = maps->read_wkt(semicolon ? semicolon + 1 : text, crs, sink, &detail);
  if (!crs && !sheet->is_wgs84) {
    sheet->has_assumed_crs = TRUE;
    if (g_error_matches(sink->error, SL_ERROR, SL_ERROR_INVALID)) {
      g_clear_error(&sink->error);
      status = SL_MAPS_NO_CRS;
    }
  }
  if (status == SL_MAPS_DAMAGED && !detail)
    detail = g_strdup(_("the geometry is not well-known text (WKT)"));
  return sl_surveyor_check(sheet->surveyor, status, detail, crs, error);
}

static gboolean
repeats_header(const Sheet *sheet, const SlFeature *row)
{
  gboolean repeats = row->n_cells == sheet->header->n_cells;

  for (guint i = 0; repeats && i < row->n_cells; i++)
    repeats = g_str_equal(sl_feature_cell(sheet->grid, row, i)->text,
                          sl_feature_cell(sheet->grid, sheet->header, i)->text);
  return repeats;
}

static gboolean
read_row(Sheet *sheet, const SlFeature *row, GError **error)
{
  SlSurveyor *surveyor = sheet->surveyor;
  SlMapSink *sink = &surveyor->sink;
  const SlCell *last_heading =
      sl_feature_cell(sheet->grid, sheet->header, sheet->header->n_cells - 1);
  const char *geometry = NULL;

  sink->feature(sink, row->number);
  if (row < sheet->header || repeats_header(sheet, row)) {
    g_autofree char *place = sl_survey_place(surveyor->survey, &surveyor->feature, NULL),
                    *text = sl_text_excerpt(sl_feature_cell(sheet->grid, row, 0)->text);
    g_ptr_array_add(
        surveyor->survey->notes,
        g_strdup_printf(_("%s (“%s”) is skipped: it stands above the header, or repeats it."),
                        place, text));
    return TRUE;
  }
  for (guint i = 0; i < row->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(sheet->grid, row, i);
    /* As when a decimal comma is taken for a separator, and all after it is one place along. */
    if (cell->place > last_heading->place && sheet->grid->layers->len == 1 &&
        !*g_array_index(sheet->grid->layers, SlLayer, 0).name) {
      g_autofree char *place = sl_survey_place(surveyor->survey, &surveyor->feature, NULL);
      g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                  _("%s: the row has more cells than the header. A value with the separator in it "
                    "needs quotation marks"),
                  place);
      return FALSE;
    }
    if (cell->place == sheet->geometry)
      geometry = cell->text;
    else
      sink->value(sink, cell->place,
                  sheet->headings[cell->place] ? sheet->headings[cell->place] : "", cell->text);
  }
  if (geometry)
    return read_geometry(sheet, geometry, error);
  return sink->shape(sink, SL_SHAPE_NONE, NULL, 0) ||
         sl_surveyor_check(surveyor, SL_MAPS_STOPPED, NULL, NULL, error);
}

static gboolean
read_header(Sheet *sheet, GError **error)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; i < sheet->header->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(sheet->grid, sheet->header, i);
    const char *key = sl_heading_meaning(cell->text, TRUE).key;
    sheet->headings[cell->place] = cell->text;
    if (key && !g_hash_table_add(seen, (char *)cell->text)) {
      g_set_error(error, SL_ERROR, SL_ERROR_AMBIGUOUS, _("%s, row %u: two columns are headed “%s”"),
                  sheet->grid->name, sheet->header->number, cell->text);
      return FALSE;
    }
    if (sheet->geometry < 0 && g_strcmp0(key, SL_KEY_GEOMETRY) == 0) {
      sheet->geometry = cell->place;
      sheet->is_wgs84 = strstr(cell->text, "84") != NULL;
    }
  }
  return TRUE;
}

gboolean
sl_table_read(SlSurveyor *surveyor, const SlSurvey *grid, const char *crs, GError **error)
{
  surveyor->survey->is_table = TRUE;
  for (guint i = 0; i < grid->layers->len; i++)
    surveyor->sink.layer(&surveyor->sink, g_array_index(grid->layers, SlLayer, i).name);
  for (guint first = 0, end = 0, score = 0; first < grid->features->len; first = end) {
    const guint layer = sl_survey_feature(grid, first)->layer;
    while (end < grid->features->len && sl_survey_feature(grid, end)->layer == layer)
      end++;

    Sheet sheet = {surveyor, grid, sl_survey_feature(grid, find_header(grid, first, end, &score)),
                   .geometry = -1, .crs = crs};
    surveyor->sink.layer(&surveyor->sink, g_array_index(grid->layers, SlLayer, layer).name);
    if (score > 0 && score < SL_MAX_COLUMNS_READ)
      g_ptr_array_add(surveyor->survey->notes,
                      g_strdup_printf(_("No heading is known, so row %u is taken as the header."),
                                      sheet.header->number));
    if (!read_header(&sheet, error))
      return FALSE;
    for (const SlFeature *row = sl_survey_feature(grid, first); row < sl_survey_feature(grid, end);
         row++)
      if (row != sheet.header && row->n_cells > 0 && !read_row(&sheet, row, error))
        return FALSE;
    if (sheet.has_assumed_crs)
      g_ptr_array_add(surveyor->survey->notes,
                      g_strdup(_("The geometry states no coordinate system, and is taken as "
                                 "longitude and latitude on WGS 84.")));
  }
  return TRUE;
}
