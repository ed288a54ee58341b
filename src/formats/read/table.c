#include "formats/read/table.h"

#include "formats/flat.h"
#include "formats/headings.h"
#include "formats/price-list.h"
#include "formats/words/words.h"
#include "model/i18n.h"
#include "model/number.h"

typedef struct {
  SlCollector *collector;
  const SlFeatureSet *grid;
  const SlFeature *header;
  GPtrArray *headings; /* by place; NULL where there is none */
  int geometry;        /* the place of that column, or −1 */
  gboolean is_wgs84, has_assumed_crs;
  GArray *above, *cells; /* SlCell: those of the last row and of this, with no ditto marks */
} Sheet;

/* A known heading speaks for a row, and a length or a geometry most. A number speaks against it:
 * that is a summary, as in "Length (m), 1650". */
static int
evidence_of(const SlFeatureSet *grid, const SlFeature *row)
{
  enum { MOST_CELLS = 300 };
  g_autoptr(GHashTable) keys = g_hash_table_new(g_str_hash, g_str_equal);
  int n_known = 0, n_numbers = 0, n_price_headings = 0, has_measure = FALSE;

  for (guint i = 0; i < MIN(row->n_cells, MOST_CELLS); i++) {
    const char *text = sl_feature_cell(grid, row, i)->text;
    const gboolean is_number = g_ascii_isdigit(text[*text == '-']);
    const char *key = is_number ? NULL : sl_heading_meaning(text, TRUE).key;

    n_known += key && g_hash_table_add(keys, (char *)key);
    if (!key && !is_number && sl_price_list_has_heading(text))
      n_price_headings++;
    n_numbers += is_number;
    has_measure |=
        key && g_strv_contains((const char *const[]){"length_m", SL_KEY_GEOMETRY, SL_KEY_PROJECT,
                                                     SL_KEY_LATITUDE, NULL},
                               key);
  }
  if (n_price_headings > 1 && n_numbers == 0)
    n_known += n_price_headings;
  return n_known == 0 ? 0 : MAX(1, 2 * (n_known + has_measure) / (n_numbers ? 2 : 1));
}

SlHeader
sl_table_find_header(const SlFeatureSet *grid, guint first, guint end)
{
  SlHeader best = {first, -1};

  for (guint i = first, n_tried = 0; i < end && n_tried < SL_MOST_TITLE_ROWS; i++) {
    const SlFeature *row = sl_feature_at(grid, i);
    const int evidence = evidence_of(grid, row);

    n_tried += row->n_cells > 0;
    if (evidence > best.evidence ||
        (evidence == best.evidence && row->n_cells > sl_feature_at(grid, best.row)->n_cells))
      best = (SlHeader){i, evidence};
  }
  return best;
}

