/* strikeline-cli locate */
#include "cli/locate.h"

#include "cli/grid.h"
#include "cli/json.h"
#include "document/files.h"
#include "document/storage.h"
#include "map/locate.h"
#include "model/describe.h"

void
sl_raster_flags_list(SlRasterFlags *flags, GOptionEntry entries[SL_N_RASTER_FLAGS])
{
  const GOptionEntry own[SL_N_RASTER_FLAGS] = {
      {"flash-density", 0, 0, G_OPTION_ARG_FILENAME, &flags->paths[SL_FLASH_DENSITY],
       N_("Take the flash density from this GeoTIFF, netCDF or ASCII grid"), N_("RASTER")},
      {"ground-share", 0, 0, G_OPTION_ARG_FILENAME, &flags->ground_share,
       N_("The share of its flashes that reach the ground; 1 if it holds only those"), N_("SHARE")},
      {"per", 0, 0, G_OPTION_ARG_FILENAME, &flags->period,
       N_("year, month or day, where it does not say what its values are per"), N_("PERIOD")},
      {"flash-unit", 0, 0, G_OPTION_ARG_FILENAME, &flags->units[SL_FLASH_DENSITY],
       N_("Its unit, such as flashes/mi2/year, in place of the one that it states"), N_("UNIT")},
      {"variable", 0, 0, G_OPTION_ARG_FILENAME, &flags->variables[SL_FLASH_DENSITY],
       N_("The variable to read, of a netCDF file that has several"), N_("NAME")},
      {"soil-resistivity", 0, 0, G_OPTION_ARG_FILENAME, &flags->paths[SL_SOIL_RESISTIVITY],
       N_("Take the soil resistivity from this raster"), N_("RASTER")},
      {"soil-unit", 0, 0, G_OPTION_ARG_FILENAME, &flags->units[SL_SOIL_RESISTIVITY],
       N_("Its unit, such as mS/m, in place of the one that it states or of ohm metres"),
       N_("UNIT")},
      {"soil-variable", 0, 0, G_OPTION_ARG_FILENAME, &flags->variables[SL_SOIL_RESISTIVITY],
       N_("Its variable, if a flash density is read too"), N_("NAME")},
  };
  memcpy(entries, own, sizeof own);
}

void
sl_raster_flags_clear(SlRasterFlags *flags)
{
  for (SlQuantity quantity = 0; quantity < SL_N_QUANTITIES; quantity++) {
    g_free(flags->paths[quantity]);
    g_free(flags->units[quantity]);
    g_free(flags->variables[quantity]);
  }
  g_free(flags->ground_share);
  g_free(flags->period);
}

static const char *
hint_for(const SlField *missing, SlQuantity quantity)
{
  const gboolean is_flashes = quantity == SL_FLASH_DENSITY;

  if (missing == SL_FIELD(SL_KIND_RASTER, SlRaster, ground_share))
    return _("Give the share that are flashes to ground with --ground-share, such as 0.25; or 1 if "
             "it holds only those");
  if (missing == SL_FIELD(SL_KIND_RASTER, SlRaster, period))
    return _("Say which with --per year, --per month or --per day");
  if (missing == SL_FIELD(SL_KIND_RASTER, SlRaster, unit))
    return is_flashes ? _("If you know its true unit, give that with --flash-unit, written like "
                          "flashes/km2/year")
                      : _("If you know its true unit, give that with --soil-unit, written like "
                          "“ohm m” or mS/m");
  return is_flashes ? _("Name it with --variable") : _("Name it with --soil-variable");
}

static gboolean
take_flags(const SlRasterFlags *flags, SlQuantity quantity, SlRaster *settings)
{
  SlRecord *record = &settings->record;
  const SlField *unit = SL_FIELD_OF(settings, unit), *variable = SL_FIELD_OF(settings, variable);
  char *const *variables = flags->variables;

  if (quantity == SL_FLASH_DENSITY)
    return sl_cli_set(record, SL_FIELD_OF(settings, ground_share), "--ground-share",
                      flags->ground_share) &&
           sl_cli_set(record, SL_FIELD_OF(settings, period), "--per", flags->period) &&
           sl_cli_set(record, unit, "--flash-unit", flags->units[quantity]) &&
           sl_cli_set(record, variable, "--variable", variables[quantity]);
  return sl_cli_set(record, unit, "--soil-unit", flags->units[quantity]) &&
         sl_cli_set(record, variable, "--soil-variable", variables[quantity]) &&
         (flags->paths[SL_FLASH_DENSITY] ||
          sl_cli_set(record, variable, "--variable", variables[SL_FLASH_DENSITY]));
}

