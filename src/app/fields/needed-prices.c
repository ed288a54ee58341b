#include "app/fields/needed-prices.h"

#include "app/fields/field-row.h"
#include "study/recommendation.h"

typedef enum { PROP_MEASURES_ONLY = 1, N_PROPS } Property;
static GParamSpec *properties[N_PROPS];

struct _SlNeededPrices {
  SlView parent_instance;

  SlEditor *editor;
  gboolean measures_only;
  GArray *prices;  /* SlMissingPrice: the currency, and then all that have been asked for */
  GPtrArray *rows; /* of each */
  GtkWidget *required, *measures, *measures_part, *required_title;
};

G_DEFINE_FINAL_TYPE(SlNeededPrices, sl_needed_prices, SL_TYPE_VIEW)

/* A row stays once it is there, so that none moves or goes while prices are typed. */
static void
add_row(SlNeededPrices *self, GtkWidget *list, SlMissingPrice price)
{
  for (guint i = 0; i < self->prices->len; i++)
    if (memcmp(&g_array_index(self->prices, SlMissingPrice, i), &price, sizeof price) == 0)
      return;
  g_array_append_vals(self->prices, &price, 1);
  g_ptr_array_add(self->rows, sl_field_row_new(self->editor, price.field));
  gtk_list_box_append(GTK_LIST_BOX(list), self->rows->pdata[self->rows->len - 1]);
}

static void
drop_gone_cables(SlNeededPrices *self)
{
  for (guint i = self->prices->len; i-- > 0;) {
    const SlMissingPrice *price = &g_array_index(self->prices, SlMissingPrice, i);
    if (price->record != &sl_editor_project(self->editor)->prices->record &&
        !g_ptr_array_find(sl_editor_project(self->editor)->cables, price->record, NULL)) {
      gtk_list_box_remove(GTK_LIST_BOX(self->required), g_ptr_array_steal_index(self->rows, i));
      g_array_remove_index(self->prices, i);
    }
  }
}

static void
refresh(SlNeededPrices *self)
{
  const SlProject *project = sl_editor_project(self->editor);
  g_autoptr(GPtrArray) assessments = g_ptr_array_new();
  guint n_required = 0;

  for (guint i = 0; i < project->alternatives->len; i++)
    if (!self->measures_only ||
        project->alternatives->pdata[i] == sl_editor_alternative(self->editor))
      g_ptr_array_add(assessments,
                      (SlAssessment *)sl_document_assessment(sl_editor_document(self->editor),
                                                             project->alternatives->pdata[i]));

  g_autoptr(GArray) wanted = sl_prices_to_decide(assessments, &n_required);
  add_row(self, self->required,
          (SlMissingPrice){&project->prices->record, SL_FIELD_OF(project->prices, currency)});
  for (guint i = self->measures_only ? n_required : 0; i < wanted->len; i++)
    add_row(self, i < n_required ? self->required : self->measures,
            g_array_index(wanted, SlMissingPrice, i));
  for (guint i = 0; i < self->rows->len; i++) {
    SlMissingPrice *price = &g_array_index(self->prices, SlMissingPrice, i);
    g_autofree char *title =
        price->record->kind == SL_KIND_CABLE ? sl_missing_price_label(price) : NULL;

    sl_field_row_show(self->rows->pdata[i], &(GPtrArray){(gpointer *)&price->record, 1});
    if (title)
      sl_field_row_set_title(self->rows->pdata[i], title);
  }
  gtk_widget_set_visible(self->measures_part, gtk_widget_get_first_child(self->measures) != NULL);
}

static void
sl_needed_prices_finalize(GObject *object)
{
  g_array_unref(SL_NEEDED_PRICES(object)->prices);
  g_ptr_array_unref(SL_NEEDED_PRICES(object)->rows);
  G_OBJECT_CLASS(sl_needed_prices_parent_class)->finalize(object);
}

static void
sl_needed_prices_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  const SlNeededPrices *self = SL_NEEDED_PRICES(object);

  switch ((Property)id) {
  case PROP_MEASURES_ONLY:
    g_value_set_boolean(value, self->measures_only);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_needed_prices_set_property(GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  SlNeededPrices *self = SL_NEEDED_PRICES(object);

  switch ((Property)id) {
  case PROP_MEASURES_ONLY:
    self->measures_only = g_value_get_boolean(value);
    gtk_widget_set_visible(self->required_title, !self->measures_only);
    break;
  default:
    G_OBJECT_WARN_INVALID_PROPERTY_ID(object, id, spec);
  }
}

static void
sl_needed_prices_attach(SlView *view, SlEditor *editor)
{
  SlNeededPrices *self = SL_NEEDED_PRICES(view);

  self->editor = editor;
  SL_FOLLOW(editor, "project-changed", drop_gone_cables, self);
  sl_follow_on_show(editor, GTK_WIDGET(self), G_CALLBACK(refresh));
}

static void
sl_needed_prices_class_init(SlNeededPricesClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = sl_needed_prices_finalize;
  G_OBJECT_CLASS(klass)->get_property = sl_needed_prices_get_property;
  G_OBJECT_CLASS(klass)->set_property = sl_needed_prices_set_property;
  properties[PROP_MEASURES_ONLY] =
      g_param_spec_boolean("measures-only", NULL, NULL, FALSE, SL_PARAM_PLAIN);
  g_object_class_install_properties(G_OBJECT_CLASS(klass), N_PROPS, properties);
  SL_VIEW_CLASS(klass)->attach = sl_needed_prices_attach;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/strikeline/Strikeline/fields/needed-prices.ui");
  gtk_widget_class_bind_template_child(widget_class, SlNeededPrices, required_title);
  gtk_widget_class_bind_template_child(widget_class, SlNeededPrices, required);
  gtk_widget_class_bind_template_child(widget_class, SlNeededPrices, measures_part);
  gtk_widget_class_bind_template_child(widget_class, SlNeededPrices, measures);
}

static void
sl_needed_prices_init(SlNeededPrices *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));
  self->prices = g_array_new(FALSE, FALSE, sizeof(SlMissingPrice));
  self->rows = g_ptr_array_new();
}

void
sl_needed_prices_focus(SlNeededPrices *self, const SlField *field)
{
  refresh(self);
  for (guint i = 0; i < self->prices->len; i++) {
    const SlMissingPrice *price = &g_array_index(self->prices, SlMissingPrice, i);
    if (price->field == field && !sl_record_is_given(price->record, field)) {
      gtk_widget_child_focus(self->rows->pdata[i], GTK_DIR_TAB_FORWARD);
      return;
    }
  }
}
