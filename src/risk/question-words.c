#include "risk/question-words.h"

#include "model/describe.h"
#include "model/groups.h"
#include "model/i18n.h"
#include "model/number.h"

static const struct {
  const char *topic;      /* within a sentence */
  const char *question;   /* %s stands for the places that it is about */
  const char *assumption; /* what the value takes, and the worst case */
  const char *keys;
} words[SL_N_GUESSES] = {
    [SL_GUESS_STORMS] = {N_("the lightning figures"), N_("Are the lightning figures of %s right?"),
                         N_("One is under a third of another figure, or of the region’s. At worst "
                            "the higher holds."),
                         N_("Correct the figure, or set “storms_confirmed” beside it.")},
    [SL_GUESS_INSTALLATION] = {N_("the installation"), N_("Is the cable on poles or buried: %s?"),
                               N_("The imported file does not say, so it may be either."),
                               N_("Import with --installation, or set “installation” and remove "
                                  "“installation_assumed”.")},
    [SL_GUESS_CABLE] = {N_("the cable"), N_("Which cable is laid: %s?"),
                        N_("The imported file does not say. At worst it has no shield."),
                        N_("Import with --cable, or set “cable” and remove “cable_assumed” and "
                           "“medium_assumed”.")},
    [SL_GUESS_SOIL] = {N_("the soil"), N_("What is the ground like?"),
                       N_("It is assumed to have 400 Ω·m, and may have up to 3000 Ω·m."),
                       N_("Set the region’s “soil_resistivity_ohm_m”.")},
    [SL_GUESS_GAP] = {N_("a gap"), N_("Does the line run on across the gap at %s?"),
                      N_("The import left it open. At worst the two sides are one line."),
                      N_("Import with a wider --tolerance, or remove the node’s “gap_to”.")},
    [SL_GUESS_EQUIPMENT] =
        {N_("a site’s equipment"), N_("Is there active equipment in %s?"),
         N_("It is assumed to have earthed equipment, which ends a line. At worst it is passive."),
         N_("Set the node’s “equipment”, and remove any “equipment_assumed”.")},
    [SL_GUESS_BARE_END] = {N_("what stands at an end"),
                           N_("Does the line end in a building at %s?"),
                           N_("Nothing is entered there. At worst it is a typical house."),
                           N_("Give the node a “structure”, or set its “users” to 0.")},
    [SL_GUESS_SIZE] = {N_("a structure’s size"), N_("Is the typical size right for %s?"),
                       N_("The imported file gives no size. At worst it is twice as high."),
                       N_("Set the structure’s dimensions and remove “size_assumed”.")},
    [SL_GUESS_SPD_EARTH] = {N_("the earthing of SPDs"), N_("How well are the SPDs earthed at %s?"),
                            N_("The sheath needs an earth there (IEC 61663-2 annex B). At worst it "
                               "has none, and the SPDs earn nothing."),
                            N_("Set the SPDs’ “earthing_ohm”.")},
    [SL_GUESS_SERVICES] =
        {N_("other services"), N_("Does a power line enter %s?"),
         N_("No other services are listed. At worst it has 1000 m of aerial power line with no "
            "SPDs."),
         N_("List the structure’s “other_services”. An empty list says that there are none.")},
};

/* "Cabinet 4", "North Street, 12 spans; 12 drops" */
static char *
describe_places(const SlQuestion *question, SlNetwork *network)
{
  g_autoptr(GPtrArray) elements = g_ptr_array_new();

  for (guint i = 0; i < question->records->len; i++)
    if (sl_element_of(question->records->pdata[i]))
      g_ptr_array_add(elements, sl_element_of(question->records->pdata[i]));
  return elements->len ? sl_describe_records(network, elements) : g_strdup(_("the region"));
}

char *
sl_question_text(const SlQuestion *question, SlNetwork *network)
{
  g_autofree char *places = describe_places(question, network);
  GString *text = g_string_new(_(words[question->guess].question));

  g_string_replace(text, "%s", places, 1);
  return g_string_free(text, FALSE);
}

char *
sl_question_assumption(const SlQuestion *question)
{
  return g_strdup(_(words[question->guess].assumption));
}

char *
sl_question_break_even_text(const SlQuestion *question, double break_even)
{
  const gboolean is_of_several = question->lines->len > 1;

  if (isnan(break_even))
    return NULL;

  const SlNumberText number = sl_number_trimmed(break_even, 3);
  if (question->guess == SL_GUESS_SOIL)
    return g_strdup_printf(is_of_several ? _("These lines all pass up to %s Ω·m.")
                                         : _("The line passes up to %s Ω·m."),
                           number.text);
  if (question->guess == SL_GUESS_SPD_EARTH)
    return g_strdup_printf(_("An earth of up to %s Ω is enough."), number.text);
  if (break_even == 1)
    return g_strdup(_("A tenth more height would be too much."));
  return g_strdup_printf(_("Up to %s times the assumed height passes."), number.text);
}

char *
sl_question_in_full(const SlAssessment *assessment, const SlQuestion *question)
{
  g_autofree char *text = sl_question_text(question, assessment->network);
  g_autofree char *assumption = sl_question_assumption(question);
  g_autofree char *break_even =
      sl_question_break_even_text(question, sl_question_break_even(assessment, question));

  return g_strjoin(" ", text, assumption, break_even, NULL);
}

char *
sl_question_how_to_answer(const SlQuestion *question)
{
  return g_strdup(_(words[question->guess].keys));
}

char *
sl_guesses_text(SlGuessSet guesses)
{
  g_autoptr(GPtrArray) topics = g_ptr_array_new();

  for (SlGuess guess = 0; guess < SL_N_GUESSES; guess++)
    if (guesses & SL_GUESS_BIT(guess))
      g_ptr_array_add(topics, _(words[guess].topic));
  return sl_describe_list(topics);
}

char *
sl_storm_days_text(guint days, gboolean is_of_several_lines)
{
  if (days == 0)
    return NULL;
  if (days == SL_DAYS_A_YEAR)
    return g_strdup(is_of_several_lines ? _("All lines pass at any number of thunderstorm days.")
                                        : _("The line passes at any number of thunderstorm days."));
  return g_strdup_printf(is_of_several_lines
                             ? ngettext("All lines pass up to %u thunderstorm day a year.",
                                        "All lines pass up to %u thunderstorm days a year.", days)
                             : ngettext("The line passes up to %u thunderstorm day a year.",
                                        "The line passes up to %u thunderstorm days a year.", days),
                         days);
}
