/* strikeline-cli import */
#include "import/import.h"
#include "cli/cli.h"
#include "cli/grid.h"
#include "cli/json.h"
#include "cli/locate.h"
#include "document/files.h"
#include "document/storage.h"
#include "formats/headings.h"
#include "import/interpret/minutes.h"
#include "import/parts.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/number.h"
#include "risk/summary.h"

typedef struct {
  char *output, *base, *crs, *days, *format;
  GStrv answers[SL_N_TOPICS], layers, files;
  gboolean ranks, splits;
  SlRasterFlags rasters;
} Flags;

static void
flags_clear(Flags *flags)
{
  char *const texts[] = {flags->output, flags->base, flags->crs, flags->days, flags->format};

  for (gsize i = 0; i < G_N_ELEMENTS(texts); i++)
    g_free(texts[i]);
  for (SlTopic topic = 0; topic < SL_N_TOPICS; topic++)
    g_strfreev(flags->answers[topic]);
  g_strfreev(flags->layers);
  g_strfreev(flags->files);
  sl_raster_flags_clear(&flags->rasters);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Flags, flags_clear)

static gboolean
check_layer(const SlFeatureSet *set, const char *flag, const char *name)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();

  for (guint i = 0; i < set->layers->len; i++) {
    if (g_str_equal(sl_layer_at(set, i)->name, name))
      return TRUE;
    g_ptr_array_add(names, (char *)sl_layer_at(set, i)->name);
  }

  g_autofree char *all = sl_quote_some(names);
  sl_cli_fail(_("%s: %s has no layer “%s”. There are: %s"), flag, set->name, name, all);
  return FALSE;
}

static gboolean
check_subject(const SlFeatureSet *set, SlTopic topic, const char *flag, const char *subject,
              const char *answer)
{
  if (topic == SL_TOPIC_LAYER)
    return check_layer(set, flag, subject);
  if (topic == SL_TOPIC_COLUMN && *answer && !sl_meaning_of_answer(answer).key) {
    sl_cli_fail(_("--column: “%s” is not a key such as length_m, installation or cable"), answer);
    return FALSE;
  }
  if (topic == SL_TOPIC_COLUMN &&
      !g_ptr_array_find_with_equal_func(set->headings, subject, g_str_equal, NULL)) {
    sl_cli_fail(_("--column: %s has no column “%s”"), set->name, subject);
    return FALSE;
  }
  return TRUE;
}

static gboolean
take_answer(const SlFeatureSet *set, SlTopic topic, const char *argument, SlImportChoices *choices)
{
  const SlField *field = &sl_topic(topic)->field;
  g_autofree char *text = g_filename_display_name(argument),
                  *flag = g_strconcat("--", field->key, NULL);
  char *sign = sl_topic_has_subjects(topic) ? strrchr(text, '=') : NULL;
  const char *subject = sign ? text : NULL, *answer = sign ? sign + 1 : text;
  SlValue value = {0};

  if (sl_topic_has_subjects(topic) && !sign) {
    sl_cli_fail(_("%s: “%s” is not of the form %s"), flag, text, _(sl_topic(topic)->argument));
    return FALSE;
  }
  if (sign)
    *sign = '\0';
  if ((subject && !check_subject(set, topic, flag, subject, answer)) ||
      (field->type != SL_FIELD_TEXT && !sl_cli_value(field, flag, answer, &value)))
    return FALSE;

  const SlNumberText number = sl_number_exact(value.number);
  sl_choices_answer(choices, topic, subject,
                    field->choices                   ? field->choices[value.choice].name
                    : field->type == SL_FIELD_NUMBER ? number.text
                                                     : answer);
  return TRUE;
}

