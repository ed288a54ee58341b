#include "map/backdrop.h"

#include "document/files.h"
#include "formats/read/feature-set.h"
#include "map/tile-cache.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

struct SlBackdrop {
  SlGround ground;
  SlMap *map;
  char *project_path;
  int shown;

  GMutex lock;
  gboolean is_opened;
  SlRasterFile *raster;
  SlFeatureSet *guides;
  SlValueGrid *grid;
  char *problem;
  const SlField *at_fault;
};

static void
keep_problem(SlBackdrop *self, const SlField *field, GError **error)
{
  g_autoptr(GError) cause = g_steal_pointer(error);

  if (cause && !self->problem) {
    self->problem = g_utf8_make_valid(cause->message, -1);
    self->at_fault = field;
  }
}

static void
open_files(SlBackdrop *self)
{
  SlMap *map = self->map;
  SlRaster *raster =
      self->shown == SL_NO_CHOICE
          ? NULL
          : (SlRaster *)sl_record_target(&map->record, sl_quantity_field((SlQuantity)self->shown));
  const SlField *missing = NULL;
  GError *error = NULL;

  self->is_opened = TRUE;
  if (map->backdrop) {
    g_autofree char *path = sl_file_resolve(map->backdrop, self->project_path);
    self->raster = sl_raster_open_picture(path, map->backdrop_crs, &error);
    if (self->raster && self->raster->n_bands == 0 && !sl_raster_refuse_damaged(path, &error))
      g_clear_pointer(&self->raster, sl_raster_file_close);
    keep_problem(self, SL_FIELD_OF(map, backdrop), &error);
  }
  if (map->guides) {
    g_autofree char *path = sl_file_resolve(map->guides, self->project_path);
    self->guides = sl_feature_set_read(path, map->guides_crs, NULL, &error);
    keep_problem(self, SL_FIELD_OF(map, guides), &error);
  }
  if (raster && raster->file) {
    g_autofree char *path = sl_file_resolve(raster->file, self->project_path);
    self->grid = sl_value_grid_open(path, (SlQuantity)self->shown, raster, &missing, &error);
    keep_problem(self, sl_quantity_field((SlQuantity)self->shown), &error);
  }
}

static SlPlanPoint
pixel_of(const SlMapFrame *frame, SlPosition position)
{
  const double middle = frame->left + frame->width * frame->radians_a_pixel / 2;

  return (SlPlanPoint){frame->width / 2.0 +
                           remainder(position.longitude * G_PI / 180 - middle, 2 * G_PI) /
                               frame->radians_a_pixel,
                       (-asinh(tan(CLAMP(position.latitude, -89, 89) * G_PI / 180)) - frame->top) /
                           frame->radians_a_pixel};
}

static cairo_surface_t *
surface_of(const GdkPixbuf *picture)
{
  const int width = gdk_pixbuf_get_width(picture), height = gdk_pixbuf_get_height(picture),
            n = gdk_pixbuf_get_n_channels(picture);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  guint32 *to = (guint32 *)(gpointer)cairo_image_surface_get_data(surface);

  for (int y = 0; to && y < height; y++) {
    const guint8 *from =
        gdk_pixbuf_read_pixels(picture) + (gsize)y * (gsize)gdk_pixbuf_get_rowstride(picture);
    for (int x = 0; x < width; x++, from += n) {
      const guint alpha = n == 4 ? from[3] : 255;
      *to++ = alpha << 24 | (from[0] * alpha / 255) << 16 | (from[1] * alpha / 255) << 8 |
              from[2] * alpha / 255;
    }
  }
  cairo_surface_mark_dirty(surface);
  return surface;
}

