#include "model/describe.h"

#include "model/i18n.h"
#include "model/number.h"

static const char *
choice_label(const SlRecord *record, const SlField *field)
{
  const int choice = sl_record_choice(record, field);
  return choice == SL_NO_CHOICE ? "" : sl_translate(field->choices[choice].label);
}

char *
sl_describe_cable(const SlCable *cable)
{
  if (sl_cable_is_hybrid(cable))
    return g_strdup_printf(ngettext("Fibre with %d pair", "Fibre with %d pairs", cable->pairs),
                           cable->pairs);
  if (sl_cable_is_fibre(cable)) {
    const SlFibreType type = sl_cable_fibre_type(cable);
    return type == SL_FIBRE_UNKNOWN
               ? g_strdup(_("Fibre"))
               : g_strdup_printf(_("Fibre %s"),
                                 _(SL_FIELD_OF(cable, fibre_type)->choices[type].label));
  }

  const char *shield = sl_cable_is_shielded(cable) ? _("Shielded") : _("Unshielded");
  if (!isnan(cable->armour_resistance_ohm_km))
    shield = _("Armoured");
  if (cable->kind == SL_CABLE_COAXIAL)
    return g_strdup_printf(_("%s, coaxial"), shield);
  if (cable->insulation == SL_PAPER)
    return g_strdup_printf(ngettext("%s, paper, %d pair", "%s, paper, %d pairs", cable->pairs),
                           shield, cable->pairs);
  return g_strdup_printf(ngettext("%s, %d pair", "%s, %d pairs", cable->pairs), shield,
                         cable->pairs);
}

static gboolean
are_described_alike(const SlCable *a, const SlCable *b)
{
  if (!sl_cable_is_copper(a) || !sl_cable_is_copper(b))
    return sl_cable_is_copper(a) == sl_cable_is_copper(b) &&
           sl_cable_fibre_type(a) == sl_cable_fibre_type(b);
  return a->kind == b->kind && sl_cable_is_shielded(a) == sl_cable_is_shielded(b) &&
         isnan(a->armour_resistance_ohm_km) == isnan(b->armour_resistance_ohm_km) &&
         (a->kind == SL_CABLE_COAXIAL || (a->pairs == b->pairs && a->insulation == b->insulation));
}

/* The id is added only where it tells two cables apart. */
static char *
name_cable(const SlCable *cable)
{
  enum { MOST_COMPARED = 50 };
  const GPtrArray *all = cable->record.parent ? sl_project_of(&cable->record)->cables : NULL;
  g_autofree char *build = sl_describe_cable(cable), *id = sl_text_isolated(cable->id);
  gboolean needs_id = all && all->len > MOST_COMPARED;

  for (guint i = 0; all && !needs_id && i < all->len; i++) {
    const SlCable *other = all->pdata[i];
    needs_id = other != cable && !other->name && are_described_alike(cable, other);
  }
  return needs_id ? g_strdup_printf("%s (%s)", build, id) : g_steal_pointer(&build);
}

/* A named building whose drop leaves a branch point, or NULL. Dead ends come last in a junction. */
static const SlNode *
landmark_of(SlNetwork *network, const SlNode *node)
{
  const SlJunction junction = sl_network_junction(network, node);
  const SlNode *end =
      junction.n >= 2 ? sl_section_other_end(junction.sections[junction.n - 1], node) : NULL;

  return end && sl_node_name(end) && sl_network_junction(network, end).n == 1 &&
                 !sl_node_is_site(end) && !sl_network_is_single_line(network)
             ? end
             : NULL;
}

/* Letters, with the name of what stands near. */
static char *
name_by_landmark(const char *letters, const SlNode *landmark)
{
  g_autofree char *name = landmark ? sl_text_isolated(landmark->name) : NULL;
  return name ? g_strdup_printf(_("%s by %s"), letters, name) : g_strdup(letters);
}

static char *
name_section(SlNetwork *network, const SlSection *section)
{
  const SlNode *near = sl_network_near_end(network, section),
               *far = sl_section_other_end(section, near);

  if (sl_node_name(near) || sl_node_name(far)) {
    g_autofree char *from = sl_text_isolated(
        sl_node_name(near) ? sl_node_name(near) : sl_network_letters(network, near));
    g_autofree char *to =
        sl_text_isolated(sl_node_name(far) ? sl_node_name(far) : sl_network_letters(network, far));
    return g_strdup_printf("%s – %s", from, to);
  }
  g_autofree char *letters =
      g_strconcat(sl_network_letters(network, near), "/", sl_network_letters(network, far), NULL);
  return name_by_landmark(letters, landmark_of(network, far));
}