static gboolean
choose(const Flags *flags, const SlFeatureSet *set, SlImportChoices *choices)
{
  SlValue days = SL_VALUE_NUMBER(NAN);

  if (!sl_cli_value(SL_FIELD(SL_KIND_REGION, SlRegion, storms.thunderstorm_days),
                    "--thunderstorm-days", flags->days, &days))
    return FALSE;
  choices->thunderstorm_days = days.number;
  for (char **layer = flags->layers; layer && *layer; layer++) {
    g_autofree char *name = g_filename_display_name(*layer);
    if (!check_layer(set, "--layer", name))
      return FALSE;
    sl_choices_answer(choices, SL_TOPIC_LAYER, NULL, "leave");
    sl_choices_answer(choices, SL_TOPIC_LAYER, name, "take");
  }
  for (SlTopic topic = 0; topic < SL_N_TOPICS; topic++)
    for (char **argument = flags->answers[topic]; argument && *argument; argument++)
      if (!take_answer(set, topic, *argument, choices))
        return FALSE;
  return TRUE;
}

static SlExit
fail_with_hint(const GError *error, const SlDecision *open)
{
  g_autofree char *one = open ? sl_decision_flag(open, open->answer) : NULL,
                  *other = open && open->proposal ? sl_decision_flag(open, open->proposal) : NULL;
  const int length = (int)strlen(error->message) - g_str_has_suffix(error->message, ".");

  if (g_error_matches(error, SL_ERROR, SL_ERROR_NEEDS_CRS))
    return sl_cli_fail(_("%s. Name it with --crs, such as --crs EPSG:32630, or --crs local for a "
                         "drawing in metres"),
                       error->message);
  if (open && open->sentence)
    return sl_cli_fail(_("%.*s. %s If so, say it with %s"), length, error->message, open->sentence,
                       one);
  if (other)
    return sl_cli_fail(_("%.*s. Say which with %s or %s"), length, error->message, one, other);
  return one ? sl_cli_fail(_("%.*s. A flag such as %s settles it"), length, error->message, one)
             : sl_cli_fail("%s", error->message);
}

/* The flags that would answer what had to be guessed. */
static void
print_questions(GString *out, const GArray *decisions)
{
  enum { MOST = 12 };
  guint n = 0;

  for (guint i = 0; i < decisions->len && n < MOST; i++) {
    const SlDecision *decision = &g_array_index(decisions, SlDecision, i);
    const SlChoice *choices = sl_topic(decision->topic)->field.choices;
    const gboolean has_one_other = choices && !choices[2].name && decision->answer;
    const char *other = decision->proposal ? decision->proposal
                        : has_one_other
                            ? choices[g_str_equal(decision->answer, choices[0].name) ? 1 : 0].name
                            : NULL;
    g_autofree char *flag = sl_decision_flag(decision, other);

    if (decision->certainty == SL_DECISION_GUESSED)
      g_string_append_printf(
          n++ ? out
              : g_string_append(g_string_append_c(out, '\n'), _("To change what was guessed:")),
          "\n  %s", flag);
  }
  g_string_append(out, n ? "\n" : "");
}

