#include "app/inspector/selection-page.h"

#include "app/fields/form.h"
#include "app/inspector/stretch-summary.h"
#include "app/inspector/working-list.h"
#include "model/describe.h"
#include "model/groups.h"

struct _SlSelectionPage {
  GtkBox parent_instance;

  SlEditor *editor;
  GtkWidget *title, *note, *hint, *sections, *nodes;
};

G_DEFINE_FINAL_TYPE(SlSelectionPage, sl_selection_page, GTK_TYPE_BOX)

static char *
title_of(SlSelectionPage *self, guint n_sections, guint n_nodes)
{
  const SlRecord *element = sl_editor_single(self->editor);
  g_autofree char *sections =
      g_strdup_printf(ngettext("%u section", "%u sections", n_sections), n_sections);
  g_autofree char *nodes = g_strdup_printf(ngettext("%u node", "%u nodes", n_nodes), n_nodes);

  if (element)
    return sl_describe_title(sl_editor_network(self->editor), element);
  if (sl_editor_line(self->editor) && n_sections + n_nodes > 0) {
    g_autoptr(GArray) groups =
        sl_groups_of(sl_editor_network(self->editor), sl_editor_selection(self->editor));
    if (groups->len == 1)
      return sl_describe_group(sl_editor_network(self->editor), &g_array_index(groups, SlGroup, 0));
  }
  if (n_sections && n_nodes)
    return g_strdup_printf(_("%s and %s"), sections, nodes);
  if (n_sections || n_nodes)
    return g_strdup(n_sections ? sections : nodes);
  return g_strdup(_("Nothing selected"));
}

static void
refresh(SlSelectionPage *self)
{
  g_autoptr(GPtrArray) sections = sl_editor_selection_of(self->editor, SL_KIND_SECTION);
  g_autoptr(GPtrArray) nodes = sl_editor_selection_of(self->editor, SL_KIND_NODE);
  g_autofree char *title = title_of(self, sections->len, nodes->len);

  gtk_label_set_text(GTK_LABEL(self->title), title);
  gtk_widget_set_visible(self->note, sl_editor_common_stretch(self->editor, sections) != NULL);
  gtk_widget_set_visible(self->hint, sections->len + nodes->len == 0);
  sl_form_show(SL_FORM(self->sections), sections);
  sl_form_show(SL_FORM(self->nodes), nodes);
}

static void
sl_selection_page_class_init(SlSelectionPageClass *klass)
{
}

static void
sl_selection_page_init(SlSelectionPage *self)
{
}

GtkWidget *
sl_selection_page_new(SlEditor *editor)
{
  SlSelectionPage *self = g_object_new(SL_TYPE_SELECTION_PAGE, "orientation",
                                       GTK_ORIENTATION_VERTICAL, "spacing", 14, NULL);
  GtkWidget *box = GTK_WIDGET(self);

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  self->title = sl_pack(box, sl_label_new(NULL, "title-3"));
  self->note =
      sl_pack(box, sl_paragraph_new(_("An edit applies to every span. The length is their total."),
                                    "caption dim-label subtitle"));
  self->hint =
      sl_pack(box, sl_paragraph_new(_("Click a section or a node in the drawing. Hold Shift, "
                                      "or drag around several, to edit them together."),
                                    "dim-label"));
  self->sections = sl_pack(box, sl_form_new(editor, "sections"));
  self->nodes = sl_pack(box, sl_form_new(editor, "nodes"));
  sl_pack(box, sl_stretch_summary_new(editor));
  sl_pack(box, sl_working_list_new(editor));
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", refresh, self);
  refresh(self);
  return box;
}

void
sl_selection_page_reveal(SlSelectionPage *self, const SlRecord *record, const SlField *field)
{
  sl_form_reveal(
      SL_FORM(sl_element_of(record)->kind == SL_KIND_NODE ? self->nodes : self->sections), record,
      field);
}
