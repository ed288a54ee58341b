#include "app/protect/protect-page.h"

#include "app/common/figure.h"
#include "app/common/job-bar.h"
#include "app/fields/cable-prices.h"
#include "app/fields/entry.h"
#include "app/fields/needed-prices.h"
#include "app/fields/settings-panel.h"
#include "app/protect/plan-tables.h"
#include "app/route/tabs.h"
#include "app/window/pages.h"
#include "document/edit.h"
#include "draw/cost-curve.h"
#include "draw/overview.h"
#include "model/describe.h"

struct _SlProtectPage {
  AdwBin parent_instance;

  SlEditor *editor;
  SlJob *job;
  const SlAlternative *base; /* that the job or the proposal is for */
  SlProposal *proposal;
  const GArray *shown; /* the changes of the plan on preview, within the proposal */
  SlPlanned *planned;  /* that plan, carried out */

  GtkWidget *heading, *words, *find, *apply, *job_bar;
  GtkWidget *strips, *strip_name;
  GtkAdjustment *strip; /* which one is drawn, from 0 */
  GtkWidget *caption, *drawing, *verdicts, *details, *curve_card, *curve, *cheaper, *safer,
      *ranking;
};

typedef struct {
  SlJob job;
  guint alternative;
  SlProposal *found;
} Search;

G_DEFINE_FINAL_TYPE(SlProtectPage, sl_protect_page, ADW_TYPE_BIN)

static const SlAssessment *
shown_assessment(SlProtectPage *self)
{
  return self->planned ? self->planned->assessment : sl_editor_assessment(self->editor);
}

/* The shown plan's place on the curve, or −1. */
static int
place_on_curve(SlProtectPage *self)
{
  for (guint i = 0; self->proposal && i < self->proposal->curve->len; i++)
    if (g_array_index(self->proposal->curve, SlCandidatePlan, i).changes == self->shown)
      return (int)i;
  return -1;
}

static void
show_caption(SlProtectPage *self)
{
  const SlVerdict verdict = shown_assessment(self)->verdict;
  const gboolean changes = self->planned && self->shown->len > 0;
  g_autofree char *cost =
      changes && !isnan(self->planned->bill->cost)
          ? sl_describe_money(sl_editor_project(self->editor), self->planned->bill->cost)
          : NULL;
  g_autofree char *what = cost ? g_strdup_printf(self->shown == self->proposal->plan.changes
                                                     ? _("With the plan, for %s")
                                                     : _("With another plan, for %s"),
                                                 cost)
                               : g_strdup(changes ? _("With this measure") : _("As it stands"));
  const SlLineCount count = sl_count_lines(shown_assessment(self));
  g_autofree char *outcome =
      count.n_lines > 1 ? sl_line_count_headline(&count) : g_strdup(sl_verdict_label(verdict));
  g_autofree char *text = g_strdup_printf(_("%s: %s"), what, outcome);

  gtk_label_set_text(GTK_LABEL(self->caption), text);
  sl_set_verdict_class(self->caption, verdict);
  sl_figure_describe(self->drawing, text);
  gtk_widget_set_visible(self->apply, changes);
  sl_set_class(self->find, "suggested-action", !changes);
}

static void
show_details(SlProtectPage *self)
{
  sl_box_clear(self->details);
  if (self->planned && !self->proposal->ranking && self->shown == self->proposal->plan.changes) {
    g_autoptr(GPtrArray) obstacles = sl_planned_obstacles(self->planned);
    if (obstacles->len > 0)
      sl_pack(self->details, sl_label_new(_("What stands in the way"), "heading"));
    for (guint i = 0; i < obstacles->len; i++)
      sl_pack(self->details, sl_paragraph_new(obstacles->pdata[i], NULL));
  }
  if (self->planned && !self->proposal->ranking && self->planned->bill->items->len > 0) {
    if (sl_network_lines(self->planned->assessment->network)->n > 1) {
      sl_pack(self->details, sl_label_new(_("Cost of each line"), "heading"));
      sl_pack(self->details, sl_line_costs_new(self->planned));
    }
    sl_pack(self->details, sl_label_new(_("Bill of quantities"), "heading"));
    sl_pack(self->details, sl_bill_table_new(self->planned));
  }
  gtk_widget_set_visible(self->details, gtk_widget_get_first_child(self->details) != NULL);
}

static guint
shown_strip(SlProtectPage *self)
{
  return (guint)lround(gtk_adjustment_get_value(self->strip));
}

