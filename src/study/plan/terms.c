#include "study/plan/terms.h"

#include "model/runs.h"
#include "model/subscribers.h"
#include "risk/line-sums.h"
#include "risk/measures.h"
#include "study/plan/intake.h"

double
sl_terms_share(const SlSumTerms *terms, const SlRecord *element)
{
  SlNetwork *network = terms->choices->network;

  const SlLine *line = sl_network_lines(network)->all;

  /* The mean over the users' lines is no more than the worst of them, so it gives a true bound. */
  if (!sl_line_is_judged_by_subscribers(line) || line->users == 0)
    return 1;
  return sl_network_users_cut_off(network, line, element) / line->users;
}

static double
risk_of(const SlSumTerms *terms, SlProbe *probe, const SlSection *section, double run_m)
{
  probe->run_m = run_m;
  return sl_terms_share(terms, &section->record) *
         sl_probe_terms(probe, terms->method, terms->type).section;
}

/* A measure on the section matters to a structure if it earths an aerial sheath, or if it is one
 * that an entrance protection then need not lay. */
static gboolean
matters_to_structures(const SlSection *section, const SlChange *change)
{
  const SlProject *project = sl_project_of(&section->record);
  const SlProtection *old = change->buries ? NULL : sl_section_protection(section);
  const int measure = change->measure == SL_KEEP && old ? (int)old->measure : change->measure;

  return measure == SL_EARTHED_SUPPORTING_WIRE ||
         (measure != SL_KEEP &&
          !isnan(sl_priced_work_price(&sl_entrance_works[measure], project, NULL)));
}

static gboolean
starts_build(const SlSection *section, const SlChange *change, const SlChange *previous)
{
  return change->cable != previous->cable || change->buries != previous->buries ||
         matters_to_structures(section, change) || matters_to_structures(section, previous);
}

/* A part need not cover the stretch beside a structure that takes no flashes, so at best it saves
 * what it would with no structures there. */
static void
assume_best_parts(const SlSumTerms *terms, SlProbe *probe, const SlSection *section,
                  SlSectionTerms *own)
{
  double unprotected = 0;

  sl_probe_load(probe, section, FALSE);
  for (guint i = 0; i < own->builds[own->n_builds]; i++) {
    sl_probe_take_option(probe, terms->choices, section, i);
    const double risk = risk_of(terms, probe, section, INFINITY);
    unprotected = i == 0 ? risk : unprotected;
    if (!isnan(risk))
      own->options[i].risk = own->options[0].risk + MIN(risk - unprotected, 0);
  }
}

static SlSectionTerms
survey_section(const SlSumTerms *terms, SlProbe *probe, const SlSection *section)
{
  const guint index = section->record.index,
              n_options = sl_choices_slot(terms->choices, index)->n_options;
  SlSectionTerms own = {0, g_new0(guint, n_options + 1), g_new0(SlOptionTerms, n_options),
                        sl_term_protection_length(NULL, section).value, g_new0(SlTerms, n_options)};

  sl_probe_load(probe, section, TRUE);
  for (guint i = 0; i < n_options; i++) {
    const SlChange *change = sl_choices_option(terms->choices, index, i);
    SlOptionTerms *option = &own.options[i];

    if (i == 0 || starts_build(section, change, change - 1))
      own.builds[own.n_builds++] = i;
    sl_probe_take_option(probe, terms->choices, section, i);
    option->build = own.n_builds - 1;
    option->cost = sl_price_section(section, probe->section, NULL);
    option->is_in_run = sl_section_is_in_protected_run(probe->section);
    option->bare_risk = option->risk = risk_of(terms, probe, section, INFINITY);
    if (option->is_in_run && section->length_m < own.needed_m)
      option->bare_risk = risk_of(terms, probe, section, DBL_MIN);
  }
  own.builds[own.n_builds] = n_options;
  return own;
}

SlSumTerms *
sl_terms_new(const SlChoices *choices, const SlMethod *method, const SlCriterionType *type,
             gboolean partly, const SlProgress *progress)
{
  const GPtrArray *sections = choices->base->sections;
  g_autoptr(SlProbe) probe = sl_probe_new(sl_project_of(&choices->base->record));
  g_autoptr(SlSumTerms) terms = g_new(SlSumTerms, 1);
  g_autofree SlConversion *unsettled = g_new0(SlConversion, sections->len + 1);

  *terms = (SlSumTerms){choices, method, type, g_new0(SlSectionTerms, sections->len + 1)};
  for (guint i = 0; i < sections->len; i++) {
    const SlSection *section = sections->pdata[i];
    if (sl_progress_is_cancelled(progress))
      return NULL;
    terms->sections[i] = survey_section(terms, probe, section);
    if (partly && (section->from->structure || section->to->structure))
      assume_best_parts(terms, probe, section, &terms->sections[i]);
  }
  terms->intakes = sl_intakes_new(terms, probe, progress);
  if (sl_progress_is_cancelled(progress))
    return NULL;
  sl_terms_settle(terms, unsettled);
  return g_steal_pointer(&terms);
}

void
sl_terms_free(SlSumTerms *terms)
{
  for (guint i = 0; i < terms->choices->base->sections->len; i++) {
    g_free(terms->sections[i].builds);
    g_free(terms->sections[i].options);
    g_free(terms->sections[i].charges);
    g_free(terms->sections[i].ends[0]);
    g_free(terms->sections[i].ends[1]);
  }
  g_clear_pointer(&terms->intakes, g_ptr_array_unref);
  g_free(terms->sections);
  g_free(terms);
}

void
sl_terms_settle(SlSumTerms *terms, const SlConversion *conversions)
{
  const SlChoices *choices = terms->choices;

  for (guint i = 0; i < choices->base->sections->len; i++) {
    const SlConversion settled =
        choices->leaders[i] == SL_NO_SLOT ? SL_EITHER : conversions[choices->leaders[i]];
    for (guint j = 0; j < sl_choices_slot(choices, i)->n_options; j++) {
      SlOptionTerms *option = &terms->sections[i].options[j];
      option->is_barred =
          isnan(option->risk) ||
          settled == (sl_choices_is_conversion(choices, i, j) ? SL_STAYS_COPPER : SL_BECOMES_FIBRE);
    }
  }
  sl_intakes_settle(terms);
}

double
sl_terms_risk_in_run(const SlSumTerms *terms, guint section, guint option, double run_m)
{
  const SlOptionTerms *own = &terms->sections[section].options[option];

  if (!(own->bare_risk > own->risk))
    return own->risk;
  return own->bare_risk * sl_term_shortened_factor(NULL, (SlTerm){own->risk / own->bare_risk},
                                                   (SlTerm){terms->sections[section].needed_m},
                                                   (SlTerm){run_m})
                              .value;
}
