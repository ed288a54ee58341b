/* What each column holds: by its heading, by the columns beside it, by its values, or as the user
 * says. */
#include "formats/flat.h"
#include "formats/words/words.h"
#include "import/interpret/chainage.h"
#include "import/interpret/interpreter.h"
#include "model/number.h"

enum { MOST_LOOKED_AT = 60, LONGEST_VALUE = 30 };

static guint
count_key(const SlInterpreter *self, const char *key)
{
  guint n = 0;

  for (guint i = 0; i < self->set->headings->len; i++)
    n += g_strcmp0(self->meanings[i].key, key) == 0;
  return n;
}

static void
read_in_context(SlInterpreter *self)
{
  const gboolean has_latitude = count_key(self, SL_KEY_LATITUDE) > 0,
                 has_longitude = count_key(self, SL_KEY_LONGITUDE) > 0,
                 has_length = count_key(self, "length_m") > 0,
                 has_protection = count_key(self, "protection") > 0;
  const gboolean lacks_from = count_key(self, "from") == 0 && count_key(self, "to") > 1;

  for (guint i = 0; i < self->set->headings->len; i++)
    self->is_open_fibre |=
        self->meanings[i].is_open_fibre && g_strcmp0(self->meanings[i].key, "length_m") != 0;
  for (guint i = 0; i < self->set->headings->len; i++) {
    SlMeaning *meaning = &self->meanings[i];
    const char *heading = self->set->headings->pdata[i];
    const gboolean is_long = g_ascii_strncasecmp(heading, "long", 4) == 0 && !*meaning->unit;

    /* "Longitud" is both a length and a longitude, and so is "Long.". */
    if (is_long && has_latitude && !has_longitude &&
        g_ascii_strncasecmp(heading, "longitud", 8) == 0)
      *meaning = (SlMeaning){SL_KEY_LONGITUDE};
    else if (is_long && !has_latitude && !has_length && strlen(heading) <= strlen("Long.") &&
             meaning->key)
      *meaning = (SlMeaning){"length_m"};
    /* Beside "spans/0/id" stands the id of the network. */
    else if (self->is_open_fibre && self->set->is_table && g_str_equal(heading, "id"))
      *meaning = (SlMeaning){SL_KEY_NETWORK};
    /* "A" is the French for "to", unless a "B" follows. */
    else if (lacks_from && g_ascii_strcasecmp(heading, "a") == 0)
      *meaning = (SlMeaning){"from"};
    /* By themselves, "Wires" are those of the cable. */
    else if (g_strcmp0(meaning->key, "protection_wires") == 0 && meaning->rank == SL_RANK_LOW &&
             !has_protection)
      *meaning = (SlMeaning){NULL};
  }
}

/* The heading's other words if one of them is among @axis; otherwise NULL. */
static char *
without_axis(const char *heading, const char *axis)
{
  g_autofree char *folded = sl_words_fold(heading);
  g_auto(GStrv) words = g_strsplit(g_strstrip(folded), " ", -1);
  g_autoptr(GString) rest = g_string_new(" ");
  gboolean is_found = FALSE;

  for (char **word = words; *word; word++) {
    g_autofree char *spaced = g_strconcat(" ", *word, " ", NULL);
    if (sl_words_are_among(spaced, axis))
      is_found = TRUE;
    else
      g_string_append(rest, spaced + 1);
  }
  return is_found ? g_strdup(rest->str) : NULL;
}

static gboolean
may_be(const SlMeaning *meaning, const char *key)
{
  return !meaning->key || g_str_equal(meaning->key, key) ||
         g_str_equal(meaning->key, SL_KEY_POSITION);
}

/* Two headings that differ only in the name of an axis are coordinates, as are
 * "Coordinate (Lat) NEW" and "Coordinate (Long) NEW". Of several such pairs, the first counts. */
