#include "import/import.h"

#include "import/build/build.h"
#include "import/join/gaps.h"
#include "import/parts.h"
#include "model/describe.h"
#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

static gboolean
check_size(const SlMinutes *minutes, guint n_sections, guint n_nodes)
{
  enum { MOST_TOLD = 8 };
  const guint most = SL_FIELD(SL_KIND_ALTERNATIVE, SlAlternative, nodes)->max_items;
  g_autoptr(GString) notes = g_string_new(NULL);

  if (n_sections > most || n_nodes > most) {
    g_set_error(minutes->error, SL_ERROR, SL_ERROR_TOO_LARGE,
                _("%s: the network has more than the limit of %u sections or nodes"),
                minutes->set->name, most);
    return FALSE;
  }
  if (n_sections > 0)
    return TRUE;
  for (guint i = 0; i < MIN(minutes->notes->len, MOST_TOLD); i++)
    g_string_append_printf(notes, i ? " %s" : "%s", (const char *)minutes->notes->pdata[i]);
  g_set_error(minutes->error, SL_ERROR, SL_ERROR_INVALID,
              minutes->set->is_table ? _("%s: there are no sections in it. A table needs a header, "
                                         "and a column of lengths such as “length_m”. %s")
                                     : _("%s: there are no lines in it. %s"),
              minutes->set->name, notes->str);
  g_strchomp(minutes->error ? (*minutes->error)->message : notes->str);
  return FALSE;
}

static void
sum_up(SlImport *import, const SlMinutes *minutes, gboolean is_export)
{
  const SlAlternative *alternative = import->project->alternatives->pdata[0];
  g_autoptr(SlNetwork) network = sl_network_new(alternative);
  const guint n_sections = alternative->sections->len, n_parts = sl_network_count_parts(network);
  guint n_sizes = 0;

  for (guint i = 0; i < n_sections; i++)
    import->length_m += ((const SlSection *)alternative->sections->pdata[i])->length_m;
  for (guint i = 0; i < alternative->nodes->len && !is_export; i++)
    n_sizes += ((const SlNode *)alternative->nodes->pdata[i])->structure != NULL;

  g_autofree char *length = sl_describe_length(import->length_m),
                  *sections = g_strdup_printf(
                      ngettext("%u section of %s", "%u sections, %s in all", n_sections),
                      n_sections, length);
  import->summary =
      g_strdup_printf(ngettext("%s, in %u connected route.", "%s, in %u separate routes.", n_parts),
                      sections, n_parts);
  if (n_sizes > 0)
    sl_note(minutes,
            ngettext("%u structure is given a typical size.",
                     "%u structures are given typical sizes.", n_sizes),
            n_sizes);
}

static int
compare_decisions(const SlDecision *a, const SlDecision *b)
{
  return a->certainty != b->certainty ? (int)a->certainty - (int)b->certainty
                                      : (int)a->topic - (int)b->topic;
}

/* The project keeps the notes, so that its report can say how the file was read. */
static void
write_notes(SlImport *import, const SlMinutes *minutes, gboolean is_export)
{
  enum { MOST_KEPT = 60 };
  SlAlternative *alternative = import->project->alternatives->pdata[0];
  g_autofree char *file = g_path_get_basename(minutes->set->name);
  g_autoptr(GString) kept = g_string_new(NULL);

  g_ptr_array_add(import->notes, g_strdup(import->summary));
  for (guint i = 0; i < minutes->decisions->len; i++) {
    const SlDecision *decision = &g_array_index(minutes->decisions, SlDecision, i);
    if (decision->sentence && decision->certainty != SL_DECISION_PLAIN)
      g_ptr_array_add(import->notes, g_strdup(decision->sentence));
  }
  for (guint i = 0; i < import->remarks->len; i++)
    g_ptr_array_add(import->notes, g_strdup(import->remarks->pdata[i]));

  g_string_printf(kept, _("Imported from “%s”: %s"), file, import->summary);
  for (guint i = 1; i < MIN(import->notes->len, MOST_KEPT); i++)
    g_string_append(g_string_append_c(kept, '\n'), import->notes->pdata[i]);
  if (import->notes->len > MOST_KEPT)
    g_string_append_printf(g_string_append_c(kept, '\n'), _("And %u more."),
                           import->notes->len - MOST_KEPT);
  g_string_replace(kept, minutes->set->name, file, 0);
  if (!is_export)
    SL_SET(alternative, import_notes, SL_VALUE_TEXT(kept->str));
}

static gboolean
build_network(SlImport *import, const SlMinutes *minutes, const SlInterpretation *route)
{
  SlBuild build = {minutes, route, route->project->alternatives->pdata[0]};
  const gboolean is_built =
      check_size(minutes, route->spans->len, 0) &&
      (route->join == SL_JOIN_BY_NAME ? sl_build_by_name : sl_build_by_place)(&build) &&
      sl_progress_goes_on(minutes->progress, minutes->error) &&
      check_size(minutes, build.alternative->sections->len, build.alternative->nodes->len);

  import->dropped_m = build.dropped_m;
  import->gaps = build.gaps ? build.gaps : g_array_new(FALSE, FALSE, sizeof(SlGap));
  return is_built;
}

SlImport *
sl_import_new(const SlFeatureSet *set, const SlImportChoices *choices, const SlProject *base,
              GArray *decisions, SlProgress *progress, GError **error)
{
  g_autoptr(SlImport) import = g_new0(SlImport, 1);

  import->remarks = g_ptr_array_copy(set->notes, (GCopyFunc)(GCallback)g_strdup, NULL);
  import->notes = g_ptr_array_new_with_free_func(g_free);

  const SlMinutes minutes = {set, choices, decisions, import->remarks, progress, error};
  g_autoptr(SlInterpretation) route = sl_interpret(&minutes, base);
  const gboolean is_built = route && build_network(import, &minutes, route);

  g_array_sort(decisions, (GCompareFunc)compare_decisions);
  if (!is_built)
    return NULL;
  import->project = g_steal_pointer(&route->project);
  sum_up(import, &minutes, route->is_export);
  write_notes(import, &minutes, route->is_export);
  return g_steal_pointer(&import);
}

void
sl_import_free(SlImport *import)
{
  g_clear_pointer(&import->project, sl_project_free);
  g_clear_pointer(&import->gaps, g_array_unref);
  g_ptr_array_unref(import->remarks);
  g_ptr_array_unref(import->notes);
  g_free(import->summary);
  g_free(import);
}