static gboolean
read_geometry(Sheet *sheet, const char *text, GError **error)
{
  const SlMaps *maps = sl_maps(error);
  const char *semicolon = g_ascii_strncasecmp(text, "SRID=", 5) == 0 ? strchr(text, ';') : NULL;
  g_autofree char *own_crs = semicolon ? g_strndup(text + 5, (gsize)(semicolon - text - 5)) : NULL;
  const char *crs = own_crs ? own_crs : sheet->is_wgs84 ? NULL : sheet->collector->set->crs;
  SlMapSink *sink = &sheet->collector->sink;
  char *detail = NULL;

  if (!maps) {
    g_prefix_error(error, "%s: ", sheet->collector->set->name);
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
  return sl_collector_check(sheet->collector, status, detail, crs, error);
}

static const char *
heading_at(const Sheet *sheet, guint place)
{
  return place < sheet->headings->len && sheet->headings->pdata[place]
             ? sheet->headings->pdata[place]
             : "";
}

static gboolean
repeats_header(const Sheet *sheet, const SlFeature *row)
{
  gboolean repeats = row->n_cells == sheet->header->n_cells;

  for (guint i = 0; repeats && i < row->n_cells; i++)
    repeats = sl_feature_cell(sheet->grid, row, i)->text ==
              sl_feature_cell(sheet->grid, sheet->header, i)->text;
  return repeats;
}

/* The row under a header may give its units. They join the headings, as in "Length (km)". */
static gboolean
read_units(Sheet *sheet, const SlFeature *row)
{
  gboolean has_unit = FALSE;

  for (guint i = 0; i < row->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(sheet->grid, row, i);
    const char *key = sl_heading_meaning(heading_at(sheet, cell->place), TRUE).key;
    const gboolean is_unit =
        g_strcmp0(key, "length_m") == 0
            ? sl_length_unit_of(cell->text) != NULL || strchr("([", *cell->text)
            : g_strcmp0(key, SL_KEY_LATITUDE) == 0 && !strpbrk(cell->text, "0123456789") &&
                  row->n_cells < sheet->header->n_cells;
    has_unit |= is_unit;
    if (g_ascii_isdigit(*cell->text))
      return FALSE;
  }
  for (guint i = 0; has_unit && i < row->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(sheet->grid, row, i);
    const char *heading = heading_at(sheet, cell->place);
    g_autofree char *unit = g_strstrip(g_strdelimit(g_strdup(cell->text), "()[]", ' '));

    if (*heading && !strpbrk(heading, "([") && !g_str_equal(heading, cell->text)) {
      char *joined = g_strdup_printf("%s (%s)", heading, unit);
      g_free(sheet->headings->pdata[cell->place]);
      sheet->headings->pdata[cell->place] = joined;
    }
  }
  return has_unit;
}

static void
skip_row(const Sheet *sheet, const SlFeature *row)
{
  SlCollector *collector = sheet->collector;

  sl_collector_feature(collector, row->number);

  g_autofree char *place = sl_feature_place(collector->set, &collector->feature, NULL),
                  *text = sl_text_excerpt(sl_feature_cell(sheet->grid, row, 0)->text);
  if (!sl_layer_at(collector->set, collector->feature.layer)->is_hidden)
    sl_collector_note(collector,
                      _("%s (“%s”) is skipped: it stands above the header, or repeats it."), place,
                      text);
}

/* Same is a town, and DO may be a node. */
static gboolean
is_ditto(const Sheet *sheet, const SlCell *cell)
{
  static const char *const marks[] = {"\"", "\"\"", "''", "〃", "”",    "“",    "„",
                                      "″",  "»",    "’’", ",,", "-\"-", "-//-", NULL};
  enum { LONGEST = 16 };

  if (g_ascii_isdigit(*cell->text) || strlen(cell->text) > LONGEST)
    return FALSE;
  if (g_strv_contains(marks, cell->text))
    return TRUE;
  if (!strchr("dDiIsSaA-", *cell->text))
    return FALSE;

  g_autofree char *folded = sl_words_fold(cell->text);
  if (sl_words_are_among(folded, "ditto|idem|same as above|as above"))
    return TRUE;
  if (!sl_words_are_among(folded, "do|same"))
    return FALSE;

  const char *key = sl_heading_meaning(heading_at(sheet, cell->place), TRUE).key;
  return strpbrk(cell->text, ".-") ||
         (key &&
          (sl_flat_find(SL_KIND_SECTION, key) || g_str_equal(key, SL_KEY_MEDIUM) ||
           g_str_equal(key, SL_KEY_KIND)) &&
          !g_strv_contains((const char *const[]){"id", "name", "from", "to", NULL}, key));
}

/* Fills the sheet's cells from @row. A ditto mark under an empty cell is empty too. */
static void
resolve_dittos(Sheet *sheet, const SlFeature *row)
{
  guint next = 0;

  /* A subheading or a remark between two rows is passed over. */
  if (sheet->cells->len > 1 || sheet->header->n_cells == 1)
    g_array_append_vals(g_array_set_size(sheet->above, 0), sheet->cells->data, sheet->cells->len);
  g_array_set_size(sheet->cells, 0);
  for (guint i = 0; i < row->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(sheet->grid, row, i);
    if (!is_ditto(sheet, cell)) {
      g_array_append_vals(sheet->cells, cell, 1);
      continue;
    }
    while (next < sheet->above->len &&
           g_array_index(sheet->above, SlCell, next).place < cell->place)
      next++;
    if (next < sheet->above->len && g_array_index(sheet->above, SlCell, next).place == cell->place)
      g_array_append_vals(sheet->cells, &g_array_index(sheet->above, SlCell, next), 1);
  }
}

static gboolean
read_row(Sheet *sheet, const SlFeature *row, GError **error)
{
  SlCollector *collector = sheet->collector;
  const gboolean is_text_file =
      sheet->grid->layers->len == 1 && !*sl_layer_at(sheet->grid, 0)->name;
  const char *geometry = NULL;

  sl_collector_feature(collector, row->number);
  resolve_dittos(sheet, row);
  for (guint i = 0; i < sheet->cells->len; i++) {
    const SlCell *cell = &g_array_index(sheet->cells, SlCell, i);
    /* As when a decimal comma is taken for a separator, and all after it is one place along. */
    if (cell->place >= sheet->headings->len && is_text_file) {
      g_autofree char *place = sl_feature_place(collector->set, &collector->feature, NULL);
      g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                  _("%s: the row has more cells than the header. A value with the separator in it "
                    "needs quotation marks"),
                  place);
      return FALSE;
    }
    if (cell->place == sheet->geometry)
      geometry = sl_is_placeholder(cell->text) ? NULL : cell->text;
    else
      sl_collector_cell(collector, heading_at(sheet, cell->place), *cell);
  }
  if (geometry)
    return read_geometry(sheet, geometry, error);
  sl_collector_shape(collector, SL_SHAPE_NONE, NULL, 0);
  return sl_collector_goes_on(collector, error);
}

