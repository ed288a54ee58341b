/* What stands at a point or at a span's end: its name, its structure and its users. */
#include "document/edit.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

enum { MOST_KINDS_TOLD = 60, LONGEST_KIND = 40 };

typedef struct {
  SlInterpreter *interpreter;
  GHashTable *told; /* the texts whose meaning has been recorded */
  guint n_named;    /* structures that only a name speaks of */
} Placer;

/* What stands at a point. */
typedef struct {
  int role;         /* SlRole, SL_ROLE_PASSIVE or SL_ROLE_NONE; SL_NO_CHOICE if nothing says */
  gboolean is_sure; /* that a site has equipment */
  gboolean is_pole;
} Kind;

static gboolean
is_site(int role)
{
  return role == SL_ROLE_EXCHANGE || role == SL_ROLE_REMOTE;
}

/* "DSLAM at PCP 4" may or may not be on this cable, so it is a site in doubt. */
static Kind
kind_said(SlSenses senses)
{
  const SlSenses equipment = senses & (SL_SAYS_ACTIVE | SL_SAYS_PASSIVE);
  const int role = sl_senses_role(senses);

  if (role == SL_NO_CHOICE)
    return (Kind){senses & SL_SAYS_POINT_KIND ? SL_ROLE_NONE : SL_NO_CHOICE,
                  .is_pole = (senses & SL_SAYS_POLE) != 0};
  if (is_site(role) && equipment == SL_SAYS_PASSIVE)
    return (Kind){SL_ROLE_PASSIVE};
  return (Kind){role, equipment == SL_SAYS_ACTIVE};
}

/* What the user says of @text, or else @said. */
static Kind
decide_kind(Placer *self, const char *text, Kind said)
{
  const SlInterpreter *interpreter = self->interpreter;
  const int chosen =
      text ? sl_choices_choice(interpreter->choices, SL_TOPIC_ROLE_OF, text) : SL_NO_CHOICE;
  const Kind kind = chosen == SL_NO_CHOICE ? said : (Kind){chosen, TRUE, said.is_pole};

  if (!text || g_hash_table_size(self->told) >= MOST_KINDS_TOLD ||
      !g_hash_table_add(self->told, (char *)text))
    return kind;

  g_autofree char *shown = sl_text_excerpt(text);
  const int told = kind.role == SL_NO_CHOICE ? SL_ROLE_NONE : kind.role;
  if (is_site(kind.role) && !kind.is_sure)
    sl_decide_choice(
        interpreter->minutes, SL_TOPIC_ROLE_OF, text, told, SL_DECISION_GUESSED,
        g_strdup_printf(_("“%s” is assumed to be a site with equipment. It may be passive."),
                        shown))
        ->proposal = g_strdup("passive");
  else if (kind.role == SL_NO_CHOICE && !sl_says(interpreter, text, SL_TEXT_STATED).is_understood)
    sl_decide_choice(
        interpreter->minutes, SL_TOPIC_ROLE_OF, text, told, SL_DECISION_GUESSED,
        g_strdup_printf(_("“%s” is not understood as a kind of point, and gives no structure."),
                        shown));
  else
    sl_decide_choice(interpreter->minutes, SL_TOPIC_ROLE_OF, text, told, SL_DECISION_PLAIN,
                     g_strdup_printf(_("“%s” is read as: %s."), shown,
                                     _(sl_topic(SL_TOPIC_ROLE_OF)->field.choices[told].label)));
  return kind;
}

/* @cell may be NULL. */
static Kind
decide_stated(Placer *self, const SlCell *cell)
{
  if (!cell)
    return (Kind){SL_NO_CHOICE};

  const Kind kind = decide_kind(
      self, cell->text, kind_said(sl_says(self->interpreter, cell->text, SL_TEXT_STATED).senses));
  if (kind.role == SL_NO_CHOICE && !g_hash_table_contains(self->told, cell->text))
    sl_list_unknown(self->interpreter, cell);
  return kind;
}

/* A column of no known meaning counts only where its whole value is a kind of point, as
 * OpenStreetMap's telecom=exchange is. */
