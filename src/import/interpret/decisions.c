#include "import/interpret/decisions.h"

#include "model/i18n.h"

#include <math.h>

static const SlChoice media[] = {{"copper", N_("Copper")}, {"fibre", N_("Fibre")}, {NULL}};
static const SlChoice installations[] = {
    {"aerial", N_("Aerial")}, {"buried", N_("Buried")}, {NULL}};
static const SlChoice decimals[] = {{"auto", N_("As the file shows")},
                                    {"point", N_("Point: 1,500.25")},
                                    {"comma", N_("Comma: 1.500,25")},
                                    {NULL}};
static const SlChoice units[] = {
    {"m", N_("Metres")},       {"km", N_("Kilometres")},  {"ft", N_("Feet")},
    {"yd", N_("Yards")},       {"mi", N_("Miles")},       {"kft", N_("Thousands of feet")},
    {"cm", N_("Centimetres")}, {"mm", N_("Millimetres")}, {NULL}};
static const SlChoice length_sources[] = {
    {"stated", N_("As stated")}, {"coordinates", N_("From the coordinates")}, {NULL}};
static const SlChoice point_uses[] = {{"poles", N_("Poles of a line")},
                                      {"route", N_("Points along a route")},
                                      {"places", N_("Places")},
                                      {NULL}};
static const SlChoice join_rules[] = {
    {"name", N_("By their names")}, {"place", N_("By their places")}, {NULL}};
static const SlChoice shared_rules[] = {
    {"once", N_("Count once")}, {"apart", N_("Count each")}, {NULL}};
static const SlChoice takings[] = {{"leave", N_("Leave out")}, {"take", N_("Take")}, {NULL}};
static const SlChoice roles[] = {{"exchange", N_("Exchange")}, {"remote", N_("Remote site")},
                                 {"customer", N_("Customer")}, {"passive", N_("Passive cabinet")},
                                 {"none", N_("No structure")}, {NULL}};

#define CHOICE(flag, question, list, words)                                                        \
  {                                                                                                \
    flag, SL_FIELD_ENUM, .label = (question), .choices = (list), .help = (words)                   \
  }
#define TEXT(flag, question, words)                                                                \
  {                                                                                                \
    flag, SL_FIELD_TEXT, .label = (question), .help = (words)                                      \
  }

static const SlTopicInfo topics[SL_N_TOPICS] = {
    [SL_TOPIC_MEDIUM] = {CHOICE("medium", N_("Is this fibre or copper?"), media,
                                N_("fibre or copper, where the file does not say")),
                         N_("MEDIUM")},
    [SL_TOPIC_CABLE] = {TEXT("cable", N_("Which cable is it?"),
                             N_("The cable, where the file does not say")),
                        N_("ID")},
    [SL_TOPIC_INSTALLATION] = {CHOICE("installation", N_("Is it aerial or buried?"), installations,
                                      N_("aerial or buried, where the file does not say")),
                               N_("HOW")},
    [SL_TOPIC_TOLERANCE] = {{"tolerance", SL_FIELD_NUMBER, SL_FIELD_REQUIRED,
                             .label = N_("Join ends within"), .unit = "m", .range = {0, 10000},
                             .help = N_("Join ends that are this near; 2 m by default")},
                            N_("METRES")},
    [SL_TOPIC_DECIMAL] = {CHOICE(
                              "decimal", N_("Decimal sign"), decimals,
                              N_("point or comma, where a number such as 1,500 could be either")),
                          N_("SIGN")},
    [SL_TOPIC_LENGTH_UNIT] =
        {CHOICE("length-unit", N_("Which unit are the lengths in?"), units,
                N_("m, km, ft, yd or mi, for lengths that have no unit in their row")),
         N_("UNIT")},
    [SL_TOPIC_LENGTHS] = {CHOICE("lengths", N_("Which lengths count?"), length_sources,
                                 N_("stated or coordinates, where the file has both")),
                          N_("SOURCE")},
    [SL_TOPIC_POINTS] = {CHOICE("points", N_("What are the points?"), point_uses,
                                N_("poles, route or places, for a file that has only points")),
                         N_("USE")},
    [SL_TOPIC_JOIN] = {CHOICE("join", N_("How do the ends meet?"), join_rules,
                              N_("name or place, where the file has both")),
                       N_("RULE")},
    [SL_TOPIC_SHARED] = {CHOICE("shared", N_("Cables on one route"), shared_rules,
                                N_("once or apart, for cables in one trench or on the same poles")),
                         N_("RULE")},
    [SL_TOPIC_HIDDEN] = {CHOICE("hidden", N_("What is switched off"), takings,
                                N_("take or leave, for hidden lines, layers and sheets")),
                         N_("RULE")},
    [SL_TOPIC_SUPPORTS] =
        {CHOICE("empty-supports", N_("Empty ducts"), takings,
                N_("take or leave, for ducts and strands on which no cable is drawn")),
         N_("RULE")},
    [SL_TOPIC_INSTALLATION_OF] =
        {CHOICE("installation-for", N_("Installations in the file"), installations,
                N_("What a word for the installation means. May be repeated")),
         N_("TEXT=HOW")},
    [SL_TOPIC_CABLE_OF] = {TEXT("cable-for", N_("Cables in the file"),
                                N_("The cable that the file means by a text. May be repeated")),
                           N_("TEXT=ID")},
    [SL_TOPIC_ROLE_OF] = {CHOICE("role-for", N_("Kinds of point in the file"), roles,
                                 N_("exchange, remote, passive, customer or none, for a kind of "
                                    "point. May be repeated")),
                          N_("TEXT=ROLE")},
    [SL_TOPIC_FEATURES_OF] =
        {CHOICE("features-for", N_("Statuses and types in the file"), takings,
                N_("take or leave, for what has a status or a type. May be repeated")),
         N_("TEXT=RULE")},
    [SL_TOPIC_LAYER] = {CHOICE("layer-for", N_("Layers and sheets"), takings,
                               N_("take or leave, for a layer, folder or sheet. May be repeated")),
                        N_("NAME=RULE")},
    [SL_TOPIC_COLUMN] =
        {TEXT("column", N_("Columns"),
              N_("What a column holds; nothing after = to leave it out. May be repeated")),
         N_("HEADING=KEY")},
};

