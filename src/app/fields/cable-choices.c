#include "app/fields/cable-choices.h"

#include "document/catalogue.h"
#include "document/edit.h"
#include "model/describe.h"

typedef enum { FROM_PROJECT, FROM_OWN, FROM_TYPICAL, N_SOURCES } Source;

enum { MOST_ITEMS = 500 };
static const char *const kept_as[N_SOURCES] = {
    [FROM_OWN] = "sl-own-cables", [FROM_TYPICAL] = "sl-typical-cables"};

static void
add_cables(SlChooser *chooser, const GPtrArray *cables, Source source, const SlCable *current)
{
  for (guint i = 0; i < cables->len; i++) {
    const SlCable *cable = cables->pdata[i];
    if (i >= MOST_ITEMS && cable != current)
      continue;
    g_autofree char *name = sl_describe_name(NULL, &cable->record);
    g_autofree char *detail =
        source == FROM_TYPICAL ? g_strdup(cable->source) : sl_describe_cable(cable);
    sl_chooser_add(chooser, name, detail, (int)(i * N_SOURCES + source), cable == current);
  }
}

/* Takes ownership of @list, which has to outlive the open chooser. */
static void
add_list(SlChooser *chooser, SlProject *list, Source source, const char *heading)
{
  g_object_set_data_full(G_OBJECT(chooser), kept_as[source], list, (GDestroyNotify)sl_project_free);
  if (!list || list->cables->len == 0)
    return;
  sl_chooser_add_heading(chooser, heading);
  add_cables(chooser, list->cables, source, NULL);
}

void
sl_cable_choices_add_project(SlChooser *chooser, const SlProject *project, const SlCable *current)
{
  add_cables(chooser, project->cables, FROM_PROJECT, current);
}

/* Leaves out what the project has taken already. */
static SlProject *
without_taken(SlProject *list, const SlProject *project)
{
  for (guint i = list ? list->cables->len : 0; i-- > 0;)
    if (sl_project_find_cable_like(project, list->cables->pdata[i]))
      sl_record_free(sl_record_steal(&list->record, SL_FIELD_OF(list, cables), i));
  return list;
}

void
sl_cable_choices_add_catalogue(SlChooser *chooser, const SlProject *project)
{
  /* The inspector's page of cables says why, if the user's own cannot be read. */
  add_list(chooser, without_taken(sl_catalogue_own(NULL), project), FROM_OWN, _("Your Catalogue"));
  add_list(chooser, without_taken(sl_catalogue_typical(), project), FROM_TYPICAL,
           _("Typical Cables"));
}

const SlCable *
sl_cable_choices_take(SlChooser *chooser, SlDocument *document, int value)
{
  const Source source = (Source)(value % N_SOURCES);
  const SlProject *list = source == FROM_PROJECT
                              ? sl_document_project(document)
                              : g_object_get_data(G_OBJECT(chooser), kept_as[source]);
  const SlCable *cable = list->cables->pdata[value / N_SOURCES];

  return source == FROM_PROJECT ? cable : sl_edit_adopt_cable(document, cable);
}
