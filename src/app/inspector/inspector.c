#include "app/inspector/inspector.h"

#include "app/common/deferred.h"
#include "app/inspector/cables-page.h"
#include "app/inspector/project-page.h"
#include "app/inspector/selection-page.h"
#include "model/describe.h"

struct _SlInspector {
  SlView parent_instance;

  SlEditor *editor;
  GtkStack *pages;
  GtkWidget *selection, *project, *cables;
};

G_DEFINE_FINAL_TYPE(SlInspector, sl_inspector, SL_TYPE_VIEW)

static void
show_page(SlInspector *self, const char *name)
{
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;

  if (g_str_equal(name, gtk_stack_get_visible_child_name(self->pages)))
    return;
  /* The stack would hand the focus to what last had it there, even a row that is now hidden. */
  if (focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->pages)))
    gtk_root_set_focus(root, NULL);
  gtk_stack_set_visible_child_name(self->pages, name);
}

static void
on_selection_changed(SlInspector *self)
{
  const SlRecord *element = sl_editor_single(self->editor);
  const gboolean is_at_cables =
      g_str_equal(gtk_stack_get_visible_child_name(self->pages), "cables");

  /* The page of cables follows a selected section by itself. */
  if (!is_at_cables || !element || element->kind != SL_KIND_SECTION)
    show_page(self, sl_editor_selection(self->editor)->len ? "selection" : "project");
}

static void
on_reveal(SlInspector *self, const SlRecord *record, const SlField *field)
{
  const SlRecord *element = sl_element_of(record);

  if (!element) {
    show_page(self, "project");
    sl_project_page_reveal(SL_PROJECT_PAGE(self->project), record, field);
  } else if (element->kind == SL_KIND_CABLE) {
    show_page(self, "cables");
    sl_cables_page_reveal(SL_CABLES_PAGE(sl_deferred_view(self->cables)), (const SlCable *)element,
                          field);
  } else {
    show_page(self, "selection");
    sl_selection_page_reveal(SL_SELECTION_PAGE(sl_deferred_view(self->selection)), record, field);
  }
}

static void
sl_inspector_attach(SlView *view, SlEditor *editor)
{
  SlInspector *self = SL_INSPECTOR(view);

  self->editor = editor;
  SL_FOLLOW(editor, "selection-changed", on_selection_changed, self);
  /* After the page has shown the panel, or no field in it could take the focus. */
  g_signal_connect_object(editor, "reveal", G_CALLBACK(on_reveal), self,
                          G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  on_selection_changed(self);
}

static void
sl_inspector_class_init(SlInspectorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_inspector_attach;
  g_type_ensure(SL_TYPE_DEFERRED);
  g_type_ensure(SL_TYPE_PROJECT_PAGE);
  g_type_ensure(SL_TYPE_SELECTION_PAGE);
  g_type_ensure(SL_TYPE_CABLES_PAGE);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/inspector/inspector.ui");
  gtk_widget_class_bind_template_child(widget_class, SlInspector, pages);
  gtk_widget_class_bind_template_child(widget_class, SlInspector, selection);
  gtk_widget_class_bind_template_child(widget_class, SlInspector, project);
  gtk_widget_class_bind_template_child(widget_class, SlInspector, cables);
}

static void
sl_inspector_init(SlInspector *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