static const SlCell *
stated_kind(const SlInterpreter *self, const SlFeature *feature)
{
  static const char *const keys[] = {"structure", SL_KEY_KIND, SL_KEY_CABLE_TAG, "installation",
                                     "equipment"};
  const SlCell *first = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(keys); i++) {
    const SlCell *cell = sl_value_of(self, feature, keys[i]);
    if (cell && (sl_says(self, cell->text, SL_TEXT_STATED).senses & SL_SAYS_POINT_KIND))
      return cell;
    first = first || i > 1 ? first : cell;
  }
  for (guint i = 0; !first && i < feature->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, feature, i);
    const SlMeaning *meaning = sl_cell_meaning(self, cell);
    const SlSaying saying = meaning->key || meaning->rank == SL_RANK_CHOSEN ||
                                    strlen(cell->text) > LONGEST_KIND ||
                                    strpbrk(cell->text, "0123456789")
                                ? (SlSaying){0}
                                : sl_says(self, cell->text, SL_TEXT_FREE);
    /* "Central" is a region more often than an exchange. */
    if (saying.is_understood && (saying.senses & SL_SAYS_POINT_KIND) && !saying.is_weak) {
      sl_use_cell(self, cell);
      return cell;
    }
  }
  return first;
}

/* In a folder that is named after a site, a weak word for that site is no chance. */
static Kind
kind_named(const SlInterpreter *self, const SlPlace *place)
{
  const char *own = sl_text_of(self, place->feature, "name"), *name = own ? own : place->id;
  const SlSenses hint = self->layer_words[place->feature->layer].site_hint;
  const SlSenses boldly = hint ? sl_says(self, name, SL_TEXT_STATED).senses : 0;
  Kind kind = kind_said(boldly & hint ? boldly : sl_says(self, name, SL_TEXT_FREE).senses);

  kind.is_sure = FALSE;
  return kind;
}

/* A folder of "Poles and cabinets" leaves it to the name. So does a folder further out, if the name
 * says anything. */
static Kind
kind_by_layer(Placer *self, const SlLayerWords *layer, Kind named)
{
  Kind kind = kind_said(layer->point.senses);

  if (!layer->point_name || (layer->is_point_inherited && named.role != SL_NO_CHOICE) ||
      (kind.role == SL_ROLE_NONE && (layer->point.senses & SL_SAYS_ROLE)))
    return (Kind){SL_NO_CHOICE};
  kind.is_sure &= !layer->point.is_weak;
  kind = decide_kind(self, layer->point_name, kind);
  kind.is_sure &= !layer->is_point_inherited ||
                  sl_choices_text(self->interpreter->choices, SL_TOPIC_ROLE_OF, layer->point_name);
  return kind;
}

static Kind
kind_of_point(Placer *self, const SlPlace *place)
{
  const SlInterpreter *interpreter = self->interpreter;
  const Kind named = kind_named(interpreter, place);
  const SlSenses equipment =
      sl_says(interpreter, sl_text_of(interpreter, place->feature, "equipment"), SL_TEXT_STATED)
          .senses &
      (SL_SAYS_ACTIVE | SL_SAYS_PASSIVE);
  Kind kind = decide_stated(self, stated_kind(interpreter, place->feature));

  if (kind.role == SL_NO_CHOICE)
    kind = kind_by_layer(self, &interpreter->layer_words[place->feature->layer], named);
  if (kind.role == SL_NO_CHOICE) {
    kind = named;
    self->n_named += named.role != SL_NO_CHOICE && named.role != SL_ROLE_NONE;
  }
  if (!is_site(kind.role) || kind.is_sure)
    return kind;
  /* Its equipment, or a name such as "PCP 12", says which sort of cabinet it is. */
  if (equipment == SL_SAYS_PASSIVE || (!equipment && named.role == SL_ROLE_PASSIVE))
    return (Kind){SL_ROLE_PASSIVE};
  return (Kind){kind.role, equipment == SL_SAYS_ACTIVE};
}

