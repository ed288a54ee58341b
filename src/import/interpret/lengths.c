/* The lengths of spans that are joined by name: as stated, in which unit, or from the coordinates.
 */
#include "formats/words/words.h"
#include "import/interpret/chainage.h"
#include "import/interpret/interpreter.h"
#include "model/i18n.h"
#include "model/number.h"

typedef struct {
  const SlCell *cell; /* NULL if no length is stated */
  double number;
  const char *unit;  /* NULL if nothing in its row or column says */
  double shape_m;    /* NAN without a shape */
  double start, end; /* its chainages, if it is their difference */
} Length;

/* The step from one part of a feature to the next is no cable. */
static double
measure(const SlInterpreter *self, const SlSpan *span)
{
  const SlFeature *part = span->feature;
  guint part_end = part->shape == SL_SHAPE_LINE ? part->n_positions : span->n_positions;
  double length_m = 0;

  for (guint i = 1; i < span->n_positions; i++) {
    if (i == part_end)
      part_end += (++part)->n_positions;
    else
      length_m += self->result->distance_m(span->positions[i - 1], span->positions[i]);
  }
  return span->n_positions ? length_m : NAN;
}

static gboolean
read_unit(const SlInterpreter *self, const SlFeature *row, Length *length)
{
  const SlCell *beside = sl_value_of(self, row, SL_KEY_UNIT), *cell = length->cell;
  const char *headed = sl_cell_meaning(self, cell)->unit,
             *chosen = sl_choices_text(self->choices, SL_TOPIC_LENGTH_UNIT, NULL);

  if (!length->unit && beside && !g_ascii_isdigit(*beside->text) &&
      !(length->unit = sl_length_unit_of(beside->text)) && !*headed && !chosen) {
    g_autofree char *shown = sl_text_excerpt(beside->text);
    return sl_refuse(self->minutes, row, beside, _("“%s” is not a unit of length"), shown);
  }
  if (length->unit || (length->unit = chosen))
    return TRUE;
  if (*headed && isnan(sl_length_unit_m(headed))) {
    sl_refuse(self->minutes, row, cell, _("“%s” is not a unit of length"), headed);
    return sl_leave_open_if(self->minutes, SL_TOPIC_LENGTH_UNIT, NULL, NULL,
                            _("The lengths may be in m, km, ft, yd or mi all the same."));
  }
  if (*headed && cell->unit && !g_str_equal(headed, cell->unit)) {
    sl_refuse(self->minutes, row, cell, _("the heading says %s, but the number is shown in %s"),
              headed, cell->unit);
    return sl_leave_open(self->minutes, SL_TOPIC_LENGTH_UNIT, NULL, headed, cell->unit);
  }
  length->unit = *headed ? headed : cell->unit;
  /* Under "km", a cell that holds 1500 and shows 1.5 means what it shows. */
  if (cell->is_shown_in_thousands && *headed == 'k')
    length->number /= 1000;
  return TRUE;
}

/* Any other number is more likely a coordinate, a count or an id. */
static gboolean
may_be_length(const SlInterpreter *self, const SlCell *cell)
{
  const SlMeaning *meaning = sl_cell_meaning(self, cell);
  g_autofree char *folded = sl_words_fold(sl_heading_of(self, cell));
  const char *last_word =
      folded[1] ? g_strrstr_len(folded, (gssize)strlen(folded) - 1, " ") : folded;
  const gboolean is_free = meaning->key ? sl_words_are_among(folded, "span") : TRUE;
  double number = 0;

  return is_free && sl_cell_try_number(self, cell, &number) && number > 0 &&
         (sl_words_are_among(last_word,
                             "qty|quantity|quantite|quantidade|cantidad|span|reach|run") ||
          (sl_says(self, sl_heading_of(self, cell), SL_TEXT_STATED).senses &
           (SL_SAYS_LENGTH | SL_SAYS_POLE | SL_SAYS_ROLE)) == SL_SAYS_LENGTH);
}

