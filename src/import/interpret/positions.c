/* Coordinates that stand in a table's columns. */
#include "import/interpret/interpreter.h"
#include "model/coordinates.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

struct SlLocator {
  SlInterpreter *interpreter;
  GPtrArray *on_grid; /* SlPosition, holding an easting and a northing for now */
  gboolean has_any;
  const SlFeature *at_zero;   /* the first whose latitude and longitude are both 0 */
  gboolean has_far, has_near; /* others lie over a degree from there, or within one */
};

SlLocator *
sl_locator_new(SlInterpreter *interpreter)
{
  return g_memdup2(&(SlLocator){interpreter, g_ptr_array_new()}, sizeof(SlLocator));
}

void
sl_locator_free(SlLocator *locator)
{
  g_ptr_array_unref(locator->on_grid);
  g_free(locator);
}

static const SlCell *
cell_at(const SlInterpreter *self, const SlFeature *feature, const char *side, const char *key)
{
  char whole[32];

  g_snprintf(whole, sizeof whole, "%s%s", side, key);
  return sl_value_of(self, feature, whole);
}

static gboolean
read_angle(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell, char axis,
           double *degrees)
{
  g_autofree char *shown = sl_text_excerpt(cell->text);
  char own = 0;

  if (sl_angle_parse(cell->text, degrees, &own) && (!own || own == axis) &&
      fabs(*degrees) <= (axis == 'N' ? 90 : 360)) {
    *degrees = remainder(*degrees, 360);
    return TRUE;
  }
  return sl_refuse(self->minutes, feature, cell,
                   axis == 'N' ? _("“%s” is not a latitude") : _("“%s” is not a longitude"), shown);
}

/* A coordinate has no thousands where it has just one point or comma. */
static gboolean
read_metres(const SlInterpreter *self, const SlFeature *feature, const SlCell *cell, double *number)
{
  const char *sign = strpbrk(cell->text, ".,");
  g_autofree char *digits = g_strdelimit(g_strdup(cell->text), ",", '.');
  char *end = NULL;

  *number = g_ascii_strtod(digits, &end);
  if (!*end && isfinite(*number) &&
      (!sign || *sign == '.' || strlen(sign) != strlen(",000") || sign - cell->text > 3))
    return TRUE;
  return sl_cell_number(self, feature, cell, cell->text, NULL, number);
}

static gboolean
note_place(SlLocator *locator, const SlFeature *feature, SlPosition position)
{
  const double degrees = hypot(position.longitude, position.latitude);

  locator->at_zero = degrees == 0 && !locator->at_zero ? feature : locator->at_zero;
  locator->has_near |= degrees > 0 && degrees <= 1;
  locator->has_far |= degrees > 1;
  return TRUE;
}

gboolean
sl_locator_add(SlLocator *locator, const SlFeature *feature, const char *side, SlPosition *position,
               gboolean *is_found)
{
  const SlInterpreter *self = locator->interpreter;
  const SlCell *latitude = cell_at(self, feature, side, SL_KEY_LATITUDE),
               *longitude = cell_at(self, feature, side, SL_KEY_LONGITUDE),
               *x = cell_at(self, feature, side, SL_KEY_X),
               *y = cell_at(self, feature, side, SL_KEY_Y),
               *both = cell_at(self, feature, side, SL_KEY_POSITION);

  *is_found = (latitude && longitude) || (x && y) || both;
  locator->has_any |= *is_found;
  if (latitude && longitude)
    return read_angle(self, feature, latitude, 'N', &position->latitude) &&
           read_angle(self, feature, longitude, 'E', &position->longitude) &&
           note_place(locator, feature, *position);
  if (x && y) {
    g_ptr_array_add(locator->on_grid, position);
    return read_metres(self, feature, x, &position->longitude) &&
           read_metres(self, feature, y, &position->latitude);
  }
  return !both ||
         (sl_position_parse(both->text, position, self->minutes->error) &&
          note_place(locator, feature, *position)) ||
         sl_blame(self->minutes, feature, both);
}

/* Metres on a small site are in the range of degrees too, but lie much further apart. */
static gboolean
look_like_degrees(const SlPosition *positions, guint n)
{
  enum { WIDEST_STEP = 3 };

  for (guint i = 0; i < n; i++)
    if (fabs(positions[i].longitude) > 180 || fabs(positions[i].latitude) > 90 ||
        (i > 0 && hypot(positions[i].longitude - positions[i - 1].longitude,
                        positions[i].latitude - positions[i - 1].latitude) > WIDEST_STEP))
      return FALSE;
  return TRUE;
}

static gboolean
leave_grid(SlInterpreter *self, const SlMaps *maps, SlPosition *positions, guint n)
{
  const char *crs = self->set->crs;
  g_autofree char *shown = sl_text_excerpt(crs ? crs : "");

  if (sl_local_unit_m(crs) > 0) {
    for (guint i = 0; i < n; i++)
      positions[i] = sl_plane_position(&self->result->plane, sl_local_unit_m(crs),
                                       positions[i].longitude, positions[i].latitude);
  } else if (crs && maps->to_wgs84(crs, positions, n) != SL_MAPS_DONE) {
    g_set_error(
        self->minutes->error, SL_ERROR, SL_ERROR_NEEDS_CRS,
        _("%s: “%s” is not a known coordinate system, or the coordinates are out of its range"),
        self->set->name, shown);
    return FALSE;
  } else if (!crs && !look_like_degrees(positions, n)) {
    g_set_error(self->minutes->error, SL_ERROR, SL_ERROR_NEEDS_CRS,
                _("%s: the file does not state its coordinate system"), self->set->name);
    return FALSE;
  } else if (!crs) {
    sl_note(self->minutes, "%s",
            _("The geometry states no coordinate system, and is taken as longitude and latitude on "
              "WGS 84."));
  }
  for (guint i = 0; i < n; i++) {
    if (!(fabs(positions[i].longitude) <= 180 && fabs(positions[i].latitude) <= 90)) {
      g_set_error(self->minutes->error, SL_ERROR, SL_ERROR_NEEDS_CRS,
                  _("%s: the coordinates are out of range for their coordinate system"),
                  self->set->name);
      return FALSE;
    }
  }
  return TRUE;
}

static double
distance_on_plane(SlPosition from, SlPosition to)
{
  return hypot(to.longitude - from.longitude, to.latitude - from.latitude) *
         SL_PLANE_METRES_A_DEGREE;
}

gboolean
sl_locator_finish(SlLocator *locator)
{
  SlInterpreter *self = locator->interpreter;
  const guint n = locator->on_grid->len;

  if (!locator->has_any && self->set->positions->len == 0)
    return TRUE;
  if (locator->at_zero && locator->has_far && !locator->has_near)
    return sl_refuse(
        self->minutes, locator->at_zero, NULL, "%s",
        _("the coordinates are 0, 0, far from all others, as from a receiver that had no fix"));

  const SlMaps *maps = sl_maps(self->minutes->error);
  g_autofree SlPosition *positions = g_new0(SlPosition, n + 1);
  if (!maps) {
    g_prefix_error(self->minutes->error, "%s: ", self->set->name);
    return FALSE;
  }
  for (guint i = 0; i < n; i++)
    positions[i] = *(const SlPosition *)locator->on_grid->pdata[i];
  if (n > 0 && !leave_grid(self, maps, positions, n))
    return FALSE;
  for (guint i = 0; i < n; i++)
    *(SlPosition *)locator->on_grid->pdata[i] = positions[i];
  self->result->distance_m = self->result->plane.has_origin ? distance_on_plane : maps->distance_m;
  return TRUE;
}