static void
show_strip(SlProtectPage *self)
{
  const guint n = (guint)gtk_adjustment_get_upper(self->strip) + 1;
  g_autofree char *name = g_strdup_printf(_("Strip %u of %u"), shown_strip(self) + 1, n);

  gtk_label_set_text(GTK_LABEL(self->strip_name), name);
  gtk_widget_set_visible(self->strips, n > 1);
  gtk_widget_queue_draw(self->drawing);
}

/* The engine assesses the plan anew, on the project as it is. NULL shows the line as it stands. */
static void
preview(SlProtectPage *self, const GArray *changes)
{
  g_clear_pointer(&self->planned, sl_planned_free);
  self->shown = changes;
  if (changes)
    self->planned = sl_planned_new(self->base, changes, sl_editor_project(self->editor)->methods);

  const int place = place_on_curve(self);
  show_caption(self);
  gtk_adjustment_configure(self->strip, shown_strip(self), 0,
                           sl_count_strips(shown_assessment(self)->network) - 1, 1, 5, 0);
  show_strip(self);
  show_details(self);
  adw_bin_set_child(ADW_BIN(self->verdicts), sl_verdict_chips_new(shown_assessment(self)));
  gtk_widget_set_visible(self->curve_card, place >= 0 && self->proposal->curve->len > 1);
  gtk_widget_set_sensitive(self->cheaper, place > 0);
  gtk_widget_set_sensitive(self->safer,
                           place >= 0 && (guint)place + 1 < self->proposal->curve->len);
  sl_figure_describe(self->curve, gtk_label_get_text(GTK_LABEL(self->caption)));
}

static void
say(SlProtectPage *self, const char *heading, const char *words)
{
  gtk_label_set_text(GTK_LABEL(self->heading), heading);
  gtk_label_set_text(GTK_LABEL(self->words), words);
}

static void
forget(SlProtectPage *self)
{
  sl_job_cancel(&self->job);
  g_clear_pointer(&self->planned, sl_planned_free);
  g_clear_pointer(&self->proposal, sl_proposal_free);
  self->shown = NULL;
  self->base = NULL;
  adw_bin_set_child(ADW_BIN(self->ranking), NULL);
}

static void
refresh(SlProtectPage *self)
{
  if (self->base != sl_editor_alternative(self->editor))
    forget(self);
  if (!self->base)
    say(self, _("Find the cheapest protection that is enough"),
        _("Enter the prices of the measures that you could use. Without any, single measures are "
          "ranked by the risk that they remove."));
  preview(self, self->shown);
}

static void
on_document_changed(SlProtectPage *self)
{
  forget(self);
  if (gtk_widget_get_mapped(GTK_WIDGET(self)))
    refresh(self);
}

static void
on_ranked_selected(SlProtectPage *self, GtkListBoxRow *row)
{
  if (row && self->proposal)
    preview(
        self,
        g_array_index(self->proposal->ranking, SlRanked, gtk_list_box_row_get_index(row)).changes);
}

static void on_apply(SlProtectPage *self);

static void
apply_ranked(GtkWidget *widget, const char *action, GVariant *index)
{
  SlProtectPage *self = SL_PROTECT_PAGE(widget);

  preview(self,
          g_array_index(self->proposal->ranking, SlRanked, g_variant_get_uint32(index)).changes);
  on_apply(self);
}

static void
work(SlJob *job)
{
  Search *search = (Search *)job;
  search->found = sl_find_protection(job->snapshot->alternatives->pdata[search->alternative],
                                     job->snapshot->methods, TRUE, &job->progress, &job->error);
}

static void
finish(SlJob *job, GtkWidget *owner)
{
  SlProtectPage *self = SL_PROTECT_PAGE(owner);

  gtk_widget_hide(self->job_bar);
  if (job->error) {
    say(self, _("No search can be made"), job->error->message);
    return;
  }
  self->proposal = g_steal_pointer(&((Search *)job)->found);

  g_autofree char *words = sl_proposal_words(self->proposal, job->snapshot);
  say(self, sl_proposal_heading(self->proposal), words);
  if (self->proposal->ranking && self->proposal->ranking->len > 0) {
    GtkWidget *list = sl_ranking_list_new(self->proposal);
    SL_FOLLOW(list, "row-selected", on_ranked_selected, self);
    adw_bin_set_child(ADW_BIN(self->ranking), list);
  }
  preview(self, self->proposal->plan.changes);
}

static void
clear(SlJob *job)
{
  g_clear_pointer(&((Search *)job)->found, sl_proposal_free);
}

