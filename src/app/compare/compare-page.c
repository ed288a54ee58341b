#include "app/compare/compare-page.h"

#include "app/common/wrap-box.h"
#include "app/compare/comparison-view.h"
#include "app/compare/crossing-view.h"
#include "app/compare/decision-view.h"
#include "app/compare/sensitivity-view.h"
#include "app/fields/cable-prices.h"
#include "app/fields/chooser.h"
#include "app/fields/form.h"
#include "app/fields/needed-prices.h"
#include "app/fields/settings-panel.h"
#include "app/route/tabs.h"
#include "model/describe.h"

struct _SlComparePage {
  SlPage parent_instance;

  SlEditor *editor;
  GtkStack *tabs;
  GtkWidget *baseline, *for_selection, *prices;
};

G_DEFINE_FINAL_TYPE(SlComparePage, sl_compare_page, SL_TYPE_PAGE)

static const SlAlternative *
baseline_of(const SlProject *project)
{
  const SlAlternative *named = sl_project_find_alternative(project, project->study->baseline);
  return named ? named : project->alternatives->pdata[0];
}

static void
refresh(SlComparePage *self)
{
  g_autoptr(GPtrArray) sections = sl_editor_selection_of(self->editor, SL_KIND_SECTION);
  g_autofree char *name =
      sl_describe_name(NULL, &baseline_of(sl_editor_project(self->editor))->record);

  sl_chooser_set_text(SL_CHOOSER(self->baseline), name);
  gtk_widget_set_visible(self->for_selection, sections->len > 0);
}

static void
on_fill(SlComparePage *self, SlChooser *chooser)
{
  const SlProject *project = sl_editor_project(self->editor);

  for (guint i = 0; i < project->alternatives->len; i++) {
    g_autofree char *name = sl_describe_name(NULL, project->alternatives->pdata[i]);
    sl_chooser_add(chooser, name, NULL, (int)i,
                   project->alternatives->pdata[i] == baseline_of(project));
  }
}

static void
on_chosen(SlComparePage *self, int index)
{
  SlDocument *document = sl_editor_document(self->editor);
  const SlProject *project = sl_editor_project(self->editor);
  g_autofree char *name = sl_describe_name(NULL, project->alternatives->pdata[index]);

  sl_document_begin(document, _("Baseline"));
  SL_EDIT(document, project->study, baseline, SL_VALUE_TEXT(name));
  sl_document_commit(document);
}

static void
on_price_chosen(SlComparePage *self, const SlField *field)
{
  g_object_set(self, "shows-panel", TRUE, NULL);
  gtk_stack_set_visible_child_name(self->tabs, "prices");
  sl_needed_prices_focus(SL_NEEDED_PRICES(self->prices), field);
}

static void
sl_compare_page_attach(SlView *view, SlEditor *editor)
{
  SlComparePage *self = SL_COMPARE_PAGE(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  sl_follow_while_shown(editor, "selection-changed", GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_compare_page_class_init(SlComparePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_compare_page_attach;
  g_type_ensure(SL_TYPE_TABS);
  g_type_ensure(SL_TYPE_WRAP_BOX);
  g_type_ensure(SL_TYPE_CHOOSER);
  g_type_ensure(SL_TYPE_DECISION_VIEW);
  g_type_ensure(SL_TYPE_CROSSING_VIEW);
  g_type_ensure(SL_TYPE_COMPARISON_VIEW);
  g_type_ensure(SL_TYPE_SENSITIVITY_VIEW);
  g_type_ensure(SL_TYPE_SETTINGS_PANEL);
  g_type_ensure(SL_TYPE_NEEDED_PRICES);
  g_type_ensure(SL_TYPE_FORM);
  g_type_ensure(SL_TYPE_CABLE_PRICES);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/compare/compare-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlComparePage, for_selection);
  gtk_widget_class_bind_template_child(widget_class, SlComparePage, baseline);
  gtk_widget_class_bind_template_child(widget_class, SlComparePage, tabs);
  gtk_widget_class_bind_template_child(widget_class, SlComparePage, prices);
  gtk_widget_class_bind_template_callback(widget_class, on_fill);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_price_chosen);
}

static void
sl_compare_page_init(SlComparePage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
