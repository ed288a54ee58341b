#include "app/compare/decision-view.h"

#include "app/common/figure.h"
#include "app/common/job-bar.h"
#include "draw/cost-bars.h"

enum { PAUSE_MS = 250 };

struct _SlDecisionView {
  SlView parent_instance;

  SlEditor *editor;
  SlRecommendation *recommendation; /* NULL while there is none for the project as it stands */
  SlJob *job;
  guint pause;
  GtkWidget *heading, *words, *keep, *retry, *bars, *break_evens, *job_bar;
};

/* The second job starts afresh, so that it shares nothing with what is on show. */
typedef struct {
  SlJob job;
  gboolean is_thorough; /* with the mixed design and the break-even values */
  SlRecommendation *found;
} Deciding;

static guint price_chosen_signal;

G_DEFINE_FINAL_TYPE(SlDecisionView, sl_decision_view, SL_TYPE_VIEW)

static char *
words_markup(const SlRecommendation *recommendation)
{
  g_autofree char *words = sl_recommendation_words(recommendation);
  g_autoptr(GString) links = g_string_new(NULL);

  if (recommendation->advice != SL_LACKS_PRICE)
    return g_markup_escape_text(words, -1);
  for (guint i = 0; i < recommendation->missing_prices->len; i++) {
    g_autofree char *label =
        sl_missing_price_label(&g_array_index(recommendation->missing_prices, SlMissingPrice, i));
    g_autofree char *link =
        g_markup_printf_escaped("%s<a href=\"%u\">%s</a>", i ? "; " : "", i, label);
    g_string_append(links, link);
  }
  return g_strdup_printf(_("These have no price: %s."), links->str);
}

static char *
break_evens_markup(const SlRecommendation *recommendation)
{
  g_autofree char *mixed = sl_recommendation_mixed_words(recommendation);
  g_autoptr(GString) text = g_string_new(mixed);

  for (guint i = 0; i < recommendation->break_evens->len; i++) {
    g_autofree char *words =
        sl_break_even_words(&g_array_index(recommendation->break_evens, SlBreakEven, i));
    g_string_append(text->len ? g_string_append_c(text, '\n') : text, words);
  }
  return g_markup_escape_text(text->str, -1);
}

static void
show(SlDecisionView *self)
{
  const SlRecommendation *own = self->recommendation;
  g_autofree char *heading =
      own ? sl_recommendation_heading(own) : g_strdup(_("Which design should be built?"));
  g_autofree char *words = own ? words_markup(own) : NULL,
                  *break_evens = own ? break_evens_markup(own) : NULL;
  const gboolean has_bars = own && (own->best || own->mixed);
  gboolean has_new = own && own->mixed;

  for (guint i = 0; own && i < own->designs->len; i++)
    has_new |= ((const SlDesign *)own->designs->pdata[i])->planned->bill->items->len > 0;
  gtk_label_set_text(GTK_LABEL(self->heading), heading);
  sl_set_class(self->heading, "dim-label", !own);
  sl_label_show_markup(self->words, words);
  sl_label_show_markup(self->break_evens, break_evens);
  gtk_widget_set_visible(self->keep, has_new);
  gtk_widget_set_visible(self->retry, !own && !self->job && !self->pause);
  gtk_widget_set_visible(self->bars, has_bars);
  if (!has_bars)
    return;

  g_autofree char *description = sl_cost_bars_text(own);
  gtk_drawing_area_set_content_height(GTK_DRAWING_AREA(self->bars), (int)sl_cost_bars_height(own));
  sl_figure_describe(self->bars, description);
  sl_set_tooltip(self->bars, description);
}

static void
work(SlJob *job)
{
  Deciding *own = (Deciding *)job;

  own->found = sl_recommend(job->snapshot->alternatives, job->snapshot->methods, &job->progress);
  if (own->found && own->is_thorough)
    sl_recommendation_probe(own->found, TRUE, &job->progress);
}

static void start(SlDecisionView *self, gboolean is_thorough);

static void
finish(SlJob *job, GtkWidget *owner)
{
  SlDecisionView *self = SL_DECISION_VIEW(owner);
  Deciding *own = (Deciding *)job;

  g_clear_pointer(&self->recommendation, sl_recommendation_free);
  self->recommendation = g_steal_pointer(&own->found);
  if (!own->is_thorough && (self->recommendation->advice == SL_RECOMMENDS ||
                            self->recommendation->advice == SL_NOTHING_IS_ENOUGH))
    start(self, TRUE);
  show(self);
}