static void
write_decisions(SlJsonWriter *json, const GArray *decisions)
{
  static const char *const certainties[] = {"open", "guessed", "chosen", "inferred", "plain"};

  sl_json_open(sl_json_key(json, "decisions"), '[');
  for (guint i = 0; i < decisions->len; i++) {
    const SlDecision *decision = &g_array_index(decisions, SlDecision, i);
    sl_json_open(json, '{');
    sl_json_string(sl_json_key(json, "flag"), sl_topic(decision->topic)->field.key);
    sl_json_string(sl_json_key(json, "subject"), decision->subject);
    sl_json_string(sl_json_key(json, "answer"), decision->answer);
    sl_json_string(sl_json_key(json, "certainty"), certainties[decision->certainty]);
    sl_json_string(sl_json_key(json, "proposal"), decision->proposal);
    sl_json_string(sl_json_key(json, "sentence"), decision->sentence);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
}

static void
print_text(GString *out, const SlImport *import, const GArray *decisions, const GArray *parts,
           const SlAssessment *assessment)
{
  for (guint i = 0; i < import->notes->len; i++)
    sl_append_wrapped(out, import->notes->pdata[i], i ? 2 : 0, 2);
  print_questions(out, decisions);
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
  sl_output_scope_and_questions(out, assessment);
}

static void
print_json(GString *out, const char *file, const SlImport *import, const GArray *decisions,
           const GArray *parts, const SlAssessment *assessment)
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
    sl_json_string(sl_json_key(json, "verdict"), sl_verdict_name(part->verdict));
    sl_json_string(sl_json_key(json, "criterion"), part->criterion ? part->criterion->id : NULL);
    sl_json_string(sl_json_key(json, "method"), part->method ? part->method->key : NULL);
    sl_json_number(sl_json_key(json, "value"), part->value);
    sl_json_number(sl_json_key(json, "limit"), part->limit);
    sl_json_close(json, '}');
  }
  sl_json_close(json, ']');
  if (assessment)
    sl_json_scope_and_questions(json, assessment);
  write_decisions(json, decisions);
  sl_json_end(json);
}

static SlExit
finish_import(const Flags *flags, SlFormat format, const char *file, const SlImport *import,
              const GArray *decisions)
{
  const SlProject *project = import->project;
  g_autoptr(SlAssessment) assessment =
      flags->ranks || flags->splits ? sl_assess(project->alternatives->pdata[0], project->methods)
                                    : NULL;
  g_autoptr(GArray) parts = assessment ? sl_network_parts(assessment->network) : NULL;
  g_autofree char *stem =
      g_strndup(flags->output,
                strlen(flags->output) -
                    (g_str_has_suffix(flags->output, ".strikeline") ? strlen(".strikeline") : 0));
  g_autoptr(GError) error = NULL;
  g_autofree char *fingerprint =
      flags->splits ? NULL
                    : sl_project_save(import->project, flags->output, NULL, sl_cli_guard(), &error);
  g_autoptr(GString) out = g_string_new(NULL);

  if (flags->splits ? !sl_parts_save(parts, stem, sl_cli_guard(), NULL, &error) : !fingerprint)
    return sl_cli_finish_output(error);
  if (format == SL_FORMAT_JSON)
    print_json(out, file, import, decisions, parts, assessment);
  else
    print_text(out, import, decisions, parts, assessment);
  sl_cli_print(out);
  return sl_cli_finish_output(NULL);
}

static gboolean
lacks_storms(const SlProject *project)
{
  const GPtrArray *sections = ((const SlAlternative *)project->alternatives->pdata[0])->sections;
  gboolean lacks = FALSE;

  for (guint i = 0; i < sections->len; i++)
    lacks |= isnan(sl_flash_density(sections->pdata[i]));
  return lacks;
}

static gboolean
parse_flags(int argc, char **argv, Flags *flags)
{
  const GOptionEntry own[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &flags->output, N_("The project to write"),
       N_("FILE")},
      {"base", 0, 0, G_OPTION_ARG_FILENAME, &flags->base,
       N_("Take region, options, prices and cables from this project"), N_("FILE")},
      {"crs", 0, 0, G_OPTION_ARG_FILENAME, &flags->crs,
       N_("The coordinate system, where the file does not say"), N_("CRS")},
      {"thunderstorm-days", 0, 0, G_OPTION_ARG_FILENAME, &flags->days,
       N_("Thunderstorm days a year in the region"), "N"},
      {"rank", 0, 0, G_OPTION_ARG_NONE, &flags->ranks,
       N_("List the separate routes, the worst first")},
      {"split", 0, 0, G_OPTION_ARG_NONE, &flags->splits,
       N_("Write each separate route as a project of its own, numbered from the worst")},
      {"format", 0, 0, G_OPTION_ARG_STRING, &flags->format, N_("text (the default) or json"),
       N_("FORMAT")},
      {"layer", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->layers,
       N_("Only this layer or sheet. May be repeated"), N_("NAME")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &flags->files},
  };
  GOptionEntry entries[G_N_ELEMENTS(own) + SL_N_TOPICS + SL_N_RASTER_FLAGS + 1] = {{NULL}};

  memcpy(entries, own, sizeof own);
  sl_raster_flags_list(&flags->rasters, entries + G_N_ELEMENTS(own) + SL_N_TOPICS);
  for (SlTopic topic = 0; topic < SL_N_TOPICS; topic++)
    entries[G_N_ELEMENTS(own) + topic] = (GOptionEntry){sl_topic(topic)->field.key,
                                                        0,
                                                        0,
                                                        G_OPTION_ARG_FILENAME_ARRAY,
                                                        &flags->answers[topic],
                                                        sl_topic(topic)->field.help,
                                                        sl_topic(topic)->argument};
  return sl_cli_parse(argc, argv, _("FILE"),
                      _("Makes a project of a map file or a table of sections."), entries, NULL);
}