/* Where the cache lacks a tile, a part of a coarser one stands in. */
static gboolean
paint_tile(cairo_t *cr, const char *source, const SlMapFrame *frame, SlTile tile)
{
  enum { MOST_COARSER = 4 };
  const double side = 2 * G_PI / (1 << tile.zoom) / frame->radians_a_pixel;
  const double left = -(frame->left + G_PI) / frame->radians_a_pixel,
               top = -(frame->top + G_PI) / frame->radians_a_pixel;

  for (int up = 0; up <= MIN(MOST_COARSER, tile.zoom); up++) {
    const SlTile coarse = {tile.zoom - up, (int)floor((double)tile.x / (1 << up)), tile.y >> up};
    g_autoptr(GdkPixbuf) picture = sl_tile_cache_load(source, coarse);
    if (!picture)
      continue;

    cairo_surface_t *surface = surface_of(picture);
    const double x = round(left + tile.x * side), y = round(top + tile.y * side),
                 coarse_side = side * (1 << up);
    cairo_save(cr);
    cairo_rectangle(cr, x, y, round(left + (tile.x + 1) * side) - x,
                    round(top + (tile.y + 1) * side) - y);
    cairo_translate(cr, left + coarse.x * coarse_side, top + coarse.y * coarse_side);
    cairo_scale(cr, coarse_side / gdk_pixbuf_get_width(picture),
                coarse_side / gdk_pixbuf_get_height(picture));
    cairo_set_source_surface(cr, surface, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
    cairo_fill(cr);
    cairo_restore(cr);
    cairo_surface_destroy(surface);
    return TRUE;
  }
  return FALSE;
}

static gboolean
paint_tiles(cairo_t *cr, const char *source, const SlMapFrame *frame, const SlProgress *progress)
{
  g_autoptr(GArray) tiles = sl_tiles_of(frame);
  gboolean has_any = FALSE;

  for (guint i = 0; i < tiles->len && !sl_progress_is_cancelled(progress); i++)
    has_any |= paint_tile(cr, source, frame, g_array_index(tiles, SlTile, i));
  return has_any;
}

static void
paint_raster(SlBackdrop *self, cairo_t *cr, const SlMapFrame *frame, SlProgress *progress)
{
  cairo_surface_t *surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, frame->width, frame->height);
  guint32 *pixels = (guint32 *)(gpointer)cairo_image_surface_get_data(surface);
  GError *error = NULL;

  if (pixels && !sl_maps(NULL)->warp(self->raster, frame, pixels, progress) &&
      !sl_progress_is_cancelled(progress))
    sl_raster_refuse_damaged(self->map->backdrop, &error);
  keep_problem(self, SL_FIELD_OF(self->map, backdrop), &error);
  cairo_surface_mark_dirty(surface);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_paint(cr);
  cairo_surface_destroy(surface);
}

/* cairo's coordinates overflow far outside the picture, so a leg that is wholly there is left out,
 * and one that reaches there is cut. */
static void
trace_leg(cairo_t *cr, const SlMapFrame *frame, SlPlanPoint a, SlPlanPoint b)
{
  if (!sl_plan_clip_leg(&(SlPlanCamera){frame->width, frame->height}, &a, &b))
    return;
  cairo_move_to(cr, a.x, a.y);
  cairo_line_to(cr, b.x, b.y);
}

static void
paint_guides(const SlFeatureSet *set, cairo_t *cr, const SlMapFrame *frame,
             const SlProgress *progress)
{
  cairo_push_group(cr);
  cairo_set_source_rgb(cr, 0.42, 0.42, 0.46);
  cairo_set_line_width(cr, 1.2);
  for (guint i = 0; i < set->features->len && !sl_progress_is_cancelled(progress); i++) {
    const SlFeature *feature = sl_feature_at(set, i);
    if (feature->n_positions < 2 || feature->is_hidden ||
        sl_layer_at(set, feature->layer)->is_hidden)
      continue;

    SlPlanPoint pen = pixel_of(frame, sl_feature_positions(set, feature)[0]);
    for (guint j = 1; j < feature->n_positions; j++) {
      const SlPlanPoint next = pixel_of(frame, sl_feature_positions(set, feature)[j]);
      if (fabs(next.x - pen.x) + fabs(next.y - pen.y) < 1 && j + 1 < feature->n_positions)
        continue;
      trace_leg(cr, frame, pen, next);
      pen = next;
    }
    cairo_stroke(cr);
  }
  cairo_pop_group_to_source(cr);
  cairo_paint_with_alpha(cr, 0.6);
}

/* From pale yellow to deep violet, so that it reads in grey too. */
guint32
sl_value_rgb(double share)
{
  static const double stops[][3] = {{255, 247, 188}, {250, 160, 90}, {190, 60, 130}, {70, 20, 120}};
  const double at = CLAMP(share, 0, 1) * 2.999, *low = stops[(int)at], *high = stops[(int)at + 1];
  guint32 rgb = 0;

  for (int i = 0; i < 3; i++)
    rgb = rgb << 8 | (guint32)(low[i] + (high[i] - low[i]) * (at - floor(at)));
  return rgb;
}