/* Offers a number in the row that has no use, if its heading could be that of a length. */
static gboolean
refuse_missing(const SlInterpreter *self, const SlFeature *row)
{
  const SlCell *blank = sl_cell_of(self, row, "length_m");

  if (blank) {
    g_autofree char *shown = sl_text_excerpt(blank->text);
    return sl_refuse(self->minutes, row, blank, _("the length is missing: the cell says “%s”"),
                     shown);
  }
  for (guint i = 0; i < self->set->headings->len; i++)
    if (g_strcmp0(self->meanings[i].key, "length_m") == 0 ||
        g_strcmp0(self->meanings[i].key, "to.chainage") == 0)
      return sl_refuse(self->minutes, row, NULL, "%s", _("the length is missing"));
  for (guint i = 0; i < row->n_cells; i++) {
    const SlCell *cell = sl_feature_cell(self->set, row, i);

    if (may_be_length(self, cell)) {
      sl_refuse(self->minutes, row, cell, "%s",
                _("the length is missing, unless this column holds it"));
      return sl_leave_open(self->minutes, SL_TOPIC_COLUMN, sl_heading_of(self, cell), "length",
                           NULL);
    }
  }
  return sl_refuse(
      self->minutes, row, NULL, "%s",
      _("the length is missing: no column is known as a length, a chainage or coordinates"));
}

/* How far it is from one whole station to the next, in which unit. */
typedef struct {
  double step;
  const char *unit;
} Stations;

/* Three digits after any plus sign show kilometres. Brazil's stakes are 20 m apart. */
static Stations
find_stations(const SlInterpreter *self)
{
  const SlCell *any = NULL;
  guint n_digits = 0;

  for (guint i = 0; i < 2 * self->result->spans->len; i++) {
    const SlCell *cell = sl_span_at(self->result, i / 2)->chainages[i % 2];
    SlChainage chainage;

    if (cell && sl_chainage_parse(cell->text, &chainage))
      n_digits = MAX(n_digits, chainage.n_digits);
    any = cell ? cell : any;
  }

  g_autofree char *heading = sl_words_fold(any ? sl_heading_of(self, any) : "");
  const char *headed = any ? sl_cell_meaning(self, any)->unit : "",
             *chosen = sl_choices_text(self->choices, SL_TOPIC_LENGTH_UNIT, NULL);
  if (strstr(heading, " estaca ") && n_digits < 3)
    return (Stations){20, "m"};
  if (n_digits == 3 || g_str_equal(headed, "km"))
    return (Stations){1000, g_str_equal(headed, "ft") ? "ft" : "m"};
  return (Stations){100, chosen ? chosen : g_str_equal(headed, "m") ? "m" : "ft"};
}

/* Gives the chainage as if it were a length. */
static gboolean
read_chainage(const SlInterpreter *self, const SlSpan *span, int side, Stations stations,
              Length *length)
{
  const SlCell *cell = length->cell = span->chainages[side];
  g_autofree char *digits = sl_split_length_unit(cell->text, &length->unit);
  SlChainage chainage;

  if (sl_chainage_parse(cell->text, &chainage)) {
    length->number = chainage.stations * stations.step + chainage.rest;
    length->unit = stations.unit;
    return TRUE;
  }
  if (!sl_cell_number(self, span->feature, cell, digits, "m", &length->number))
    return FALSE;
  if (stations.step == 20 && !length->unit) {
    length->number *= stations.step;
    length->unit = stations.unit;
  }
  return read_unit(self, span->feature, length);
}

static gboolean
read_chainages(const SlInterpreter *self, const SlSpan *span, Stations stations, Length *length)
{
  Length start = {NULL};

  if (!read_chainage(self, span, 0, stations, &start) ||
      !read_chainage(self, span, 1, stations, length))
    return FALSE;
  if (start.unit && length->unit)
    start.number *= sl_length_unit_m(start.unit) / sl_length_unit_m(length->unit);
  length->unit = length->unit ? length->unit : start.unit;
  length->start = start.number;
  length->end = length->number;
  length->number = round(fabs(length->end - length->start) * 1e6) / 1e6;
  return TRUE;
}

/* Rows that name no ends are joined end to end, which hides a part that the table leaves out. */
static void
tell_jumps(const SlInterpreter *self, const Length *lengths)
{
  g_autoptr(GPtrArray) jumps = g_ptr_array_new();

  for (guint i = 1; i < self->result->spans->len; i++) {
    const SlSpan *span = sl_span_at(self->result, i);
    if (span->chainages[0] && span[-1].chainages[1] && !span->ends[0] &&
        lengths[i].start != lengths[i - 1].end)
      g_ptr_array_add(jumps, (char *)span->chainages[0]->text);
  }

  g_autofree char *list = sl_quote_some(jumps);
  if (jumps->len > 0)
    sl_note(self->minutes,
            _("These chainages do not go on from the row before, and what lies between is not "
              "counted: %s."),
            list);
}

