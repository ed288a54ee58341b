#include "document/answers.h"

#include "document/edit.h"
#include "model/i18n.h"
#include "model/number.h"
#include "risk/storm-conflicts.h"

/* Stands for the question's break-even. */
#define BREAK_EVEN INFINITY

/* One answer being given to one record. */
typedef struct {
  SlDocument *document;
  const SlRecord *record;
  const SlField *field; /* that the guess is about */
  double value;
} Giving;

static void
set_number(const Giving *self)
{
  sl_edit_set(self->document, self->record, self->field, SL_VALUE_NUMBER(self->value));
}

static void
set_choice(const Giving *self)
{
  sl_edit_set(self->document, self->record, self->field, SL_VALUE_CHOICE(self->value));
}

/* It is earthed, unless the site already says that it is isolated. */
static void
confirm_equipment(const Giving *self)
{
  sl_edit_set(self->document, self->record, self->field,
              SL_VALUE_CHOICE(sl_node_equipment((const SlNode *)self->record)));
}

/* Entering a value again takes away the mark that it was assumed. */
static void
confirm(const Giving *self)
{
  sl_edit_set(self->document, self->record, self->field, sl_record_get(self->record, self->field));
}

static void
confirm_storms(const Giving *self)
{
  sl_document_set(self->document, self->record,
                  sl_schema_find(self->record->kind, "storms_confirmed"), SL_VALUE_NUMBER(TRUE));
}

static void
take_higher_storms(const Giving *self)
{
  const SlStorms own = sl_storms_of(self->record), worst = sl_storms_at_worst(self->record);
  const struct {
    const char *key;
    double now, higher;
  } figures[] = {{"thunderstorm_days", own.thunderstorm_days, worst.thunderstorm_days},
                 {"ground_flash_density", own.ground_flash_density, worst.ground_flash_density}};

  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
    if (figures[i].now != figures[i].higher)
      sl_edit_set(self->document, self->record, sl_schema_find(self->record->kind, figures[i].key),
                  isnan(figures[i].higher) ? SL_VALUE_UNSET : SL_VALUE_NUMBER(figures[i].higher));
}

static void
keep_gap(const Giving *self)
{
  const SlNode *end = (const SlNode *)self->record;

  SL_EDIT(self->document, end, gap_to, SL_VALUE_UNSET);
  SL_EDIT(self->document, end, gap_m, SL_VALUE_UNSET);
}

static void
close_gap(const Giving *self)
{
  const SlNode *end = (const SlNode *)self->record;
  const SlAlternative *alternative = (const SlAlternative *)end->record.parent;
  const SlSection *last = NULL;

  for (guint i = 0; !last; i++) {
    const SlSection *section = alternative->sections->pdata[i];
    if (section->from == end || section->to == end)
      last = section;
  }

  SlSection *closing = (SlSection *)sl_record_copy(&last->record);
  g_autofree char *id = sl_list_fresh_id(alternative->sections, "s");
  SL_SET(closing, id, SL_VALUE_TEXT(id));
  SL_SET(closing, name, SL_VALUE_UNSET);
  SL_SET(closing, path, SL_VALUE_UNSET);
  SL_SET(closing, from, SL_VALUE_RECORD((SlRecord *)self->record));
  SL_SET(closing, to, SL_VALUE_RECORD(sl_list_find(alternative->nodes, end->gap_to)));
  SL_SET(closing, length_m, SL_VALUE_NUMBER(end->gap_m));
  sl_document_append(self->document, &alternative->record, SL_FIELD_OF(alternative, sections),
                     &closing->record);
  keep_gap(self);
}

static void
add_house(const Giving *self)
{
  sl_edit_set_structure(self->document, (const SlNode *)self->record, SL_ROLE_CUSTOMER);
}

static void
mark_spare(const Giving *self)
{
  SL_EDIT(self->document, (const SlNode *)self->record, users, SL_VALUE_NUMBER(0));
}

static void
add_power_line(const Giving *self)
{
  SlService *power = sl_power_line_new();

  SL_SET(power, name, SL_VALUE_TEXT(_("Power")));
  sl_document_append(self->document, self->record, self->field, &power->record);
}

static void
state_none(const Giving *self)
{
  sl_document_set(self->document, self->record, self->field, (SlValue){.given = TRUE});
}

typedef struct {
  SlGuess guess;
  gboolean shows_value;
  const char *label;
  void (*give)(const Giving *self);
  double value;
} Answer;

