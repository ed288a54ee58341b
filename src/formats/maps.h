/* The module that holds all use of GDAL and PROJ. It is loaded when first needed, and calls back
 * into the program only through what it is handed. */
#pragma once

#include "model/field.h"
#include "model/progress.h"

typedef enum {
  SL_FILE_TABLE, /* text with separators */
  SL_FILE_KML,
  SL_FILE_KMZ,
  SL_FILE_GEOJSON,
  SL_FILE_GEOPACKAGE,
  SL_FILE_SHAPEFILE,
  SL_FILE_ZIP,
  SL_FILE_GPX,
  SL_FILE_DXF,
  SL_FILE_ESRI_JSON,
  SL_FILE_MAPINFO,
  SL_FILE_GML,
  SL_FILE_GEODATABASE, /* a folder, which is read within an archive */
  SL_FILE_XLS,
  SL_FILE_XLSX,
  SL_FILE_ODS,
  SL_FILE_SVG,
  SL_FILE_PNG,
  SL_FILE_UNKNOWN,
} SlFileFormat;

typedef enum {
  SL_SHAPE_NONE, /* a row without geometry */
  SL_SHAPE_LINE,
  SL_SHAPE_POINT,
  SL_SHAPE_OTHER, /* a label, or a polygon with its outline */
} SlShape;

/* A drawing of no place in particular is laid on the globe with its first point at 0°, 0°, and is
 * measured as a plane. */
typedef struct {
  gboolean has_origin;
  double x, y;
} SlPlane;

#define SL_PLANE_METRES_A_DEGREE 111195.0

static inline SlPosition
sl_plane_position(SlPlane *plane, double unit_m, double x, double y)
{
  if (!plane->has_origin)
    *plane = (SlPlane){TRUE, x, y};
  return (SlPosition){(x - plane->x) * unit_m / SL_PLANE_METRES_A_DEGREE,
                      (y - plane->y) * unit_m / SL_PLANE_METRES_A_DEGREE};
}

/* Takes in what a file holds. A feature's values come after it, and then its shapes. Each call may
 * stop the reading by giving FALSE, after it has set the error. */
typedef struct SlMapSink SlMapSink;
struct SlMapSink {
  gboolean (*layer)(SlMapSink *sink, const char *name);
  gboolean (*feature)(SlMapSink *sink, guint number);
  void (*value)(SlMapSink *sink, guint place, const char *heading, const char *text);
  gboolean (*shape)(SlMapSink *sink, SlShape shape, const SlPosition *positions, guint n);
  /* In the layer in hand, @code stands for @words under @heading. */
  void (*code)(SlMapSink *sink, const char *heading, const char *code, const char *words);
  GError *error;
  SlPlane plane;        /* shared by all the files of an archive */
  gboolean has_own_crs; /* some layer stated its coordinate system */
};

/* A block of a drawing that is wider than this holds a part of the route. */
#define SL_WIDEST_SYMBOL_M 50

#define SL_MOST_BLOCK_MIB 256

typedef enum {
  SL_MAPS_DONE,
  SL_MAPS_STOPPED,
  SL_MAPS_DAMAGED,
  SL_MAPS_ROWS_MISSING,
  SL_MAPS_ATTRIBUTES_MISSING,
  SL_MAPS_INDEX_MISSING,
  SL_MAPS_BLOCKS_TOO_DEEP, /* of a drawing: they hold each other, or too many others */
  SL_MAPS_NO_CRS,
  SL_MAPS_NO_PLACE,         /* a picture that does not say where it lies */
  SL_MAPS_BLOCKS_TOO_LARGE, /* of a raster: more than SL_MOST_BLOCK_MIB each */
  SL_MAPS_BAD_AXIS,         /* the netCDF axis named in the detail turns back, or has a gap */
  SL_MAPS_EXTRA_AXES,       /* a netCDF variable has more than rows, columns and one series */
  SL_MAPS_BAD_SIDE_FILE,    /* at the element of the .aux.xml that the detail names */
  SL_MAPS_DOUBTED,          /* GDAL's warning, in the detail, bears on a raster's values */
  SL_MAPS_UNKNOWN_CRS,
  SL_MAPS_OUTSIDE_CRS,
} SlMapsStatus;

/* One of @bytes and @path. */
typedef struct {
  SlFileFormat format;
  GBytes *bytes;
  const char *path;      /* absolute */
  const char *member;    /* within the zip archive at that path, or NULL */
  const char *crs;       /* for a file that states none; may be NULL */
  gboolean doubts_wgs84; /* GDAL says WGS 84 of GeoJSON that names no system, or an unknown one */
  const char *encoding;  /* of a drawing, in place of the one it states; may be NULL */
} SlMapSource;

/* "local" or "local:mm" in place of a coordinate system is a drawing of no place in particular.
 * Gives its unit, or 0 for any other name. */
