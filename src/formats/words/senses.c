#include "formats/words/senses.h"

#include "formats/words/words.h"

/* Longer text is prose, and only its start is read. */
enum { MOST_WORDS = 48, MOST_BYTES = 400, LONGEST_PHRASE = 3, SHORTEST_STEM = 4 };

typedef struct {
  SlSenses plain, weak, code;
} Entry;

typedef struct {
  GHashTable *phrases, *stems; /* to Entry */
} Dictionary;

typedef struct {
  guint start, end; /* in the text of its Words */
  guint clause;     /* counts the punctuation before it */
  Entry entry;      /* of the phrase that starts here */
  guint n_words;    /* in that phrase; 0 if the word is unknown */
} Word;

typedef struct {
  GString *text; /* the words, with a space after each */
  Word all[MOST_WORDS];
  guint n;
} Words;

static void
enter(Dictionary *dictionary, char *phrase, SlSenses senses)
{
  const char mark = *phrase;
  char *bare = phrase + (mark == '~' || mark == '=');
  const gboolean is_stem = g_str_has_suffix(bare, "*");
  GHashTable *table = is_stem ? dictionary->stems : dictionary->phrases;

  bare[strlen(bare) - (gsize)is_stem] = '\0';
  if (!g_hash_table_contains(table, bare))
    g_hash_table_insert(table, g_strdup(bare), g_new0(Entry, 1));

  Entry *entry = g_hash_table_lookup(table, bare);
  *(mark == '~' ? &entry->weak : mark == '=' ? &entry->code : &entry->plain) |= senses;
}

static const Dictionary *
dictionary(void)
{
  static Dictionary *shared;

  if (g_once_init_enter(&shared)) {
    Dictionary *made = g_new(Dictionary, 1);
    *made = (Dictionary){g_hash_table_new(g_str_hash, g_str_equal),
                         g_hash_table_new(g_str_hash, g_str_equal)};
    for (const SlVocabularyRow *row = sl_vocabulary; row->phrases; row++) {
      g_auto(GStrv) phrases = g_strsplit(row->phrases, "|", -1);
      for (char **phrase = phrases; *phrase; phrase++)
        enter(made, *phrase, row->senses);
    }
    g_once_init_leave(&shared, made);
  }
  return shared;
}

/* Digits and letters are separate words, as in 48F. */
static void
add_clause(Words *words, const char *text, guint clause)
{
  g_autofree char *folded = sl_words_fold(text);

  for (const char *at = folded + 1; *at && words->n < MOST_WORDS; at += *at == ' ') {
    const gsize length =
        g_ascii_isdigit(*at) ? strspn(at, "0123456789") : strcspn(at, " 0123456789");
    const guint start = (guint)words->text->len;

    g_string_append_c(g_string_append_len(words->text, at, (gssize)length), ' ');
    words->all[words->n++] = (Word){start, start + (guint)length, clause};
    at += length;
  }
}

static void
split(Words *words, const char *text)
{
  const char *end = text + strnlen(text, MOST_BYTES);
  while (((guchar)*end & 0xC0) == 0x80)
    end--;

  g_autofree char *copy = g_strndup(text, (gsize)(end - text));
  guint clause = 0;
  for (char *start = copy, *at = copy; start; at++) {
    const gboolean is_last = !*at;
    if (!is_last && !strchr(",;:()\n", *at) && !g_str_has_prefix(at, " - ") &&
        !g_str_has_prefix(at, " – "))
      continue;
    *at = '\0';
    add_clause(words, start, clause++);
    start = is_last ? NULL : at + 1;
  }
}

static gboolean
find(GHashTable *table, GString *text, guint start, guint end, Entry *sum)
{
  const char after = text->str[end];

  text->str[end] = '\0';
  const Entry *entry = g_hash_table_lookup(table, text->str + start);
  text->str[end] = after;
  if (entry)
    *sum = (Entry){sum->plain | entry->plain, sum->weak | entry->weak, sum->code | entry->code};
  return entry != NULL;
}

