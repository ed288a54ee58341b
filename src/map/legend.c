#include "map/legend.h"

#include "formats/words/words.h"

/* NASA's LIS/OTD climatologies, and the WWLLN Global Lightning Climatology. */
typedef struct {
  const char *variable, *unit;
  SlFlashKind kind;
  gboolean is_series, is_zero_missing;
} Known;

static const Known known[] = {
    {"HRFC_COM_FR", "flashes/km²/year", SL_FLASHES_ALL, .is_zero_missing = TRUE},
    {"VHRFC_LIS_FRD", "flashes/km²/year", SL_FLASHES_ALL, .is_zero_missing = TRUE},
    {"HRMC_COM_FR", "flashes/km²/day", SL_FLASHES_ALL, .is_series = TRUE, .is_zero_missing = TRUE},
    {"density", "strokes/km²/day", SL_FLASHES_STROKES, .is_series = TRUE},
};

/* Any file may call its variable “density”, but only that one has it by months or by days. */
static const Known *
find_known(const SlRasterFile *file)
{
  const gboolean is_series = file->n_bands % 12 == 0 || file->n_bands >= 365;

  for (const Known *data = known; data < known + G_N_ELEMENTS(known); data++)
    if (g_ascii_strcasecmp(file->variable, data->variable) == 0 && (is_series || !data->is_series))
      return data;
  return NULL;
}

static gboolean
says(const char *text, const char *pattern)
{
  g_autofree char *folded = sl_words_fold(text);
  return g_regex_match_simple(pattern, folded, 0, 0);
}

int
sl_unit_quantity(const SlUnit *unit)
{
  if (unit->kind == SL_UNIT_UNKNOWN)
    return SL_NO_CHOICE;
  return unit->kind <= SL_UNIT_PER_AREA ? SL_FLASH_DENSITY : SL_SOIL_RESISTIVITY;
}

/* As in “Ground conductivity (mS/m)”. NULL if there is none. */
static char *
unit_in_brackets(const char *description)
{
  enum { MOST_TRIES = 20 };
  g_autoptr(GRegex) brackets = g_regex_new("\\(([^()]+)\\)|\\[([^][]+)\\]", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;

  g_regex_match(brackets, description, 0, &match);
  for (int i = 0; i < MOST_TRIES && g_match_info_matches(match); i++) {
    g_autofree char *text = g_match_info_fetch(match, g_match_info_get_match_count(match) - 1);
    if (sl_unit_parse(text).kind != SL_UNIT_UNKNOWN)
      return g_steal_pointer(&text);
    g_match_info_next(match, NULL);
  }
  return NULL;
}

static int
quantity_in(const char *words)
{
  const gboolean has_flashes = says(words, " (flash(es)?|lightning|strokes?|thunder\\w*|foudr\\w*|"
                                           "rayos|raios|lis otd|wwlln) "),
                 has_soil = says(words, " (resistiv|conducti|conduti|soil |suelo |solo )");

  if (has_flashes == has_soil)
    return SL_NO_CHOICE;
  return has_flashes ? SL_FLASH_DENSITY : SL_SOIL_RESISTIVITY;
}

static SlFlashKind
kind_in(const char *words)
{
  if (says(words, " strokes? "))
    return SL_FLASHES_STROKES;
  if (says(words, " (total|all flashes|lis|otd|glm|intra ?cloud|ic) "))
    return SL_FLASHES_ALL;
  return says(words, " (ground flash(es)?|to ground|cg|ng|n g) ") ? SL_FLASHES_TO_GROUND
                                                                  : SL_FLASHES_UNKNOWN;
}

SlLegend
sl_raster_legend(const SlRasterFile *file)
{
  static const char other_units[] =
      " (miles?|mi2|sq mi|hectares?|per (\\d+|decade|hour|second|m2|(grid )?(cell|pixel|box))|"
      "thunder\\w* days?|\\w*[ck]eraunic|condu[ct]+i\\w+|m ?s m|ohm (cm|ft|feet)|k ?ohm|"
      "elevation|altitude) ";
  g_autofree char *words = g_strjoin(" ", file->variable, file->unit, file->description, NULL);
  const Known *data = find_known(file);
  SlLegend legend = {sl_is_placeholder(file->unit) && !strchr(file->unit, '%')
                         ? unit_in_brackets(file->description)
                         : g_strdup(file->unit)};

  if (!legend.unit && data)
    legend.unit = g_strdup(data->unit);

  const SlUnit unit = sl_unit_parse(legend.unit ? legend.unit : "");
  legend.quantity = unit.kind == SL_UNIT_UNKNOWN ? quantity_in(words) : sl_unit_quantity(&unit);
  legend.kind = data ? data->kind : kind_in(words);
  legend.is_zero_missing = data ? data->is_zero_missing : says(words, " (lis|otd) ");
  legend.doubts_unit =
      (!legend.unit && says(words, other_units)) ||
      (!unit.is_logarithm &&
       says(words, " (log ?10|ln|logarithm\\w*|log (of|resistiv\\w*|conducti\\w*)) "));
  legend.doubts_year = says(words, " (per|and) (day|month) | daily ");
  return legend;
}

void
sl_legend_clear(SlLegend *legend)
{
  g_clear_pointer(&legend->unit, g_free);
}

SlRasterFile *
sl_grid_open_file(const char *path, SlQuantity quantity, const char *variable, GError **error)
{
  g_autoptr(SlRasterFile) file = sl_raster_open_values(path, variable, error);

  if (!file || file->n_bands > 0 || variable || quantity != SL_FLASH_DENSITY)
    return g_steal_pointer(&file);
  for (const Known *data = known; data < known + G_N_ELEMENTS(known); data++)
    for (char **name = file->variables; *name; name++)
      if (g_ascii_strcasecmp(*name, data->variable) == 0)
        return sl_raster_open_values(path, *name, error);
  return g_steal_pointer(&file);
}