/* Each kind of soil stands at the poorer end of its usual range. */
static const Answer answers[] = {
    {SL_GUESS_STORMS, FALSE, N_("They Are Right"), confirm_storms},
    {SL_GUESS_STORMS, FALSE, N_("Take the Higher"), take_higher_storms},
    {SL_GUESS_INSTALLATION, FALSE, N_("On Poles"), set_choice, SL_AERIAL},
    {SL_GUESS_INSTALLATION, FALSE, N_("Buried"), set_choice, SL_BURIED},
    {SL_GUESS_CABLE, FALSE, N_("As Assumed"), confirm},
    {SL_GUESS_SOIL, TRUE, N_("Marsh"), set_number, 30},
    {SL_GUESS_SOIL, TRUE, N_("Clay or Loam"), set_number, 150},
    {SL_GUESS_SOIL, TRUE, N_("Moist Sand"), set_number, 500},
    {SL_GUESS_SOIL, TRUE, N_("Dry Sand or Gravel"), set_number, 1500},
    {SL_GUESS_SOIL, TRUE, N_("Stony or Rock"), set_number, SL_WORST_SOIL_OHM_M},
    {SL_GUESS_GAP, FALSE, N_("It Runs On"), close_gap},
    {SL_GUESS_GAP, FALSE, N_("It Ends There"), keep_gap},
    {SL_GUESS_EQUIPMENT, FALSE, N_("Yes, It Has Equipment"), confirm_equipment},
    {SL_GUESS_EQUIPMENT, FALSE, N_("No, It Is Passive"), set_choice, SL_EQUIPMENT_NONE},
    {SL_GUESS_BARE_END, FALSE, N_("In a House"), add_house},
    {SL_GUESS_BARE_END, FALSE, N_("No, It Is Spare"), mark_spare},
    {SL_GUESS_SIZE, FALSE, N_("As Assumed"), confirm},
    {SL_GUESS_SPD_EARTH, FALSE, N_("Not Earthed"), set_number, SL_NO_EARTH_OHM},
    {SL_GUESS_SPD_EARTH, TRUE, N_("Well Enough"), set_number, BREAK_EVEN},
    {SL_GUESS_SERVICES, FALSE, N_("Yes, on Poles"), add_power_line},
    {SL_GUESS_SERVICES, FALSE, N_("Nothing Else Enters"), state_none},
};

static double
value_of(const Answer *answer, double break_even)
{
  return isinf(answer->value) ? break_even : answer->value;
}

static const SlField *
field_of(const SlQuestion *question, guint index)
{
  return sl_guess_field(question->guess, ((const SlRecord *)question->records->pdata[index])->kind);
}

static void
clear_answer(SlAnswer *answer)
{
  g_free(answer->label);
  g_free(answer->detail);
}

GArray *
sl_question_answers(const SlQuestion *question, double break_even)
{
  GArray *list = g_array_new(FALSE, FALSE, sizeof(SlAnswer));

  g_array_set_clear_func(list, (GDestroyNotify)clear_answer);
  for (const Answer *answer = answers; answer < answers + G_N_ELEMENTS(answers); answer++) {
    const double value = value_of(answer, break_even);
    if (answer->guess != question->guess || isnan(value))
      continue;

    char *detail = answer->shows_value
                       ? sl_number_with_unit(sl_number_input(value), field_of(question, 0)->unit)
                       : NULL;
    g_array_append_vals(list, &(SlAnswer){g_strdup(_(answer->label)), detail}, 1);
  }
  return list;
}

const SlField *
sl_question_field(const SlQuestion *question)
{
  const SlGuessSet with_open_answers = SL_GUESS_BIT(SL_GUESS_CABLE) | SL_GUESS_BIT(SL_GUESS_SOIL) |
                                       SL_GUESS_BIT(SL_GUESS_SIZE) |
                                       SL_GUESS_BIT(SL_GUESS_SPD_EARTH);

  return with_open_answers & SL_GUESS_BIT(question->guess) ? field_of(question, 0) : NULL;
}

void
sl_edit_answer(SlDocument *document, const SlQuestion *question, double break_even, guint index)
{
  const Answer *answer = answers;

  while (answer->guess != question->guess)
    answer++;
  answer += index;
  sl_document_begin(document, _(field_of(question, 0)->label));
  for (guint i = 0; i < question->records->len; i++)
    answer->give(&(Giving){document, question->records->pdata[i], field_of(question, i),
                           value_of(answer, break_even)});
  sl_document_commit(document);
}