const SlTopicInfo *
sl_topic(SlTopic topic)
{
  return &topics[topic];
}

static SlImportChoices *
choices_new(guint n_features, double thunderstorm_days)
{
  SlImportChoices *choices = g_new(SlImportChoices, 1);

  for (SlTopic topic = 0; topic < SL_N_TOPICS; topic++)
    choices->answers[topic] = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  choices->features = g_byte_array_set_size(g_byte_array_sized_new(n_features + 1), n_features);
  choices->thunderstorm_days = thunderstorm_days;
  return choices;
}

SlImportChoices *
sl_import_choices_new(const SlFeatureSet *set)
{
  SlImportChoices *choices = choices_new(set->features->len, NAN);

  memset(choices->features->data, TRUE, set->features->len);
  return choices;
}

SlImportChoices *
sl_import_choices_copy(const SlImportChoices *choices)
{
  SlImportChoices *copy = choices_new(choices->features->len, choices->thunderstorm_days);
  GHashTableIter all;
  gpointer subject = NULL, answer = NULL;

  memcpy(copy->features->data, choices->features->data, choices->features->len);
  for (SlTopic topic = 0; topic < SL_N_TOPICS; topic++)
    for (g_hash_table_iter_init(&all, choices->answers[topic]);
         g_hash_table_iter_next(&all, &subject, &answer);)
      sl_choices_answer(copy, topic, subject, answer);
  return copy;
}

void
sl_import_choices_free(SlImportChoices *choices)
{
  for (SlTopic topic = 0; topic < SL_N_TOPICS; topic++)
    g_hash_table_unref(choices->answers[topic]);
  g_byte_array_unref(choices->features);
  g_free(choices);
}

void
sl_choices_answer(SlImportChoices *choices, SlTopic topic, const char *subject, const char *answer)
{
  if (answer)
    g_hash_table_insert(choices->answers[topic], g_strdup(subject ? subject : ""),
                        g_strdup(answer));
  else
    g_hash_table_remove(choices->answers[topic], subject ? subject : "");
}

const char *
sl_choices_text(const SlImportChoices *choices, SlTopic topic, const char *subject)
{
  return g_hash_table_lookup(choices->answers[topic], subject ? subject : "");
}

int
sl_choices_choice(const SlImportChoices *choices, SlTopic topic, const char *subject)
{
  const char *answer = sl_choices_text(choices, topic, subject);
  int choice = SL_NO_CHOICE;

  return answer && sl_field_find_choice(&topics[topic].field, answer, &choice, NULL) ? choice
                                                                                     : SL_NO_CHOICE;
}

double
sl_choices_tolerance_m(const SlImportChoices *choices)
{
  const char *answer = sl_choices_text(choices, SL_TOPIC_TOLERANCE, NULL);
  return answer ? g_ascii_strtod(answer, NULL) : SL_DEFAULT_TOLERANCE_M;
}

static void
clear_decision(SlDecision *decision)
{
  g_free(decision->subject);
  g_free(decision->answer);
  g_free(decision->sentence);
  g_free(decision->proposal);
}

GArray *
sl_decisions_new(void)
{
  GArray *decisions = g_array_new(FALSE, FALSE, sizeof(SlDecision));

  g_array_set_clear_func(decisions, (GDestroyNotify)clear_decision);
  return decisions;
}

const SlDecision *
sl_decisions_find_open(const GArray *decisions)
{
  for (guint i = 0; i < decisions->len; i++)
    if (g_array_index(decisions, SlDecision, i).certainty == SL_DECISION_OPEN)
      return &g_array_index(decisions, SlDecision, i);
  return NULL;
}

char *
sl_decision_flag(const SlDecision *decision, const char *answer)
{
  const char *form = _(topics[decision->topic].argument), *sign = strrchr(form, '=');
  const char *value = answer ? answer : sign ? sign + 1 : form;
  g_autofree char *argument =
      decision->subject ? g_strconcat(decision->subject, "=", value, NULL) : g_strdup(value);
  g_autofree char *quoted = g_shell_quote(argument);
  const gboolean is_plain =
      !argument[strspn(argument, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "=_-.")];

  return g_strdup_printf("--%s %s", topics[decision->topic].field.key,
                         is_plain ? argument : quoted);
}
