/* What a raster of lightning holds, from its variable, its unit and its description. */
#include "formats/words/words.h"
#include "map/grid.h"

/* NASA's LIS/OTD climatologies, and the WWLLN Global Lightning Climatology. */
static const struct {
  const char *variable;
  SlLegend legend;
} known[] = {
    {"HRFC_COM_FR", {SL_PER_YEAR, SL_FLASHES_ALL, TRUE}},
    {"VHRFC_LIS_FRD", {SL_PER_YEAR, SL_FLASHES_ALL, TRUE}},
    {"HRMC_COM_FR", {SL_PER_DAY, SL_FLASHES_ALL}},
    {"density", {SL_PER_DAY, SL_FLASHES_STROKES}},
};

static gboolean
says(const char *text, const char *pattern)
{
  g_autofree char *folded = sl_words_fold(text);
  return g_regex_match_simple(pattern, folded, 0, 0);
}

static int
period_in(const char *text)
{
  static const char *const patterns[] = {[SL_PER_YEAR] =
                                             " (km2 ?)?(yr|year|years|annum|an|ano|a|y)( ?1)? ",
                                         [SL_PER_MONTH] = " (month|mon|mois|mes)( ?1)? ",
                                         [SL_PER_DAY] = " (day|days|d|jour|dia)( ?1)? "};
  int period = SL_NO_CHOICE, n = 0;

  for (int i = 0; i < (int)G_N_ELEMENTS(patterns); i++) {
    period = says(text, patterns[i]) ? i : period;
    n += says(text, patterns[i]);
  }
  /* A count for each cell, or for each square mile, is no density that we can use. */
  return n == 1 && says(text, " (km ?2|sq km|square kilomet)") ? period : SL_NO_CHOICE;
}

SlLegend
sl_raster_legend(const SlRasterFile *file)
{
  g_autofree char *words = g_strjoin(" ", file->variable, file->unit, file->description, NULL);
  SlLegend legend = {period_in(file->unit), .is_zero_missing = says(words, " (lis|otd) ")};

  /* Any file may call its variable "density", but only that one has it by months. */
  for (gsize i = 0; i < G_N_ELEMENTS(known); i++)
    if (g_str_equal(file->variable, known[i].variable) &&
        (known[i].legend.period == SL_PER_YEAR || file->n_bands % 12 == 0))
      return (SlLegend){*file->unit && legend.period != SL_NO_CHOICE ? legend.period
                                                                     : known[i].legend.period,
                        known[i].legend.kind, known[i].legend.is_zero_missing};
  if (says(words, " strokes? "))
    legend.kind = SL_FLASHES_STROKES;
  else if (says(words, " (total|all flashes|lis|otd|glm|intra ?cloud|ic) "))
    legend.kind = SL_FLASHES_ALL;
  else if (says(words, " (ground flash(es)?|to ground|cg|ng|n g) "))
    legend.kind = SL_FLASHES_TO_GROUND;
  return legend;
}

SlRasterFile *
sl_grid_open_file(const char *path, const char *variable, GError **error)
{
  g_autoptr(SlRasterFile) file = sl_raster_file_open(path, variable, NULL, error);

  for (gsize i = 0; file && file->n_bands == 0 && !variable && i < G_N_ELEMENTS(known); i++)
    if (g_strv_contains((const char *const *)file->variables, known[i].variable))
      return sl_raster_file_open(path, known[i].variable, NULL, error);
  return g_steal_pointer(&file);
}