static void
pair_axes(SlInterpreter *self, const char *const axes[2], const char *const keys[2])
{
  const GPtrArray *headings = self->set->headings;
  g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  SlMeaning *taken[2] = {NULL};

  for (guint i = 0; i < headings->len; i++) {
    char *rest =
        may_be(&self->meanings[i], keys[0]) ? without_axis(headings->pdata[i], axes[0]) : NULL;
    if (rest)
      g_hash_table_insert(firsts, rest, &self->meanings[i]);
  }
  for (guint i = 0; i < headings->len && g_hash_table_size(firsts) > 0; i++) {
    g_autofree char *rest =
        may_be(&self->meanings[i], keys[1]) ? without_axis(headings->pdata[i], axes[1]) : NULL;
    SlMeaning *partner = rest ? g_hash_table_lookup(firsts, rest) : NULL;

    if (partner == &self->meanings[i])
      continue;
    if (partner && taken[0]) {
      taken[0]->is_guessed = taken[1]->is_guessed = TRUE;
    } else if (partner) {
      taken[0] = partner;
      taken[1] = &self->meanings[i];
      *taken[0] = (SlMeaning){keys[0]};
      *taken[1] = (SlMeaning){keys[1]};
    }
  }
}

static gboolean
has_coordinates(const SlInterpreter *self)
{
  return (count_key(self, SL_KEY_LATITUDE) > 0 && count_key(self, SL_KEY_LONGITUDE) > 0) ||
         (count_key(self, SL_KEY_X) > 0 && count_key(self, SL_KEY_Y) > 0) ||
         count_key(self, "to.latitude") + count_key(self, "to.x") > 0;
}

static void
find_coordinates(SlInterpreter *self)
{
  static const char *const pairs[][2][2] = {
      {{"lat|latitude|latitud", "lon|long|lng|longitude|longitud"},
       {SL_KEY_LATITUDE, SL_KEY_LONGITUDE}},
      {{"x|easting", "y|northing"}, {SL_KEY_X, SL_KEY_Y}},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(pairs) && self->set->is_table && !has_coordinates(self); i++)
    pair_axes(self, pairs[i][0], pairs[i][1]);
}

typedef struct {
  guint n_removed, n_present;
  guint n_seen, n_laid, n_understood, n_cables;
  SlSenses senses;
  gboolean describes_cable; /* by more than its medium */
  gboolean has_words;       /* and not only letters such as OH, which may be Ohio */
} Sample;

static gboolean
is_open(const SlMeaning *meaning)
{
  return meaning->rank != SL_RANK_CHOSEN &&
         (!meaning->key || g_str_equal(meaning->key, SL_KEY_KIND) ||
          g_str_equal(meaning->key, SL_KEY_TRENCH) ||
          g_str_equal(meaning->key, SL_KEY_POLE_DETAIL));
}

/* One end without the other is a column such as "Source" or "Destination", unless it is headed so
 * plainly that the other must have been forgotten. */
static void
drop_lone_ends(SlInterpreter *self)
{
  const gboolean has_from = count_key(self, "from") + count_key(self, "from.name") > 0,
                 has_to = count_key(self, "to") + count_key(self, "to.name") > 0;

  for (guint i = 0; has_from != has_to && !self->is_open_fibre && i < self->set->headings->len; i++)
    if (self->meanings[i].rank < SL_RANK_USUAL && (g_strcmp0(self->meanings[i].key, "from") == 0 ||
                                                   g_strcmp0(self->meanings[i].key, "to") == 0))
      self->meanings[i] = (SlMeaning){NULL};
}

/* What a heading alone cannot tell: "Start" may hold dates, and "Aerial" lengths in place of ticks.
 */
