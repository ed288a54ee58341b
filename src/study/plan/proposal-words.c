/* A proposal in words, for the window and the terminal alike. */
#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"
#include "study/costs.h"
#include "study/plan/planner.h"

/* A bound under this share of the cost tells nothing. */
#define LEAST_USEFUL_BOUND 0.6

static gboolean
needs_nothing(const SlProposal *proposal)
{
  return proposal->plan.score.is_tolerable && proposal->plan.changes->len == 0;
}

const char *
sl_proposal_heading(const SlProposal *proposal)
{
  if (proposal->needs_answer)
    return _("It needs an answer, not protection");
  if (needs_nothing(proposal))
    return _("No protection is needed");
  if (proposal->ranking)
    return _("No measure has a price");
  if (!isnan(proposal->budget))
    return proposal->is_optimal ? _("Lowest risk for the budget") : _("Best found for the budget");
  if (!proposal->plan.score.is_tolerable)
    return proposal->is_optimal ? _("Nothing on offer is enough")
                                : _("No plan was found that is enough");
  return proposal->is_optimal ? _("Cheapest plan") : _("Best plan found");
}

static char *
how_sure(const SlProposal *proposal, const SlProject *project)
{
  g_autofree char *money = sl_describe_money(
      project, isnan(proposal->budget) ? floor(proposal->least_cost) : proposal->budget);

  if (proposal->needs_answer)
    return g_strdup(_("No limit is exceeded at the assumed inputs."));
  if (needs_nothing(proposal))
    return g_strdup(proposal->n_lines > 1 ? _("Every line is tolerable as it stands.")
                                          : _("The line is tolerable as it stands."));
  if (proposal->ranking)
    return g_strdup(_("Enter the price of a measure that may be used, and the search will offer "
                      "it. Until then, single measures are ranked by the risk that they remove."));
  if (!isnan(proposal->budget))
    return g_strdup_printf(proposal->is_optimal ? _("Proven: no plan within %s does better.")
                                                : _("Not proven to be the best within %s."),
                           money);
  if (!proposal->plan.score.is_tolerable)
    return g_strdup(_("This is the nearest plan."));
  if (proposal->is_optimal)
    return g_strdup(_("Proven: no cheaper plan is enough."));
  if (proposal->least_cost < LEAST_USEFUL_BOUND * proposal->plan.score.cost)
    return g_strdup(_("Not proven to be the cheapest."));
  return g_strdup_printf(
      _("Not proven to be the cheapest. No plan that is enough costs less than %s."), money);
}

static GString *
next_sentence(GString *text)
{
  return g_string_append_c(text, ' ');
}

char *
sl_proposal_words(const SlProposal *proposal, const SlProject *project)
{
  g_autofree char *sure = how_sure(proposal, project);
  g_autofree char *with_margin =
      isfinite(proposal->margin_cost) ? sl_describe_money(project, proposal->margin_cost) : NULL;
  const SlNumberText advised = sl_number_percent(SL_ADVISED_MARGIN_PERCENT / 100.0);
  GString *text = g_string_new(sure);

  if (proposal->is_cut_short)
    g_string_append(next_sentence(text),
                    _("The time limit cut the search short, so another may give another plan."));
  if (proposal->margin_percent > 0 && !proposal->ranking)
    g_string_append_printf(next_sentence(text), _("“Enough” is %s %% below each limit."),
                           sl_number_trimmed(proposal->margin_percent, 4).text);
  if (isinf(proposal->margin_cost))
    g_string_append_printf(next_sentence(text),
                           _("No plan was found that stays %s below each limit."), advised.text);
  else if (proposal->margin_cost > proposal->plan.score.cost)
    g_string_append_printf(next_sentence(text),
                           _("A plan that stays %s below each limit costs %s."), advised.text,
                           with_margin);
  else if (with_margin && !proposal->needs_answer)
    g_string_append_printf(next_sentence(text), _("A margin of %s costs nothing more."),
                           advised.text);
  return g_string_free(text, FALSE);
}

char *
sl_purchase_gain_text(const SlPurchase *purchase)
{
  return g_strdup_printf(_("%s %% of the loss"),
                         sl_number_trimmed(100 * purchase->loss_avoided, 2).text);
}

static void
clear_purchase(SlPurchase *purchase)
{
  g_free(purchase->place);
  g_free(purchase->label);
}

static double
count_damages(SlNetwork *network)
{
  g_autoptr(GArray) damages = sl_damages(network);
  double sum = 0;

  for (guint i = 0; i < damages->len; i++)
    sum += g_array_index(damages, SlDamage, i).a_year;
  return sum;
}

/* It is named by its works, and placed by its dearest run. */
static void
name_purchase(SlPurchase *purchase, const SlAlternative *before, SlNetwork *after)
{
  g_autoptr(SlBill) bill = sl_bill_new(before, after);
  g_autoptr(GArray) totals = sl_bill_totals(bill), runs = sl_bill_runs(bill, after);
  GString *label = g_string_new(NULL);
  const SlItem *dearest = NULL;
  gboolean is_in_one_place = TRUE;

  for (guint i = 0; i < totals->len; i++) {
    g_autofree char *work = sl_item_label(&g_array_index(totals, SlItem, i)),
                    *quantity = sl_item_quantity_text(&g_array_index(totals, SlItem, i));
    g_string_append_printf(label, i ? "; %s (%s)" : "%s (%s)", work, quantity);
  }
  for (guint i = 0; i < runs->len; i++) {
    const SlItem *run = &g_array_index(runs, SlItem, i);

    is_in_one_place &= !dearest || run->place == dearest->place;
    if (!dearest || sl_item_cost(run) > sl_item_cost(dearest))
      dearest = run;
  }

  g_autofree char *place = dearest ? sl_item_place_text(dearest, after) : g_strdup("");
  purchase->label = g_string_free(label, FALSE);
  purchase->place =
      is_in_one_place ? g_strdup(place) : g_strdup_printf(_("%s, and elsewhere"), place);
}

GArray *
sl_purchases_new(const SlAlternative *base, double loss, const SlCandidatePlan *plan,
                 const GArray *plans)
{
  GArray *purchases = g_array_new(FALSE, FALSE, sizeof(SlPurchase));

  g_array_set_clear_func(purchases, (GDestroyNotify)clear_purchase);
  for (guint i = 0; i < plans->len; i++) {
    const SlCandidatePlan *next = &g_array_index(plans, SlCandidatePlan, i);
    const SlCandidatePlan *last = i > 0 ? next - 1 : plan;
    g_autoptr(SlAlternative) before = sl_plan_carry_out(base, last->changes),
                             after = sl_plan_carry_out(base, next->changes);
    g_autoptr(SlNetwork) old = sl_network_new(before), new = sl_network_new(after);
    SlPurchase purchase = {.cost = next->score.cost - last->score.cost,
                           .loss_avoided = (last->score.loss - next->score.loss) / loss,
                           .damages_avoided = count_damages(old) - count_damages(new)};

    name_purchase(&purchase, before, new);
    g_array_append_vals(purchases, &purchase, 1);
  }
  return purchases;
}
