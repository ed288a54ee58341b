/* A netCDF variable by its own axes. GDAL's raster driver takes the last two dimensions for rows
 * and columns whatever they are, and spreads uneven ones evenly, so its arrays are read instead. */
#include "formats/gdal/module.h"

#include <cpl_string.h>

enum { MOST_DIMENSIONS = 8, MOST_CELLS_ALONG = 1 << 22 };

typedef enum { AXIS_X, AXIS_Y, AXIS_STEPS, N_AXES } Axis;

struct SlGdalArray {
  GDALDatasetH dataset;
  GDALGroupH group;
  GDALMDArrayH values;
  int dimensions[N_AXES]; /* each axis's place among the variable's dimensions, or −1 */
  double *borders[2];     /* of the columns and rows, where those of an even grid are 0, 1, 2… */
  double missing_value, valid_min, valid_max;
  double unsigned_range; /* of a type that is stored signed but is meant unsigned; otherwise 0 */
};

static gboolean
matches(const char *text, const char *pattern)
{
  return text && g_regex_match_simple(pattern, text, G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static gboolean
attribute_matches(GDALMDArrayH array, const char *name, const char *pattern)
{
  GDALAttributeH attribute = array ? GDALMDArrayGetAttribute(array, name) : NULL;
  const gboolean is_match = attribute && matches(GDALAttributeReadAsString(attribute), pattern);

  g_clear_pointer(&attribute, GDALAttributeRelease);
  return is_match;
}

static double
number_in(GDALMDArrayH array, const char *name, gsize index, double otherwise)
{
  GDALAttributeH attribute = GDALMDArrayGetAttribute(array, name);
  size_t count = 0;
  double *numbers = attribute ? GDALAttributeReadAsDoubleArray(attribute, &count) : NULL;
  const double number = numbers && index < count ? numbers[index] : otherwise;

  CPLFree(numbers);
  g_clear_pointer(&attribute, GDALAttributeRelease);
  return number;
}

static gboolean
read_doubles(GDALMDArrayH array, const GUInt64 *start, const size_t *count,
             const GPtrDiff_t *strides, double *values)
{
  GDALExtendedDataTypeH type = GDALExtendedDataTypeCreate(GDT_Float64);
  const gboolean is_read =
      GDALMDArrayRead(array, start, count, NULL, strides, type, values, NULL, 0);

  GDALExtendedDataTypeRelease(type);
  return is_read;
}

/* Whether the variable @name, which may be NULL as an @array, holds longitudes or latitudes. */
static gboolean
is_in_degrees(GDALMDArrayH array, const char *name, Axis axis)
{
  return (array &&
          matches(GDALMDArrayGetUnit(array),
                  axis == AXIS_X ? "^degrees?[_ ]?e(ast)?$" : "^degrees?[_ ]?n(orth)?$")) ||
         attribute_matches(array, "standard_name", axis == AXIS_X ? "^longitude" : "^latitude") ||
         matches(name, axis == AXIS_X ? "^n?lon(g|s|gitudes?)?\\d*$" : "^n?lat(s|itudes?)?\\d*$");
}

static Axis
axis_of(GDALMDArrayH array, const char *name)
{
  for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
    if (is_in_degrees(array, name, axis))
      return axis;
  for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++) {
    const char *pattern = axis == AXIS_X ? "^(x|easting|projection_x_coordinate|grid_longitude)$"
                                         : "^(y|northing|projection_y_coordinate|grid_latitude)$";
    if (attribute_matches(array, "axis", pattern) ||
        attribute_matches(array, "standard_name", pattern) || matches(name, pattern))
      return axis;
  }
  return AXIS_STEPS;
}

static gboolean
runs_along(GDALMDArrayH array, GDALDimensionH dimension)
{
  size_t n = 0;
  GDALDimensionH *own = GDALMDArrayGetDimensions(array, &n);
  const gboolean is_along =
      n == 1 && g_str_equal(GDALDimensionGetFullName(own[0]), GDALDimensionGetFullName(dimension));

  GDALReleaseDimensions(own, n);
  return is_along;
}

/* The variable of the dimension's name, or else any that gives its places; NULL if there is none.
 */
static GDALMDArrayH
open_coordinates(GDALGroupH group, GDALDimensionH dimension)
{
  GDALMDArrayH found = GDALDimensionGetIndexingVariable(dimension);

  if (found && !runs_along(found, dimension))
    g_clear_pointer(&found, GDALMDArrayRelease);

  char **names = found ? NULL : GDALGroupGetMDArrayNames(group, NULL);
  for (char **name = names; !found && name && *name; name++) {
    found = GDALGroupOpenMDArray(group, *name, NULL);
    if (found && !(runs_along(found, dimension) && axis_of(found, *name) != AXIS_STEPS))
      g_clear_pointer(&found, GDALMDArrayRelease);
  }
  CSLDestroy(names);
  return found;
}

/* NULL if they cannot be read. */
static double *
read_coordinates(GDALMDArrayH array, int count)
{
  g_autofree double *values = g_new0(double, (gsize)count);
  const double scale = GDALMDArrayGetScale(array, &(int){0}),
               offset = GDALMDArrayGetOffset(array, &(int){0});

  if (!read_doubles(array, &(GUInt64){0}, &(size_t){(size_t)count}, NULL, values))
    return NULL;
  for (int i = 0; i < count; i++)
    values[i] = values[i] * number_in(array, "scale_factor", 0, scale) + offset;
  return g_steal_pointer(&values);
}

/* From the cells' @centres, gives the even grid that has the same outer borders. A cell reaches
 * half-way to its neighbours. FALSE if the centres turn back, or have a gap that no cell covers. */
static gboolean
lay_out_axis(SlGdalRaster *self, Axis axis, const double *centres, int count)
{
  enum { MOST_STEP_RATIO = 4 };
  const double last_step = centres[count - 1] - centres[count - 2],
               start = centres[0] - (centres[1] - centres[0]) / 2,
               step = (centres[count - 1] + last_step / 2 - start) / count;
  double *borders = g_new0(double, (gsize)count + 1);

  self->array->borders[axis] = borders;
  self->transform[axis == AXIS_X ? 0 : 3] = start;
  self->transform[axis == AXIS_X ? 1 : 5] = step;
  borders[count] = count;
  for (int i = 1; i < count; i++) {
    const double own = centres[i] - centres[i - 1],
                 ratio = own / (i + 1 < count ? centres[i + 1] - centres[i] : own);
    if (!(ratio < MOST_STEP_RATIO && ratio * MOST_STEP_RATIO > 1))
      return FALSE;
    borders[i] = ((centres[i - 1] + centres[i]) / 2 - start) / step;
    self->file.is_uneven |= fabs(borders[i] - i) > 0.01;
  }
  return TRUE;
}

static gboolean
read_axis(SlGdalRaster *self, Axis axis, GDALMDArrayH coordinates, int count)
{
  g_autofree double *centres = count > 1 ? read_coordinates(coordinates, count) : NULL;
  const char *unit = GDALMDArrayGetUnit(coordinates);
  const gboolean is_degrees = is_in_degrees(coordinates, GDALMDArrayGetName(coordinates), axis);
  OGRSpatialReferenceH crs = GDALGetSpatialRef(self->dataset);
  const double unit_m = matches(unit, "^(km|kilomet(er|re)s?)$") ? 1000
                        : matches(unit, "^(m|met(er|re)s?)$")    ? 1
                                                                 : 0;

  self->is_in_degrees = is_degrees;
  self->is_projected |= !is_degrees && unit_m > 0;
  for (int i = 0; centres && i < count; i++) {
    if (unit_m > 0 && crs && OSRIsProjected(crs))
      centres[i] *= unit_m / OSRGetLinearUnits(crs, NULL);
    /* Longitudes may start anew at 180° or at 360°. */
    if (is_degrees && axis == AXIS_X && i > 0)
      centres[i] = centres[i - 1] + remainder(centres[i] - centres[i - 1], 360);
  }
  return centres && lay_out_axis(self, axis, centres, count);
}

/* The mean time between steps, or 0 where the @times, which may be NULL, are not dates. */
static double
step_days_of(GDALMDArrayH times, int count)
{
  static const struct {
    const char *unit;
    double days;
  } units[] = {{"^s(ec(ond)?s?)? since ", 1 / 86400.0}, {"^min(ute)?s? since ", 1 / 1440.0},
               {"^h(ou)?r?s? since ", 1 / 24.0},        {"^d(ays?)? since ", 1},
               {"^months? since ", 365.25 / 12},        {"^y(ea)?rs?( since |$)", 365.25}};

  for (gsize i = 0; times && i < G_N_ELEMENTS(units); i++) {
    g_autofree double *values =
        matches(GDALMDArrayGetUnit(times), units[i].unit) ? read_coordinates(times, count) : NULL;
    if (values && isfinite(values[count - 1] - values[0]))
      return fabs(values[count - 1] - values[0]) / (count - 1) * units[i].days;
  }
  return 0;
}

/* NASA's climatologies are known by their size where they give no coordinates. They run from the
 * south and from 180° W. */
static gboolean
lay_out_as_nasa(SlGdalRaster *self, const int *sizes, int n)
{
  static const int layouts[][2] = {{720, 360}, {3600, 760}};
  int *dimensions = self->array->dimensions;

  for (gsize i = 0; matches(self->file.variable, "^V?HR[FM]C_") && i < G_N_ELEMENTS(layouts); i++) {
    const double step = 360.0 / layouts[i][AXIS_X];

    dimensions[AXIS_X] = dimensions[AXIS_Y] = -1;
    for (int k = 0; k < n; k++)
      for (Axis axis = AXIS_X; axis <= AXIS_Y; axis++)
        dimensions[axis] = sizes[k] == layouts[i][axis] ? k : dimensions[axis];
    if (dimensions[AXIS_X] >= 0 && dimensions[AXIS_Y] >= 0) {
      memcpy(self->transform, (double[]){-180, step, 0, -step * layouts[i][AXIS_Y] / 2, 0, step},
             sizeof self->transform);
      self->is_in_degrees = TRUE;
      return TRUE;
    }
  }
  return FALSE;
}

/* A variable's dimensions. */
typedef struct {
  int n, sizes[MOST_DIMENSIONS];
  GDALMDArrayH coordinates[MOST_DIMENSIONS]; /* each may be NULL */
} Shape;

static void
clear_shape(Shape *shape)
{
  for (int i = 0; i < shape->n; i++)
    g_clear_pointer(&shape->coordinates[i], GDALMDArrayRelease);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Shape, clear_shape)

/* Notes which dimensions have the places of columns and rows. */
static gboolean
read_shape(SlGdalArray *array, Shape *shape)
{
  size_t n = 0;
  GDALDimensionH *dimensions = GDALMDArrayGetDimensions(array->values, &n);
  gboolean fits = n <= MOST_DIMENSIONS;

  for (int i = 0; fits && i < (int)n; i++) {
    GDALMDArrayH coordinates = open_coordinates(array->group, dimensions[i]);
    const Axis axis =
        coordinates ? axis_of(coordinates, GDALMDArrayGetName(coordinates)) : AXIS_STEPS;
    const GUInt64 size = GDALDimensionGetSize(dimensions[i]);

    fits = size > 0 && size <= MOST_CELLS_ALONG;
    shape->coordinates[shape->n] = coordinates;
    shape->sizes[shape->n++] = (int)MIN(size, MOST_CELLS_ALONG);
    if (axis != AXIS_STEPS)
      array->dimensions[axis] = i;
  }
  GDALReleaseDimensions(dimensions, n);
  return fits;
}

/* Dimensions of size 1 do not count, and one other may be a series. */
static gboolean
find_steps(SlGdalRaster *self, const Shape *shape)
{
  int *dimensions = self->array->dimensions;

  self->file.n_bands = 1;
  for (int i = 0; i < shape->n; i++) {
    if (i == dimensions[AXIS_X] || i == dimensions[AXIS_Y] || shape->sizes[i] == 1)
      continue;
    if (dimensions[AXIS_STEPS] >= 0)
      return FALSE;
    dimensions[AXIS_STEPS] = i;
    self->file.n_bands = shape->sizes[i];
    self->file.has_steps = TRUE;
    self->file.step_days = step_days_of(shape->coordinates[i], shape->sizes[i]);
  }
  return TRUE;
}

static void
read_storage(SlGdalRaster *self)
{
  SlGdalArray *array = self->array;
  GDALRasterBandH band = GDALGetRasterBand(self->dataset, 1);
  const GDALDataType type = GDALGetRasterDataType(band);
  size_t n = 0;
  GUInt64 *chunk = GDALMDArrayGetBlockSize(array->values, &n);

  if (chunk)
    self->file.chunk_side =
        (int)MIN(chunk[array->dimensions[AXIS_X]], chunk[array->dimensions[AXIS_Y]]);
  CPLFree(chunk);
  array->missing_value = number_in(array->values, "missing_value", 0, NAN);
  array->valid_min = number_in(array->values, "valid_range", 0,
                               number_in(array->values, "valid_min", 0, -INFINITY));
  array->valid_max = number_in(array->values, "valid_range", 1,
                               number_in(array->values, "valid_max", 0, INFINITY));
  if (attribute_matches(array->values, "_Unsigned", "^true$") && GDALDataTypeIsInteger(type))
    array->unsigned_range = ldexp(1, GDALGetDataTypeSizeBits(type));
}

static SlMapsStatus
lay_out(SlGdalRaster *self, char **detail)
{
  const int *dimensions = self->array->dimensions;
  g_auto(Shape) shape = {0};

  if (!read_shape(self->array, &shape))
    return SL_MAPS_DAMAGED;

  const gboolean has_places = dimensions[AXIS_X] >= 0 && dimensions[AXIS_Y] >= 0;
  if (!has_places && !lay_out_as_nasa(self, shape.sizes, shape.n))
    return SL_MAPS_NO_PLACE;
  for (Axis axis = AXIS_X; has_places && axis <= AXIS_Y; axis++) {
    GDALMDArrayH coordinates = shape.coordinates[dimensions[axis]];
    if (!read_axis(self, axis, coordinates, shape.sizes[dimensions[axis]])) {
      *detail = g_utf8_make_valid(GDALMDArrayGetName(coordinates), -1);
      return SL_MAPS_BAD_AXIS;
    }
  }
  if (!find_steps(self, &shape))
    return SL_MAPS_EXTRA_AXES;
  self->file.width = shape.sizes[dimensions[AXIS_X]];
  self->file.height = shape.sizes[dimensions[AXIS_Y]];
  read_storage(self);
  return SL_MAPS_DONE;
}

SlMapsStatus
sl_gdal_open_array(SlGdalRaster *self, const char *path, char **detail)
{
  const char *variable = self->file.variable;
  g_autofree char *name = g_strconcat(*variable == '/' ? "" : "/", variable, NULL);
  SlGdalArray *array = g_new(SlGdalArray, 1);

  *array = (SlGdalArray){.dimensions = {-1, -1, -1}};
  self->array = array;
  array->dataset = GDALOpenEx(path, GDAL_OF_MULTIDIM_RASTER | GDAL_OF_READONLY,
                              (const char *[]){"netCDF", NULL}, NULL, NULL);
  array->group = array->dataset ? GDALDatasetGetRootGroup(array->dataset) : NULL;
  array->values = array->group ? GDALGroupOpenMDArrayFromFullname(array->group, name, NULL) : NULL;

  const SlMapsStatus status = array->values ? lay_out(self, detail) : SL_MAPS_NO_PLACE;
  if (status != SL_MAPS_DONE)
    g_clear_pointer(&self->array, sl_gdal_close_array);
  return status;
}

void
sl_gdal_close_array(SlGdalArray *array)
{
  g_clear_pointer(&array->values, GDALMDArrayRelease);
  g_clear_pointer(&array->group, GDALGroupRelease);
  if (array->dataset)
    GDALClose(array->dataset);
  g_free(array->borders[AXIS_X]);
  g_free(array->borders[AXIS_Y]);
  g_free(array);
}

static double
among_borders(const double *borders, int count, double even)
{
  int low = 0, high = count;

  if (!(even >= 0 && even < count))
    return even;
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    if (even < borders[middle])
      high = middle;
    else
      low = middle;
  }
  return low + (even - borders[low]) / (borders[high] - borders[low]);
}