static void
check_by_values(SlInterpreter *self)
{
  g_autoptr(GRegex) date = g_regex_new(
      "^((19|20)\\d\\d([-/.])\\d\\d?\\3\\d\\d?|\\d\\d?([-/.])\\d\\d?\\4(19|20)\\d\\d)\\b", 0, 0,
      NULL);

  for (guint i = 0; i < MIN(self->set->cells->len, MOST_LOOKED_AT * self->set->headings->len);
       i++) {
    const SlCell *cell = &g_array_index(self->set->cells, SlCell, i);
    SlMeaning *meaning = &self->meanings[cell->column];
    SlChainage chainage;

    if (!meaning->key && meaning->rank != SL_RANK_CHOSEN && self->set->is_table &&
        sl_chainage_parse(cell->text, &chainage) && chainage.n_digits > 1)
      meaning->key = SL_KEY_CHAINAGE;
    if (!meaning->key || meaning->rank == SL_RANK_CHOSEN || !g_ascii_isdigit(*cell->text))
      continue;
    if ((g_str_equal(meaning->key, "from") || g_str_equal(meaning->key, "to")) &&
        g_regex_match(date, cell->text, 0, NULL))
      *meaning = (SlMeaning){NULL};
    else if (self->set->is_table && g_str_equal(meaning->key, SL_KEY_FLAG) &&
             (meaning->says & SL_SAYS_INSTALLATION) && sl_truth_of(cell->text) == SL_NO_CHOICE)
      meaning->key = "length_m";
  }
}

static void
take_samples(const SlInterpreter *self, Sample *samples)
{
  for (guint i = 0; i < self->set->features->len; i++) {
    const SlFeature *feature = sl_feature_at(self->set, i);
    for (guint j = 0; feature->shape != SL_SHAPE_POINT && j < feature->n_cells; j++) {
      const SlCell *cell = sl_feature_cell(self->set, feature, j);
      Sample *sample = &samples[cell->column];
      if (!is_open(sl_cell_meaning(self, cell)) || sample->n_seen >= MOST_LOOKED_AT)
        continue;

      const SlSaying saying = strlen(cell->text) <= LONGEST_VALUE
                                  ? sl_says(self, cell->text, SL_TEXT_FREE)
                                  : (SlSaying){0};
      /* "Pole 7" names a pole, and does not say how a cable is laid. */
      const gboolean is_laid =
          sl_senses_installation(saying.senses) != SL_NO_CHOICE &&
          !(saying.senses & (SL_SAYS_METAL_FREE | SL_SAYS_OPGW)) &&
          !((saying.senses & SL_SAYS_POLE) && strpbrk(cell->text, "0123456789"));
      sample->n_seen++;
      sample->n_removed += saying.is_understood && saying.senses == SL_SAYS_REMOVED;
      sample->n_present += strlen(cell->text) <= LONGEST_VALUE &&
                           (sl_says(self, cell->text, SL_TEXT_STATED).senses & SL_SAYS_PRESENT);
      sample->describes_cable |= saying.pairs || (saying.senses & SL_SAYS_CONSTRUCTION);
      sample->n_cables += saying.is_understood && (saying.senses & SL_SAYS_MEDIUM);
      sample->n_laid += (guint)is_laid;
      sample->n_understood += is_laid && saying.is_understood;
      sample->senses |= is_laid ? saying.senses : 0;
      sample->has_words |= is_laid && strlen(cell->text) > strlen("O/H");
    }
  }
}

/* A longer heading, such as "start.state", may tell of something else than the line. */
static gboolean
is_status(const SlInterpreter *self, guint column, const Sample *sample)
{
  return !self->meanings[column].key && self->meanings[column].rank != SL_RANK_CHOSEN &&
         sample->n_present > 0 && 2 * (sample->n_removed + sample->n_present) > sample->n_seen &&
         !strpbrk(self->set->headings->pdata[column], " ._/");
}

/* A column such as "type" or "location" shows by its values that it is the installation, the
 * cable or the status. */
