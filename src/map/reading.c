#include "map/reading.h"

#include "model/error.h"
#include "model/i18n.h"
#include "model/number.h"

#define DAYS_A_YEAR 365.25

enum { MOST_BANDS = 1200, MOST_STEPS = 36600 }; /* a century of months, and of days */

typedef struct {
  SlReading *reading;
  const SlRasterFile *file;
  const SlLegend *legend;
  SlQuantity quantity;
  SlRaster *settings;
  const SlField **missing;
  GError **error;
} Finder;

/* Asks for @field, or with NULL refuses the raster. */
G_GNUC_PRINTF(3, 4)
static gboolean
stop(const Finder *self, const SlField *field, const char *format, ...)
{
  va_list arguments;

  va_start(arguments, format);
  g_propagate_error(self->error,
                    g_error_new_valist(SL_ERROR, field ? SL_ERROR_AMBIGUOUS : SL_ERROR_INVALID,
                                       format, arguments));
  va_end(arguments);
  *self->missing = field;
  return FALSE;
}

static gboolean
check_variable(const Finder *self)
{
  const SlRasterFile *file = self->file;
  const char *wanted = self->settings->variable;
  const SlField *field = SL_FIELD_OF(self->settings, variable);
  g_autofree char *shown = sl_text_excerpt(wanted ? wanted : ""),
                  *own = sl_text_excerpt(file->variable ? file->variable : ""),
                  *list = file->variables ? g_strjoinv(", ", file->variables) : NULL;

  if (file->n_bands == 0 && wanted)
    return stop(self, field, _("it has no variable “%s”, but these: %s"), shown, list);
  if (file->n_bands == 0)
    return stop(self, field, _("one of its variables must be chosen: %s"), list);
  if (!wanted || g_ascii_strcasecmp(wanted, file->variable) == 0)
    return TRUE;
  return *own ? stop(self, NULL, _("it has no variable “%s”, but only “%s”"), shown, own)
              : stop(self, NULL, _("it has no variable “%s”, nor any other"), shown);
}

/* A series without dates is taken as months if it comes in twelves, and else as days. Storms have
 * their seasons, so a part of a year at its end is left out. */
static gboolean
count_steps(const Finder *self)
{
  const SlRasterFile *file = self->file;
  const int n = file->n_bands;
  const double step_days = file->step_days;
  const gboolean is_flashes = self->quantity == SL_FLASH_DENSITY;

  self->reading->n_steps = n;
  if (n == 1)
    return TRUE;
  if (file->has_steps && n > MOST_STEPS)
    return stop(self, NULL, _("it has %d steps, and the limit is %d"), n, MOST_STEPS);
  if (is_flashes && step_days > 0) {
    /* Months differ in length, and some calendars have 360 days. */
    const double steps_a_year = DAYS_A_YEAR / step_days,
                 years = floor(n / steps_a_year * 1.02 + 1e-9);
    if (years < 1)
      return stop(self, NULL, _("it covers only %s days, and a flash density needs a whole year"),
                  sl_number_trimmed(n * step_days, 3).text);
    self->reading->has_months = fabs(steps_a_year - 12) < 0.5;
    if (self->reading->has_months)
      self->reading->n_steps = n - n % 12;
    else if (steps_a_year > 1.5 && fabs(n / steps_a_year - round(n / steps_a_year)) > 0.02)
      self->reading->n_steps = (int)round(MAX(1, floor(n / steps_a_year)) * steps_a_year);
    self->reading->n_steps = CLAMP(self->reading->n_steps, 1, n);
    return TRUE;
  }
  self->reading->has_months = n % 12 == 0 && n <= MOST_BANDS;
  if (is_flashes && (n % 12 == 0 || n >= 365) && (file->has_steps || n <= MOST_BANDS))
    return TRUE;
  if (file->has_steps)
    return stop(self, NULL,
                is_flashes
                    ? _("it has %d values for each place, which are not known to make a year")
                    : _("it has %d values for each place. Save the one layer that you need"),
                n);
  return stop(self, NULL,
              _("it has %d bands, as a picture does. A raster of values has one, or one for each "
                "month"),
              n);
}

/* Who gives the unit overrules what the file says of its contents. */
static gboolean
check_contents(const Finder *self)
{
  const int quantity = self->legend->quantity;

  if (self->file->is_picture && !self->legend->unit)
    return stop(self, NULL, "%s",
                _("it is a picture, whose numbers stand for the colours or classes of a palette "
                  "and are not values"));
  if (self->settings->unit || quantity == SL_NO_CHOICE || quantity == (int)self->quantity)
    return TRUE;
  return stop(self, NULL, "%s",
              quantity == SL_FLASH_DENSITY
                  ? _("it says that it holds lightning, not soil resistivity")
                  : _("it says that it describes the soil, not lightning"));
}

static gboolean
ask_period(const Finder *self)
{
  return stop(self, SL_FIELD_OF(self->settings, period), "%s",
              self->legend && self->legend->unit
                  ? _("its unit does not say whether its values are per year, month or day")
                  : _("it is not certain whether its values are per km² and year, month or day"));
}