static gboolean
use_raster(const SlRasterFlags *flags, SlQuantity quantity, SlDocument *document,
           const char *output, GPtrArray *notes)
{
  const char *path = flags->paths[quantity];
  g_autoptr(SlRecord) record = sl_record_new(SL_KIND_RASTER);
  SlRaster *settings = (SlRaster *)record;
  g_autofree char *name = sl_file_name_for(path, output);

  SL_SET(settings, file, SL_VALUE_TEXT(name));
  if (!take_flags(flags, quantity, settings))
    return FALSE;

  g_autoptr(GError) error = NULL;
  const SlField *missing = NULL;
  g_autoptr(SlValueGrid) grid = sl_value_grid_open(path, quantity, settings, &missing, &error);
  SlLocated located;
  if (!grid || !sl_edit_locate(document, grid, quantity, (SlRaster *)g_steal_pointer(&record), TRUE,
                               &located, &error)) {
    sl_cli_fail("%s%s%s", error->message, missing ? ". " : "",
                missing ? hint_for(missing, quantity) : "");
    return FALSE;
  }
  g_ptr_array_add(notes, sl_describe_raster(settings));
  if (sl_value_grid_is_crs_assumed(grid))
    g_ptr_array_add(notes, g_strdup(_("The raster states no coordinate system, and is taken as "
                                      "longitude and latitude on WGS 84.")));

  char *warnings = sl_value_grid_warnings(grid);
  if (warnings)
    g_ptr_array_add(notes, warnings);
  g_ptr_array_add(notes, sl_located_text(&located, quantity));

  const SlProject *project = sl_document_project(document);
  char *precedence = sl_region_gives(project->region, quantity)
                         ? sl_raster_precedence_text(project, quantity)
                         : NULL;
  if (precedence)
    g_ptr_array_add(notes, precedence);
  return TRUE;
}

/* What is wrong with an option that would have no effect, or NULL. */
static const char *
idle_flag(const SlRasterFlags *flags)
{
  const gboolean has_flashes = flags->paths[SL_FLASH_DENSITY] != NULL,
                 has_soil = flags->paths[SL_SOIL_RESISTIVITY] != NULL;

  if (!has_flashes && (flags->ground_share || flags->period))
    return _("--ground-share and --per need --flash-density");
  if (!has_flashes && flags->units[SL_FLASH_DENSITY])
    return _("--flash-unit needs --flash-density");
  if (!has_soil && (flags->units[SL_SOIL_RESISTIVITY] || flags->variables[SL_SOIL_RESISTIVITY]))
    return _("--soil-unit and --soil-variable need --soil-resistivity");
  if (!has_flashes && flags->variables[SL_FLASH_DENSITY] &&
      (!has_soil || flags->variables[SL_SOIL_RESISTIVITY]))
    return _("--variable needs a raster of its own");
  return NULL;
}

gboolean
sl_cli_use_rasters(const SlRasterFlags *flags, SlProject **project, const char *output,
                   GPtrArray *notes)
{
  if (idle_flag(flags)) {
    sl_cli_fail("%s", idle_flag(flags));
    return FALSE;
  }
  if (!flags->paths[SL_FLASH_DENSITY] && !flags->paths[SL_SOIL_RESISTIVITY])
    return TRUE;

  g_autoptr(SlDocument) document = sl_document_new(g_steal_pointer(project));
  for (SlQuantity quantity = 0; quantity < SL_N_QUANTITIES; quantity++)
    if (flags->paths[quantity] && !(sl_cli_check_output(output, flags->paths[quantity]) &&
                                    use_raster(flags, quantity, document, output, notes)))
      return FALSE;
  *project = sl_project_copy(sl_document_project(document));
  return TRUE;
}

static void
print_notes(const GPtrArray *notes, SlFormat format, const char *path)
{
  g_autoptr(GString) out = g_string_new(NULL);
  g_autofree char *name = g_filename_display_name(path);
  SlJsonWriter *json = &SL_JSON_WRITER(out, FALSE);

  for (guint i = 0; format == SL_FORMAT_TEXT && i < notes->len; i++)
    sl_append_wrapped(out, notes->pdata[i], 0, 2);
  if (format == SL_FORMAT_JSON) {
    sl_json_begin(json, name);
    sl_json_open(sl_json_key(json, "notes"), '[');
    for (guint i = 0; i < notes->len; i++)
      sl_json_string(json, notes->pdata[i]);
    sl_json_close(json, ']');
    sl_json_end(json);
  }
  sl_cli_print(out);
}

SlExit
sl_cli_locate(int argc, char **argv)
{
  g_auto(SlRasterFlags) flags = {{NULL}};
  g_autofree char *output = NULL, *format_name = NULL;
  g_auto(GStrv) files = NULL;
  SlFormat format = SL_FORMAT_TEXT;
  GOptionEntry entries[3 + SL_N_RASTER_FLAGS + 1] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_("The project to write"), N_("FILE")},
      {"format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_("text (the default) or json"),
       N_("FORMAT")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &files},
  };

  sl_raster_flags_list(&flags, entries + 3);
  if (!sl_cli_parse(
          argc, argv, _("FILE"),
          _("Gives each section and structure the flash density or soil resistivity of its place."),
          entries, NULL) ||
      !sl_cli_format(format_name, SL_FORMAT_JSON, &format))
    return SL_EXIT_BAD_INPUT;
  if (!files || files[1] || (!flags.paths[SL_FLASH_DENSITY] && !flags.paths[SL_SOIL_RESISTIVITY]))
    return sl_cli_fail("%s",
                       _("name one project and a raster. Try “strikeline-cli locate --help”"));

  g_autoptr(SlProject) project = sl_cli_check_output(output, NULL) ? sl_cli_load(files[0]) : NULL;
  g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
  if (!project)
    return SL_EXIT_BAD_INPUT;
  sl_project_move_files(project, files[0], output);
  if (!sl_cli_use_rasters(&flags, &project, output, notes))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GError) error = NULL;
  g_autofree char *fingerprint = sl_project_save(project, output, NULL, sl_cli_guard(), &error);
  if (!fingerprint)
    return sl_cli_finish_output(error);
  print_notes(notes, format, files[0]);
  return sl_cli_finish_output(NULL);
}