/* A Shapefile or a MapInfo table is several files with one name. */
static void
guard_map_file(const char *path)
{
  static const char *const suffixes[] = {"dbf", "shx", "prj", "cpg", "mid",
                                         "dat", "map", "id",  "xsd"};
  const char *dot = strrchr(path, '.');

  g_ptr_array_add(sl_cli_guard()->inputs, g_strdup(path));
  for (gsize i = 0; dot && i < 2 * G_N_ELEMENTS(suffixes); i++) {
    g_autofree char *suffix =
        i % 2 ? g_ascii_strup(suffixes[i / 2], -1) : g_strdup(suffixes[i / 2]);
    g_ptr_array_add(sl_cli_guard()->inputs,
                    g_strdup_printf("%.*s.%s", (int)(dot - path), path, suffix));
  }
}

SlExit
sl_cli_import(int argc, char **argv)
{
  g_auto(Flags) flags = {0};
  SlFormat format = SL_FORMAT_TEXT;

  if (!parse_flags(argc, argv, &flags) || !sl_cli_format(flags.format, SL_FORMAT_JSON, &format))
    return SL_EXIT_BAD_INPUT;
  if (!flags.files || flags.files[1])
    return sl_cli_fail("%s", _("name one file to import. Try “strikeline-cli import --help”"));
  if (!sl_cli_check_output(flags.output, flags.files[0]))
    return SL_EXIT_BAD_INPUT;
  if (flags.base && !sl_cli_guard()->forces && sl_file_is_same(flags.output, flags.base))
    return sl_cli_fail("%s",
                       _("--output names the base project, whose alternatives would be lost"));

  g_autoptr(SlProject) base = flags.base ? sl_cli_load(flags.base) : NULL;
  if (flags.base && !base)
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GError) error = NULL;
  guard_map_file(flags.files[0]);
  g_autoptr(SlFeatureSet) set = sl_feature_set_read(flags.files[0], flags.crs, NULL, &error);
  if (!set)
    return fail_with_hint(error, NULL);

  g_autoptr(SlImportChoices) choices = sl_import_choices_new(set);
  if (!choose(&flags, set, choices))
    return SL_EXIT_BAD_INPUT;

  g_autoptr(GArray) decisions = sl_decisions_new();
  g_autoptr(SlImport) import = sl_import_new(set, choices, base, decisions, NULL, &error);
  if (!import)
    return fail_with_hint(error, sl_decisions_find_open(decisions));
  if (base)
    sl_project_move_files(import->project, flags.base, flags.output);
  if (!sl_cli_use_rasters(&flags.rasters, &import->project, flags.output, import->notes))
    return SL_EXIT_BAD_INPUT;
  if (lacks_storms(import->project))
    g_ptr_array_add(import->notes,
                    g_strdup(_("There is no verdict until the thunderstorm days are entered.")));
  return finish_import(&flags, format, set->name, import, decisions);
}