static void
on_apply(SlProtectPage *self)
{
  sl_entry_commit_focused(GTK_WIDGET(self));
  if (!self->planned)
    return;

  SlAlternative *alternative = sl_plan_as_alternative(self->base, self->shown);
  g_autofree char *text = g_strdup_printf(_("Added “%s”"), alternative->name);
  sl_edit_add_alternative(sl_editor_document(self->editor), alternative, _("Apply Plan"));
  sl_editor_show_alternative(self->editor, alternative);
  gtk_widget_activate_action(GTK_WIDGET(self), "pages.show", "s", "route");
  sl_editor_say(self->editor, text, TRUE);
}

static void
paint_drawing(SlProtectPage *self, const SlPainter *painter, double width, double height)
{
  g_autoptr(SlOverlay) overlay = sl_overlay_of_worst(shown_assessment(self));
  g_autoptr(GHashTable) changed = g_hash_table_new(NULL, NULL);

  for (guint i = 0; self->planned && i < self->planned->bill->items->len; i++)
    g_hash_table_add(changed,
                     sl_element_of(g_array_index(self->planned->bill->items, SlItem, i).place));
  sl_strip_paint(painter, shown_assessment(self), shown_strip(self),
                 &(SlSchematicView){overlay, changed, .zoom = 1}, width, height);
}

static SlCostCurve
curve_of(SlProtectPage *self)
{
  return (SlCostCurve){self->proposal, sl_editor_project(self->editor),
                       gtk_widget_get_width(self->curve), gtk_widget_get_height(self->curve),
                       self->shown};
}

static void
paint_curve(SlProtectPage *self, const SlPainter *painter)
{
  const SlCostCurve curve = curve_of(self);
  sl_cost_curve_paint(painter, &curve);
}

static void
on_curve_clicked(SlProtectPage *self, int n_presses, double x, double y)
{
  const SlCostCurve curve = curve_of(self);
  const SlCandidatePlan *offer = self->proposal ? sl_cost_curve_hit(&curve, x, y) : NULL;

  if (offer)
    preview(self, offer->changes);
}

static void
on_step(SlProtectPage *self, GtkWidget *button)
{
  preview(self, g_array_index(self->proposal->curve, SlCandidatePlan,
                              place_on_curve(self) + (button == self->safer ? 1 : -1))
                    .changes);
}

static GtkWidget *
panel_new(SlEditor *editor)
{
  SlSettingsPanel *panel = sl_settings_panel_new(editor);

  sl_settings_panel_add_tab(panel, _("Prices"));
  sl_settings_panel_add(panel, sl_needed_prices_new(editor, TRUE));
  sl_settings_panel_add_tab(panel, _("All Prices"));
  sl_settings_panel_add_form(panel, SL_KIND_PRICES, NULL, "aerial_per_m");
  sl_settings_panel_add(panel, sl_cable_prices_new(editor));
  sl_settings_panel_add_tab(panel, _("Search"));
  sl_settings_panel_add_form(panel, SL_KIND_STUDY, NULL, NULL);
  sl_settings_panel_add_form(panel, SL_KIND_ALLOWED, NULL, NULL);
  sl_settings_panel_add(
      panel, sl_paragraph_new(
                 _("To keep a section out of the plan, lock it from its menu on the Route page."),
                 "caption dim-label"));
  return GTK_WIDGET(panel);
}

static void
sl_protect_page_finalize(GObject *object)
{
  g_clear_pointer(&SL_PROTECT_PAGE(object)->planned, sl_planned_free);
  g_clear_pointer(&SL_PROTECT_PAGE(object)->proposal, sl_proposal_free);
  G_OBJECT_CLASS(sl_protect_page_parent_class)->finalize(object);
}

static void
sl_protect_page_class_init(SlProtectPageClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = sl_protect_page_finalize;
  gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "protect.apply-ranked", "u",
                                  apply_ranked);
}

static void
sl_protect_page_init(SlProtectPage *self)
{
}

static GtkWidget *
add_button(SlProtectPage *self, GtkWidget *box, const char *label, GCallback callback)
{
  GtkWidget *button =
      sl_pack(box, g_object_new(GTK_TYPE_BUTTON, "label", label, "valign", GTK_ALIGN_CENTER, NULL));

  SL_FOLLOW(button, "clicked", callback, self);
  return button;
}

