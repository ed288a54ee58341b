#include "formats/export/plain-ids.h"

#include "formats/export/sheets.h"
#include "model/text.h"

static char *
plain_form(const char *id)
{
  char *line = g_strstrip(sl_text_one_line(id));

  if (strlen(line) > SL_LONGEST_CELL)
    *line = '\0';
  return line;
}

static guint
make_plain(const GPtrArray *list, const char *prefix)
{
  g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  guint n_changed = 0, number = 0;

  for (guint i = 0; i < list->len; i++)
    g_hash_table_add(taken, g_strdup(sl_record_id(list->pdata[i])));
  for (guint i = 0; i < list->len; i++) {
    SlRecord *record = list->pdata[i];
    g_autofree char *id = plain_form(sl_record_id(record));
    if (g_str_equal(id, sl_record_id(record)))
      continue;

    while (!*id || g_hash_table_contains(taken, id)) {
      g_free(id);
      id = g_strdup_printf("%s%u", prefix, ++number);
    }
    sl_record_set(record, sl_schema_find(record->kind, "id"), SL_VALUE_TEXT(id));
    g_hash_table_add(taken, g_steal_pointer(&id));
    n_changed++;
  }
  return n_changed;
}

guint
sl_project_make_ids_plain(SlProject *project)
{
  guint n_changed = make_plain(project->cables, "c");

  for (guint i = 0; i < project->alternatives->len; i++) {
    const SlAlternative *alternative = project->alternatives->pdata[i];
    n_changed += make_plain(alternative->nodes, "n") + make_plain(alternative->sections, "s");
  }
  return n_changed;
}
