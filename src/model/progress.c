#include "model/progress.h"

#include "model/error.h"
#include "model/i18n.h"

void
sl_progress_set(SlProgress *progress, double share)
{
  if (progress)
    g_atomic_int_set(&progress->thousandths, (int)(1000 * CLAMP(share, 0, 1)));
}

double
sl_progress_get(const SlProgress *progress)
{
  return g_atomic_int_get(&progress->thousandths) / 1000.0;
}

void
sl_progress_cancel(SlProgress *progress)
{
  g_atomic_int_set(&progress->is_cancelled, TRUE);
}

gboolean
sl_progress_is_cancelled(const SlProgress *progress)
{
  return progress && g_atomic_int_get(&progress->is_cancelled);
}

gboolean
sl_progress_goes_on(const SlProgress *progress, GError **error)
{
  if (!sl_progress_is_cancelled(progress))
    return TRUE;
  g_set_error_literal(error, SL_ERROR, SL_ERROR_CANCELLED, _("Cancelled"));
  return FALSE;
}