static void
look_up(Words *words, guint index)
{
  enum { LONGEST_STEM = 16 };
  Word *word = &words->all[index];

  for (guint n = MIN(LONGEST_PHRASE, words->n - index); n > 0 && word->n_words == 0; n--) {
    const Word *last = word + n - 1;
    gboolean is_found = last->clause == word->clause && find(dictionary()->phrases, words->text,
                                                             word->start, last->end, &word->entry);

    for (guint end = MIN(last->end, last->start + LONGEST_STEM);
         !is_found && last->clause == word->clause && end >= last->start + SHORTEST_STEM; end--)
      is_found = find(dictionary()->stems, words->text, word->start, end, &word->entry);
    word->n_words = is_found ? n : 0;
  }
}

static gboolean
is_number(const Words *words, guint index)
{
  return g_ascii_isdigit(words->text->str[words->all[index].start]);
}

static gboolean
is_one_of(const Words *words, guint index, const char *list)
{
  if (index >= words->n)
    return FALSE;

  const Word *word = &words->all[index];
  char folded[16];
  g_snprintf(folded, sizeof folded, " %.*s ", (int)(word->end - word->start),
             words->text->str + word->start);
  return sl_words_are_among(folded, list);
}

/* "48F", "50 pairs" and "100x2x0.4", with the number at @index. */
static int
read_count(Words *words, guint index, SlTextKind kind)
{
  Word *word = &words->all[index];
  const int count = (int)MIN(g_ascii_strtoull(words->text->str + word->start, NULL, 10), 100000);
  const gboolean is_stated = kind == SL_TEXT_STATED;

  word->n_words = 1;
  if (count > 0 && is_one_of(words, index + 1, "f|fs") && (is_stated || count % 12 == 0)) {
    /* 12F may be a flat's number, but hardly 48F. */
    *(count > 12 ? &word->entry.plain : &word->entry.weak) = SL_SAYS_FIBRE;
    word->n_words = 2;
  } else if (count >= 12 && count % 6 == 0 &&
             (is_one_of(words, index + 1, "core|cores|cor|hilos|brins") ||
              (is_one_of(words, index + 1, "c") && count % 12 == 0 && (is_stated || count > 12)))) {
    word->entry.plain = SL_SAYS_CORES;
    word->n_words = 2;
  } else if (count > 0 && is_one_of(words, index + 1, "strand|strands") && count % 6 == 0) {
    word->entry.plain = SL_SAYS_FIBRE;
    word->n_words = 2;
  } else if (count > 0 && (is_one_of(words, index + 1, "pair|pairs|pr|prs|paire|paires|pares") ||
                           (is_stated && is_one_of(words, index + 1, "p|par")) ||
                           (is_stated && is_one_of(words, index + 1, "x") &&
                            is_one_of(words, index + 2, "2")))) {
    word->entry.plain = SL_SAYS_COPPER;
    word->n_words = 2;
    return count;
  }
  return 0;
}

static gboolean
says_nearby(const Words *words, guint index, int step, SlSenses senses)
{
  const gint64 other = (gint64)index + step;

  return other >= 0 && other < words->n && words->all[other].clause == words->all[index].clause &&
         (words->all[other].entry.plain & senses);
}

/* "Overhead Rd", and "Rue de la Poste". */
static gboolean
is_in_place_name(const Words *words, guint index)
{
  int back = -1;

  while (says_nearby(words, index, back, SL_SAYS_NOTHING))
    back--;
  return says_nearby(words, index, (int)words->all[index].n_words, SL_SAYS_PLACE_BEFORE) ||
         says_nearby(words, index, back, SL_SAYS_PLACE_AFTER);
}

/* A few letters before a number are the code of a zone or an id, as in CU04 and OH-12. A number
 * that counts something, as in "OH 48F", makes no code. @plain is what all other words say. */
