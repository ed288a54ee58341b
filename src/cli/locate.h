/* The flags for rasters, which `import` and `locate` share. */
#pragma once

#include "cli/cli.h"
#include "map/grid.h"

typedef struct {
  char *paths[SL_N_QUANTITIES], *units[SL_N_QUANTITIES], *variables[SL_N_QUANTITIES];
  char *ground_share, *period;
} SlRasterFlags;

enum { SL_N_RASTER_FLAGS = 8 };

void sl_raster_flags_list(SlRasterFlags *flags, GOptionEntry entries[SL_N_RASTER_FLAGS]);
void sl_raster_flags_clear(SlRasterFlags *flags);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SlRasterFlags, sl_raster_flags_clear)

/* Replaces *@project with a located one that is to be saved at @output, and adds sentences to
 * @notes. Says what is wrong, if anything. */
gboolean sl_cli_use_rasters(const SlRasterFlags *flags, SlProject **project, const char *output,
                            GPtrArray *notes);