static gboolean
read_length(const SlInterpreter *self, const SlSpan *span, Stations stations, Length *length)
{
  const SlCell *cell = span->part ? span->part : sl_value_of(self, span->feature, "length_m");

  length->shape_m = measure(self, span);
  if (!cell && span->chainages[0] && span->chainages[1])
    return read_chainages(self, span, stations, length);
  if (!cell || (span->n_positions > 0 && !span->is_straight &&
                sl_cell_meaning(self, cell)->rank == SL_RANK_FALLBACK))
    return span->n_positions > 0 || refuse_missing(self, span->feature);

  g_autofree char *digits = sl_split_length_unit(cell->text, &length->unit);
  length->cell = cell;
  return sl_cell_number(self, span->feature, cell, digits, "m", &length->number) &&
         read_unit(self, span->feature, length);
}

/* "All lengths in feet", above the header or under the table. */
static const char *
unit_in_title(const char *title)
{
  g_autofree char *folded = sl_words_fold(title ? title : "");
  g_auto(GStrv) words = g_strsplit(folded, " ", -1);
  const char *unit = NULL;

  if (!(sl_text_says(title, SL_TEXT_STATED).senses & SL_SAYS_LENGTH))
    return NULL;
  for (char **word = words; *word && !unit; word++)
    unit = word > words && **word && !g_ascii_isdigit(*word[-1]) ? sl_length_unit_of(*word) : NULL;
  return unit;
}

/* A route is a little longer than its drawing, and much longer only if that is a straight line. */
static gboolean
fits_shape(double ratio)
{
  return ratio >= 0.9 && ratio <= 1.6;
}

static const char *
unit_by_shapes(const Length *lengths, guint n)
{
  static const char *const units[] = {"m", "ft", "km", "mi", "kft"};
  double stated = 0, shape_m = 0;

  for (guint i = 0; i < n; i++) {
    const gboolean counts = lengths[i].cell && !lengths[i].unit && lengths[i].shape_m > 0;
    stated += counts ? lengths[i].number : 0;
    shape_m += counts ? lengths[i].shape_m : 0;
  }
  for (gsize i = 0; shape_m > 0 && i < G_N_ELEMENTS(units); i++)
    if (fits_shape(stated * sl_length_unit_m(units[i]) / shape_m))
      return units[i];
  return NULL;
}

static const char *
lasting_symbol(const char *unit)
{
  int choice = 0;

  sl_field_find_choice(&sl_topic(SL_TOPIC_LENGTH_UNIT)->field, unit, &choice, NULL);
  return sl_topic(SL_TOPIC_LENGTH_UNIT)->field.choices[choice].name;
}

/* A cell that has lost its number format is in the unit that the others of its column show. */
static void
share_format_units(const SlInterpreter *self, Length *lengths)
{
  g_autofree const char **shown = g_new0(const char *, self->set->headings->len + 1);
  const guint n = self->result->spans->len;

  for (guint first = 0, end = 0; first < n; first = end) {
    const guint layer = sl_span_at(self->result, first)->feature->layer;

    for (; end < n && sl_span_at(self->result, end)->feature->layer == layer; end++)
      if (lengths[end].cell && lengths[end].cell->unit)
        shown[lengths[end].cell->column] = lengths[end].cell->unit;
    for (guint i = first; i < end; i++)
      if (lengths[i].cell && !lengths[i].unit)
        lengths[i].unit = shown[lengths[i].cell->column];
    for (guint i = first; i < end; i++)
      if (lengths[i].cell)
        shown[lengths[i].cell->column] = NULL;
  }
}

/* Gives a unit to the lengths that have none. */
static void
settle_units(SlInterpreter *self, Length *lengths)
{
  const guint n = self->result->spans->len;
  const char *by_shapes = unit_by_shapes(lengths, n), *stated = NULL, *bare = NULL, *titled = NULL;
  guint layer = SL_NO_LAYER;

  for (guint i = 0; i < n; i++) {
    if (!lengths[i].cell)
      continue;
    if (layer != sl_span_at(self->result, i)->feature->layer) {
      layer = sl_span_at(self->result, i)->feature->layer;
      titled = unit_in_title(sl_layer_at(self->set, layer)->remark);
      titled = titled ? titled : unit_in_title(self->layer_words[layer].length_remark);
    }
    lengths[i].unit = lengths[i].unit ? lengths[i].unit : titled;
    stated = stated ? stated : lengths[i].unit;
    if (!lengths[i].unit)
      lengths[i].unit = bare = by_shapes ? by_shapes : "m";
  }
  if (!bare && !stated)
    return;
  self->length_unit = lasting_symbol(bare ? bare : stated);
  sl_decide(
      self->minutes, SL_TOPIC_LENGTH_UNIT, NULL, self->length_unit,
      bare && !by_shapes                  ? SL_DECISION_GUESSED
      : bare || !g_str_equal(stated, "m") ? SL_DECISION_INFERRED
                                          : SL_DECISION_PLAIN,
      !bare ? g_strdup_printf(_("The file gives its lengths in %s."), stated)
      : by_shapes
          ? g_strdup_printf(
                _("The lengths fit the coordinates if they are in %s, and are read so."), bare)
          : g_strdup(_("A length without a unit is taken as metres.")));
}