/* The unit in words, with the period that the user gave if it lacks one. NULL after an error. */
static char *
find_unit(const Finder *self)
{
  static const char *const periods[] = {
      [SL_PER_YEAR] = "year", [SL_PER_MONTH] = "month", [SL_PER_DAY] = "day"};
  const SlRaster *settings = self->settings;
  const SlField *field = SL_FIELD_OF(settings, unit);
  const gboolean is_flashes = self->quantity == SL_FLASH_DENSITY;
  const char *stated = settings->unit ? settings->unit : self->legend->unit, *text = stated ? stated
                                                                                     : is_flashes
                                                                                         ? "1/km²"
                                                                                         : "Ω·m";
  const SlUnit unit = sl_unit_parse(text);
  g_autofree char *shown = sl_text_excerpt(text);

  if (sl_unit_quantity(&unit) != (int)self->quantity)
    stop(self, field,
         is_flashes ? _("the unit “%s” is not understood as flashes per area and time")
                    : _("the unit “%s” is not understood as a resistivity or a conductivity"),
         shown);
  else if (!settings->unit && self->legend->doubts_unit)
    stop(self, field, _("its description suggests that its values are not in “%s”"),
         is_flashes && !stated ? "1/km²/year" : shown);
  else if (unit.kind == SL_UNIT_FLASH_DENSITY && SL_GIVEN(settings, period) &&
           unit.period != (int)settings->period)
    stop(self, field, _("its unit “%s” does not agree with the period that was given"), shown);
  else if (unit.kind != SL_UNIT_PER_AREA)
    return g_strdup(text);
  else if (SL_GIVEN(settings, period))
    return g_strconcat(text, "/", periods[settings->period], NULL);
  else if (stated || self->file->n_bands > 1 || self->legend->doubts_year)
    ask_period(self);
  else {
    self->reading->is_year_assumed = TRUE;
    return g_strconcat(text, "/", periods[SL_PER_YEAR], NULL);
  }
  return NULL;
}

static gboolean
find_share(const Finder *self)
{
  const char *const questions[] = {
      [SL_FLASHES_UNKNOWN] =
          _("it does not say whether it counts all flashes, or only those that reach the ground"),
      [SL_FLASHES_ALL] = _("it counts all flashes, and only some of those reach the ground: about "
                           "a quarter, and from a tenth to a half by place"),
      [SL_FLASHES_STROKES] = _("it counts strokes, which are not flashes to ground")};
  SlRaster *settings = self->settings;

  if (isnan(settings->ground_share) && self->reading->kind != SL_FLASHES_TO_GROUND)
    return stop(self, SL_FIELD_OF(settings, ground_share), "%s", questions[self->reading->kind]);
  self->reading->ground_share = isnan(settings->ground_share) ? 1 : settings->ground_share;
  SL_SET(settings, ground_share, SL_VALUE_NUMBER(self->reading->ground_share));
  return TRUE;
}

/* A project names the usual units by their period alone. */
static void
keep_unit(const Finder *self, const char *text)
{
  static const double periods_a_year[] = {
      [SL_PER_YEAR] = 1, [SL_PER_MONTH] = 12, [SL_PER_DAY] = DAYS_A_YEAR};
  const SlUnit *unit = &self->reading->unit;
  const gboolean has_period = unit->period != SL_NO_CHOICE;
  const double usual = has_period ? periods_a_year[unit->period] : 1;
  const gboolean is_usual = fabs(unit->factor / usual - 1) < 1e-9 && !unit->is_logarithm &&
                            (has_period || unit->kind == SL_UNIT_RESISTIVITY);

  if (!is_usual || self->settings->unit)
    SL_SET(self->settings, unit, SL_VALUE_TEXT(text));
  else if (has_period && !self->reading->is_year_assumed)
    SL_SET(self->settings, period, SL_VALUE_CHOICE(unit->period));
}

gboolean
sl_reading_find(SlReading *reading, const SlRasterFile *file, SlQuantity quantity,
                SlRaster *settings, const SlField **missing, GError **error)
{
  g_auto(SlLegend) legend = file->n_bands > 0 ? sl_raster_legend(file) : (SlLegend){NULL};
  const Finder self = {reading, file, &legend, quantity, settings, missing, error};
  const gboolean is_flashes = quantity == SL_FLASH_DENSITY;

  *reading = (SlReading){.kind = legend.kind,
                         .ground_share = 1,
                         .is_zero_missing =
                             !is_flashes || legend.is_zero_missing || file->is_zero_missing};
  if (!check_variable(&self) || !count_steps(&self) || !check_contents(&self))
    return FALSE;

  g_autofree char *unit = find_unit(&self);
  if (!unit)
    return FALSE;
  reading->unit = sl_unit_parse(unit);
  if (reading->unit.kind == SL_UNIT_UNKNOWN)
    return stop(&self, SL_FIELD_OF(settings, unit),
                _("the unit “%s” is not understood as flashes per area and time"), unit);
  keep_unit(&self, unit);
  return TRUE;
}

gboolean
sl_reading_finish(SlReading *reading, double highest, SlRaster *settings, const SlField **missing,
                  GError **error)
{
  /* Nowhere has so few flashes a year at its stormiest, and everywhere has so few a day. */
  const double fewest_a_year = 0.1;
  const Finder self = {reading, .settings = settings, .missing = missing, .error = error};

  if (reading->unit.kind != SL_UNIT_FLASH_DENSITY)
    return TRUE;
  if (!find_share(&self))
    return FALSE;
  if (!reading->is_year_assumed)
    return TRUE;
  if (highest < fewest_a_year)
    return ask_period(&self);
  SL_SET(settings, period, SL_VALUE_CHOICE(SL_PER_YEAR));
  return TRUE;
}

/* Counts for each month add up as they are, but a rate counts for as many days as its month has. */
double
sl_reading_weight(const SlReading *reading, int band)
{
  static const double days[] = {31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};

  if (reading->has_months && reading->unit.period != SL_PER_MONTH)
    return days[band % 12] / DAYS_A_YEAR * 12 / reading->n_steps;
  return 1.0 / reading->n_steps;
}