static SlRange
paint_values(SlValueGrid *grid, cairo_t *cr, const SlMapFrame *frame, const SlProgress *progress)
{
  enum { STEP = 4 };
  const int width = frame->width / STEP + 1, height = frame->height / STEP + 1;
  g_autofree double *values = g_new0(double, (gsize)width *(gsize)height);
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, width, height);
  guint32 *pixels = (guint32 *)(gpointer)cairo_image_surface_get_data(surface);
  SlRange range = {NAN, NAN};

  for (int i = 0; i < width * height && !sl_progress_is_cancelled(progress); i++) {
    const int row = i / width;
    const double x = frame->left + (i % width + 0.5) * STEP * frame->radians_a_pixel,
                 y = frame->top + (row + 0.5) * STEP * frame->radians_a_pixel;
    values[i] = sl_value_grid_at(
        grid, (SlPosition){remainder(x * 180 / G_PI, 360), atan(sinh(-y)) * 180 / G_PI});
    range = (SlRange){fmin(range.min, values[i]), fmax(range.max, values[i])};
  }
  for (int i = 0; pixels && i < width * height; i++)
    pixels[i] = isnan(values[i])
                    ? 0
                    : 0xFF000000 | sl_value_rgb(range.max > range.min ? (values[i] - range.min) /
                                                                            (range.max - range.min)
                                                                      : 0.3);
  cairo_surface_mark_dirty(surface);
  cairo_save(cr);
  cairo_scale(cr, STEP, STEP);
  cairo_set_source_surface(cr, surface, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_NEAREST);
  cairo_paint_with_alpha(cr, 0.5);
  cairo_restore(cr);
  cairo_surface_destroy(surface);
  return range;
}

SlBackdropView
sl_backdrop_render(SlBackdrop *self, const SlMapFrame *frame, SlProgress *progress)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&self->lock);
  SlBackdropView view = {
      *frame, cairo_image_surface_create(CAIRO_FORMAT_ARGB32, frame->width, frame->height),
      .range = {NAN, NAN}};
  cairo_t *cr = cairo_create(view.picture);
  g_autoptr(GString) credit = g_string_new(NULL);

  if (!self->is_opened)
    open_files(self);
  if (self->map->tiles && paint_tiles(cr, self->map->tiles, frame, progress) &&
      self->map->tiles_credit)
    g_string_append(credit, self->map->tiles_credit);
  if (self->raster) {
    paint_raster(self, cr, frame, progress);
    if (*self->raster->credit)
      g_string_append(credit->len ? g_string_append(credit, " · ") : credit, self->raster->credit);
  }
  if (self->grid)
    view.range = paint_values(self->grid, cr, frame, progress);
  if (self->guides && !self->guides->plane.has_origin)
    paint_guides(self->guides, cr, frame, progress);
  cairo_destroy(cr);
  view.credit = credit->len ? sl_text_one_line(credit->str) : NULL;
  view.problem = g_strdup(self->problem);
  view.at_fault = self->at_fault;
  return view;
}

void
sl_backdrop_view_clear(SlBackdropView *view)
{
  g_clear_pointer(&view->picture, cairo_surface_destroy);
  g_clear_pointer(&view->credit, g_free);
  g_clear_pointer(&view->problem, g_free);
}