static void
read_by_values(SlInterpreter *self)
{
  const guint n = self->set->headings->len;
  const gboolean is_known = count_key(self, "installation") > 0,
                 has_status = count_key(self, SL_KEY_STATUS) > 0;
  g_autofree Sample *samples = g_new0(Sample, n + 1);
  guint best = n;

  take_samples(self, samples);
  for (guint i = 0; i < n; i++) {
    Sample *sample = &samples[i];
    const gboolean is_credible = sample->has_words || self->meanings[i].key ||
                                 (sample->senses & SL_SAYS_INSTALLATION) == SL_SAYS_INSTALLATION;

    if (!self->meanings[i].key && 2 * sample->n_cables > sample->n_seen && sample->describes_cable)
      self->meanings[i].key = SL_KEY_MEDIUM;
    else if (!has_status && is_status(self, i, sample))
      self->meanings[i] = (SlMeaning){SL_KEY_STATUS, .rank = SL_RANK_LOW};
    /* A remark such as "was aerial until 2019" is no attribute. */
    sample->n_laid = is_known || !self->meanings[i].key ? sample->n_understood : sample->n_laid;
    if (is_credible && 2 * sample->n_laid >= sample->n_seen &&
        sample->n_laid > samples[best].n_laid)
      best = i;
  }
  if (best < n)
    self->meanings[best] = (SlMeaning){"installation", .rank = SL_RANK_FALLBACK};
}

/* A cell such as 1,5 or 1,234.5 shows the decimal sign of its column; failing that, of the table.
 */
static void
find_decimals(SlInterpreter *self)
{
  const guint n_columns = self->set->headings->len;
  const int chosen = sl_choices_choice(self->choices, SL_TOPIC_DECIMAL, NULL);
  g_autofree guint8 *signs = g_new0(guint8, n_columns + 1); /* SlDecimal as bits; the last of all */
  g_autofree const SlFlatField **flats = g_new0(const SlFlatField *, n_columns + 1);

  for (guint i = 0; i < n_columns; i++)
    flats[i] = sl_flat_find(SL_KIND_SECTION, self->meanings[i].key);
  for (guint i = 0; self->set->is_table && i < self->set->cells->len; i++) {
    const SlCell *cell = &g_array_index(self->set->cells, SlCell, i);
    const SlFlatField *flat = flats[cell->column];
    if (!flat || !sl_flat_is_number(flat) || cell->type == SL_CELL_NUMBER ||
        !strpbrk(cell->text, ".,"))
      continue;

    const char *unit = NULL;
    g_autofree char *digits = sl_split_length_unit(cell->text, &unit);
    SlNumberReadings both;
    if (sl_number_read(digits, flat->field->unit, &both, NULL))
      signs[n_columns] |= signs[cell->column] |= (isnan(both.by_comma) ? SL_DECIMAL_POINT : 0) |
                                                 (isnan(both.by_point) ? SL_DECIMAL_COMMA : 0);
  }
  for (guint i = 0; i < n_columns; i++) {
    const guint shown = signs[i] ? signs[i] : signs[n_columns];
    self->decimals[i] = chosen > SL_DECIMAL_UNKNOWN ? (SlDecimal)chosen
                                                    : shown % (SL_DECIMAL_POINT | SL_DECIMAL_COMMA);
  }
}

void
sl_interpret_columns(SlInterpreter *self)
{
  const GPtrArray *headings = self->set->headings;

  for (guint i = 0; i < headings->len; i++)
    self->meanings[i] = sl_heading_meaning(headings->pdata[i], self->set->is_table);
  read_in_context(self);
  find_coordinates(self);
  for (guint i = 0; i < headings->len; i++) {
    const char *answer = sl_choices_text(self->choices, SL_TOPIC_COLUMN, headings->pdata[i]);
    if (answer) {
      self->meanings[i] = sl_meaning_of_answer(answer);
      self->meanings[i].rank = SL_RANK_CHOSEN;
    }
  }
  if (count_key(self, SL_KEY_PROJECT) == 0) /* an export's headings mean what they say */
    check_by_values(self);
  drop_lone_ends(self);
  read_by_values(self);
  find_decimals(self);
  for (guint i = 0; i < headings->len; i++)
    if (self->meanings[i].key)
      g_hash_table_add(self->keys, (char *)self->meanings[i].key);
}
