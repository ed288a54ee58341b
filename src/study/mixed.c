/* The design that is buried only where that pays. Sections are ranked by what burying them costs
 * for the risk that it removes, and the route is planned with a few shares of the best of them
 * buried. */
#include "document/edit.h"
#include "model/i18n.h"
#include "study/comparison.h"
#include "study/recommendation.h"

enum { MOST_TRIALS = 6 };

typedef struct {
  guint section;
  double price; /* of burying it, a year, for each unit of risk removed; −∞ where it pays anyway */
  double removed;
} Rank;

/* The route laid all in one way. Where one of the user's designs lays a section so, its cable
 * counts. */
static SlAlternative *
laid_all(const SlRecommendation *recommendation, const SlDesign *base, SlInstallation installation)
{
  g_autoptr(GPtrArray) dropped = g_ptr_array_new_with_free_func(g_free);
  const SlAlternative *original = sl_network_alternative(base->before->network);
  SlAlternative *laid =
      sl_alternative_installed(base->before->network, NULL, installation, dropped);

  sl_document_begin(recommendation->document, "");
  sl_alternative_recable(laid, original, NULL, recommendation->document);
  sl_document_commit(recommendation->document);
  for (guint i = recommendation->designs->len; i-- > 0;) {
    const GPtrArray *others =
        sl_network_alternative(
            ((const SlDesign *)recommendation->designs->pdata[i])->before->network)
            ->sections;

    for (guint j = 0; j < MIN(others->len, laid->sections->len); j++) {
      const SlSection *other = others->pdata[j], *given = original->sections->pdata[j];
      if (given->installation != installation && other->installation == installation &&
          g_str_equal(other->id, given->id))
        SL_SET((SlSection *)laid->sections->pdata[j], cable,
               SL_VALUE_RECORD(&other->cable->record));
    }
  }
  return laid;
}

/* Adds @sign times each section's yearly cost to its price, and takes as much of its risk away. */
static void
weigh(const SlAlternative *laid, double sign, Rank *ranks)
{
  const SlProject *project = sl_project_of(&laid->record);
  const SlPrices *prices = project->prices;
  const double annuity = sl_annuity_factor(prices->interest_percent, prices->life_years);
  const gboolean is_buried = sign > 0, adds_cable = sl_project_prices_cables(project);
  g_autoptr(SlNetwork) network = sl_network_new(laid);
  g_autoptr(GArray) damages = sl_damages(network);

  for (guint i = 0; i < laid->sections->len; i++) {
    const SlSection *section = laid->sections->pdata[i];
    ranks[i].section = i;
    ranks[i].price += sign * g_array_index(damages, SlDamage, i).a_year *
                      (is_buried ? prices->repair_buried : prices->repair_aerial);
    ranks[i].price += sign * annuity * section->length_m *
                      ((is_buried ? prices->buried_per_m : prices->aerial_per_m) +
                       (adds_cable ? section->cable->price_per_m : 0));
  }
  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    g_autoptr(SlBreakdown) terms =
        sl_method(id)->is_sum ? sl_method_terms(sl_method(id), sl_method(id)->criteria[0], network)
                              : NULL;

    for (guint i = 0; terms && i < terms->contributions->len; i++) {
      const SlContribution *term = &g_array_index(terms->contributions, SlContribution, i);
      if (term->record->kind == SL_KIND_SECTION)
        ranks[term->record->index].removed -= sign * term->value;
    }
  }
}

static int
compare_ranks(const void *a, const void *b)
{
  const double x = ((const Rank *)a)->price, y = ((const Rank *)b)->price;
  return (x > y) - (x < y);
}

/* FALSE if a price is missing. */
static gboolean
rank_sections(SlAlternative *const laid[2], Rank *ranks)
{
  const guint n = laid[0]->sections->len;

  weigh(laid[SL_AERIAL], -1, ranks);
  weigh(laid[SL_BURIED], 1, ranks);
  for (guint i = 0; i < n; i++) {
    if (isnan(ranks[i].price + ranks[i].removed))
      return FALSE;
    ranks[i].price = ranks[i].price < 0     ? -INFINITY
                     : ranks[i].removed > 0 ? ranks[i].price / ranks[i].removed
                                            : INFINITY;
  }
  qsort(ranks, n, sizeof *ranks, compare_ranks);
  return TRUE;
}

