#include "cli/cli.h"

#include "document/files.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/number.h"
#include "model/text.h"

#include <stdio.h>

static SlFormat printed_format;

/* A control character could move the cursor or retitle the terminal. JSON can spell it out. */
static void
write_safely(const char *text, SlFormat format, FILE *stream)
{
  g_autofree char *valid = g_utf8_make_valid(text, -1),
                  *plain = format == SL_FORMAT_TEXT ? NULL : sl_text_without_isolation(valid);
  g_autoptr(GString) out = g_string_new(NULL);

  for (const char *c = plain ? plain : valid; *c; c = g_utf8_next_char(c)) {
    const gunichar character = (guchar)*c < 0x80 ? (guchar)*c : g_utf8_get_char(c);

    if (character >= 0xA0 || (character >= ' ' && character < 0x7F) || character == '\n' ||
        character == '\t' || (character == '\r' && c[1] == '\n'))
      g_string_append_unichar(out, character);
    else if (format == SL_FORMAT_JSON)
      g_string_append_printf(out, "\\u%04x", character);
    else
      g_string_append_unichar(out, 0xFFFD);
  }
  (void)fwrite(out->str, 1, out->len, stream);
}

SlGuard *
sl_cli_guard(void)
{
  static SlGuard *guard;

  if (!guard)
    guard = sl_guard_new();
  return guard;
}

SlExit
sl_cli_finish_output(const GError *error)
{
  SlGuard *guard = sl_cli_guard();

  for (guint i = 0; i < guard->notes->len; i++) {
    g_autofree char *line = g_strconcat(guard->notes->pdata[i], "\n", NULL);
    write_safely(line, SL_FORMAT_TEXT, printed_format == SL_FORMAT_TEXT ? stdout : stderr);
  }
  for (guint i = 0; !error && i < guard->warnings->len; i++)
    sl_cli_fail(_("warning: %s"), (const char *)guard->warnings->pdata[i]);
  if (error && g_error_matches(error, SL_ERROR, SL_ERROR_WOULD_DESTROY))
    return sl_cli_fail(_("%s. Name another output, or give --force"), error->message);
  return error ? sl_cli_fail("%s", error->message) : SL_EXIT_DONE;
}

void
sl_scope_clear(SlScope *scope)
{
  g_strfreev(scope->method_names);
  g_strfreev(scope->files);
  g_strfreev(scope->alternatives);
}

SlExit
sl_cli_fail(const char *format, ...)
{
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *message = g_strdup_vprintf(format, arguments);
  va_end(arguments);

  g_autofree char *line = g_strconcat("strikeline-cli: ", message, "\n", NULL);
  write_safely(line, SL_FORMAT_TEXT, stderr);
  return SL_EXIT_BAD_INPUT;
}

/* A failure shows when main() flushes. */
void
sl_cli_print(const GString *text)
{
  write_safely(text->str, printed_format, stdout);
}

static gboolean
find_methods(SlScope *scope, GError **error)
{
  for (guint i = 0; scope->method_names && scope->method_names[i]; i++) {
    g_autofree char *name = g_utf8_make_valid(scope->method_names[i], -1);
    int method = 0;
    if (!sl_field_find_choice(SL_FIELD(SL_KIND_PROJECT, SlProject, methods), name, &method,
                              error)) {
      g_prefix_error(error, "--method: ");
      return FALSE;
    }
    scope->methods |= 1U << method;
  }
  return TRUE;
}

static char *
describe_method_option(void)
{
  g_autoptr(GString) keys = g_string_new(NULL);

  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    g_string_append_printf(keys, id ? ", %s" : "%s", sl_method(id)->key);
  return g_strdup_printf(_("Use this method instead of the file’s: %s. May be repeated"),
                         keys->str);
}

gboolean
sl_cli_parse(int argc, char **argv, const char *parameters, const char *summary,
             const GOptionEntry *entries, SlScope *scope)
{
  SlScope unused = {0};
  g_autofree char *about_methods = describe_method_option();
  const gboolean has_scope = scope != NULL;

  scope = has_scope ? scope : &unused;
  /* As file names they are taken as they come, so that they work in the C locale too. */
  const GOptionEntry shared[] = {
      {"method", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &scope->method_names, about_methods, N_("ID")},
      {"alternative", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &scope->alternatives,
       N_("Only the alternative of this name. May be repeated"), N_("NAME")},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &scope->files},
      {NULL},
  };
  g_autoptr(GOptionContext) context = g_option_context_new(parameters);
  g_autoptr(GError) error = NULL;
  const char *command = argv[0];

  g_option_context_set_summary(context, summary);
  if (has_scope)
    g_option_context_add_main_entries(context, shared, GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, entries, GETTEXT_PACKAGE);
  for (const GOptionEntry *entry = entries; entry->long_name; entry++)
    if (g_str_equal(entry->long_name, "output"))
      g_option_context_add_main_entries(
          context,
          (GOptionEntry[]){{"force", 0, 0, G_OPTION_ARG_NONE, &sl_cli_guard()->forces,
                            N_("Write the output even over a project or an input")},
                           {NULL}},
          GETTEXT_PACKAGE);
  if (!g_option_context_parse(context, &argc, &argv, &error) || !find_methods(scope, &error))
    sl_cli_fail("%s", error->message);
  else if (has_scope && !scope->files)
    sl_cli_fail(_("no file is named. Try “strikeline-cli %s --help”"), command);
  return !error && (scope->files || !has_scope);
}