static gboolean
read_header(Sheet *sheet, GError **error)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < sheet->header->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(sheet->grid, sheet->header, i);
    const SlMeaning meaning = sl_heading_meaning(cell->text, TRUE);

    g_ptr_array_set_size(sheet->headings, cell->place + 1);
    g_free(sheet->headings->pdata[cell->place]);
    sheet->headings->pdata[cell->place] = g_strdup(cell->text);
    if (!g_hash_table_add(seen, (char *)cell->text) && sl_flat_find(SL_KIND_SECTION, meaning.key)) {
      g_set_error(error, SL_ERROR, SL_ERROR_AMBIGUOUS, _("%s, row %u: two columns are headed “%s”"),
                  sheet->grid->name, sheet->header->number, cell->text);
      return FALSE;
    }
    if (sheet->geometry < 0 && g_strcmp0(meaning.key, SL_KEY_GEOMETRY) == 0) {
      sheet->geometry = cell->place;
      sheet->is_wgs84 = meaning.is_open_fibre || strstr(cell->text, "84");
    }
  }
  return TRUE;
}

static void
keep_titles(const Sheet *sheet, const SlFeature *first)
{
  g_autoptr(GString) titles = g_string_new(NULL);

  for (const SlFeature *row = first; row < sheet->header; row++) {
    for (guint i = 0; i < row->n_cells; i++)
      g_string_append_printf(titles, i + 1 < row->n_cells ? "%s " : "%s\n",
                             sl_feature_cell(sheet->grid, row, i)->text);
    if (row->n_cells > 0)
      skip_row(sheet, row);
  }
  sl_layer_at(sheet->collector->set, sheet->collector->feature.layer)->remark =
      titles->len ? sl_collector_keep(sheet->collector, titles->str) : NULL;
}

static gboolean
read_sheet(SlCollector *collector, const SlFeatureSet *grid, guint first, guint end, GError **error)
{
  const SlHeader header = sl_table_find_header(grid, first, end);
  g_autoptr(GPtrArray) headings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GArray) above = g_array_new(FALSE, FALSE, sizeof(SlCell)),
                    cells = g_array_new(FALSE, FALSE, sizeof(SlCell));
  Sheet sheet = {collector,     grid,           sl_feature_at(grid, header.row),
                 headings,      .geometry = -1, .above = above,
                 .cells = cells};

  collector->feature.layer = sheet.header->layer;
  if (header.evidence == 0 && sheet.header->n_cells > 0)
    sl_collector_note(collector, _("No heading is known, so row %u is taken as the header."),
                      sheet.header->number);
  keep_titles(&sheet, sl_feature_at(grid, first));
  if (!read_header(&sheet, error))
    return FALSE;
  for (const SlFeature *row = sheet.header + 1; row < sl_feature_at(grid, end); row++) {
    if (row->n_cells == 0 || (row == sheet.header + 1 && read_units(&sheet, row)))
      continue;
    if (repeats_header(&sheet, row))
      skip_row(&sheet, row);
    else if (!read_row(&sheet, row, error))
      return FALSE;
  }
  if (sheet.has_assumed_crs)
    sl_collector_note(collector, "%s",
                      _("The geometry states no coordinate system, and is taken as longitude and "
                        "latitude on WGS 84."));
  return TRUE;
}

gboolean
sl_table_read(SlCollector *collector, const SlFeatureSet *grid, GError **error)
{
  collector->set->is_table = TRUE;
  for (guint i = 0; i < grid->notes->len; i++)
    sl_collector_note(collector, "%s", (const char *)grid->notes->pdata[i]);
  for (guint i = 0; i < grid->layers->len; i++)
    sl_collector_add_layer(collector, (SlLayer){sl_layer_at(grid, i)->name, SL_NO_LAYER,
                                                sl_layer_at(grid, i)->is_hidden});
  for (guint first = 0, end = 0; first < grid->features->len; first = end) {
    while (end < grid->features->len &&
           sl_feature_at(grid, end)->layer == sl_feature_at(grid, first)->layer)
      end++;
    if (!read_sheet(collector, grid, first, end, error))
      return FALSE;
  }
  return TRUE;
}
