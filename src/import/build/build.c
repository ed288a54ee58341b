#include "import/build/build.h"

#include "model/i18n.h"
#include "model/number.h"
#include "model/path.h"

SlNode *
sl_build_node(const SlBuild *build, const char *id, const SlPosition *position)
{
  SlNode *node = (SlNode *)sl_record_new(SL_KIND_NODE);

  SL_SET(node, id, SL_VALUE_TEXT(id));
  if (position && !build->route->plane.has_origin)
    SL_SET(node, position, SL_VALUE_POSITIONS(sl_path_new(position, 1)));
  sl_record_append(&build->alternative->record, SL_FIELD_OF(build->alternative, nodes),
                   &node->record);
  return node;
}

SlSection *
sl_build_section(const SlBuild *build, const SlSection *model, SlNode *from, SlNode *to)
{
  SlSection *section = (SlSection *)sl_record_copy(&model->record);

  SL_SET(section, from, SL_VALUE_RECORD(&from->record));
  SL_SET(section, to, SL_VALUE_RECORD(&to->record));
  sl_record_append(&build->alternative->record, SL_FIELD_OF(build->alternative, sections),
                   &section->record);
  return section;
}

static double
users_of(const SlNode *node)
{
  return !isnan(node->users) ? node->users
                             : node->structure && node->structure->role == SL_ROLE_CUSTOMER;
}

/* Of several structures at one node, the one with the highest figure stands for all. */
static int
precedence_of(const SlNode *node)
{
  if (!node->structure)
    return 0;
  if (node->structure->role == SL_ROLE_CUSTOMER)
    return 1;
  if (sl_node_equipment(node) == SL_EQUIPMENT_NONE)
    return 2;
  return (node->structure->role == SL_ROLE_EXCHANGE ? 5 : 3) + (node->equipment_assumed ? 0 : 1);
}

static gboolean
is_of_structure(const SlNode *node, const SlField *field)
{
  return field == SL_FIELD_OF(node, structure) || field == SL_FIELD_OF(node, equipment) ||
         field == SL_FIELD_OF(node, equipment_assumed);
}

void
sl_build_furnish(SlNode *node, const SlPlace *place)
{
  const SlSchema *schema = sl_schema(SL_KIND_NODE);
  const SlNode *own = place->node;
  const gboolean takes_structure = !node->structure || precedence_of(own) > precedence_of(node);
  const double users = place->feature && users_of(node) > 0 && users_of(own) > 0
                           ? users_of(node) + users_of(own)
                           : NAN;

  if (takes_structure && own->structure && own->name)
    SL_SET(node, name, SL_VALUE_UNSET);
  for (const SlField *field = schema->fields; field < schema->fields + schema->n_fields; field++) {
    const gboolean is_taken =
        is_of_structure(node, field)
            ? takes_structure && (own->structure || sl_record_is_given(&own->record, field))
            : sl_record_is_given(&own->record, field) && !sl_record_is_given(&node->record, field);
    if (is_taken)
      sl_record_set(&node->record, field, sl_record_get(&own->record, field));
  }
  if (sl_field_check_number(SL_FIELD_OF(node, users), users, NULL) && !isnan(users))
    SL_SET(node, users, SL_VALUE_NUMBER(users));
}

/* Any flash damages unshielded copper, and then fibre of type D. Among shielded cables, the sheath
 * breaks down at a current in proportion to U_b / R (K.47 eq. A.1). Copper goes before fibre, since
 * more methods assess it. */
static double
cable_weakness(const SlCable *cable)
{
  const double stress = sl_cable_is_shielded(cable)
                            ? 1000 * sl_cable_resistance(cable) / sl_cable_breakdown_voltage(cable)
                            : 0;
  const double within_class = isfinite(stress) ? stress / (1 + stress) : 0;

  if (sl_cable_is_copper(cable))
    return sl_cable_is_shielded(cable) ? 3 + within_class
                                       : 4 + 1.0 / (1 + sl_cable_count_conductors(cable));
  if (!sl_cable_has_metal(cable))
    return 0;
  return sl_cable_fibre_type(cable) == SL_FIBRE_D ? 2 : 1 + within_class;
}

/* An assumed cable may be the weakest of its medium, and must not hide behind a stronger one. */
double
sl_section_weakness(const SlSection *section)
{
  const double own = cable_weakness(section->cable);

  if (section->medium_assumed || (section->cable_assumed && sl_cable_is_copper(section->cable)))
    return fmax(own, 3.9 + own / 100);
  return section->cable_assumed ? fmax(own, 1.9 + own / 100) : own;
}

gboolean
sl_build_counts_shared_once(const SlBuild *build)
{
  return !build->route->is_export &&
         sl_choices_choice(build->minutes->choices, SL_TOPIC_SHARED, NULL) != SL_SHARED_APART;
}

void
sl_build_tell_shared(SlBuild *build, guint n, double length_m, SlCertainty certainty)
{
  if (sl_choices_choice(build->minutes->choices, SL_TOPIC_SHARED, NULL) == SL_SHARED_APART)
    sl_decide_choice(build->minutes, SL_TOPIC_SHARED, NULL, SL_SHARED_APART, SL_DECISION_CHOSEN,
                     g_strdup(_("Different cables on one route are each counted.")));
  else if (n > 0)
    sl_decide_choice(
        build->minutes, SL_TOPIC_SHARED, NULL, SL_SHARED_ONCE, certainty,
        g_strdup_printf(ngettext("%u line repeats another, or shares its trench or poles, for %s "
                                 "m. That route counts once, with the weakest cable.",
                                 "%u lines repeat others, or share their trenches or poles, for %s "
                                 "m. Each route counts once, with the weakest cable.",
                                 n),
                        n, sl_number_amount(round(length_m)).text));
  build->dropped_m += length_m;
}
