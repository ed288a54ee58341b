/* Checks an Esri ASCII grid before GDAL's reading of it is trusted. GDAL takes any word for 0, and
 * fills each row from whatever comes next, so a slip would give wrong values in silence. */
#pragma once

#include <glib.h>
#include <stdio.h>

/* Whether @file holds a header and then exactly @n_cells numbers. Errors begin with @name. */
gboolean sl_ascii_grid_check(FILE *file, const char *name, guint64 n_cells, GError **error);