static void
clear(SlJob *job)
{
  g_clear_pointer(&((Deciding *)job)->found, sl_recommendation_free);
}

static void
start(SlDecisionView *self, gboolean is_thorough)
{
  Deciding *deciding = g_new(Deciding, 1);

  *deciding = (Deciding){{work, finish, clear, sl_project_copy(sl_editor_project(self->editor))},
                         is_thorough};
  sl_job_start(&deciding->job, GTK_WIDGET(self), &self->job);
  sl_job_bar_follow(SL_JOB_BAR(self->job_bar), &self->job,
                    is_thorough ? _("Finding how firm it is") : _("Planning each design"));
}

static void
decide(SlDecisionView *self)
{
  g_clear_handle_id(&self->pause, g_source_remove);
  if (!self->recommendation && !self->job)
    start(self, FALSE);
  show(self);
}

static gboolean
on_pause_over(SlDecisionView *self)
{
  self->pause = 0;
  decide(self);
  return G_SOURCE_REMOVE;
}

static void
on_project_changed(SlDecisionView *self)
{
  sl_job_cancel(&self->job);
  g_clear_pointer(&self->recommendation, sl_recommendation_free);
  g_clear_handle_id(&self->pause, g_source_remove);
  if (!gtk_widget_get_mapped(GTK_WIDGET(self)))
    return;
  self->pause = g_timeout_add(PAUSE_MS, G_SOURCE_FUNC(on_pause_over), self);
  show(self);
}

static void
on_unmap(SlDecisionView *self)
{
  g_clear_handle_id(&self->pause, g_source_remove);
}

static void
on_keep(SlDecisionView *self)
{
  /* The edit takes the recommendation away as stale, but it must last until the edit is done. */
  g_autoptr(SlRecommendation) recommendation =
      sl_editor_make_ready(self->editor) ? g_steal_pointer(&self->recommendation) : NULL;

  if (!recommendation)
    return;
  sl_editor_show_alternative(
      self->editor, sl_edit_keep_designs(sl_editor_document(self->editor), recommendation));
  sl_editor_say(self->editor, _("The protected designs are now alternatives"), TRUE);
}

static gboolean
on_link(SlDecisionView *self, const char *index)
{
  g_signal_emit(self, price_chosen_signal, 0,
                g_array_index(self->recommendation->missing_prices, SlMissingPrice,
                              g_ascii_strtoull(index, NULL, 10))
                    .field);
  return TRUE;
}

static void
on_paint(SlDecisionView *self, const SlPainter *painter, double width)
{
  if (self->recommendation)
    sl_cost_bars_paint(painter, self->recommendation, width);
}

static void
sl_decision_view_finalize(GObject *object)
{
  g_clear_pointer(&SL_DECISION_VIEW(object)->recommendation, sl_recommendation_free);
  G_OBJECT_CLASS(sl_decision_view_parent_class)->finalize(object);
}

static void
sl_decision_view_attach(SlView *view, SlEditor *editor)
{
  SlDecisionView *self = SL_DECISION_VIEW(view);

  self->editor = editor;
  SL_FOLLOW(editor, "project-changed", on_project_changed, self);
}

static void
sl_decision_view_class_init(SlDecisionViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_decision_view_finalize;
  price_chosen_signal = g_signal_new("price-chosen", SL_TYPE_DECISION_VIEW, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  SL_VIEW_CLASS(klass)->attach = sl_decision_view_attach;
  g_type_ensure(SL_TYPE_FIGURE);
  g_type_ensure(SL_TYPE_JOB_BAR);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/compare/decision-view.ui");
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, heading);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, words);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, keep);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, retry);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, bars);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, break_evens);
  gtk_widget_class_bind_template_child(widget_class, SlDecisionView, job_bar);
  gtk_widget_class_bind_template_callback(widget_class, decide);
  gtk_widget_class_bind_template_callback(widget_class, on_unmap);
  gtk_widget_class_bind_template_callback(widget_class, on_link);
  gtk_widget_class_bind_template_callback(widget_class, on_keep);
  gtk_widget_class_bind_template_callback(widget_class, on_paint);
  gtk_widget_class_bind_template_callback(widget_class, show);
}

static void
sl_decision_view_init(SlDecisionView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
