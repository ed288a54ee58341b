#include "document/catalogue.h"

#include "document/storage.h"
#include "model/describe.h"
#include "model/i18n.h"
#include "risk/notation.h"

/* At 20 °C. Iron tape is K.47's figure, from its example III.1. */
const SlChoice sl_sheath_metals[] = {
    {"aluminium", N_("Aluminium"), 28.26},
    {"lead", N_("Lead"), 210},
    {"copper", N_("Copper"), 17.24},
    {"iron", N_("Iron tape"), 130},
    {NULL},
};

typedef struct {
  const char *id, *name, *source;
  SlInsulation insulation;
  int pairs;
  double conductor_mm, sheath_ohm_km, armour_ohm_km; /* 0 for none */
  gboolean has_supporting_wire;
} Copper;

static const Copper coppers[] = {
    {"alu-50", N_("Aluminium, armoured, 50 pairs"), "K.47 Table III.8", SL_PLASTIC, 50, 0.4, 2.9,
     1.7},
    {"lead-400", N_("Lead, paper, 400 pairs"), "K.47 Table III.8", SL_PAPER, 400, 0.4, 1.1, 1.7},
    {"lead-1200", N_("Lead, paper, 1200 pairs"), "K.47 Table III.2", SL_PAPER, 1200, 0.4, 0.54,
     0.37},
    {"alu-100", N_("Aluminium, aerial, 100 pairs"), "K.47 Table III.5", SL_PLASTIC, 100, 0.4, 2.0,
     0, TRUE},
    {"alu-10", N_("Aluminium, aerial, 10 pairs"), "K.47 Table III.5", SL_PLASTIC, 10, 0.4, 5.2, 0,
     TRUE},
    {"shielded-100", N_("Shielded, 100 pairs"), "IEC 61663-2 clause F.2.1.2", SL_PLASTIC, 100, 0.5,
     5},
    {"unshielded-20", N_("Unshielded, 20 pairs"), "IEC 61663-2 clause F.2.1.2", SL_PLASTIC, 20,
     0.5},
    {"drop-2", N_("Drop wire, 2 pairs"), "K.47 Table III.8", SL_PLASTIC, 2, 0.8},
    {"drop-1", N_("Drop wire, 1 pair"), "K.47 Table III.2", SL_PLASTIC, 1, 0.8},
};

/* K.25 has no example, so each of these says what is assumed of it. None has tested currents, and
 * a finding asks for them. */
typedef struct {
  const char *id, *name, *assumed;
  SlFibreType type;
  double sheath_ohm_km, armour_ohm_km; /* 0 for none */
} Fibre;

static const Fibre fibres[] = {
    {"fibre-a", N_("Fibre, metal-free"), N_("Type A: no metal at all, not even a tracer wire"),
     SL_FIBRE_A},
    {"fibre-adss", N_("Fibre, ADSS"), N_("Type A: self-supporting, with no metal at all"),
     SL_FIBRE_A},
    {"fibre-b", N_("Fibre, metal sheath"),
     N_("Type B: a metal moisture barrier, and no metal in the core"), SL_FIBRE_B},
    {"fibre-figure-8", N_("Fibre, figure-8"),
     N_("Type B: a steel messenger, and no metal in the core"), SL_FIBRE_B},
    {"fibre-armoured", N_("Fibre, armoured"),
     N_("Type B: steel armour assumed at 3 Ω/km, and no metal in the core"), SL_FIBRE_B, 0, 3},
    {"fibre-opgw", N_("Fibre, OPGW"),
     N_("Type B: the stranded wires count as armour, assumed at 0.5 Ω/km. Enter the towers’ height "
        "as the line’s"),
     SL_FIBRE_B, 0, 0.5},
    {"fibre-c", N_("Fibre, metal sheath and core"),
     N_("Type C: a steel or copper member inside a sheath assumed at 2 Ω/km"), SL_FIBRE_C, 2},
    {"fibre-tracer", N_("Fibre, duct cable with a tracer wire"),
     N_("Type D: one wire and no sheath, so any flash damages it"), SL_FIBRE_D},
    {"fibre-drop", N_("Fibre drop, steel members"),
     N_("Type D: steel wires and no sheath, so any flash damages it"), SL_FIBRE_D},
};

static SlCable *
add_cable(SlProject *list, const char *id, const char *name, const char *source)
{
  SlCable *cable = (SlCable *)sl_record_new(SL_KIND_CABLE);

  SL_SET(cable, id, SL_VALUE_TEXT(id));
  SL_SET(cable, name, SL_VALUE_TEXT(_(name)));
  SL_SET(cable, source, SL_VALUE_TEXT(source));
  sl_record_append(&list->record, SL_FIELD_OF(list, cables), &cable->record);
  return cable;
}

SlProject *
sl_catalogue_typical(void)
{
  SlProject *list = sl_project_new();

  for (const Copper *copper = coppers; copper < coppers + G_N_ELEMENTS(coppers); copper++) {
    g_autofree char *clause = sl_notation_clause(copper->source);
    SlCable *cable = add_cable(list, copper->id, copper->name, clause);
    SL_SET(cable, insulation, SL_VALUE_CHOICE(copper->insulation));
    SL_SET(cable, pairs, SL_VALUE_NUMBER(copper->pairs));
    SL_SET(cable, conductor_diameter_mm, SL_VALUE_NUMBER(copper->conductor_mm));
    if (copper->sheath_ohm_km > 0)
      SL_SET(cable, sheath_resistance_ohm_km, SL_VALUE_NUMBER(copper->sheath_ohm_km));
    if (copper->armour_ohm_km > 0)
      SL_SET(cable, armour_resistance_ohm_km, SL_VALUE_NUMBER(copper->armour_ohm_km));
    if (copper->has_supporting_wire)
      SL_SET(cable, supporting_wire, SL_VALUE_NUMBER(TRUE));
  }
  for (const Fibre *fibre = fibres; fibre < fibres + G_N_ELEMENTS(fibres); fibre++) {
    SlCable *cable = add_cable(list, fibre->id, fibre->name, _(fibre->assumed));
    SL_SET(cable, kind, SL_VALUE_CHOICE(SL_CABLE_FIBRE));
    SL_SET(cable, fibre_type, SL_VALUE_CHOICE(fibre->type));
    if (fibre->sheath_ohm_km > 0)
      SL_SET(cable, sheath_resistance_ohm_km, SL_VALUE_NUMBER(fibre->sheath_ohm_km));
    if (fibre->armour_ohm_km > 0)
      SL_SET(cable, armour_resistance_ohm_km, SL_VALUE_NUMBER(fibre->armour_ohm_km));
  }
  return list;
}

