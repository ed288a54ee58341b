#include "draw/overlay.h"

#include "risk/shares.h"

SlOverlay *
sl_overlay_new(const SlResult *result, const SlBreakdown *breakdown)
{
  const SlAlternative *alternative = sl_network_alternative(result->network);
  g_autoptr(GPtrArray) marks = sl_result_spd_marks(result);
  SlOverlay *overlay = g_new(SlOverlay, 1);

  *overlay = (SlOverlay){g_new0(double, alternative->sections->len + 1),
                         g_new0(double, alternative->nodes->len + 1),
                         g_new0(guint8, alternative->nodes->len + 1),
                         breakdown && breakdown->criterion.verdict == SL_EXCEEDED,
                         breakdown ? breakdown->criterion.type : NULL,
                         breakdown ? breakdown->criterion.value : NAN};
  for (guint i = 0; i < marks->len; i++)
    overlay->marked[((const SlRecord *)marks->pdata[i])->index] = TRUE;
  for (guint i = 0;
       breakdown && breakdown->criterion.value > 0 && i < breakdown->contributions->len; i++) {
    const SlContribution *part = &g_array_index(breakdown->contributions, SlContribution, i);
    const SlRecord *element = sl_element_of(part->record);
    (element->kind == SL_KIND_NODE ? overlay->node_shares
                                   : overlay->section_shares)[element->index] +=
        part->value / breakdown->criterion.value;
  }
  return overlay;
}

void
sl_overlay_free(SlOverlay *overlay)
{
  g_free(overlay->section_shares);
  g_free(overlay->node_shares);
  g_free(overlay->marked);
  g_free(overlay);
}

SlOverlay *
sl_overlay_of_worst(const SlAssessment *assessment)
{
  const SlResult *result = NULL;
  const SlCriterion *worst = sl_assessment_worst(assessment, &result);
  g_autoptr(SlBreakdown) breakdown =
      worst ? sl_result_explain(result, worst, SL_DETAIL_CONTRIBUTIONS, NULL) : NULL;

  return worst ? sl_overlay_new(result, breakdown) : NULL;
}

void
sl_overlay_cover_all_sections(SlOverlay *overlay, const SlResult *result)
{
  g_autofree double *terms =
      overlay->value > 0 ? sl_result_terms(result, overlay->type, SL_KIND_SECTION) : NULL;

  for (guint i = 0; terms && i < sl_network_alternative(result->network)->sections->len; i++)
    overlay->section_shares[i] = fmax(terms[i], 0) / overlay->value;
}
