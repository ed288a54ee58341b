#include "study/plan/memo.h"

#include "document/format.h"

/* The digest of a smaller network can take longer than its plan. */
enum { MOST_KEPT = 24, LEAST_SECTIONS = 8 };

typedef struct {
  char *key;
  guint *picks;
  SlOutcome outcome;
} Kept;

static GMutex lock;
static GQueue kept = G_QUEUE_INIT; /* Kept, the latest first */

static void
kept_free(Kept *own)
{
  g_free(own->key);
  g_free(own->picks);
  g_free(own);
}

static char *
key_of(const SlTrial *trial)
{
  g_autoptr(SlProject) project = sl_project_with_only(trial->choices->base);

  SL_SET((SlAlternative *)project->alternatives->pdata[0], name, SL_VALUE_UNSET);
  SL_SET(project->study, goal, SL_VALUE_UNSET);
  SL_SET(project->study, budget, SL_VALUE_UNSET);
  SL_SET(project->study, margin_percent, SL_VALUE_UNSET);

  g_autofree char *digest = sl_project_digest(project);
  return g_strdup_printf("%s %x %a", digest, trial->methods, trial->target);
}

/* Gives a copy of the picks, or NULL. */
static guint *
recall(const SlChoices *choices, const char *key, SlOutcome *outcome)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

  for (const GList *link = kept.head; link; link = link->next) {
    const Kept *own = link->data;

    if (g_str_equal(own->key, key)) {
      *outcome = own->outcome;
      return sl_picks_copy(choices, own->picks);
    }
  }
  return NULL;
}

static void
keep(Kept own)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

  g_queue_push_head(&kept, g_memdup2(&own, sizeof own));
  if (kept.length > MOST_KEPT)
    kept_free(g_queue_pop_tail(&kept));
}

SlOutcome
sl_plan_cheapest_once(SlProgramme *programme)
{
  SlTrial *trial = programme->trial;
  if (trial->copy->sections->len < LEAST_SECTIONS)
    return sl_plan_cheapest(programme, NULL);

  SlOutcome outcome = {0};
  g_autofree char *key = key_of(trial);
  g_autofree guint *picks = recall(trial->choices, key, &outcome);
  if (picks) {
    sl_trial_adopt(trial, picks);
    return outcome;
  }
  outcome = sl_plan_cheapest(programme, NULL);
  if (!sl_deadline_has_passed(&trial->deadline))
    keep((Kept){g_steal_pointer(&key), sl_picks_copy(trial->choices, trial->best_picks), outcome});
  return outcome;
}

void
sl_forget_plans(void)
{
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);

  g_queue_clear_full(&kept, (GDestroyNotify)kept_free);
}