/* How many of the best to bury: cuts between sections that differ, so that like spans stay
 * together. */
static GArray *
list_cuts(const Rank *ranks, guint n)
{
  GArray *cuts = g_array_new(FALSE, FALSE, sizeof(guint));

  for (guint i = 0; i <= n; i++) {
    const double before = i > 0 ? ranks[i - 1].price : -INFINITY,
                 after = i < n ? ranks[i].price : INFINITY;
    if (after > before + 1e-6 * fabs(isfinite(before) ? before : 0))
      g_array_append_vals(cuts, &i, 1);
  }
  return cuts;
}

static SlAlternative *
mix(const SlAlternative *original, SlAlternative *const laid[2], const Rank *ranks, guint n_buried)
{
  static const char *const keys[] = {"installation",  "installation_assumed", "cable",
                                     "cable_assumed", "medium_assumed",       "protection"};
  static const char *const names[] = {
      [1] = N_("All aerial"), [2] = N_("All buried"), [3] = N_("Partly buried")};
  SlAlternative *mixed = sl_alternative_copy(original);
  guint ways = 0;

  for (guint i = 0; i < mixed->sections->len; i++) {
    SlSection *section = mixed->sections->pdata[ranks[i].section];
    const SlRecord *model =
        laid[i < n_buried ? SL_BURIED : SL_AERIAL]->sections->pdata[ranks[i].section];

    for (gsize k = 0; !section->locked && k < G_N_ELEMENTS(keys); k++) {
      const SlField *field = sl_schema_find(SL_KIND_SECTION, keys[k]);
      sl_record_set(&section->record, field, sl_record_get(model, field));
    }
    ways |= section->installation == SL_BURIED ? 2 : 1;
  }
  sl_alternative_name_freshly(mixed, sl_project_of(&original->record), _(names[ways]));
  return mixed;
}

SlDesign *
sl_find_mixed_design(const SlRecommendation *recommendation, SlProgress *progress)
{
  const SlDesign *base =
      recommendation->best ? recommendation->best : recommendation->designs->pdata[0];
  const SlAlternative *original = sl_network_alternative(base->before->network);
  const guint n = original->sections->len;
  if (n == 0 ||
      (recommendation->advice != SL_RECOMMENDS && recommendation->advice != SL_NOTHING_IS_ENOUGH))
    return NULL;

  g_autoptr(SlRecord) aerial = (SlRecord *)laid_all(recommendation, base, SL_AERIAL),
                      buried = (SlRecord *)laid_all(recommendation, base, SL_BURIED);
  SlAlternative *const laid[] = {
      [SL_AERIAL] = (SlAlternative *)aerial, [SL_BURIED] = (SlAlternative *)buried};
  g_autofree Rank *ranks = g_new0(Rank, n);
  if (!rank_sections(laid, ranks))
    return NULL;

  g_autoptr(GArray) cuts = list_cuts(ranks, n);
  const guint n_trials = MIN(cuts->len, MOST_TRIALS);
  double to_beat =
      recommendation->best ? 0.999 * recommendation->best->costs.total_a_year : INFINITY;
  SlDesign *best = NULL;

  for (guint i = 0; i < n_trials && !sl_progress_is_cancelled(progress); i++) {
    SlAlternative *mixed =
        mix(original, laid, ranks,
            g_array_index(cuts, guint, i * (cuts->len - 1) / MAX(n_trials - 1, 1)));
    SlDesign *design = sl_design_new(mixed, recommendation->methods, base, NULL, progress),
             *loser = design;

    design->own = mixed;
    if (design->costs.total_a_year < to_beat) {
      to_beat = design->costs.total_a_year;
      loser = best;
      best = design;
    }
    g_clear_pointer(&loser, sl_design_free);
  }
  return best;
}