/* A line cannot be shorter than its shape, so such lengths are of something else. */
static SlLengthSource
settle_source(const SlInterpreter *self, const Length *lengths)
{
  const int chosen = sl_choices_choice(self->choices, SL_TOPIC_LENGTHS, NULL);
  double stated_m = 0, shape_m = 0;
  gboolean is_vouched_for = self->result->is_export;

  for (guint i = 0; i < self->result->spans->len; i++) {
    if (!lengths[i].cell || isnan(lengths[i].shape_m))
      continue;
    stated_m += lengths[i].number * sl_length_unit_m(lengths[i].unit);
    shape_m += lengths[i].shape_m;
    is_vouched_for |= sl_cell_of(self, sl_span_at(self->result, i)->feature, SL_KEY_RESULT) != NULL;
  }
  if (shape_m == 0 || (is_vouched_for && chosen == SL_NO_CHOICE))
    return SL_LENGTHS_STATED;

  const gboolean is_short = stated_m < 0.9 * shape_m, fits = fits_shape(stated_m / shape_m);
  const SlLengthSource source = chosen != SL_NO_CHOICE ? (SlLengthSource)chosen
                                : is_short || (self->lines->len == 0 && !fits) ? SL_LENGTHS_BY_SHAPE
                                                                               : SL_LENGTHS_STATED;
  sl_decide_choice(self->minutes, SL_TOPIC_LENGTHS, NULL, (int)source,
                   fits ? SL_DECISION_PLAIN : SL_DECISION_GUESSED,
                   g_strdup_printf(source == SL_LENGTHS_STATED
                                       ? _("The stated lengths are used. They add up to %s m, and "
                                           "the coordinates give %s m.")
                                       : _("The stated lengths add up to %s m, but the coordinates "
                                           "give %s m. The coordinates are used."),
                                   sl_number_amount(round(stated_m)).text,
                                   sl_number_amount(round(shape_m)).text));
  return source;
}

/* 1.1 km is 1100 m, not 1100.0000000000002. */
static double
in_metres(const Length *length)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  return g_str_equal(length->unit, "m")
             ? length->number
             : g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.14g",
                                              length->number * sl_length_unit_m(length->unit)),
                              NULL);
}

gboolean
sl_interpret_lengths(SlInterpreter *self)
{
  const SlField *field = SL_FIELD(SL_KIND_SECTION, SlSection, length_m);
  const guint n = self->result->join == SL_JOIN_BY_NAME ? self->result->spans->len : 0;
  g_autofree Length *lengths = g_new0(Length, n + 1);

  if (n == 0)
    return TRUE;

  const Stations stations = find_stations(self);
  for (guint i = 0; i < n; i++)
    if (!sl_progress_goes_on(self->minutes->progress, self->minutes->error) ||
        !read_length(self, sl_span_at(self->result, i), stations, &lengths[i]))
      return FALSE;
  tell_jumps(self, lengths);
  share_format_units(self, lengths);
  settle_units(self, lengths);

  const SlLengthSource source = settle_source(self, lengths);
  for (guint i = 0; i < n; i++) {
    SlSpan *span = sl_span_at(self->result, i);
    const gboolean is_stated =
        lengths[i].cell && (source == SL_LENGTHS_STATED || isnan(lengths[i].shape_m));

    /* Two poles may have been given one position. */
    span->length_m = is_stated
                         ? in_metres(&lengths[i])
                         : fmax(round(lengths[i].shape_m * 1000) / 1000, self->lines->len ? 0 : 1);
    if (!sl_field_check_number(field, span->length_m, self->minutes->error))
      return sl_blame(self->minutes, span->feature, is_stated ? lengths[i].cell : NULL);
  }
  return TRUE;
}