static gboolean
is_code(const Words *words, guint index, SlTextKind kind, SlSenses plain)
{
  enum { LONGEST_CODE = 3 };
  const Word *word = &words->all[index], *next = word + 1;

  if (index + 1 == words->n || word->n_words != 1 || word->end - word->start > LONGEST_CODE ||
      is_number(words, index) || !is_number(words, index + 1) || next->clause != word->clause ||
      next->n_words > 1 || is_one_of(words, index + 1, "0"))
    return FALSE;

  const gboolean is_padded = words->text->str[next->start] == '0';
  if (kind == SL_TEXT_STATED)
    return (word->entry.weak & SL_SAYS_MEDIUM) && (is_padded || (plain & SL_SAYS_MEDIUM));
  return (word->entry.weak & (SL_SAYS_MEDIUM | SL_SAYS_INSTALLATION)) ||
         (word->entry.plain & (SL_SAYS_CONSTRUCTION | (is_padded ? SL_SAYS_MEDIUM : 0)));
}

/* Finds each word's entry. Gives all but the senses of the saying. */
static SlSaying
read_words(Words *words, SlTextKind kind)
{
  SlSaying saying = {.is_understood = TRUE};
  SlSenses plain = 0;

  for (guint i = 0; i < words->n; i += MAX(words->all[i].n_words, 1)) {
    if (is_number(words, i)) {
      const int pairs = read_count(words, i, kind);
      saying.pairs = saying.pairs ? saying.pairs : pairs;
      continue;
    }
    look_up(words, i);

    const Entry *entry = &words->all[i].entry;
    const SlSenses own =
        (entry->plain & ~(SL_SAYS_PLACE_BEFORE | SL_SAYS_PLACE_AFTER)) | entry->weak;
    /* "Road edges" is a kind of thing, but "Main Road" and "Road 7" are places. */
    const gboolean is_place = (entry->plain & SL_SAYS_PLACE_BEFORE) && words->n > 1 &&
                              (i > 0 ? i + 1 == words->n : is_number(words, 1));
    saying.is_understood &= own && !is_place;
    saying.names_place |= is_place;
    plain |= entry->plain;
  }
  for (guint i = 0; i < words->n; i++) {
    if (is_code(words, i, kind, plain)) {
      words->all[i].entry = (Entry){0};
      saying.is_understood = FALSE;
    }
  }
  return saying;
}

SlSaying
sl_text_says(const char *text, SlTextKind kind)
{
  g_autoptr(GString) buffer = g_string_new(NULL);
  Words words; /* too large to clear for each text */
  SlSenses sure = 0;

  words.text = buffer;
  words.n = 0;
  split(&words, text ? text : "");

  SlSaying saying = read_words(&words, kind);
  for (guint i = 0, aside = G_MAXUINT; i < words.n; i++) {
    const Word *word = &words.all[i];
    aside = word->entry.plain & SL_SAYS_ASIDE ? word->clause : aside;
    if (says_nearby(&words, i, -1, SL_SAYS_NOT) ||
        (kind == SL_TEXT_FREE && (word->clause == aside || is_in_place_name(&words, i))))
      continue;
    saying.is_weak |= word->entry.weak != 0;
    saying.senses |= saying.is_understood ? word->entry.weak : 0;
    sure |= word->entry.plain;
    if (kind == SL_TEXT_STATED)
      sure |= word->entry.weak | (word->n_words == words.n ? word->entry.code : 0);
  }
  saying.senses = (saying.senses | sure) & (SL_SAYS_NOTHING - 1);
  if ((saying.senses & SL_SAYS_CORES) && !(saying.senses & SL_SAYS_MEDIUM))
    saying.senses |= SL_SAYS_FIBRE;
  saying.unsure = saying.senses & ~sure;
  return saying;
}

int
sl_senses_installation(SlSenses senses)
{
  senses &= SL_SAYS_INSTALLATION;
  return senses == SL_SAYS_AERIAL ? SL_AERIAL : senses == SL_SAYS_BURIED ? SL_BURIED : SL_NO_CHOICE;
}

int
sl_senses_role(SlSenses senses)
{
  switch (senses & SL_SAYS_POINT_KIND) {
  case SL_SAYS_EXCHANGE:
    return SL_ROLE_EXCHANGE;
  case SL_SAYS_REMOTE:
    return SL_ROLE_REMOTE;
  case SL_SAYS_CUSTOMER:
    return SL_ROLE_CUSTOMER;
  default:
    return SL_NO_CHOICE;
  }
}
