#include "study/plan/terms.h"

#include "study/probe.h"

static guint
count_options(const SlChoices *choices, const SlNode *node, guint slot)
{
  return sl_choices_slot(choices, choices->node_slots[node->record.index] + slot)->n_options;
}

guint
sl_count_fittings(const SlChoices *choices, const SlNode *node)
{
  return count_options(choices, node, 0) * count_options(choices, node, 1);
}

guint
sl_fitting_option(const SlChoices *choices, const SlNode *node, guint fitting, guint slot)
{
  return slot == 0 ? fitting % count_options(choices, node, 0)
                   : fitting / count_options(choices, node, 0);
}

typedef struct {
  const SlChoices *choices;
  const SlMethod *method;
  SlProbe *probe;
  const SlSection *section;
} Survey;

static void
take_option(const Survey *survey, guint option)
{
  sl_change_restore(&survey->probe->section->record, &survey->section->record);
  sl_change_apply(sl_choices_option(survey->choices, survey->section->record.index, option),
                  &survey->probe->section->record);
}

static SlTerms *
survey_end(const Survey *survey, const SlSectionTerms *terms, int side)
{
  const SlChoices *choices = survey->choices;
  const SlNode *node = side ? survey->section->to : survey->section->from;
  SlNode *copy = survey->probe->ends[side];
  const guint n_fittings = sl_count_fittings(choices, node),
              slot = choices->node_slots[node->record.index];
  SlTerms *table = g_new(SlTerms, terms->n_builds * n_fittings);

  for (guint fitting = 0; fitting < n_fittings; fitting++) {
    if (fitting > 0)
      sl_change_restore(&copy->record, &node->record);
    for (guint i = 0; i < 2; i++)
      sl_change_apply(
          sl_choices_option(choices, slot + i, sl_fitting_option(choices, node, fitting, i)),
          &copy->record);
    for (guint build = 0; build < terms->n_builds; build++) {
      take_option(survey, terms->builds[build]);
      table[build * n_fittings + fitting] =
          (SlTerms){fitting ? sl_price_node(node, copy,
                                            sl_network_junction(survey->probe->network, copy), NULL)
                            : 0,
                    sl_probe_terms(survey->probe, survey->method).ends[side]};
    }
  }
  return table;
}

/* A part need not cover the stretch beside a structure that takes no flashes, so at best it saves
 * what it would with no structures there. */
static void
assume_best_parts(const Survey *survey, SlSectionTerms *terms)
{
  double unprotected = 0;

  sl_probe_load(survey->probe, survey->section, FALSE);
  for (guint i = 0; i < terms->builds[terms->n_builds]; i++) {
    take_option(survey, i);
    const double risk = sl_probe_terms(survey->probe, survey->method).section;
    unprotected = i == 0 ? risk : unprotected;
    if (!isnan(risk))
      terms->options[i].risk = terms->options[0].risk + MIN(risk - unprotected, 0);
  }
}

static SlSectionTerms
survey_section(const Survey *survey, gboolean partly)
{
  const SlSection *section = survey->section;
  const guint n_options = sl_choices_slot(survey->choices, section->record.index)->n_options;
  SlSectionTerms terms = {0, g_new0(guint, n_options + 1), g_new0(SlTerms, n_options)};

  sl_probe_load(survey->probe, section, TRUE);
  for (guint i = 0; i < n_options; i++) {
    const SlChange *change = sl_choices_option(survey->choices, section->record.index, i);
    if (i == 0 || change->cable != change[-1].cable || change->buries != change[-1].buries)
      terms.builds[terms.n_builds++] = i;
    take_option(survey, i);
    terms.options[i] = (SlTerms){sl_price_section(section, survey->probe->section, NULL),
                                 sl_probe_terms(survey->probe, survey->method).section};
  }
  terms.builds[terms.n_builds] = n_options;
  for (int side = 0; side < 2; side++)
    if (survey->probe->ends[side]->structure)
      terms.ends[side] = survey_end(survey, &terms, side);
  if (partly && (terms.ends[0] || terms.ends[1]))
    assume_best_parts(survey, &terms);
  return terms;
}

SlSectionTerms *
sl_terms_new(const SlChoices *choices, const SlMethod *method, gboolean partly,
             const SlProgress *progress)
{
  const GPtrArray *sections = choices->base->sections;
  g_autoptr(SlProbe) probe = sl_probe_new(sl_project_of(&choices->base->record));
  SlSectionTerms *terms = g_new0(SlSectionTerms, sections->len + 1);

  for (guint i = 0; i < sections->len; i++) {
    if (sl_progress_is_cancelled(progress)) {
      sl_terms_free(terms, choices);
      return NULL;
    }
    terms[i] = survey_section(&(Survey){choices, method, probe, sections->pdata[i]}, partly);
  }
  return terms;
}

void
sl_terms_free(SlSectionTerms *terms, const SlChoices *choices)
{
  for (guint i = 0; i < choices->base->sections->len; i++) {
    g_free(terms[i].builds);
    g_free(terms[i].options);
    g_free(terms[i].ends[0]);
    g_free(terms[i].ends[1]);
  }
  g_free(terms);
}