static void
give_kind(SlNode *node, Kind kind)
{
  if (kind.role == SL_NO_CHOICE || kind.role == SL_ROLE_NONE)
    return;

  SlStructure *structure = (SlStructure *)sl_record_new(SL_KIND_STRUCTURE);
  SL_SET(structure, role,
         SL_VALUE_CHOICE(kind.role == SL_ROLE_PASSIVE ? SL_ROLE_REMOTE : kind.role));
  sl_structure_give_typical_size(structure);
  SL_SET(structure, size_assumed, SL_VALUE_NUMBER(TRUE));
  SL_SET(node, structure, SL_VALUE_RECORD(&structure->record));
  if (kind.role == SL_ROLE_PASSIVE)
    SL_SET(node, equipment, SL_VALUE_CHOICE(SL_EQUIPMENT_NONE));
  else if (is_site(kind.role) && kind.is_sure)
    SL_SET(node, equipment, SL_VALUE_CHOICE(SL_EQUIPMENT_EARTHED));
  else if (is_site(kind.role))
    SL_SET(node, equipment_assumed, SL_VALUE_NUMBER(TRUE));
}

static gboolean
fill_point(Placer *self, SlPlace *place)
{
  const SlInterpreter *interpreter = self->interpreter;
  const SlCell *cell = sl_value_of(interpreter, place->feature, "users");
  const char *name = sl_text_of(interpreter, place->feature, "name");
  SlNode *node = place->node;
  double users = 0;

  name = name || interpreter->result->join == SL_JOIN_BY_NAME ||
                 sl_cell_of(interpreter, place->feature, "id")
             ? name
             : place->id;
  if (name)
    SL_SET(node, name, SL_VALUE_TEXT(name));
  if (interpreter->result->is_export)
    return TRUE;

  const Kind kind = kind_of_point(self, place);
  give_kind(node, kind);
  place->is_pole = kind.is_pole || (kind.role == SL_NO_CHOICE &&
                                    sl_cell_of(interpreter, place->feature, SL_KEY_POLE));
  /* A column of "customers" may hold their names. */
  if (!sl_cell_try_number(interpreter, cell, &users)) {
    if (cell)
      sl_list_unknown(interpreter, cell);
    return TRUE;
  }
  if (!sl_field_check_number(SL_FIELD_OF(node, users), users, interpreter->minutes->error))
    return sl_blame(interpreter->minutes, place->feature, cell);
  SL_SET(node, users, SL_VALUE_NUMBER(users));
  return TRUE;
}

static void
add_end(Placer *self, const SlSpan *span, int side)
{
  SlInterpreter *interpreter = self->interpreter;
  const gboolean is_by_place = interpreter->result->join == SL_JOIN_BY_PLACE;
  /* The ends may have been put in the order of the shape. */
  const char *from = sl_text_of(interpreter, span->feature, "from")
                         ? sl_text_of(interpreter, span->feature, "from")
                         : sl_text_of(interpreter, span->feature, "from.name");
  const gboolean is_from =
      g_strcmp0(span->ends[side], sl_scoped_id(interpreter, span->feature, from)) == 0;
  const char *name = sl_text_of(interpreter, span->feature, is_from ? "from.name" : "to.name");
  const SlCell *kind =
      sl_value_of(interpreter, span->feature, is_from ? "from.structure" : "to.structure");

  if (!name && !kind)
    return;

  const SlPlace place = {NULL, span->ends[side], is_by_place,
                         .position = is_by_place ? span->positions[side ? span->n_positions - 1 : 0]
                                                 : (SlPosition){0},
                         .node = (SlNode *)sl_record_new(SL_KIND_NODE)};
  if (name)
    SL_SET(place.node, name, SL_VALUE_TEXT(name));
  give_kind(place.node, decide_stated(self, kind));
  g_array_append_vals(interpreter->result->places, &place, 1);
}

gboolean
sl_interpret_places(SlInterpreter *self)
{
  g_autoptr(GHashTable) told = g_hash_table_new(NULL, NULL);
  Placer placer = {self, told};

  for (guint i = 0; i < self->result->places->len; i++)
    if (!fill_point(&placer, &g_array_index(self->result->places, SlPlace, i)))
      return FALSE;
  for (guint i = 0; i < 2 * self->result->spans->len; i++)
    if (sl_span_at(self->result, i / 2)->ends[i % 2])
      add_end(&placer, sl_span_at(self->result, i / 2), (int)(i % 2));
  if (placer.n_named > 0)
    sl_note(self->minutes,
            ngettext("%u point is taken as a structure by its name alone.",
                     "%u points are taken as structures by their names alone.", placer.n_named),
            placer.n_named);
  return TRUE;
}
