#include "app/inspector/selection-page.h"

#include "app/fields/form.h"
#include "app/inspector/stretch-summary.h"
#include "app/inspector/working-list.h"
#include "model/describe.h"
#include "model/groups.h"

struct _SlSelectionPage {
  SlView parent_instance;

  SlEditor *editor;
  GtkWidget *title, *note, *hint, *sections, *nodes;
};

G_DEFINE_FINAL_TYPE(SlSelectionPage, sl_selection_page, SL_TYPE_VIEW)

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
sl_selection_page_attach(SlView *view, SlEditor *editor)
{
  SlSelectionPage *self = SL_SELECTION_PAGE(view);

  self->editor = editor;
  SL_FOLLOW(editor, "changed", refresh, self);
  SL_FOLLOW(editor, "selection-changed", refresh, self);
  refresh(self);
}

static void
sl_selection_page_class_init(SlSelectionPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_selection_page_attach;
  g_type_ensure(SL_TYPE_FORM);
  g_type_ensure(SL_TYPE_STRETCH_SUMMARY);
  g_type_ensure(SL_TYPE_WORKING_LIST);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/inspector/selection-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlSelectionPage, title);
  gtk_widget_class_bind_template_child(widget_class, SlSelectionPage, note);
  gtk_widget_class_bind_template_child(widget_class, SlSelectionPage, hint);
  gtk_widget_class_bind_template_child(widget_class, SlSelectionPage, sections);
  gtk_widget_class_bind_template_child(widget_class, SlSelectionPage, nodes);
}

static void
sl_selection_page_init(SlSelectionPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}

void
sl_selection_page_reveal(SlSelectionPage *self, const SlRecord *record, const SlField *field)
{
  sl_form_reveal(
      SL_FORM(sl_element_of(record)->kind == SL_KIND_NODE ? self->nodes : self->sections), record,
      field);
}
