#include "app/compare/compare-page.h"

#include "app/compare/crossing-view.h"
#include "app/compare/firmness-view.h"
#include "app/compare/sides-view.h"
#include "app/fields/cable-prices.h"
#include "app/fields/chooser.h"
#include "app/fields/settings-panel.h"
#include "app/route/tabs.h"
#include "app/window/pages.h"
#include "model/describe.h"

struct _SlComparePage {
  AdwBin parent_instance;

  SlEditor *editor;
  GtkWidget *baseline, *for_selection;
};

G_DEFINE_FINAL_TYPE(SlComparePage, sl_compare_page, ADW_TYPE_BIN)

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
add_tool(GtkWidget *box, const char *label, const char *action, const char *tooltip)
{
  GtkWidget *button = sl_pack(box, g_object_new(GTK_TYPE_BUTTON, "label", label, "tooltip-text",
                                                tooltip, "has-frame", FALSE, NULL));
  gtk_actionable_set_detailed_action_name(GTK_ACTIONABLE(button), action);
}

static GtkWidget *
tools_new(SlComparePage *self)
{
  GtkWidget *strip = sl_styled(sl_row_box_new(6), "tool-strip"),
            *tools = sl_pack(strip, sl_styled(sl_row_box_new(0), "tools"));

  add_tool(tools, _("+ All Aerial"), "pages.install-all::aerial",
           _("Copy this alternative with every section aerial"));
  add_tool(tools, _("+ All Buried"), "pages.install-all::buried",
           _("Copy this alternative with every section buried"));
  self->for_selection = sl_pack(tools, sl_row_box_new(0));
  add_tool(self->for_selection, _("+ Selected Aerial"), "pages.install-selected::aerial",
           _("Copy this alternative with the selected sections aerial"));
  add_tool(self->for_selection, _("+ Selected Buried"), "pages.install-selected::buried",
           _("Copy this alternative with the selected sections buried"));
  g_object_set(sl_pack(strip, sl_expanding(sl_label_new(_("Baseline"), "dim-label"))), "xalign",
               1.0, NULL);
  self->baseline = sl_pack(strip, sl_chooser_new(_("Baseline")));
  SL_FOLLOW(self->baseline, "fill", on_fill, self);
  SL_FOLLOW(self->baseline, "chosen", on_chosen, self);
  return strip;
}

static GtkWidget *
panel_new(SlEditor *editor)
{
  SlSettingsPanel *panel = sl_settings_panel_new(editor);

  sl_settings_panel_add_tab(panel, _("Prices"));
  sl_settings_panel_add_form(panel, SL_KIND_PRICES, "aerial_per_m", NULL);
  sl_settings_panel_add_form(panel, SL_KIND_PRICES, NULL, "aerial_per_m");
  sl_settings_panel_add(panel, sl_cable_prices_new(editor));
  sl_settings_panel_add_tab(panel, _("Ranges"));
  sl_settings_panel_add(
      panel,
      sl_paragraph_new(
          _("How far each input may be from what is entered, for “How firm is the verdict?”"),
          "dim-label"));
  sl_settings_panel_add_form(panel, SL_KIND_RANGES, NULL, NULL);
  return GTK_WIDGET(panel);
}

static void
sl_compare_page_class_init(SlComparePageClass *klass)
{
}

static void
sl_compare_page_init(SlComparePage *self)
{
}

GtkWidget *
sl_compare_page_new(SlEditor *editor)
{
  SlComparePage *self = g_object_new(SL_TYPE_COMPARE_PAGE, NULL);
  GtkWidget *column = sl_column_box_new(0), *sheet = sl_styled(sl_column_box_new(24), "sheet");

  self->editor = sl_editor_lend(editor, G_OBJECT(self));
  sl_pack(column, sl_tabs_new(editor));
  sl_pack(column, tools_new(self));
  sl_pack(column, sl_scroller_new(sheet));
  sl_pack(sheet, sl_sides_view_new(editor));
  sl_pack(sheet, sl_crossing_view_new(editor));
  sl_pack(sheet, sl_firmness_view_new(editor));
  adw_bin_set_child(ADW_BIN(self), sl_page_frame_new(column, panel_new(editor)));
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  SL_FOLLOW(editor, "selection-changed", refresh, self);
  return GTK_WIDGET(self);
}
