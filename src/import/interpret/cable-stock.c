#include "import/interpret/cable-stock.h"

#include "document/catalogue.h"

/* Past this, a column called "cable" holds serial numbers rather than kinds of cable. */
enum { MOST_MADE = 100 };

/* The first row that fits counts, so metal comes before its absence. */
static const struct {
  SlSenses medium, construction;
  const char *id;
} typical_ids[] = {
    {SL_SAYS_FIBRE, SL_SAYS_TRACER, "fibre-tracer"},
    {SL_SAYS_FIBRE, SL_SAYS_OPGW, "fibre-opgw"},
    {SL_SAYS_FIBRE, SL_SAYS_ARMOURED, "fibre-armoured"},
    {SL_SAYS_FIBRE, SL_SAYS_FIGURE_8, "fibre-figure-8"},
    {SL_SAYS_FIBRE, SL_SAYS_ANY_METAL, "fibre-b"},
    {SL_SAYS_FIBRE | SL_SAYS_AERIAL, SL_SAYS_METAL_FREE, "fibre-adss"},
    {SL_SAYS_FIBRE, SL_SAYS_METAL_FREE, "fibre-a"},
    {SL_SAYS_FIBRE, SL_SAYS_DROP, "fibre-drop"},
    {SL_SAYS_COAXIAL, SL_SAYS_COAXIAL, "shielded-100"},
    {SL_SAYS_COPPER, SL_SAYS_LEAD, "lead-400"},
    {SL_SAYS_COPPER, SL_SAYS_ARMOURED, "alu-50"},
    {SL_SAYS_COPPER, SL_SAYS_SHIELDED, "shielded-100"},
    {SL_SAYS_COPPER, SL_SAYS_DROP, "drop-2"},
};

SlCableStock
sl_cable_stock(SlProject *project, gboolean uses_own)
{
  return (SlCableStock){project, sl_catalogue_typical(), uses_own ? project->cables->len : 0,
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
}

void
sl_cable_stock_clear(SlCableStock *stock)
{
  sl_project_free(stock->typical);
  g_hash_table_unref(stock->made);
}

static const SlCable *
find_in(const GPtrArray *cables, guint n, const char *text)
{
  g_autofree char *wanted = g_utf8_casefold(text, -1);
  const SlCable *found = NULL;

  for (guint i = 0; i < n; i++) {
    const SlCable *cable = cables->pdata[i];
    if (g_str_equal(cable->id, text))
      return cable;

    g_autofree char *id = g_utf8_casefold(cable->id, -1),
                    *name = g_utf8_casefold(cable->name ? cable->name : cable->id, -1);
    found = !found && (g_str_equal(wanted, id) || g_str_equal(wanted, name)) ? cable : found;
  }
  return found;
}

const SlCable *
sl_stock_find(const SlCableStock *stock, const char *text)
{
  const SlCable *own = find_in(stock->project->cables, stock->n_own, text);
  return own ? own : find_in(stock->typical->cables, stock->typical->cables->len, text);
}

static const SlCable *
typical(const SlCableStock *stock, const char *id)
{
  return (const SlCable *)sl_list_find(stock->typical->cables, id);
}

const SlCable *
sl_stock_nearest(const SlCableStock *stock, SlSaying said)
{
  const gboolean is_fibre = (said.senses & SL_SAYS_MEDIUM) == SL_SAYS_FIBRE;

  for (gsize i = 0; i < G_N_ELEMENTS(typical_ids); i++)
    if ((said.senses & typical_ids[i].medium) == typical_ids[i].medium &&
        (said.senses & typical_ids[i].construction))
      return typical(stock, typical_ids[i].id);
  if (said.pairs > 0)
    return typical(stock, said.pairs <= 2 ? "drop-2" : "unshielded-20");
  for (guint i = 0; i < stock->n_own; i++) {
    const SlCable *own = stock->project->cables->pdata[i];
    if (!(said.senses & SL_SAYS_MEDIUM) ||
        sl_cable_is_of(own, is_fibre ? SL_FAMILY_METAL_FIBRE : SL_FAMILY_COPPER))
      return own;
  }
  return is_fibre ? typical(stock, "fibre-b") : stock->typical->cables->pdata[0];
}

static SlCable *
add(const SlCableStock *stock, const SlCable *like, const char *id)
{
  SlProject *project = stock->project;
  SlCable *cable = (SlCable *)sl_record_copy(&like->record);
  g_autofree char *fresh = g_strdup(id);

  for (guint n = 2; sl_list_find(project->cables, fresh); n++) {
    g_free(fresh);
    fresh = g_strdup_printf("%s (%u)", id, n);
  }
  SL_SET(cable, id, SL_VALUE_TEXT(fresh));
  sl_record_append(&project->record, SL_FIELD_OF(project, cables), &cable->record);
  return cable;
}

const SlCable *
sl_stock_take(SlCableStock *stock, const SlCable *like, const char *name, SlSaying said)
{
  const gboolean is_coaxial = (said.senses & SL_SAYS_COAXIAL) && sl_cable_is_copper(like);
  const int pairs = is_coaxial ? 1
                    : sl_cable_is_copper(like) &&
                            sl_field_check_number(SL_FIELD_OF(like, pairs), said.pairs, NULL)
                        ? said.pairs
                        : 0;
  g_autofree char *key =
      g_strdup_printf("%s\n%d %d\n%s", like->id, pairs, is_coaxial, name ? name : "");
  const SlCable *made = g_hash_table_lookup(stock->made, key);

  if (made)
    return made;
  if ((!name && pairs == 0) || g_hash_table_size(stock->made) >= MOST_MADE) {
    made = (const SlCable *)sl_list_find(stock->project->cables, like->id);
    return made && sl_cable_is_copper(made) == sl_cable_is_copper(like)
               ? made
               : add(stock, like, like->id);
  }

  g_autofree char *id = name         ? g_strdup(name)
                        : is_coaxial ? g_strdup("coaxial")
                                     : g_strdup_printf("copper-%d", pairs);
  SlCable *cable = add(stock, like, id);
  SL_SET(cable, name, name ? SL_VALUE_TEXT(name) : SL_VALUE_UNSET);
  SL_SET(cable, price_per_m, SL_VALUE_UNSET);
  if (pairs > 0)
    SL_SET(cable, pairs, SL_VALUE_NUMBER(pairs));
  if (is_coaxial)
    SL_SET(cable, kind, SL_VALUE_CHOICE(SL_CABLE_COAXIAL));
  g_hash_table_insert(stock->made, g_steal_pointer(&key), cable);
  return cable;
}

char *
sl_stock_list(const SlCableStock *stock)
{
  enum { MOST = 20 };
  const GPtrArray *cables = stock->n_own ? stock->project->cables : stock->typical->cables;
  GString *ids = g_string_new(NULL);

  for (guint i = 0; i < MIN(stock->n_own ? stock->n_own : cables->len, MOST); i++)
    g_string_append_printf(ids, i ? ", %s" : "%s", ((const SlCable *)cables->pdata[i])->id);
  return g_string_free(ids, FALSE);
}
