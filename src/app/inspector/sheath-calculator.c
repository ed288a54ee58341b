#include "app/inspector/sheath-calculator.h"

#include "app/fields/chooser.h"
#include "app/fields/entry.h"
#include "document/catalogue.h"
#include "document/edit.h"
#include "model/number.h"

enum { DIAMETER, THICKNESS, N_SIZES };

static const SlField size_fields[N_SIZES] = {
    {.type = SL_FIELD_NUMBER,
     .flags = SL_FIELD_REQUIRED,
     .label = N_("Diameter over the metal"),
     .unit = "mm",
     .range = {1, 500},
     .fallback = 20},
    {.type = SL_FIELD_NUMBER,
     .flags = SL_FIELD_REQUIRED,
     .label = N_("Thickness"),
     .unit = "mm",
     .range = {0.01, 50},
     .fallback = 0.2},
};

struct _SlSheathCalculator {
  SlView parent_instance;

  SlEditor *editor;
  const SlCable *cable;
  int metal;
  double sizes_mm[N_SIZES];
  GtkWidget *chooser, *entries[N_SIZES], *diameter_row, *thickness_row, *result, *buttons;
};

G_DEFINE_FINAL_TYPE(SlSheathCalculator, sl_sheath_calculator, SL_TYPE_VIEW)

/* To three digits, as it is shown. */
static double
resistance_of(const SlSheathCalculator *self)
{
  const double exact = sl_sheath_resistance(sl_sheath_metals[self->metal].factor,
                                            self->sizes_mm[DIAMETER], self->sizes_mm[THICKNESS]);
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.3g", exact), NULL);
}

static void
refresh(SlSheathCalculator *self)
{
  const double resistance = resistance_of(self);
  g_autofree char *value = sl_number_with_unit(sl_number_result(resistance), "Ω/km");

  sl_chooser_set_text(SL_CHOOSER(self->chooser), _(sl_sheath_metals[self->metal].label));
  for (int i = 0; i < N_SIZES; i++) {
    g_autofree char *text =
        sl_number_with_unit(sl_number_input(self->sizes_mm[i]), size_fields[i].unit);
    sl_entry_show(SL_ENTRY(self->entries[i]), text, "", FALSE);
  }
  gtk_label_set_text(GTK_LABEL(self->result), isnan(resistance) ? _("Too thick a wall") : value);
  gtk_widget_set_sensitive(self->buttons, sl_field_check_number(SL_FIELD(SL_KIND_CABLE, SlCable,
                                                                         sheath_resistance_ohm_km),
                                                                resistance, NULL));
}

static void
on_fill(SlSheathCalculator *self, SlChooser *chooser)
{
  for (int i = 0; sl_sheath_metals[i].name; i++)
    sl_chooser_add(chooser, _(sl_sheath_metals[i].label), NULL, i, i == self->metal);
}

static void
on_chosen(SlSheathCalculator *self, int metal)
{
  self->metal = metal;
  refresh(self);
}

static void
on_committed(SlSheathCalculator *self, const SlValue *value, GtkWidget *entry)
{
  self->sizes_mm[sl_get_index(entry)] = value->number;
  refresh(self);
}

static void
use_for(SlSheathCalculator *self, const SlField *field)
{
  sl_edit_set(sl_editor_document(self->editor), &self->cable->record, field,
              SL_VALUE_NUMBER(resistance_of(self)));
}

static void
on_use_for_sheath(SlSheathCalculator *self)
{
  use_for(self, SL_FIELD_OF(self->cable, sheath_resistance_ohm_km));
}

static void
on_use_for_armour(SlSheathCalculator *self)
{
  use_for(self, SL_FIELD_OF(self->cable, armour_resistance_ohm_km));
}

static void
sl_sheath_calculator_attach(SlView *view, SlEditor *editor)
{
  SlSheathCalculator *self = SL_SHEATH_CALCULATOR(view);

  self->editor = editor;
}

static void
sl_sheath_calculator_class_init(SlSheathCalculatorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  SL_VIEW_CLASS(klass)->attach = sl_sheath_calculator_attach;
  g_type_ensure(SL_TYPE_CHOOSER);
  gtk_widget_class_set_template_from_resource(
      widget_class, "/org/strikeline/Strikeline/inspector/sheath-calculator.ui");
  gtk_widget_class_bind_template_child(widget_class, SlSheathCalculator, chooser);
  gtk_widget_class_bind_template_child(widget_class, SlSheathCalculator, diameter_row);
  gtk_widget_class_bind_template_child(widget_class, SlSheathCalculator, thickness_row);
  gtk_widget_class_bind_template_child(widget_class, SlSheathCalculator, result);
  gtk_widget_class_bind_template_child(widget_class, SlSheathCalculator, buttons);
  gtk_widget_class_bind_template_callback(widget_class, on_fill);
  gtk_widget_class_bind_template_callback(widget_class, on_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_use_for_sheath);
  gtk_widget_class_bind_template_callback(widget_class, on_use_for_armour);
}

static void
sl_sheath_calculator_init(SlSheathCalculator *self)
{
  gtk_widget_init_template(GTK_WIDGET(self));

  GtkWidget *const rows[N_SIZES] = {self->diameter_row, self->thickness_row};
  for (int i = 0; i < N_SIZES; i++) {
    self->sizes_mm[i] = size_fields[i].fallback;
    self->entries[i] = sl_pack(rows[i], sl_entry_new(&size_fields[i]));
    gtk_widget_set_hexpand(self->entries[i], FALSE);
    sl_set_index(self->entries[i], i);
    SL_FOLLOW(self->entries[i], "committed", on_committed, self);
  }
  refresh(self);
}

void
sl_sheath_calculator_show(SlSheathCalculator *self, const SlCable *cable)
{
  self->cable = cable;
  gtk_widget_set_visible(GTK_WIDGET(self), cable && sl_cable_may_have_sheath(cable));
}