static const char *
fitting_id(const SlCable *cable, SlInstallation installation)
{
  const gboolean is_heavy = cable->armour_resistance_ohm_km > 0 || cable->sheath_in_soil ||
                            (sl_cable_is_copper(cable) && cable->insulation == SL_PAPER);
  const gboolean is_opgw = g_str_has_prefix(cable->id, "fibre-opgw");

  if (installation == SL_BURIED)
    return g_str_has_prefix(cable->id, "fibre-adss")                  ? "fibre-a"
           : is_opgw || g_str_has_prefix(cable->id, "fibre-figure-8") ? "fibre-armoured"
                                                                      : NULL;
  if (!is_heavy || is_opgw || cable->supporting_wire || cable->kind == SL_CABLE_COAXIAL)
    return NULL;
  return !sl_cable_is_copper(cable) ? "fibre-figure-8" : cable->pairs < 100 ? "alu-10" : "alu-100";
}

/* A thicker cable has a lower sheath resistance, so that of the next smaller one is on the safe
 * side. */
SlCable *
sl_catalogue_fitting(const SlCable *cable, SlInstallation installation)
{
  const char *id = fitting_id(cable, installation);
  if (!id)
    return NULL;

  g_autoptr(SlProject) typical = sl_catalogue_typical();
  SlCable *fitting = (SlCable *)sl_record_copy(sl_list_find(typical->cables, id));
  if (sl_cable_is_copper(cable) && cable->pairs > fitting->pairs) {
    g_autofree char *own_id = g_strdup_printf("alu-aerial-%d", cable->pairs),
                    *name = g_strdup_printf(_("Aluminium, aerial, %d pairs"), cable->pairs);
    g_autofree char *source = g_strdup_printf(_("The figures of the cable of %d pairs in %s"),
                                              fitting->pairs, fitting->source);

    SL_SET(fitting, id, SL_VALUE_TEXT(own_id));
    SL_SET(fitting, name, SL_VALUE_TEXT(name));
    SL_SET(fitting, source, SL_VALUE_TEXT(source));
    SL_SET(fitting, pairs, SL_VALUE_NUMBER(cable->pairs));
  }
  return fitting;
}

static char *
own_path(void)
{
  return g_build_filename(g_get_user_data_dir(), "strikeline", "cables.strikeline", NULL);
}

SlProject *
sl_catalogue_own(GError **error)
{
  g_autofree char *path = own_path();
  if (g_file_test(path, G_FILE_TEST_EXISTS))
    return sl_project_load(path, NULL, NULL, error);

  SlProject *list = sl_project_new();
  sl_record_append(&list->record, SL_FIELD_OF(list, alternatives),
                   sl_record_new(SL_KIND_ALTERNATIVE));
  return list;
}

/* Drops the cables that have this @id or this @name, then adds a copy of @cable if there is one. */
static gboolean
update_own(const char *id, const char *name, const SlCable *cable, GError **error)
{
  g_autoptr(SlProject) list = sl_catalogue_own(error);
  g_autofree char *path = own_path();
  g_autofree char *folder = g_path_get_dirname(path);
  if (!list)
    return FALSE;

  for (guint i = list->cables->len; i-- > 0;) {
    const SlCable *kept = list->cables->pdata[i];
    if (g_strcmp0(kept->id, id) == 0 || (name && g_strcmp0(kept->name, name) == 0))
      sl_record_free(sl_record_steal(&list->record, SL_FIELD_OF(list, cables), i));
  }
  if (cable) {
    SlCable *copy = (SlCable *)sl_record_copy(&cable->record);
    g_autofree char *own_id = sl_list_fresh_id(list->cables, "own-");
    SL_SET(copy, id, SL_VALUE_TEXT(own_id));
    SL_SET(copy, name, SL_VALUE_TEXT(name));
    sl_record_append(&list->record, SL_FIELD_OF(list, cables), &copy->record);
  }
  g_mkdir_with_parents(folder, 0700);
  g_autofree char *fingerprint = sl_project_save(list, path, NULL, NULL, error);
  return fingerprint != NULL;
}

gboolean
sl_catalogue_keep(const SlCable *cable, GError **error)
{
  g_autofree char *name = sl_describe_name(NULL, &cable->record);
  return update_own(NULL, name, cable, error);
}

gboolean
sl_catalogue_forget(const char *id, GError **error)
{
  return update_own(id, NULL, NULL, error);
}

double
sl_sheath_resistance(double resistivity_ohm_mm2_km, double outer_diameter_mm, double thickness_mm)
{
  if (!(thickness_mm > 0 && 2 * thickness_mm <= outer_diameter_mm))
    return NAN;
  return resistivity_ohm_mm2_km / (G_PI * thickness_mm * (outer_diameter_mm - thickness_mm));
}
