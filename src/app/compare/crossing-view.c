#include "app/compare/crossing-view.h"

#include "app/common/figure.h"
#include "app/fields/chooser.h"
#include "draw/crossing-plot.h"
#include "model/describe.h"

/* Any other section is chosen on the route. */
enum { MOST_CHOICES = 100 };

struct _SlCrossingView {
  SlView parent_instance;

  SlEditor *editor;
  SlCrossing crossing;
  GtkWidget *chooser, *words, *plot;
};

G_DEFINE_FINAL_TYPE(SlCrossingView, sl_crossing_view, SL_TYPE_VIEW)

static const SlSection *
shown_section(SlCrossingView *self)
{
  g_autoptr(GPtrArray) selected = sl_editor_selection_of(self->editor, SL_KIND_SECTION);
  const GPtrArray *all = sl_editor_alternative(self->editor)->sections;
  const GArray *shares = sl_editor_shares(self->editor, SL_BY_ELEMENT);

  if (selected->len > 0)
    return selected->pdata[0];
  for (guint i = 0; shares && i < shares->len; i++)
    if (g_array_index(shares, SlShare, i).record->kind == SL_KIND_SECTION)
      return (const SlSection *)g_array_index(shares, SlShare, i).record;
  return all->len > 0 ? all->pdata[0] : NULL;
}

static void
refresh(SlCrossingView *self)
{
  const SlSection *section = shown_section(self);

  gtk_widget_set_visible(self->chooser, section != NULL);
  gtk_widget_hide(self->plot);
  if (!section) {
    gtk_label_set_text(GTK_LABEL(self->words), _("This alternative has no line."));
    return;
  }
  self->crossing = sl_crossing(section);

  g_autofree char *title = sl_describe_title(sl_editor_network(self->editor), &section->record);
  g_autofree char *words = sl_crossing_words(&self->crossing);
  sl_chooser_set_text(SL_CHOOSER(self->chooser), title);
  gtk_label_set_text(GTK_LABEL(self->words), words);
  gtk_widget_set_visible(
      self->plot, self->crossing.own_risk[SL_AERIAL] + self->crossing.own_risk[SL_BURIED] > 0);
  sl_figure_describe(self->plot, words);
}

static void
on_paint(SlCrossingView *self, const SlPainter *painter, double width, double height)
{
  sl_crossing_paint(painter, &self->crossing, width, height);
}

static void
on_fill(SlCrossingView *self, SlChooser *chooser)
{
  const GPtrArray *sections = sl_editor_alternative(self->editor)->sections;
  const SlSection *shown = shown_section(self);

  for (guint i = 0; i < MIN(sections->len, MOST_CHOICES); i++) {
    g_autofree char *title = sl_describe_title(sl_editor_network(self->editor), sections->pdata[i]);
    sl_chooser_add(chooser, title, NULL, (int)i, sections->pdata[i] == shown);
  }
}

static void
on_chosen(SlCrossingView *self, int index)
{
  sl_editor_select(self->editor, sl_editor_alternative(self->editor)->sections->pdata[index]);
}

static void
sl_crossing_view_attach(SlView *view, SlEditor *editor)
{
  SlCrossingView *self = SL_CROSSING_VIEW(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
  sl_follow_while_shown(editor, "selection-changed", GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_crossing_view_class_init(SlCrossingViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_crossing_view_attach;
  g_type_ensure(SL_TYPE_CHOOSER);
  g_type_ensure(SL_TYPE_FIGURE);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/compare/crossing-view.ui");
  gtk_widget_class_bind_template_child(widget_class, SlCrossingView, chooser);
  gtk_widget_class_bind_template_child(widget_class, SlCrossingView, words);
  gtk_widget_class_bind_template_child(widget_class, SlCrossingView, plot);
  gtk_widget_class_bind_template_callback(widget_class, on_fill);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_paint);
}

static void
sl_crossing_view_init(SlCrossingView *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