SlPosition
sl_gdal_uneven_cell(const SlGdalRaster *self, SlPosition even)
{
  const double around = self->file.columns_around,
               turns = around > 0 ? floor(even.longitude / around) * around : 0;

  return (SlPosition){
      turns + among_borders(self->array->borders[AXIS_X], self->file.width, even.longitude - turns),
      among_borders(self->array->borders[AXIS_Y], self->file.height, even.latitude)};
}

gboolean
sl_gdal_read_array(const SlGdalArray *array, const SlCellRange *range, double *values)
{
  const int starts[N_AXES] = {range->left, range->top, range->first_band},
            counts[N_AXES] = {range->width, range->height, range->n_bands};
  GUInt64 start[MOST_DIMENSIONS] = {0};
  size_t count[MOST_DIMENSIONS] = {1, 1, 1, 1, 1, 1, 1, 1};
  GPtrDiff_t strides[MOST_DIMENSIONS] = {0}, along[N_AXES] = {0}, n_values = 1;

  /* In the order in which they are stored, since netCDF reads any other a value at a time. */
  for (int i = MOST_DIMENSIONS; i-- > 0;) {
    strides[i] = n_values;
    for (Axis axis = 0; axis < N_AXES; axis++) {
      if (array->dimensions[axis] != i)
        continue;
      start[i] = (GUInt64)starts[axis];
      count[i] = (size_t)counts[axis];
      along[axis] = n_values;
      n_values *= counts[axis];
    }
  }

  g_autofree double *stored = g_new(double, (gsize)n_values);
  if (!read_doubles(array->values, start, count, strides, stored))
    return FALSE;
  for (int band = 0; band < range->n_bands; band++) {
    for (int row = 0; row < range->height; row++) {
      for (int column = 0; column < range->width; column++) {
        double value =
            stored[band * along[AXIS_STEPS] + row * along[AXIS_Y] + column * along[AXIS_X]];
        value += value < 0 ? array->unsigned_range : 0;
        /* The attributes are often doubles beside values that are floats. */
        const gboolean is_missing = (value != 0 && (float)value == (float)array->missing_value) ||
                                    (float)value < (float)array->valid_min ||
                                    (float)value > (float)array->valid_max;
        *values++ = is_missing ? NAN : value;
      }
    }
  }
  return TRUE;
}