char *
sl_describe_name(SlNetwork *network, const SlRecord *record)
{
  const char *name = sl_record_name(record);
  const char *label = sl_translate(sl_schema(record->kind)->label);

  if (name)
    return sl_text_isolated(name);
  switch (record->kind) {
  case SL_KIND_NODE:
    return name_by_landmark(sl_network_letters(network, (const SlNode *)record),
                            landmark_of(network, (const SlNode *)record));
  case SL_KIND_SECTION:
    return name_section(network, (const SlSection *)record);
  case SL_KIND_CABLE:
    return name_cable((const SlCable *)record);
  case SL_KIND_ALTERNATIVE:
  case SL_KIND_SERVICE:
  case SL_KIND_ZONE:
  case SL_KIND_WIRE:
    return g_strdup_printf("%s %u", label, record->index + 1);
  default:
    return g_strdup(label);
  }
}

char *
sl_describe_title(SlNetwork *network, const SlRecord *record)
{
  const SlRecord *element = sl_element_of(record);
  if (!element)
    return sl_describe_name(network, record);

  g_autofree char *name = sl_describe_name(network, element);
  const char *label = sl_translate(sl_schema(element->kind)->label);
  const SlStructure *structure =
      element->kind == SL_KIND_NODE ? ((const SlNode *)element)->structure : NULL;
  if (structure)
    label = choice_label(&structure->record, SL_FIELD_OF(structure, role));

  const SlRecord *part = sl_record_ancestor(record, SL_KIND_SERVICE);
  if (!part)
    part = sl_record_ancestor(record, SL_KIND_ZONE);

  /* A building's own name says what it is. */
  g_autofree char *title =
      structure && sl_record_name(element) ? g_strdup(name) : g_strdup_printf("%s %s", label, name);
  g_autofree char *part_name = part ? sl_describe_name(network, part) : NULL;
  return g_strjoin(", ", title, part_name, NULL);
}

char *
sl_describe_measure(SlMeasure measure, int wires)
{
  if (measure == SL_SHIELD_WIRES)
    return g_strdup_printf(ngettext("%d shield wire", "%d shield wires", wires), wires);
  return g_strdup(_(SL_FIELD(SL_KIND_PROTECTION, SlProtection, measure)->choices[measure].label));
}

char *
sl_describe_value(const SlRecord *record, const SlField *field)
{
  const SlOrigin origin = sl_record_origin(record, field);
  const double number = sl_record_number(record, field);

  if (origin == SL_ORIGIN_NONE)
    return g_strdup("");
  switch (field->type) {
  case SL_FIELD_TEXT:
  case SL_FIELD_ID:
    return sl_text_isolated(sl_record_text(record, field));
  case SL_FIELD_NUMBER:
  case SL_FIELD_INTEGER:
    return sl_number_with_unit(sl_number_trimmed(number, origin == SL_ORIGIN_GIVEN ? 10 : 4),
                               field->unit);
  case SL_FIELD_BOOLEAN:
    return g_strdup(number != 0 ? _("Yes") : _("No"));
  case SL_FIELD_FACTOR:
    if (sl_record_choice(record, field) == SL_NO_CHOICE)
      return g_strdup_printf(_("Own factor, %s"), sl_number_trimmed(number, 10).text);
    G_GNUC_FALLTHROUGH;
  case SL_FIELD_ENUM:
    return g_strdup(choice_label(record, field));
  case SL_FIELD_REFERENCE:
    return sl_describe_name(NULL, sl_record_target(record, field));
  default:
    return g_strdup("");
  }
}

const char *
sl_describe_origin(const SlRecord *record, const SlField *field)
{
  const SlOrigin origin = sl_record_origin(record, field);

  if (origin != SL_ORIGIN_DERIVED)
    return origin == SL_ORIGIN_DEFAULT ? _("default") : NULL;
  /* An element that gives one figure on thunderstorms derives the other from it. */
  const gboolean is_storms =
      field->derive == sl_flash_density || field->derive == sl_thunderstorm_days;
  return is_storms && sl_storms_source(record) == record ? _("derived") : _(field->derived_from);
}

