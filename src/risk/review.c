#include "risk/review.h"

#include "model/directions.h"
#include "model/path.h"
#include "risk/run.h"

static const SlFindingType backbone = {
    "backbone_without_sites",
    SL_SEVERITY_WARNING,
    NULL,
    N_("This runs for hundreds of kilometres and is judged as one line, because no sites are "
       "entered along it. Put a remote site at each repeater or access point, and let a line run "
       "from site to site. Until then, compare lines by their risk for 100 km."),
    SL_MERGED,
    .is_about_line = TRUE};
static const SlFindingType no_site = {
    "line_without_site",
    SL_SEVERITY_INFO,
    "K.47 eq. II.1",
    N_("The line reaches no exchange or remote site, so it counts whole, with all its branches."),
    SL_MERGED,
    .is_about_line = TRUE};
static const SlFindingType stray_node = {"node_without_section", SL_SEVERITY_WARNING, NULL,
                                         N_("No section reaches it, so it is part of no line."),
                                         SL_MERGED};
static const SlFindingType shorter_than_shape = {
    "shorter_than_shape", SL_SEVERITY_WARNING, NULL,
    N_("Its length is less than that of its shape on the map. The length counts: check it, or let "
       "it follow the shape."),
    SL_MERGED};
static const SlFindingType longer_than_shape = {
    "longer_than_shape", SL_SEVERITY_INFO, NULL,
    N_("Its length is over twice that of its shape on the map. The length counts: check it, or let "
       "it follow the shape."),
    SL_MERGED};

static void
review_line(SlRun *run, const SlLine *line)
{
  const SlRecord *first = &line->sections[0]->record;

  if (sl_line_is_backbone(run->network, line))
    SL_FIND(run, backbone, first);
  if (!sl_loss_is_by_users(first))
    return;
  if (line->n_sites == 0)
    SL_FIND(run, no_site, first);
}

static void
review_shape(SlRun *run)
{
  const SlLines *lines = sl_network_lines(run->network);
  const GPtrArray *nodes = run->alternative->nodes;

  for (guint i = 0; i < lines->n; i++)
    if (sl_result_of_line(run->result, &lines->all[i]).n > 0)
      review_line(run, &lines->all[i]);
  for (guint i = 0; i < nodes->len && lines->n > 0; i++)
    if (sl_network_junction(run->network, nodes->pdata[i]).n == 0)
      SL_FIND(run, stray_node, nodes->pdata[i]);
}

/* A few metres may be lost where a shape ends at the middle of a building. */
static void
review_lengths(SlRun *run)
{
  enum { SLACK_M = 5 };
  const GPtrArray *sections = run->alternative->sections;

  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    const double shape_m = sl_section_shape_m(section);

    if (section->length_m < 0.98 * shape_m - SLACK_M)
      SL_FIND_AT(run, shorter_than_shape, section, length_m);
    else if (section->length_m > 2 * shape_m + 10 * SLACK_M)
      SL_FIND_AT(run, longer_than_shape, section, length_m);
  }
}

static int
compare_severities(const SlFinding *a, const SlFinding *b)
{
  return (int)a->type->severity - (int)b->type->severity;
}

SlAssessment *
sl_assess_and_review(const SlAlternative *alternative, SlMethodSet methods)
{
  SlAssessment *assessment = sl_assess(alternative, methods);
  const SlProject *project = sl_project_of(&alternative->record);

  for (SlMethodId id = 0; id < sl_count_methods(); id++) {
    SlResult *result = assessment->results[id];
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(SlFinding));
    SlRun run = {project, alternative, assessment->network, .result = result, .merged = found};

    if (!result || result->criteria->len == 0)
      continue;
    review_shape(&run);
    review_lengths(&run);
    /* They come first among their equals, since the sort is stable. */
    g_array_prepend_vals(result->findings, found->data, found->len);
    g_array_sort(result->findings, (GCompareFunc)compare_severities);
  }
  return assessment;
}