static void
add_top(SlProtectPage *self, GtkWidget *column)
{
  GtkWidget *top = sl_pack(column, sl_styled(sl_row_box_new(8), "sheet-top")),
            *texts = sl_pack(top, sl_column_box_new(2));

  self->heading = sl_pack(texts, sl_paragraph_new(NULL, "title-4"));
  self->words = sl_pack(texts, sl_paragraph_new(NULL, "dim-label"));
  self->find = add_button(self, top, _("Find Protection"), G_CALLBACK(sl_protect_page_find));
  self->apply =
      sl_styled(add_button(self, top, _("Apply"), G_CALLBACK(on_apply)), "suggested-action");
  sl_set_tooltip(self->apply, _("Add this plan as a new alternative"));
  self->job_bar = sl_pack(column, g_object_new(SL_TYPE_JOB_BAR, NULL));
  SL_FOLLOW(self->job_bar, "cancelled", on_document_changed, self);
}

static void
add_strip_slider(SlProtectPage *self, GtkWidget *card)
{
  self->strips = sl_pack(card, sl_row_box_new(8));
  self->strip = gtk_adjustment_new(0, 0, 0, 1, 5, 0);

  GtkWidget *slider =
      sl_pack(self->strips, g_object_new(GTK_TYPE_SCALE, "adjustment", self->strip, "round-digits",
                                         0, "has-origin", FALSE, "hexpand", TRUE, NULL));
  self->strip_name = sl_pack(self->strips, sl_label_new(NULL, "caption dim-label numeric"));
  sl_set_name(slider, _("Move along the line"));
  SL_FOLLOW(self->strip, "value-changed", show_strip, self);
}

static void
add_cards(SlProtectPage *self, GtkWidget *sheet)
{
  GtkWidget *card = sl_pack(sheet, sl_styled(sl_column_box_new(2), "card padded"));
  GtkGesture *click = gtk_gesture_click_new();

  self->caption = sl_pack(card, sl_label_new(NULL, "heading"));
  self->verdicts = sl_pack(card, adw_bin_new());
  self->drawing = sl_pack(card, sl_figure_new(_("The line, with the plan’s changes lit"), 200));
  add_strip_slider(self, card);
  self->curve_card = sl_pack(sheet, sl_styled(sl_column_box_new(0), "card padded"));

  GtkWidget *top = sl_pack(self->curve_card, sl_styled(sl_row_box_new(4), "quiet"));
  sl_pack(top, sl_label_new(_("Cost against risk"), "heading"));
  sl_pack(top, sl_expanding(
                   sl_label_new(_("Click a point to see its plan"), "caption dim-label aside")));
  self->cheaper = add_button(self, top, _("‹ Cheaper"), G_CALLBACK(on_step));
  self->safer = add_button(self, top, _("Safer ›"), G_CALLBACK(on_step));
  self->curve = sl_pack(self->curve_card, sl_figure_new(_("Cost against risk"), 200));
  self->details = sl_pack(sheet, sl_styled(sl_column_box_new(8), "card padded"));
  self->ranking = sl_pack(sheet, adw_bin_new());
  SL_FOLLOW(self->drawing, "paint", paint_drawing, self);
  SL_FOLLOW(self->curve, "paint", paint_curve, self);
  SL_FOLLOW(click, "released", on_curve_clicked, self);
  gtk_widget_add_controller(self->curve, GTK_EVENT_CONTROLLER(click));
}

GtkWidget *
sl_protect_page_new(SlEditor *editor)
{
  SlProtectPage *self = g_object_new(SL_TYPE_PROTECT_PAGE, NULL);
  GtkWidget *column = sl_column_box_new(0), *sheet = sl_styled(sl_column_box_new(12), "sheet");

  self->editor = sl_editor_keep_alive_for(editor, G_OBJECT(self));
  sl_pack(column, sl_tabs_new(editor));
  add_top(self, column);
  sl_pack(column, sl_scroller_new(sheet));
  add_cards(self, sheet);
  adw_bin_set_child(ADW_BIN(self), sl_page_frame_new(column, panel_new(editor)));
  SL_FOLLOW(editor, "project-changed", on_document_changed, self);
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  return GTK_WIDGET(self);
}

void
sl_protect_page_find(SlProtectPage *self)
{
  Search *search = g_new(Search, 1);

  sl_entry_commit_focused(GTK_WIDGET(self));
  forget(self);
  preview(self, NULL);
  self->base = sl_editor_alternative(self->editor);
  *search = (Search){{work, finish, clear, sl_project_copy(sl_editor_project(self->editor))},
                     self->base->record.index};
  sl_job_start(&search->job, GTK_WIDGET(self), &self->job);
  sl_job_bar_follow(SL_JOB_BAR(self->job_bar), &self->job, _("Searching"));
}