char *
sl_describe_length(double length_m)
{
  if (length_m >= 1e6)
    return sl_number_with_unit(sl_number_amount(round(length_m / 1000)), "km");
  if (length_m >= 10000)
    return sl_number_with_unit(sl_number_trimmed(length_m / 1000, 3), "km");
  return sl_number_with_unit(sl_number_trimmed(length_m, 3), "m");
}

char *
sl_describe_money(const SlProject *project, double amount)
{
  const char *currency = project->prices->currency;
  const SlNumberText number = sl_number_amount(amount);

  if (!currency || !*currency || !isfinite(amount))
    return g_strdup(number.text);
  g_autofree char *name = sl_text_isolated(currency);
  return g_strconcat(number.text, "\u00a0", name, NULL);
}

char *
sl_describe_money_roughly(const SlProject *project, double amount)
{
  if (!(amount >= 1e7 && amount < 1e12))
    return sl_describe_money(project, amount >= 100 ? round(amount) : amount);

  g_autofree char *currency =
      sl_text_isolated(project->prices->currency ? project->prices->currency : "");
  return g_strchomp(
      g_strdup_printf(_("%s million %s"), sl_number_trimmed(amount / 1e6, 3).text, currency));
}

const SlAlternative *
sl_project_find_alternative(const SlProject *project, const char *name)
{
  for (guint i = 0; name && i < project->alternatives->len; i++) {
    const SlAlternative *alternative = project->alternatives->pdata[i];
    g_autofree char *shown = sl_describe_name(NULL, &alternative->record);
    g_autofree char *plain = sl_text_without_isolation(shown),
                    *wanted = sl_text_without_isolation(name);
    if (g_str_equal(plain, wanted) || g_strcmp0(alternative->name, name) == 0)
      return alternative;
  }
  return NULL;
}

char *
sl_describe_raster(const SlRaster *raster)
{
  static const char *const periods[] = {
      [SL_PER_YEAR] = N_("Its values are read per km² and year, and the share that reaches the "
                         "ground is taken as %s."),
      [SL_PER_MONTH] = N_("Its values are read per km² and month, and the share that reaches the "
                          "ground is taken as %s."),
      [SL_PER_DAY] = N_("Its values are read per km² and day, and the share that reaches the "
                        "ground is taken as %s.")};
  const gboolean is_soil =
      raster->record.parent && ((const SlMap *)raster->record.parent)->soil_resistivity == raster;
  g_autofree char *file = g_path_get_basename(raster->file ? raster->file : "?"),
                  *name = g_strjoin(", ", file, raster->variable, NULL);
  g_autoptr(GString) text = g_string_new(NULL);

  g_string_printf(
      text,
      is_soil
          ? _("The soil resistivity of each section is its mean in the raster “%s”.")
          : _("The flash density of each section and structure is its mean in the raster “%s”."),
      name);
  if (raster->unit && is_soil) {
    g_string_append_printf(g_string_append_c(text, ' '), _("Its values are read in “%s”."),
                           raster->unit);
  } else if (raster->unit) {
    g_string_append_printf(
        g_string_append_c(text, ' '),
        _("Its values are read in “%s”, and the share that reaches the ground is taken as %s."),
        raster->unit, sl_number_trimmed(raster->ground_share, 4).text);
  } else if (!is_soil && SL_GIVEN(raster, period)) {
    g_autoptr(GString) sentence = g_string_new(_(periods[raster->period]));
    g_string_replace(sentence, "%s", sl_number_trimmed(raster->ground_share, 4).text, 1);
    g_string_append(g_string_append_c(text, ' '), sentence->str);
  }
  if (raster->source)
    g_string_append_printf(g_string_append_c(text, ' '), _("The file says: “%s”"), raster->source);
  return sl_text_one_line(text->str);
}

char *
sl_describe_list(const GPtrArray *texts)
{
  g_autoptr(GString) others = g_string_new(NULL);

  if (texts->len < 2)
    return g_strdup(texts->len ? texts->pdata[0] : "");
  for (guint i = 0; i + 1 < texts->len; i++)
    g_string_append_printf(others, i ? ", %s" : "%s", (const char *)texts->pdata[i]);
  return g_strdup_printf(C_("list", "%s and %s"), others->str,
                         (const char *)texts->pdata[texts->len - 1]);
}