SlProject *
sl_cli_load(const char *path)
{
  g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GError) error = NULL;
  SlProject *project = sl_project_load(path, warnings, NULL, &error);

  for (guint i = 0; project && i < warnings->len; i++)
    sl_cli_fail(_("warning: %s"), (const char *)warnings->pdata[i]);
  if (project)
    sl_guard_add_project(sl_cli_guard(), project, path);
  else
    sl_cli_fail("%s", error->message);
  return project;
}

SlProject *
sl_cli_load_one(const SlScope *scope)
{
  if (!scope->files[1])
    return sl_cli_load(scope->files[0]);
  sl_cli_fail("%s", _("this command takes one file, and more are named"));
  return NULL;
}

gboolean
sl_cli_format(const char *name, SlFormat last, SlFormat *format)
{
  static const char *const names[] = {"text", "json", "csv"};

  for (SlFormat i = 0; name && i <= last && i < G_N_ELEMENTS(names); i++) {
    if (g_ascii_strcasecmp(name, names[i]) == 0) {
      *format = printed_format = i;
      return TRUE;
    }
  }
  if (name)
    sl_cli_fail(_("--format: “%s” is not a format. The formats are: %s"), name,
                last == SL_FORMAT_CSV ? "text, json, csv" : "text, json");
  return !name;
}

gboolean
sl_cli_value(const SlField *field, const char *flag, const char *text, SlValue *value)
{
  if (!text)
    return TRUE;

  g_autofree char *valid = g_filename_display_name(text);
  g_autoptr(GError) error = NULL;
  double readings[2];
  int choice = 0;

  if (field->type == SL_FIELD_TEXT)
    *value = SL_VALUE_TEXT(valid);
  else if (field->choices && sl_field_find_choice(field, valid, &choice, &error))
    *value = SL_VALUE_CHOICE(choice);
  else if (!field->choices && sl_number_parse(valid, field->unit, readings, &error) &&
           sl_field_check_number(field, readings[0], &error))
    *value = SL_VALUE_NUMBER(readings[0]);
  else
    sl_cli_fail("%s: %s", flag, error->message);
  return !error;
}

gboolean
sl_cli_set(SlRecord *record, const SlField *field, const char *flag, const char *text)
{
  SlValue value = SL_VALUE_UNSET;

  if (!sl_cli_value(field, flag, text, &value))
    return FALSE;
  if (text)
    sl_record_set(record, field, value);
  return TRUE;
}

gboolean
sl_cli_check_output(const char *output, const char *input)
{
  if (!output)
    sl_cli_fail("%s", _("--output must name the file to write"));
  else if (!sl_cli_guard()->forces && sl_file_is_same(output, input))
    sl_cli_fail("%s", _("--output names the input file itself"));
  else
    return TRUE;
  return FALSE;
}

const SlAlternative *
sl_cli_alternative(const SlProject *project, const char *name, const char *path)
{
  const SlAlternative *found = sl_project_find_alternative(project, name);
  if (found)
    return found;

  g_autoptr(GString) names = g_string_new(NULL);
  g_autofree char *file = g_filename_display_name(path), *wanted = g_filename_display_name(name);
  for (guint i = 0; i < project->alternatives->len; i++) {
    g_autofree char *own = sl_describe_name(NULL, project->alternatives->pdata[i]);
    g_string_append_printf(names, i ? ", “%s”" : "“%s”", own);
  }
  sl_cli_fail(_("%s: no alternative is named “%s”. There are: %s"), file, wanted, names->str);
  return NULL;
}

GPtrArray *
sl_cli_alternatives(const SlScope *scope, const SlProject *project, const char *path)
{
  const char *const *wanted = (const char *const *)scope->alternatives;

  for (guint i = 0; wanted && wanted[i]; i++)
    if (!sl_cli_alternative(project, wanted[i], path))
      return NULL;

  GPtrArray *chosen = g_ptr_array_new();
  for (guint i = 0; i < project->alternatives->len; i++) {
    SlAlternative *alternative = project->alternatives->pdata[i];
    g_autofree char *name = sl_describe_name(NULL, &alternative->record);
    if (!wanted || g_strv_contains(wanted, name) ||
        (alternative->name && g_strv_contains(wanted, alternative->name)))
      g_ptr_array_add(chosen, alternative);
  }
  return chosen;
}

SlMethodSet
sl_cli_methods(const SlScope *scope, const SlProject *project)
{
  return scope->methods ? scope->methods : project->methods;
}
