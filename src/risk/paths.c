#include "risk/paths.h"

#include "risk/audit.h"

static const SlFindingType fed_by_fibre = {
    "no_exchange", SL_SEVERITY_INFO, NULL,
    N_("This copper reaches no site, so it is taken to start here, where fibre feeds it."),
    SL_MERGED};
static const SlFindingType start_guessed = {
    "no_exchange", SL_SEVERITY_WARNING, NULL,
    N_("This copper reaches no site and no fibre feeds it, so it is taken to start here. Enter the "
       "exchange or remote site at which it starts."),
    SL_MERGED};
static const SlFindingType too_many_ways = {
    "too_many_ways", SL_SEVERITY_ERROR, NULL,
    N_("This copper has more ways round its rings than can be compared. Open the rings where the "
       "pairs do not run through."),
    SL_MERGED};
static const SlFindingType too_many_starts = {
    "too_many_ways", SL_SEVERITY_ERROR, NULL,
    N_("This copper could start at more places than can be compared. Enter the one exchange or "
       "remote site that feeds it."),
    SL_MERGED};

void
sl_paths_audit(SlRun *run)
{
  const SlPaths *paths = sl_network_paths(run->network);

  if (!run->merged)
    return;
  for (guint i = 0; i < paths->starts->all->len; i++) {
    const SlNode *node = paths->starts->all->pdata[i];
    const SlStartKind kind = sl_starts_of(paths->starts, node)->kind;
    if (kind > SL_START_SITE)
      SL_FIND(run, *(kind < SL_START_GUESSED ? &fed_by_fibre : &start_guessed), &node->record);
  }
  sl_audit_breaks(run, SL_FAMILY_COPPER);
  for (guint i = 0; i < run->alternative->sections->len; i++)
    if (paths->followed[i] != SL_FOLLOWED_ALL)
      SL_FIND(run, *(paths->followed[i] == SL_FOLLOWED_ONE_WAY ? &too_many_ways : &too_many_starts),
              run->alternative->sections->pdata[i]);
}

static gboolean
is_withheld(SlFollowed followed, SlWayDependence dependence, const SlCriterion *criterion)
{
  if (followed != SL_FOLLOWED_ONE_WAY)
    return followed == SL_FOLLOWED_ONE_START;
  return dependence == SL_DIFFERS_BY_WAY ||
         (dependence == SL_NEARLY_SAME_EITHER_WAY && criterion->value <= criterion->limit);
}

SlCriterion *
sl_paths_add_criterion(SlRun *run, guint end, SlWayDependence dependence, SlCriterion criterion)
{
  const SlPaths *paths = sl_network_paths(run->network);
  const SlSection *last = paths->steps[end].section;

  criterion.path = end;
  criterion.line = sl_lines_of_section(sl_network_lines(run->network), last);
  if (is_withheld(paths->followed[last->record.index], dependence, &criterion))
    criterion.value = NAN;
  return sl_run_criterion(run, criterion);
}
