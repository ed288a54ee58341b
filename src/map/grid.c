#include "map/grid.h"

#include "map/reading.h"
#include "model/error.h"
#include "model/geodesic.h"
#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

#include <float.h>

enum { MOST_BLOCK_SIDE = 256, MOST_KEPT_CELLS = 1 << 23, MOST_CELLS_A_READING = 1 << 21 };

struct SlValueGrid {
  char *path;
  SlRasterFile *file;
  SlReading reading;
  int block_side;
  GHashTable *blocks; /* by their column and row, to floats */
};

const SlField *
sl_quantity_field(SlQuantity quantity)
{
  return quantity == SL_FLASH_DENSITY ? SL_FIELD(SL_KIND_MAP, SlMap, flash_density)
                                      : SL_FIELD(SL_KIND_MAP, SlMap, soil_resistivity);
}

/* A long series is read for few cells at a time, unless the file packs more of them together. */
static int
block_side_for(const SlRasterFile *file)
{
  enum { MOST_STEPS_OF_A_SHORT_SERIES = 12, LEAST_SIDE = 16, MOST_SIDE = 64 };

  return file->has_steps && file->n_bands > MOST_STEPS_OF_A_SHORT_SERIES
             ? CLAMP(file->chunk_side, LEAST_SIDE, MOST_SIDE)
             : MOST_BLOCK_SIDE;
}

/* Adds the bands of @range to @sums, each by its share of the time. */
static gboolean
add_bands(const SlValueGrid *grid, const SlCellRange *range, double *sums, GError **error)
{
  const int n_cells = range->width * range->height;
  g_autofree double *values = g_new(double, (gsize)n_cells *(gsize)range->n_bands);
  const double *value = values;

  if (!sl_maps(NULL)->read_cells(grid->file, range, values))
    return sl_raster_refuse_damaged(grid->path, error);
  for (int band = range->first_band; band < range->first_band + range->n_bands; band++) {
    const double weight = sl_reading_weight(&grid->reading, band);
    for (int i = 0; i < n_cells; i++, value++) {
      if (*value < 0 && !grid->reading.unit.is_logarithm) {
        g_autofree char *name = g_filename_display_name(grid->path);
        g_set_error(error, SL_ERROR, SL_ERROR_INVALID,
                    _("%s, column %d, row %d: the value %s is negative. If it stands for no data, "
                      "the file must say so"),
                    name, range->left + i % range->width + 1, range->top + i / range->width + 1,
                    sl_number_trimmed(*value, 6).text);
        return FALSE;
      }
      sums[i] += *value * weight;
    }
  }
  return TRUE;
}

static float *
read_block(const SlValueGrid *grid, int left, int top, GError **error)
{
  const SlReading *reading = &grid->reading;
  const int side = grid->block_side;
  SlCellRange range = {left, top, MIN(side, grid->file->width - left),
                       MIN(side, grid->file->height - top)};
  const int n_cells = range.width * range.height, most_bands = MOST_CELLS_A_READING / n_cells;
  g_autofree double *sums = g_new0(double, (gsize)n_cells);

  for (; range.first_band < reading->n_steps; range.first_band += range.n_bands) {
    range.n_bands = MIN(most_bands, reading->n_steps - range.first_band);
    if (!add_bands(grid, &range, sums, error))
      return NULL;
  }

  float *block = g_new0(float, (gsize)side *(gsize)side);
  for (int i = 0; i < n_cells; i++) {
    const double value = sl_unit_convert(&reading->unit, sums[i]);
    const gboolean is_missing = !(value <= FLT_MAX) || (value == 0 && reading->is_zero_missing);
    block[i / range.width * side + i % range.width] = is_missing ? NAN : (float)value;
  }
  return block;
}

/* Columns go on around the globe. */
static gboolean
read_cell(SlValueGrid *grid, double column, double row, double *value, GError **error)
{
  const SlRasterFile *file = grid->file;

  column -=
      file->columns_around > 0 ? floor(column / file->columns_around) * file->columns_around : 0;
  *value = NAN;
  if (!(column >= 0 && column < file->width && row >= 0 && row < file->height))
    return TRUE;

  const int x = (int)column, y = (int)row, side = grid->block_side;
  const gint64 key = (gint64)(y / side) << 32 | x / side;
  float *block = g_hash_table_lookup(grid->blocks, &key);
  if (!block) {
    block = read_block(grid, x - x % side, y - y % side, error);
    if (!block)
      return FALSE;
    if (g_hash_table_size(grid->blocks) >= (guint)(MOST_KEPT_CELLS / (side * side)))
      g_hash_table_remove_all(grid->blocks);
    g_hash_table_insert(grid->blocks, g_memdup2(&key, sizeof key), block);
  }
  *value = block[y % side * side + x % side] * grid->reading.ground_share;
  return TRUE;
}

double
sl_value_grid_at(SlValueGrid *grid, SlPosition position)
{
  double value = NAN;

  sl_maps(NULL)->to_cells(grid->file, &position, 1);
  return read_cell(grid, position.longitude, position.latitude, &value, NULL) ? value : NAN;
}

typedef struct {
  double integral, covered_m, length_m;
} Sums;

/* The share of the way from @start by @step at which the next whole number after @share is met. */
static double
next_border(double start, double step, double share)
{
  const double at = start + step * share,
               border = step > 0 ? floor(at + 1e-9) + 1 : ceil(at - 1e-9) - 1;
  return step == 0 ? INFINITY : (border - start) / step;
}