void
sl_backdrop_view_paint(const SlBackdropView *view, cairo_t *cr, const SlMapFrame *frame,
                       double pixel_size)
{
  enum { MOST_STRETCH = 64, FAR_PIXELS = 100000 };
  const double stretch = view->frame.radians_a_pixel / frame->radians_a_pixel;
  const double x = (view->frame.left - frame->left) / frame->radians_a_pixel,
               y = (view->frame.top - frame->top) / frame->radians_a_pixel;

  if (!view->picture || fmax(stretch, 1 / stretch) > MOST_STRETCH || fabs(x) + fabs(y) > FAR_PIXELS)
    return;
  cairo_save(cr);
  cairo_scale(cr, pixel_size, pixel_size);
  cairo_translate(cr, round(x), round(y));
  if (fabs(stretch - 1) > 1e-9)
    cairo_scale(cr, stretch, stretch);
  cairo_set_source_surface(cr, view->picture, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_paint(cr);
  cairo_restore(cr);
}

SlMapFrame
sl_map_frame(const SlPlanLayout *layout, const SlPlanCamera *camera, double density)
{
  const double radians = 1 / (camera->scale * layout->metres_a_radian);

  return (SlMapFrame){layout->longitude * G_PI / 180 + camera->centre.x / layout->metres_a_radian -
                          radians * camera->width / 2,
                      camera->centre.y / layout->metres_a_radian - radians * camera->height / 2,
                      radians / density, (int)CLAMP(ceil(camera->width * density), 1, 8192),
                      (int)CLAMP(ceil(camera->height * density), 1, 8192)};
}

static char *
paint_ground(SlGround *ground, const SlPainter *painter, const SlPlanLayout *layout,
             const SlPlanCamera *camera)
{
  const double density = 1.5;
  const SlMapFrame frame = sl_map_frame(layout, camera, density);
  g_auto(SlBackdropView) view = sl_backdrop_render((SlBackdrop *)ground, &frame, NULL);

  sl_backdrop_view_paint(&view, painter->cr, &frame, 1 / density);
  sl_ground_paint_veil(painter, camera);
  if (view.at_fault)
    return g_strjoin(" · ", _("A file of the map could not be read"), view.credit, NULL);
  return g_steal_pointer(&view.credit);
}

SlBackdrop *
sl_backdrop_new(const SlProject *project, const char *project_path, int shown)
{
  const SlMap *map = project->map;
  if (!map->backdrop && !map->guides && !map->tiles && shown == SL_NO_CHOICE)
    return NULL;

  SlBackdrop *self = g_atomic_rc_box_new(SlBackdrop);
  *self = (SlBackdrop){
      {paint_ground}, (SlMap *)sl_record_copy(&map->record), g_strdup(project_path), shown};
  g_mutex_init(&self->lock);
  return self;
}

SlBackdrop *
sl_backdrop_ref(SlBackdrop *backdrop)
{
  return g_atomic_rc_box_acquire(backdrop);
}

static void
clear_backdrop(SlBackdrop *self)
{
  g_clear_pointer(&self->raster, sl_raster_file_close);
  g_clear_pointer(&self->guides, sl_feature_set_unref);
  g_clear_pointer(&self->grid, sl_value_grid_free);
  sl_record_free(&self->map->record);
  g_mutex_clear(&self->lock);
  g_free(self->project_path);
  g_free(self->problem);
}

void
sl_backdrop_unref(SlBackdrop *backdrop)
{
  g_atomic_rc_box_release_full(backdrop, (GDestroyNotify)clear_backdrop);
}

SlGround *
sl_backdrop_ground(SlBackdrop *backdrop)
{
  return backdrop ? &backdrop->ground : NULL;
}

static gboolean
try_guides(const char *path, const char *crs, SlPosition corners[2], GError **error)
{
  g_autoptr(SlFeatureSet) set = sl_feature_set_read(path, crs, NULL, error);

  corners[0] = (SlPosition){INFINITY, INFINITY};
  corners[1] = (SlPosition){-INFINITY, -INFINITY};
  for (guint i = 0; set && !set->plane.has_origin && i < set->positions->len; i++) {
    const SlPosition at = g_array_index(set->positions, SlPosition, i);
    corners[0] = (SlPosition){fmin(corners[0].longitude, at.longitude),
                              fmin(corners[0].latitude, at.latitude)};
    corners[1] = (SlPosition){fmax(corners[1].longitude, at.longitude),
                              fmax(corners[1].latitude, at.latitude)};
  }
  if (set && isinf(corners[0].latitude))
    g_set_error(error, SL_ERROR, SL_ERROR_INVALID, _("%s: nothing in it has a place on the ground"),
                set->name);
  return isfinite(corners[0].latitude);
}

gboolean
sl_backdrop_try_file(const char *path, const char *crs, const SlField **field,
                     SlPosition corners[2], GError **error)
{
  const SlFileFormat format = sl_file_format(path);
  const gboolean may_be_guides = format <= SL_FILE_ODS;
  g_autoptr(SlRasterFile) raster =
      may_be_guides && format != SL_FILE_GEOPACKAGE
          ? NULL
          : sl_raster_open_picture(path, crs, may_be_guides ? NULL : error);
  double value = 0;

  *field = raster ? SL_FIELD(SL_KIND_MAP, SlMap, backdrop) : SL_FIELD(SL_KIND_MAP, SlMap, guides);
  if (!raster)
    return may_be_guides && try_guides(path, crs, corners, error);
  memcpy(corners, raster->corners, sizeof raster->corners);
  /* A file that was cut short opens well, and lacks its last rows. */
  const SlCellRange last = {raster->width - 1, raster->height - 1, 1, 1, .n_bands = 1};
  return (raster->n_bands > 0 && sl_maps(NULL)->read_cells(raster, &last, &value)) ||
         sl_raster_refuse_damaged(path, error);
}
