/* strikeline-cli import and export */
#include "cli/cli.h"
#include "cli/grid.h"
#include "cli/json.h"
#include "document/storage.h"
#include "exchange/export/export.h"
#include "exchange/flat.h"
#include "exchange/import/import.h"
#include "exchange/parts.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/number.h"

typedef struct {
  char *output, *base, *installation, *cable, *crs, *days, *tolerance, *decimal, *format;
  GStrv layers, columns, files;
  gboolean ranks, splits;
} Flags;

static void
flags_clear(Flags *flags)
{
  char *const texts[] = {flags->output,    flags->base,    flags->installation,
                         flags->cable,     flags->crs,     flags->days,
                         flags->tolerance, flags->decimal, flags->format};

  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
  g_strfreev(flags->layers);
  g_strfreev(flags->columns);
  g_strfreev(flags->files);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static gboolean
choose_layers(const SlSurvey *survey, const char *const *names, SlImportChoices *choices)
{
  g_autoptr(GString) all = g_string_new(NULL);
  g_autoptr(GHashTable) known = g_hash_table_new(g_str_hash, g_str_equal);

  for (guint i = 0; names && i < survey->layers->len; i++) {
    const char *name = g_array_index(survey->layers, SlLayer, i).name;
    choices->layers->data[i] = (guint8)g_strv_contains(names, name);
    g_hash_table_add(known, (char *)name);
    g_string_append_printf(all, i ? ", “%s”" : "“%s”", name);
  }
  for (; names && *names; names++) {
    g_autofree char *shown = g_filename_display_name(*names);
    if (!g_hash_table_contains(known, *names)) {
      sl_cli_fail(_("--layer: %s has no layer “%s”. There are: %s"), survey->name, shown, all->str);
      return FALSE;
    }
  }
  return TRUE;
}

static gboolean
choose_column(const SlSurvey *survey, const char *choice, SlImportChoices *choices)
{
  g_autofree char *heading = g_filename_display_name(choice);
  char *key = strrchr(heading, '=');
  const SlMeaning meaning = sl_heading_meaning(key ? key + 1 : "", TRUE);
  guint column = 0;

  if (!key || (!meaning.key && key[1])) {
    sl_cli_fail(_("--column: “%s” is not of the form HEADING=KEY, with a key such as length_m, "
                  "installation or cable"),
                heading);
    return FALSE;
  }
  *key = '\0';
  if (!g_ptr_array_find_with_equal_func(survey->headings, heading, g_str_equal, &column)) {
    sl_cli_fail(_("--column: %s has no column “%s”"), survey->name, heading);
    return FALSE;
  }
  g_array_index(choices->meanings, SlMeaning, column) = meaning;
  return TRUE;
}

static gboolean
choose(const Flags *flags, const SlSurvey *survey, SlImportChoices *choices)
{
  SlValue installation = SL_VALUE_CHOICE(SL_NO_CHOICE), days = SL_VALUE_NUMBER(NAN),
          tolerance = SL_VALUE_NUMBER(choices->tolerance_m),
          decimal = SL_VALUE_CHOICE(SL_DECIMAL_UNKNOWN);

  if (!sl_cli_value(SL_FIELD(SL_KIND_SECTION, SlSection, installation), "--installation",
                    flags->installation, &installation) ||
      !sl_cli_value(SL_FIELD(SL_KIND_REGION, SlRegion, storms.thunderstorm_days),
                    "--thunderstorm-days", flags->days, &days) ||
      !sl_cli_value(&sl_tolerance_field, "--tolerance", flags->tolerance, &tolerance) ||
      !sl_cli_value(&sl_decimal_field, "--decimal", flags->decimal, &decimal))
    return FALSE;
  choices->installation = installation.choice;
  choices->thunderstorm_days = days.number;
  choices->tolerance_m = tolerance.number;
  choices->decimal = (SlDecimal)decimal.choice;
  choices->cable = flags->cable ? g_filename_display_name(flags->cable) : NULL;
  for (char **column = flags->columns; column && *column; column++)
    if (!choose_column(survey, *column, choices))
      return FALSE;
  return choose_layers(survey, (const char *const *)flags->layers, choices);
}

static SlExit
fail_with_hint(const GError *error)
{
  if (g_error_matches(error, SL_ERROR, SL_ERROR_NEEDS_CRS))
    return sl_cli_fail(_("%s. Name it with --crs, such as --crs EPSG:32630, or --crs local for a "
                         "drawing in metres"),
                       error->message);
  if (g_error_matches(error, SL_ERROR, SL_ERROR_AMBIGUOUS) && strstr(error->message, "): "))
    return sl_cli_fail(_("%s. Say which with --decimal point or --decimal comma"), error->message);
  return sl_cli_fail("%s", error->message);
}

static void
print_text(GString *out, const SlImport *import, const GArray *parts)
{
  for (guint i = 0; i < import->notes->len; i++)
    sl_append_wrapped(out, import->notes->pdata[i], i ? 2 : 0, 2);
  if (!parts)
    return;

  SlGrid *grid = sl_grid_new("rlrl");
  for (guint i = 0; i < parts->len; i++) {
    const SlPart *part = &g_array_index(parts, SlPart, i);
    sl_grid_take(grid, g_strdup_printf("%u", i + 1));
    sl_grid_take(grid, sl_part_verdict(part));
    sl_grid_take(grid, sl_describe_length(part->length_m));
    sl_grid_take(grid, sl_text_one_line(part->name ? part->name
                                                   : ((const SlNode *)part->nodes->pdata[0])->id));
  }
  g_string_append_c(out, '\n');
  sl_grid_finish(grid, out, 2);
}

static void
print_json(GString *out, const char *file, const SlImport *import, const GArray *parts)
{
  SlJsonWriter *json = &SL_JSON_WRITER(out, FALSE);

  sl_json_begin(json, file);
  sl_json_number(sl_json_key(json, "sections"),
                 ((const SlAlternative *)import->project->alternatives->pdata[0])->sections->len);
  sl_json_number(sl_json_key(json, "length_m"), import->length_m);
  sl_json_number(sl_json_key(json, "dropped_m"), import->dropped_m);
  sl_json_open(sl_json_key(json, "notes"), '[');
  for (guint i = 0; i < import->notes->len; i++)
    sl_json_string(json, import->notes->pdata[i]);
  sl_json_close(json, ']');
  sl_json_open(sl_json_key(json, "parts"), '[');
  for (guint i = 0; parts && i < parts->len; i++) {
    const SlPart *part = &g_array_index(parts, SlPart, i);
    sl_json_open(json, '{');
    sl_json_string(sl_json_key(json, "name"), part->name);
    sl_json_place(json, part->nodes->pdata[0]);
    sl_json_number(sl_json_key(json, "length_m"), part->length_m);
    sl_json_string(sl_json_key(json, "method"), part->method ? part->method->key : NULL);
    sl_json_number(sl_json_key(json, "value"), part->value);
    sl_json_number(sl_json_key(json, "limit"), part->limit);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
  sl_json_end(json);
}

static SlExit
finish_import(const Flags *flags, SlFormat format, const char *file, const SlImport *import)
{
  g_autoptr(SlNetwork) network = flags->ranks || flags->splits
                                     ? sl_network_new(import->project->alternatives->pdata[0])
                                     : NULL;
  g_autoptr(GArray) parts = network ? sl_network_parts(network) : NULL;
  g_autofree char *stem =
      g_strndup(flags->output,
                strlen(flags->output) -
                    (g_str_has_suffix(flags->output, ".strikeline") ? strlen(".strikeline") : 0));
  g_autoptr(GError) error = NULL;
  g_autofree char *fingerprint =
      flags->splits ? NULL : sl_project_save(import->project, flags->output, NULL, &error);
  g_autoptr(GString) out = g_string_new(NULL);

  if (flags->splits ? !sl_parts_save(parts, stem, NULL, &error) : !fingerprint)
    return sl_cli_fail("%s", error->message);
  if (format == SL_FORMAT_JSON)
    print_json(out, file, import, parts);
  else
    print_text(out, import, parts);
  sl_cli_print(out);
  return SL_EXIT_DONE;
}

SlExit
sl_cli_import(int argc, char **argv)
{
  g_auto(Flags) flags = {0};
  SlFormat format = SL_FORMAT_TEXT;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags.output, N_("The project to write"),
       N_("FILE")},
      {"base", 0, 0, G_OPTION_ARG_FILENAME, &flags.base,
       N_("Take region, options, prices and cables from this project"), N_("FILE")},
      {"installation", 0, 0, G_OPTION_ARG_FILENAME, &flags.installation,
       N_("aerial or buried, where the file does not say"), N_("HOW")},
      {"cable", 0, 0, G_OPTION_ARG_FILENAME, &flags.cable,
       N_("The cable, where the file does not say"), N_("ID")},
      {"crs", 0, 0, G_OPTION_ARG_FILENAME, &flags.crs,
       N_("The coordinate system, where the file does not say"), N_("CRS")},
      {"thunderstorm-days", 0, 0, G_OPTION_ARG_FILENAME, &flags.days,
       N_("Thunderstorm days a year in the region"), "N"},
      {"tolerance", 0, 0, G_OPTION_ARG_FILENAME, &flags.tolerance,
       N_("Join ends that are this near; 2 m by default"), N_("METRES")},
      {"layer", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags.layers,
       N_("Only this layer or sheet. May be repeated"), N_("NAME")},
      {"column", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags.columns,
       N_("What a column holds; nothing after = to leave it out. May be repeated"),
       N_("HEADING=KEY")},
      {"decimal", 0, 0, G_OPTION_ARG_FILENAME, &flags.decimal,
       N_("point or comma, where a number such as 1,500 could be either"), N_("SIGN")},
      {"rank", 0, 0, G_OPTION_ARG_NONE, &flags.ranks,
       N_("List the separate routes, the worst first")},
      {"split", 0, 0, G_OPTION_ARG_NONE, &flags.splits,
       N_("Write each separate route as a project of its own, numbered from the worst")},
      {"format", 0, 0, G_OPTION_ARG_STRING, &flags.format, N_("text (the default) or json"),
       N_("FORMAT")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags.files},
      {NULL},
  };

  if (!sl_cli_parse(argc, argv, _("FILE"),
                    _("Makes a project of a map file or a table of sections."), entries, NULL) ||
      !sl_cli_format(flags.format, SL_FORMAT_JSON, &format))
    return SL_EXIT_BAD_INPUT;
  if (!flags.files || flags.files[1])
    return sl_cli_fail("%s", _("name one file to import. Try “strikeline-cli import --help”"));
  if (!sl_cli_check_output(flags.output, flags.files[0]))
    return SL_EXIT_BAD_INPUT;
  if (flags.base && sl_file_is_same(flags.output, flags.base))
    return sl_cli_fail("%s",
                       _("--output names the base project, whose alternatives would be lost"));

  g_autoptr(SlProject) base = flags.base ? sl_cli_load(flags.base) : NULL;
  if (flags.base && !base)
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GError) error = NULL;
  g_autoptr(SlSurvey) survey = sl_survey_read(flags.files[0], flags.crs, NULL, &error);
  if (!survey)
    return fail_with_hint(error);

  g_autoptr(SlImportChoices) choices = sl_import_choices_new(survey);
  if (!choose(&flags, survey, choices))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(SlImport) import = sl_import_new(survey, choices, base, NULL, &error);
  return import ? finish_import(&flags, format, survey->name, import) : fail_with_hint(error);
}

SlExit
sl_cli_export(int argc, char **argv)
{
  g_auto(SlScope) scope = {0};
  g_autofree char *output = NULL;
  const GOptionEntry entries[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
       N_("The file to write: .kml, .kmz, .geojson, .gpkg, .csv, .xlsx, .svg or .png"), N_("FILE")},
      {NULL},
  };

  if (!sl_cli_parse(
          argc, argv, _("FILE"),
          _("Writes the first alternative, or the one named, as a map, a table or a picture."),
          entries, &scope) ||
      !sl_cli_check_output(output, scope.files[0]))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(SlProject) project = sl_cli_load_one(&scope);
  g_autoptr(GPtrArray) alternatives =
      project ? sl_cli_alternatives(&scope, project, scope.files[0]) : NULL;
  g_autoptr(GError) error = NULL;
  if (!alternatives)
    return SL_EXIT_BAD_INPUT;
  return sl_export(alternatives->pdata[0], sl_cli_methods(&scope, project), output, &error)
             ? SL_EXIT_DONE
             : sl_cli_fail("%s", error->message);
}
