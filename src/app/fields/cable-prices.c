#include "app/fields/cable-prices.h"

#include "app/fields/field-row.h"
#include "model/describe.h"

enum { MOST_ROWS = 200 };

struct _SlCablePrices {
  SlView parent_instance;

  SlEditor *editor;
  GtkListBox *list;
};

G_DEFINE_FINAL_TYPE(SlCablePrices, sl_cable_prices, SL_TYPE_VIEW)

static void
refresh(SlCablePrices *self)
{
  const GPtrArray *cables = sl_editor_project(self->editor)->cables;

  for (guint i = 0;
       i < MIN(cables->len, MOST_ROWS) || gtk_list_box_get_row_at_index(self->list, (int)i); i++) {
    if (!gtk_list_box_get_row_at_index(self->list, (int)i))
      gtk_list_box_append(
          self->list,
          sl_field_row_new(self->editor, SL_FIELD(SL_KIND_CABLE, SlCable, price_per_m)));

    SlFieldRow *row = SL_FIELD_ROW(gtk_list_box_get_row_at_index(self->list, (int)i));
    sl_field_row_show(row, i < cables->len ? &(GPtrArray){&cables->pdata[i], 1} : NULL);
    if (i < cables->len) {
      g_autofree char *name = sl_describe_name(NULL, cables->pdata[i]);
      sl_field_row_set_title(row, name);
    }
  }
  gtk_widget_set_visible(GTK_WIDGET(self->list), cables->len > 0);
}

static void
sl_cable_prices_attach(SlView *view, SlEditor *editor)
{
  SlCablePrices *self = SL_CABLE_PRICES(view);

  self->editor = editor;
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_cable_prices_class_init(SlCablePricesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_cable_prices_attach;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/fields/cable-prices.ui");
  gtk_widget_class_bind_template_child(widget_class, SlCablePrices, list);
}

static void
sl_cable_prices_init(SlCablePrices *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
}
