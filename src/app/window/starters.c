#include "app/window/starters.h"

#include "app/window/settings.h"
#include "document/examples.h"
#include "document/format.h"
#include "document/template.h"
#include "model/i18n.h"

static void
append(GMenu *menu, const char *title, const char *summary, const char *action, GVariant *target)
{
  g_autoptr(GString) label = g_string_new(title);

  g_string_replace(label, "_", "__", 0); /* in a menu a single one marks a mnemonic */
  g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
  g_menu_item_set_action_and_target_value(item, action, target);
  g_menu_item_set_attribute(item, "title", "s", title);
  g_menu_item_set_attribute(item, "summary", "s", summary);
  g_menu_append_item(menu, item);
}

GMenuModel *
sl_starters_templates(void)
{
  GMenu *menu = g_menu_new();
  for (guint i = 0; sl_template(i); i++)
    append(menu, _(sl_template(i)->title), _(sl_template(i)->summary), "win.new-from",
           g_variant_new_string(sl_template(i)->id));
  return G_MENU_MODEL(menu);
}

GMenuModel *
sl_starters_examples(void)
{
  GMenu *menu = g_menu_new();
  for (guint i = 0; sl_example(i); i++)
    append(menu, _(sl_example(i)->title), sl_example(i)->source, "win.open-example",
           g_variant_new_string(sl_example(i)->name));
  return G_MENU_MODEL(menu);
}

GMenuModel *
sl_starters_recent(void)
{
  GMenu *menu = g_menu_new();
  g_auto(GStrv) paths = sl_settings_recent_files();

  for (char **path = paths; *path; path++) {
    g_autofree char *name = g_filename_display_basename(*path);
    g_autofree char *folder = g_path_get_dirname(*path);
    g_autofree char *place = g_filename_display_name(folder);
    append(menu, name, place, "win.open-path", g_variant_new_bytestring(*path));
  }
  return G_MENU_MODEL(menu);
}

SlProject *
sl_example_load(const char *name, GError **error)
{
  g_autofree char *path =
      g_strdup_printf("/org/strikeline/Strikeline/examples/%s.strikeline", name);
  g_autoptr(GBytes) bytes = g_resources_lookup_data(path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
  SlProject *project = bytes ? sl_project_parse(bytes, name, NULL, error) : NULL;

  if (project)
    sl_example_translate(project);
  return project;
}
