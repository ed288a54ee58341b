/* SPDs and entrance protection at a site serve all its lines, so they are weighed against what they
 * save in each of them. */
#include "study/plan/campaign.h"
#include "study/plan/intake.h"

typedef struct {
  guint n_failing;
  double excess; /* the scores of those that fail */
  double cost, bound;
} Total;

static void
add_outcome(Total *total, const SlOutcome *outcome)
{
  total->n_failing += !outcome->plan.score.is_tolerable;
  total->excess += outcome->plan.score.excess;
  total->cost += outcome->plan.score.cost;
  total->bound += outcome->bound;
}

static Total
total_of(const GPtrArray *outcomes, const GArray *lots)
{
  Total total = {0};

  for (guint i = 0; i < (lots ? lots->len : outcomes->len); i++)
    add_outcome(&total, outcomes->pdata[lots ? g_array_index(lots, guint, i) : i]);
  return total;
}

static gboolean
is_better(Total a, Total b)
{
  if (a.n_failing != b.n_failing)
    return a.n_failing < b.n_failing;
  return sl_plan_score_beats(&(SlPlanScore){a.cost, .excess = a.excess},
                             &(SlPlanScore){b.cost, .excess = b.excess});
}

typedef struct {
  const SlNode *node;
  GArray *lots; /* guint: those that it is in */
  guint n_fittings, fitting;
  double *prices; /* by fitting */
} Site;

static void
clear_site(Site *site)
{
  g_array_unref(site->lots);
  g_free(site->prices);
}

static Site
site_new(SlTrial *trial, SlCovering *in_place, const SlNode *node)
{
  const guint n_fittings = sl_count_fittings(trial->choices, node);
  const Site site = {node, g_array_new(FALSE, FALSE, sizeof(guint)), n_fittings, 0,
                     g_new0(double, n_fittings)};

  for (guint fitting = 1; fitting < n_fittings; fitting++)
    for (guint i = 0; i < 2; i++)
      site.prices[fitting] +=
          sl_trial_price(trial, in_place, trial->choices->node_slots[node->record.index] + i,
                         sl_fitting_option(trial->choices, node, fitting, i));
  return site;
}

/* The shared sites at which something is on offer. */
static GArray *
list_sites(const SlCampaign *campaign)
{
  const SlChoices *choices = campaign->trial->choices;
  GArray *sites = g_array_new(FALSE, FALSE, sizeof(Site));
  g_autofree guint *places =
      g_new0(guint, choices->base->nodes->len + 1); /* one more than the index */
  g_autoptr(SlCovering) in_place =
      sl_covering_new(campaign->trial->network, (const SlNode *const *)choices->base->nodes->pdata);

  g_array_set_clear_func(sites, (GDestroyNotify)clear_site);
  for (guint index = 0; index < campaign->lots->len; index++) {
    const SlLot *lot = campaign->lots->pdata[index];
    for (guint i = 0; i < lot->nodes->len; i++) {
      const SlNode *node = lot->nodes->pdata[i];
      guint *place = &places[node->record.index];
      if (!g_array_index(lot->is_shared, guint8, i) || sl_count_fittings(choices, node) == 1)
        continue;
      if (*place == 0) {
        const Site site = site_new(campaign->trial, in_place, node);
        *place = g_array_append_vals(sites, &site, 1)->len;
      }
      g_array_append_vals(g_array_index(sites, Site, *place - 1).lots, &index, 1);
    }
  }
  return sites;
}

static void
fit(const SlCampaign *campaign, const Site *site, guint fitting)
{
  sl_pick_fitting(campaign->trial->choices, site->node, fitting, campaign->site_picks);
}

static gboolean
would_pay(const SlCampaign *campaign, const Site *site, guint fitting, Total with_it)
{
  Total now = total_of(campaign->outcomes, site->lots);

  now.cost += site->prices[site->fitting];
  with_it.cost += site->prices[fitting];
  return is_better(with_it, now);
}