static gboolean
sample_piece(SlValueGrid *grid, SlPosition from, SlPosition to, Sums *sums, GError **error)
{
  const double length_m = sl_geodesic_m(from, to), around = grid->file->columns_around;
  SlPosition cells[] = {from, to};

  sl_maps(NULL)->to_cells(grid->file, cells, 2);

  const double x = cells[0].longitude, y = cells[0].latitude, dy = cells[1].latitude - y;
  const double dx = around > 0 ? remainder(cells[1].longitude - x, around) : cells[1].longitude - x;
  const gboolean is_near =
      fmax(y, y + dy) >= 0 && fmin(y, y + dy) <= grid->file->height && fabs(dx) + fabs(dy) < 1e6;

  sums->length_m += length_m;
  double share = 0, value = NAN;
  while (is_near && share < 1) {
    const double next =
        fmax(fmin(fmin(next_border(x, dx, share), next_border(y, dy, share)), 1), share + 1e-9);
    if (!read_cell(grid, x + dx * (share + next) / 2, y + dy * (share + next) / 2, &value, error))
      return FALSE;
    sums->integral += isnan(value) ? 0 : value * (next - share) * length_m;
    sums->covered_m += isnan(value) ? 0 : (next - share) * length_m;
    share = next;
  }
  return TRUE;
}

gboolean
sl_value_grid_sample(SlValueGrid *grid, const GArray *path, SlSample *sample, GError **error)
{
  /* So short a piece is straight in any projection. Among uneven cells it has to be shorter, since
   * it is shared out as if they were equal. */
  const double longest_piece_m = grid->file->is_uneven ? 20 : 2000;
  SlPosition first = g_array_index(path, SlPosition, 0);
  Sums sums = {0};

  for (guint i = 1; i < path->len; i++) {
    const SlPosition *ends = &g_array_index(path, SlPosition, i - 1);
    const int n = 1 + (int)(sl_position_distance(ends[0], ends[1]) / longest_piece_m);
    for (int j = 0; j < n; j++)
      if (!sample_piece(grid, sl_position_between(ends[0], ends[1], (double)j / n),
                        sl_position_between(ends[0], ends[1], (j + 1.0) / n), &sums, error))
        return FALSE;
  }
  if (sums.length_m > 0) {
    *sample = (SlSample){sums.covered_m > 0 ? sums.integral / sums.covered_m : NAN,
                         sums.covered_m / sums.length_m};
    return TRUE;
  }
  sl_maps(NULL)->to_cells(grid->file, &first, 1);
  sample->share = 1;
  return read_cell(grid, first.longitude, first.latitude, &sample->mean, error);
}

/* A small raster is read whole, which shows any damage now. Gives its highest value, or NAN. */
static gboolean
look_through(SlValueGrid *grid, double *highest, GError **error)
{
  enum { MOST_SIDE = 8192 };
  const SlRasterFile *file = grid->file;
  const gboolean is_small = (double)file->width * file->height * file->n_bands <= MOST_KEPT_CELLS &&
                            MAX(file->width, file->height) <= MOST_SIDE;
  double value = NAN;

  *highest = NAN;
  for (int row = 0; is_small && row < file->height; row++) {
    for (int column = 0; column < file->width; column++) {
      if (!read_cell(grid, column + 0.5, row + 0.5, &value, error))
        return FALSE;
      *highest = fmax(*highest, value);
    }
  }
  return TRUE;
}

SlValueGrid *
sl_value_grid_open(const char *path, SlQuantity quantity, SlRaster *settings,
                   const SlField **missing, GError **error)
{
  g_autoptr(SlValueGrid) grid = g_new(SlValueGrid, 1);
  g_autofree char *name = g_filename_display_name(path);
  double highest = NAN;

  *missing = NULL;
  *grid =
      (SlValueGrid){g_strdup(path), sl_grid_open_file(path, quantity, settings->variable, error),
                    .blocks = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, g_free)};
  if (!grid->file)
    return NULL;
  grid->block_side = block_side_for(grid->file);

  const gboolean is_found =
      sl_reading_find(&grid->reading, grid->file, quantity, settings, missing, error);
  if (is_found && !look_through(grid, &highest, error))
    return NULL;
  if (!is_found || !sl_reading_finish(&grid->reading, highest, settings, missing, error)) {
    g_prefix_error(error, "%s: ", name);
    return NULL;
  }

  g_autofree char *source = sl_text_one_line(grid->file->description),
                  *cut = g_utf8_substring(source, 0, MIN(g_utf8_strlen(source, -1), 300));
  if (*grid->file->variable)
    SL_SET(settings, variable, SL_VALUE_TEXT(grid->file->variable));
  if (*cut)
    SL_SET(settings, source, SL_VALUE_TEXT(cut));
  return g_steal_pointer(&grid);
}

void
sl_value_grid_free(SlValueGrid *grid)
{
  g_clear_pointer(&grid->file, sl_raster_file_close);
  g_hash_table_unref(grid->blocks);
  g_free(grid->path);
  g_free(grid);
}

char *
sl_value_grid_warnings(const SlValueGrid *grid)
{
  const SlRasterFile *file = grid->file;
  g_autoptr(GString) text = g_string_new(NULL);

  if (grid->reading.n_steps < file->n_bands)
    g_string_printf(text,
                    _("Only the first %d of the raster’s %d steps are used, since they make whole "
                      "years."),
                    grid->reading.n_steps, file->n_bands);
  if (file->warning)
    g_string_append_printf(text->len ? g_string_append_c(text, ' ') : text,
                           _("Check the raster’s values, since GDAL warns: %s"), file->warning);
  return text->len ? sl_text_one_line(text->str) : NULL;
}

gboolean
sl_value_grid_is_crs_assumed(const SlValueGrid *grid)
{
  return grid->file->is_crs_assumed;
}
