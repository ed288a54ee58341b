#include "app/protect/protect-page.h"

#include "app/common/figure.h"
#include "app/common/job-bar.h"
#include "app/fields/cable-prices.h"
#include "app/fields/entry.h"
#include "app/fields/form.h"
#include "app/fields/needed-prices.h"
#include "app/fields/settings-panel.h"
#include "app/protect/plan-tables.h"
#include "app/route/tabs.h"
#include "document/edit.h"
#include "draw/cost-curve.h"
#include "draw/overview.h"
#include "model/describe.h"
#include "risk/scope.h"

struct _SlProtectPage {
  SlPage parent_instance;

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

G_DEFINE_FINAL_TYPE(SlProtectPage, sl_protect_page, SL_TYPE_PAGE)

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
show_sentences(SlProtectPage *self, const char *heading, const GPtrArray *sentences)
{
  if (sentences->len > 0)
    sl_pack(self->details, sl_label_new(heading, "heading"));
  for (guint i = 0; i < sentences->len; i++)
    sl_pack(self->details, sl_paragraph_new(sentences->pdata[i], NULL));
}

static void
show_details(SlProtectPage *self)
{
  sl_box_clear(self->details);
  if (self->planned && !self->proposal->ranking && self->shown == self->proposal->plan.changes) {
    g_autoptr(GPtrArray) obstacles = sl_planned_obstacles(self->planned);
    show_sentences(self, _("What stands in the way"), obstacles);
  }
  if (self->planned) {
    g_autoptr(GPtrArray) caveats = sl_planned_caveats(self->planned);
    show_sentences(self, _("What it rests on"), caveats);
  } else {
    g_autoptr(GPtrArray) reservations = sl_assessment_reservations(shown_assessment(self), NULL);
    show_sentences(self, _("What it rests on"), reservations);
  }
  if (self->planned && self->shown == self->proposal->plan.changes &&
      self->proposal->purchases->len > 0) {
    sl_pack(self->details, sl_label_new(_("What more money would buy"), "heading"));
    sl_pack(self->details, sl_purchases_table_new(self->proposal, sl_editor_project(self->editor)));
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
  search->found = sl_find_protection(
      job->snapshot->alternatives->pdata[search->alternative], job->snapshot->methods,
      SL_PLAN_WITH_CURVE | SL_PLAN_WITH_MARGIN_COST, &job->progress, &job->error);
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
  const SlCandidatePlan *candidate = self->proposal ? sl_cost_curve_hit(&curve, x, y) : NULL;

  if (candidate)
    preview(self, candidate->changes);
}

static void
on_step(SlProtectPage *self, GtkWidget *button)
{
  preview(self, g_array_index(self->proposal->curve, SlCandidatePlan,
                              place_on_curve(self) + (button == self->safer ? 1 : -1))
                    .changes);
}

static void
sl_protect_page_finalize(GObject *object)
{
  g_clear_pointer(&SL_PROTECT_PAGE(object)->planned, sl_planned_free);
  g_clear_pointer(&SL_PROTECT_PAGE(object)->proposal, sl_proposal_free);
  G_OBJECT_CLASS(sl_protect_page_parent_class)->finalize(object);
}

static void
sl_protect_page_attach(SlView *view, SlEditor *editor)
{
  SlProtectPage *self = SL_PROTECT_PAGE(view);

  self->editor = editor;
  SL_FOLLOW(editor, "project-changed", on_document_changed, self);
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_protect_page_class_init(SlProtectPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_protect_page_finalize;
  gtk_widget_class_install_action(GTK_WIDGET_CLASS(klass), "protect.apply-ranked", "u",
                                  apply_ranked);
  SL_VIEW_CLASS(klass)->attach = sl_protect_page_attach;
  g_type_ensure(SL_TYPE_TABS);
  g_type_ensure(SL_TYPE_JOB_BAR);
  g_type_ensure(SL_TYPE_FIGURE);
  g_type_ensure(SL_TYPE_SETTINGS_PANEL);
  g_type_ensure(SL_TYPE_NEEDED_PRICES);
  g_type_ensure(SL_TYPE_FORM);
  g_type_ensure(SL_TYPE_CABLE_PRICES);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/protect/protect-page.ui");
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, heading);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, words);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, find);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, apply);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, job_bar);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, caption);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, verdicts);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, drawing);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, strips);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, strip);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, strip_name);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, curve_card);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, cheaper);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, safer);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, curve);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, details);
  gtk_widget_class_bind_template_child(widget_class, SlProtectPage, ranking);
  gtk_widget_class_bind_template_callback(widget_class, sl_protect_page_find);
  gtk_widget_class_bind_template_callback(widget_class, on_apply);
  gtk_widget_class_bind_template_callback(widget_class, on_document_changed);
  gtk_widget_class_bind_template_callback(widget_class, paint_drawing);
  gtk_widget_class_bind_template_callback(widget_class, show_strip);
  gtk_widget_class_bind_template_callback(widget_class, on_step);
  gtk_widget_class_bind_template_callback(widget_class, paint_curve);
  gtk_widget_class_bind_template_callback(widget_class, on_curve_clicked);
}

static void
sl_protect_page_init(SlProtectPage *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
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