static inline double
sl_local_unit_m(const char *crs)
{
  static const struct {
    const char *name;
    double metres;
  } units[] = {{"local", 1},       {"local:m", 1},       {"local:mm", 0.001}, {"local:cm", 0.01},
               {"local:km", 1000}, {"local:in", 0.0254}, {"local:ft", 0.3048}};

  for (gsize i = 0; crs && i < G_N_ELEMENTS(units); i++)
    if (g_ascii_strcasecmp(crs, units[i].name) == 0)
      return units[i].metres;
  return 0;
}

typedef struct {
  char *name;
  guint64 size;
} SlZipMember;

/* A table to write. Cells are text or NULL, row by row; numbers are spelt as in JSON. */
typedef struct {
  const char *name;
  GPtrArray *headings;
  GByteArray *are_numbers;
  GPtrArray *cells;
  GPtrArray *paths; /* for each row, a GArray of SlPosition or NULL; one position is a point */
  guint n_paths_left_out; /* as too long for a cell */
} SlSheet;

typedef struct {
  const char *path;     /* absolute */
  gboolean is_picture;  /* it is only to be painted. Otherwise its values count */
  const char *variable; /* in any letter case; may be NULL */
  const char *crs;      /* for a file that states none; may be NULL */
} SlRasterSource;

/* An open raster, which only one thread may use at a time. The module frees its texts with it. */
typedef struct {
  int width, height, n_bands;
  double columns_around;   /* the globe, if they are longitudes; otherwise 0 */
  SlPosition corners[2];   /* south-west and north-east */
  gboolean is_crs_assumed; /* it names none, and is taken as degrees on WGS 84 */
  gboolean is_ascii_grid;
  gboolean is_picture;      /* its one band holds shades, colours or classes */
  gboolean is_uneven;       /* its columns, or its rows, differ in size */
  gboolean is_zero_missing; /* it says so. In a series such a 0 is read as 0 all the same */
  gboolean has_steps;       /* its bands are the steps along an axis of a netCDF variable */
  double step_days;         /* from one of those to the next; 0 if they are not dates */
  int chunk_side;           /* of the pieces that a netCDF variable is packed in; 0 if it is not */
  char *variable, *unit, *description, *credit; /* each may be "" */
  char *warning;   /* GDAL's first that is not known to bear on the values, or NULL */
  GStrv variables; /* of a file that has several; NULL for any other */
} SlRasterFile;

/* Bands count from 0. */
typedef struct {
  int left, top, width, height;
  int first_band, n_bands;
} SlCellRange;

/* A view in Web Mercator, in radians on the unit sphere with y running south. */
typedef struct {
  double left, top, radians_a_pixel;
  int width, height;
} SlMapFrame;

/* Where a function takes @detail, it may leave GDAL's own words there, to be freed. */
typedef struct {
  const char *version;
  SlMapsStatus (*read)(const SlMapSource *source, SlMapSink *sink, char **detail);
  /* Hands the shapes of well-known text to @sink. A NULL @crs stands for WGS 84. */
  SlMapsStatus (*read_wkt)(const char *text, const char *crs, SlMapSink *sink, char **detail);
  /* Turns x and y in @crs, which is not a local one, into longitude and latitude. */
  SlMapsStatus (*to_wgs84)(const char *crs, SlPosition *positions, guint n);
  double (*distance_m)(SlPosition from, SlPosition to);
  /* A path for @bytes, which must outlive it. GDAL remembers an archive's members by its name, size
   * and second of change, so a file that is saved again at once needs a new name. */
  char *(*lend)(GBytes *bytes, const char *suffix);
  void (*take_back)(const char *path);
  /* SlZipMember; NULL if it is no archive. */
  GArray *(*list_zip)(const char *path);
  GBytes *(*unzip)(const char *path, const SlZipMember *member);
  GBytes *(*zip)(const char *name, GBytes *content);
  GBytes *(*write)(SlFileFormat format, const SlSheet *sheets, guint n_sheets, char **detail);
  /* Replaces our own layers in a GeoPackage that exists, in one transaction. */
  gboolean (*update)(const char *path, const SlSheet *sheets, guint n_sheets, char **detail);

  /* A file with several variables has no bands unless the source names one of them. */
  SlMapsStatus (*open_raster)(const SlRasterSource *source, SlRasterFile **raster, char **detail);
  void (*close_raster)(SlRasterFile *raster);
  /* Turns places into columns and rows, with their fractions. NAN where that cannot be done. */
  void (*to_cells)(SlRasterFile *raster, SlPosition *positions, guint n);
  /* Fills @values band by band and row by row, with NAN for no data. */
  gboolean (*read_cells)(SlRasterFile *raster, const SlCellRange *range, double *values);
  /* Fills @pixels with cairo's premultiplied ARGB. */
  gboolean (*warp)(SlRasterFile *raster, const SlMapFrame *frame, guint32 *pixels,
                   SlProgress *progress);
} SlMaps;

/* Loads one of the program's modules, and gives its function @symbol; NULL if it is missing. */
typedef void (*SlModuleStart)(void);
SlModuleStart sl_module_load(const char *name, const char *symbol);

/* NULL, with a message that says what to install, if the module is missing. */
const SlMaps *sl_maps(GError **error);

/* By its suffix. */
SlFileFormat sl_file_format(const char *path);