/* Gives whether the fitting is taken. */
static gboolean
try_fitting(SlCampaign *campaign, Site *site, guint fitting, gboolean wants_curves,
            guint n_sites_left)
{
  g_autoptr(GPtrArray) tried = g_ptr_array_new_with_free_func((GDestroyNotify)sl_outcome_free);

  fit(campaign, site, fitting);
  for (guint i = 0; i < site->lots->len; i++)
    g_ptr_array_add(tried, sl_campaign_solve_lot(campaign, g_array_index(site->lots, guint, i), NAN,
                                                 wants_curves, 2 * n_sites_left * site->lots->len));
  if (!would_pay(campaign, site, fitting, total_of(tried, NULL))) {
    fit(campaign, site, site->fitting);
    return FALSE;
  }
  site->fitting = fitting;
  for (guint i = 0; i < site->lots->len; i++) {
    SlOutcome *replaced = campaign->outcomes->pdata[g_array_index(site->lots, guint, i)];
    campaign->outcomes->pdata[g_array_index(site->lots, guint, i)] = tried->pdata[i];
    tried->pdata[i] = replaced;
  }
  return TRUE;
}

static gboolean
improve_site(SlCampaign *campaign, Site *site, const GPtrArray *optimistic, gboolean wants_curves,
             guint n_sites_left)
{
  gboolean has_gained = FALSE;

  for (guint fitting = 0;
       fitting < site->n_fittings && !sl_deadline_has_passed(&campaign->task->deadline); fitting++)
    if (fitting != site->fitting &&
        would_pay(campaign, site, fitting, total_of(optimistic, site->lots)))
      has_gained |= try_fitting(campaign, site, fitting, wants_curves, n_sites_left);
  return has_gained;
}

/* What any fitting costs at the least. Fibre in place of copper needs no SPDs, and a section's own
 * measure may leave an entrance protection nothing to lay. */
static double
least_price(const SlChoices *choices, const GArray *sites)
{
  double least = INFINITY;

  for (guint i = 0; i < choices->base->sections->len; i++)
    if (choices->leaders[i] != SL_NO_SLOT)
      return 0;
  for (guint i = 0; i < sites->len; i++) {
    const Site *site = &g_array_index(sites, Site, i);
    for (guint fitting = 1; fitting < site->n_fittings; fitting++)
      least =
          MIN(least,
              sl_fitting_option(choices, site->node, fitting, 1) > 0 ? 0 : site->prices[fitting]);
  }
  return least;
}

double
sl_campaign_fit_sites(SlCampaign *campaign, gboolean wants_curves)
{
  sl_trial_set(campaign->trial, campaign->site_picks);

  g_autoptr(GArray) sites = list_sites(campaign);
  const double share = isnan(campaign->task->budget) ? 0.9 : 0.5;
  campaign->outcomes =
      sl_campaign_solve_all(campaign, wants_curves, sites->len ? share / 2 : share);

  const Total without = total_of(campaign->outcomes, NULL);
  if (sites->len == 0 || (without.cost == 0 && without.n_failing == 0))
    return without.bound;

  /* With the strongest of everything, and for nothing: no fitting can save more than that does. */
  for (guint i = 0; i < sites->len; i++)
    fit(campaign, &g_array_index(sites, Site, i), g_array_index(sites, Site, i).n_fittings - 1);
  g_autoptr(GPtrArray) optimistic = sl_campaign_solve_all(campaign, FALSE, 0.3);
  for (guint i = 0; i < sites->len; i++)
    fit(campaign, &g_array_index(sites, Site, i), 0);

  /* Round and round, until each site's fitting is the best for the others as they stand. */
  for (guint i = 0, n_settled = 0; n_settled < sites->len; i = (i + 1) % sites->len)
    n_settled = improve_site(campaign, &g_array_index(sites, Site, i), optimistic, wants_curves,
                             sites->len - n_settled)
                    ? 1
                    : n_settled + 1;
  return MIN(without.bound,
             total_of(optimistic, NULL).bound + least_price(campaign->trial->choices, sites));
}
