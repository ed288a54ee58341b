#include "formats/headings.h"

#include "formats/flat.h"
#include "formats/words/words.h"
#include "model/i18n.h"
#include "risk/result.h"

/* GraceTHD's list l_implantation_type. What is partly in the air counts as aerial. */
static const SlCode gracethd_laying[] = {
    {"0", "aerial"}, {"1", "aerial"},  {"2", "aerial"},  {"3", "buried"},
    {"4", "buried"}, {"5", "buried"},  {"6", "buried"},  {"7", "buried"},
    {"8", "buried"}, {"91", "aerial"}, {"92", "aerial"}, {NULL},
};

/* Folded headings. Those that start with cm, cb, nd or st are GraceTHD's. */
static const struct {
  const char *key, *anywhere, *in_tables;
  SlRank rank;
  const char *unit;
  const SlCode *codes;
} synonyms[] = {
    {"from", "cm ndcode1|cb nd1|fnode|fromnode|startnode", ""},
    {"to", "cm ndcode2|cb nd2|tnode|tonode|endnode", "extremite"},
    {"id", "cm code|cb code|nd code",
     "section|section id|section no|span id|span no|segment|segment id|troncon|trecho|tramo"},
    {"id", "", "span", SL_RANK_LOW},
    {"name", "nom|nome|nombre|section name|span name|site name|node name|st nom", ""},
    {"length_m", "",
     "distancia parcial|span length|section length|route length|segment length|trench length|span "
     "distance|back "
     "span|portee|vao|vano|"
     "distance to next|distance from previous|distance to next pole|distance from previous "
     "pole|span to next",
     SL_RANK_HIGH},
    {"length_m", "",
     "length|len|lgth|longueur|lineaire|comprimento|extensao|longitud|largo|cm long"},
    {"length_m", "", "metrage|metragem|metraje|metres|meters|metros", .unit = "m"},
    {"length_m", "", "footage|feet", .unit = "ft"},
    {"length_m", "", "mileage|miles|route miles", .unit = "mi"},
    {"length_m", "", "distance|dist|distancia", SL_RANK_LOW},
    {"length_m", "",
     "cable length|sheath length|longueur de cable|longueur du cable|comprimento do cabo|longitud "
     "del cable|cb lgreel",
     SL_RANK_FALLBACK},
    {SL_KEY_UNIT, "",
     "unit|units|uom|length unit|length units|unit of measure|unite|unidade|unidad|un|und"},
    {"installation",
     "installati|install|installation type|install type|installation "
     "method|deployment|laying|placement|placement type|"
     "construction type|construction method|oh ug|ug oh|pose|mode de pose|mode pose|type de "
     "pose|implantation|instalacao|tipo de instalacao|"
     "instalacion|tipo de instalacion|tendido|tipo de tendido",
     ""},
    {"installation", "supporting infrastructure type", "", SL_RANK_LOW},
    {"installation", "cm typ imp", "", .codes = gracethd_laying},
    {"cable",
     "cable type|cabletype|cable model|cable description|cable size|cabo|tipo de cabo|tipo de "
     "cable|type de cable",
     ""},
    {"cable", "cable id", "", SL_RANK_LOW},
    {SL_KEY_MEDIUM,
     "medium|media|transmission medium|telecom medium|communication medium|cable "
     "medium|technology|technologie|"
     "tecnologia|fibre type|fiber type|cable construction|cb tech",
     ""},
    {SL_KEY_FIBRES,
     "cantidad de fibras|quantidade de fibras|fibres|fibers|fibras|fibre count|fiber "
     "count|fibrecount|fibercount|number of fibres|number "
     "of fibers|"
     "no of fibres|no of fibers|nb fibres|nb fo|nombre de fibres|numero de fibras|cb capafo",
     ""},
    {SL_KEY_CORES, "core|cores|core count|number of cores|no of cores|hilos|brins", ""},
    {SL_KEY_PAIRS,
     "pairs|paires|pares|pair count|paircount|number of pairs|no of pairs|nb paires|nombre de "
     "paires|numero de pares",
     ""},
    {SL_KEY_METAL_FREE,
     "metal free|dielectric|all dielectric|non metallic|dielectrique|dieletrico|dielectrico", ""},
    {SL_KEY_ARMOURED, "armoured|armored|armour|armor|arme|armado", ""},
    {SL_KEY_TRENCH, "",
     "trench|trench id|duct|duct id|conduit|conduit id|pole line|route|route "
     "id|tranchee|vala|zanja"},
    {"height_m", "height|pole height|hauteur|altura", ""},
    {"soil_resistivity_ohm_m",
     "soil|resistivity|rho|resistivite|resistivite du sol|resistividade|resistividade do solo|"
     "resistividad|resistividad del suelo|resistivit",
     ""},
    {"protection", "measure|protecao|proteccion", ""},
    {"protection_wires", "shield wires", ""},
    {"protection_wires", "wires", "", SL_RANK_LOW},
    {"structure", "role|node type|site type|point type|structure type|st typelog", ""},
    {"users",
     "subscribers|customers|homes|homes "
     "passed|households|dwellings|premises|usagers|abonnes|logements|nb prises|"
     "ad nblhab|usuarios|assinantes|abonados|clientes|viviendas|domicilios",
     ""},
    {SL_KEY_KIND,
     "utility|utility type|line type|asset type|type|kind|category|feature "
     "type|construction|method|man made|tipo|categoria|categorie|nature",
     ""},
    {SL_KEY_CABLE_TAG, "communication|telecom", ""},
    {SL_KEY_OTHER_THING, "highway|waterway|railway|building|barrier|landuse|boundary|natural|power",
     ""},
    {SL_KEY_NETWORK, "network id", ""},
    {SL_KEY_STATUS,
     "status|lifecycle|lifecycle status|life cycle status|cable status|statut|etat|estado|situacao",
     ""},
    {SL_KEY_POLE,
     "pole|pole id|pole no|pole nr|pole number|pole tag|pole name|poteau|n poteau|numero de "
     "poteau|appui|poste|n poste|"
     "id poste|numero do poste|numero de poste",
     ""},
    {SL_KEY_POINT, "node|node id|site id",
     "point|point id|waypoint|site|joint|noeud|ponto|punto|nodo"},
    {SL_KEY_POLE_DETAIL, "", "class|pole class|material|species|classe|clase|materiau"},
    {SL_KEY_PARENT,
     "next pole|poteau suivant|appui suivant|appui precedent|poste siguiente|proximo poste|"
     "parent|parent id|parent pole|parent node|previous pole|prev pole|fed from|upstream "
     "pole|poteau precedent|poste anterior|pai|padre",
     "previous|precedent|anterior"},
    {SL_KEY_ORDER, "seq|sequence|order|ordre|ordem|orden|sequencia|secuencia", ""},
    {SL_KEY_CHAINAGE, "",
     "chainage|stationing|cumulative distance|cumulative length|distance cumulee|abscisa|"
     "progresiva|estaca|distancia acumulada"},
    {SL_KEY_LATITUDE, "", "lat|latitude|latitud|gps lat|gps latitude|lat dd"},
    {SL_KEY_LONGITUDE, "", "lon|long|lng|longitude|gps lon|gps long|gps longitude|lon dd|long dd"},
    {SL_KEY_X, "", "x|easting|east|coord x|x coord|point x|utm x|utm e|este"},
    {SL_KEY_Y, "", "y|northing|north|coord y|y coord|point y|utm y|utm n|norte"},
    {SL_KEY_POSITION, "",
     "gps|coordinates|coords|lat lon|lat long|lat lng|coordonnees|coordenadas"},
    {SL_KEY_GEOMETRY, "",
     "geometry|geom|the geom|wkt|wkt geom|wkt wgs84|geometrie|geometria|shape"},
    {SL_KEY_PROJECT, "strikeline", ""},
    {SL_KEY_RESULT, "risk per km|risk per km of|risk share|line|verdict", ""},
};

/* A heading for an end is a word for the side among nouns: "From pole", "Site B", "Start latitude".
 */
static const char *const sides[] = {
    "from|start|starting|begin|origin|source|upstream|de|depuis|depart|debut|origine|amont|origem|"
    "inicio|inicial|origen|desde",
    "to|end|ending|finish|destination|dest|target|downstream|vers|arrivee|fin|aval|para|ate|"
    "destino|fim|final|hasta",
};
/* These name a side only if no word above does, as in "A end". */
static const char *const side_letters[] = {"a|1", "b|z|2"};
static const char end_nouns[] =
    "id|no|nr|number|code|ref|pole|node|joint|site|point|pt|structure|manhole|mh|handhole|chamber|"
    "struct|loc|support|pit|location|station|sta|side|"
    "poteau|appui|noeud|chambre|extremite|poste|ponto|ponta|caixa|punto|nodo|extremo|d|du|do|del";
static const struct {
  const char *nouns, *keys[2];
} end_details[] = {
    {"name|nom|nome|nombre", {"from.name", "to.name"}},
    {"type|role|tipo", {"from.structure", "to.structure"}},
    {"lat|latitude|latitud", {"from.latitude", "to.latitude"}},
    {"lon|long|lng|longitude|longitud", {"from.longitude", "to.longitude"}},
    {"x|easting", {"from.x", "to.x"}},
    {"y|northing", {"from.y", "to.y"}},
    {"chainage|ch|stationing|km|kp|pk|milepost|abscisa|progresiva|estaca",
     {"from.chainage", "to.chainage"}},
};

static gboolean
is_among(const char *word, const char *list)
{
  g_autofree char *folded = g_strconcat(" ", word, " ", NULL);
  return sl_words_are_among(folded, list);
}

static const char *
key_of_end(const char *folded)
{
  g_autoptr(GString) spaced = g_string_new(NULL);
  for (const char *c = folded + 1; *c; c++)
    g_string_append_c(g_ascii_isdigit(*c) && g_ascii_isalpha(c[-1]) ? g_string_append_c(spaced, ' ')
                                                                    : spaced,
                      *c);

  g_auto(GStrv) words = g_strsplit(g_strstrip(spaced->str), " ", -1);
  const char *const *keys = (const char *const[]){"from", "to"};
  int side = -1, letter = -1;
  gboolean has_noun = FALSE;

  for (char **word = words; *word; word++) {
    gboolean is_known = is_among(*word, end_nouns);
    has_noun |= is_known;
    for (int i = 0; i < 2; i++) {
      side = is_among(*word, sides[i]) ? i : side;
      letter = is_among(*word, side_letters[i]) ? i : letter;
      is_known |= is_among(*word, sides[i]) || is_among(*word, side_letters[i]);
    }
    for (gsize i = 0; !is_known && i < G_N_ELEMENTS(end_details); i++)
      if ((is_known = is_among(*word, end_details[i].nouns)))
        keys = end_details[i].keys;
    if (!is_known)
      return NULL;
  }
  /* The French "à" stands alone, and "de" is also the "of" in "type de poteau". */
  if (words[0] && !words[1] && letter >= 0)
    return g_ascii_isdigit(*words[0]) ? NULL : "to";
  if (strstr(folded, " de ") && !g_str_has_prefix(folded, " de ") && has_noun && side == 0 &&
      !is_among(words[g_strv_length(words) - 1], sides[0]))
    return NULL;
  return letter >= 0 ? keys[letter] : side >= 0 ? keys[side] : NULL;
}

static gboolean
is_label_of(const SlFlatField *flat, const char *folded)
{
  const char *translated = _(flat->field->label);
  g_autofree char *words = translated == flat->field->label ? NULL : sl_words_fold(translated);

  return g_str_equal(flat->label_words, folded) || g_strcmp0(words, folded) == 0;
}

/* A shapefile cuts each heading to ten letters. */
static gboolean
is_cut_from(const SlFlatField *flat, const char *folded)
{
  enum { KEPT = 10 };

  return flat->depth == 1 && sl_flat_is_number(flat) && strlen(folded) == KEPT + 2 &&
         strncmp(flat->words, folded, KEPT + 1) == 0 && !(flat->field->flags & SL_FIELD_NO_FORM);
}

static const char *
key_of_field(const char *folded)
{
  const SlKind kinds[] = {SL_KIND_SECTION, SL_KIND_NODE};

  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    for (const SlFlatField *flat = sl_flat_fields(kinds[i]); flat->key; flat++)
      if (g_str_equal(flat->words, folded) ||
          (i == 0 && flat->depth == 1 && (is_label_of(flat, folded) || is_cut_from(flat, folded))))
        return flat->key;
  }
  for (SlMethodId id = 0; id < sl_count_methods(); id++)
    if (g_str_has_prefix(folded + 1, sl_method(id)->key) &&
        folded[1 + strlen(sl_method(id)->key)] == ' ')
      return SL_KEY_RESULT;
  return NULL;
}

static SlMeaning
meaning_of(const char *folded, gboolean is_table)
{
  for (gsize i = 0; i < G_N_ELEMENTS(synonyms); i++) {
    if (sl_words_are_among(folded, synonyms[i].anywhere) ||
        (is_table && sl_words_are_among(folded, synonyms[i].in_tables))) {
      SlMeaning meaning = {synonyms[i].key, .rank = synonyms[i].rank, .codes = synonyms[i].codes};
      g_strlcpy(meaning.unit, synonyms[i].unit ? synonyms[i].unit : "", sizeof meaning.unit);
      return meaning;
    }
  }
  if (g_str_equal(folded, " length m "))
    return (SlMeaning){"length_m", "m"};

  if (key_of_field(folded))
    return (SlMeaning){key_of_field(folded)};

  /* A "source" is more often that of the data. */
  SlMeaning end = {key_of_end(folded),
                   .rank = g_str_equal(folded, " source ") ? SL_RANK_FALLBACK : SL_RANK_LOW};
  if (strstr(folded, " km ") || strstr(folded, " kp ") || strstr(folded, " pk "))
    g_strlcpy(end.unit, end.key ? "km" : "", sizeof end.unit);
  else if (strstr(folded, " milepost "))
    g_strlcpy(end.unit, end.key ? "mi" : "", sizeof end.unit);
  return end;
}

/* Takes words such as "approx." and "in" off both ends. */
static char *
without_filler(const char *folded)
{
  static const char filler[] = "in|en|em|approx|approximate|est|estimated|measured|total|surveyed|"
                               "wgs84|wgs|84|deg|degrees|decimal";
  g_auto(GStrv) words = g_strsplit(folded, " ", -1);
  GString *kept = g_string_new(" ");

  for (char **word = words; *word; word++)
    if (**word && !is_among(*word, filler))
      g_string_append_c(g_string_append(kept, *word), ' ');
  return g_string_free(kept, FALSE);
}

static SlMeaning
with_unit(SlMeaning meaning, const char *unit)
{
  g_autofree char *folded = sl_words_fold(unit), *bare = without_filler(folded),
                  *cut = g_utf8_substring(unit, 0, MIN(g_utf8_strlen(unit, -1), 7));
  const char *symbol = sl_length_unit_of(unit) ? sl_length_unit_of(unit) : sl_length_unit_of(bare);

  if (symbol || bare[1])
    g_strlcpy(meaning.unit,
              symbol                              ? symbol
              : strlen(cut) < sizeof meaning.unit ? cut
                                                  : "?",
              sizeof meaning.unit);
  /* A span with a unit is a length, and not the span's name. */
  if (symbol && g_strcmp0(meaning.key, "id") == 0 && meaning.rank == SL_RANK_LOW)
    meaning.key = "length_m";
  if (symbol && g_strcmp0(meaning.key, SL_KEY_LONGITUDE) == 0)
    meaning.key = "length_m"; /* "Long. (m)" is short for longueur */
  if (symbol && g_strcmp0(meaning.key, "from") == 0)
    meaning.key = "from.chainage";
  if (symbol && g_strcmp0(meaning.key, "to") == 0)
    meaning.key = "to.chainage";
  return meaning;
}

/* "Length (km)", "length [linear ft]", "Length, m", "length_km", "Length in km" */
static SlMeaning
meaning_with_unit(const char *heading, gboolean is_table)
{
  const gsize bracket = strcspn(heading, "(["), close = bracket + strcspn(heading + bracket, ")]");
  g_autofree char *stem = g_strndup(heading, bracket), *folded = sl_words_fold(stem),
                  *words = without_filler(folded);
  g_autofree char *after = sl_words_fold(heading + close);

  if (heading[bracket]) {
    g_autofree char *unit = g_strstrip(g_strndup(heading + bracket + 1, close - bracket - 1));
    return after[1] ? (SlMeaning){NULL} : with_unit(meaning_of(words, is_table), unit);
  }
  for (const char *space = strchr(words + 1, ' '); space && space[1];
       space = strchr(space + 1, ' ')) {
    g_autofree char *start =
        sl_length_unit_of(space) ? g_strndup(words, (gsize)(space - words + 1)) : NULL;
    if (start)
      return with_unit(meaning_of(start, is_table), space);
  }
  return meaning_of(words, is_table);
}

/* The standard's tables have headings such as "spans/0/start", and its GeoJSON "start.id". */
static SlMeaning
meaning_in_open_fibre(const char *heading)
{
  const char *last = strrchr(heading, '/') ? strrchr(heading, '/') + 1 : heading;
  const gboolean is_path = (strstr(heading, "spans/") || strstr(heading, "nodes/")) &&
                           last - heading > 2 && g_ascii_isdigit(last[-2]);
  const gboolean is_own =
      is_path &&
      strchr(strstr(heading, strstr(heading, "spans/") ? "spans/" : "nodes/") + 6, '/') == last - 1;
  g_autofree char *folded = sl_words_fold(last);
  SlMeaning meaning = {NULL};

  if (is_own && sl_words_are_among(folded, "route|location"))
    meaning.key = SL_KEY_GEOMETRY;
  else if ((is_own || last == heading) && g_str_equal(last, "fibreLength"))
    meaning = (SlMeaning){"length_m", "km", SL_RANK_FALLBACK};
  else if (is_own || (last == heading && strchr(heading, '.') &&
                      sl_words_are_among(folded, "start id|end id")))
    meaning = meaning_of(folded, FALSE);
  meaning.is_open_fibre = meaning.key != NULL;
  return meaning;
}

/* "Aerial length (m)" and "Buried (m)" hold lengths; "Overhead?" and "Tracer wire" hold ticks. */
static SlMeaning
meaning_by_senses(const char *heading, gboolean is_table)
{
  g_autofree char *folded = sl_words_fold(heading);
  g_auto(GStrv) words = g_strsplit(g_strstrip(folded), " ", -1);
  const SlSenses said =
      sl_text_says(heading, SL_TEXT_STATED).senses & ~(SL_SAYS_CABLE | SL_SAYS_SUPPORT);
  const char *unit = NULL;
  guint n_others = 0;

  if (said & SL_SAYS_TRACER)
    return (SlMeaning){SL_KEY_FLAG, .says = SL_SAYS_TRACER};
  if (said == SL_SAYS_REMOVED && !words[1])
    return (SlMeaning){SL_KEY_FLAG, .says = SL_SAYS_REMOVED};
  if (sl_senses_installation(said) == SL_NO_CHOICE ||
      (said & ~(SL_SAYS_INSTALLATION | SL_SAYS_LENGTH)))
    return (SlMeaning){NULL};
  for (char **word = words; *word; word++) {
    const char *symbol = g_str_equal(*word, "footage") ? "ft" : sl_length_unit_of(*word);

    unit = symbol ? symbol : unit;
    n_others += !symbol && !sl_text_says(*word, SL_TEXT_STATED).is_understood;
  }
  if (n_others > 0 || (!is_table && (unit || (said & SL_SAYS_LENGTH))))
    return (SlMeaning){NULL};

  SlMeaning meaning = {unit || (said & SL_SAYS_LENGTH) ? "length_m" : SL_KEY_FLAG,
                       .rank = SL_RANK_LOW, .says = said & SL_SAYS_INSTALLATION};
  g_strlcpy(meaning.unit, unit ? unit : "", sizeof meaning.unit);
  return meaning;
}

SlMeaning
sl_heading_meaning(const char *heading, gboolean is_table)
{
  enum { LONGEST = 100 };
  if (strlen(heading) > LONGEST)
    return (SlMeaning){NULL};

  /* OpenStreetMap's tags may come within an object of that name. */
  g_autofree char *folded = sl_words_fold(heading + (g_str_has_prefix(heading, "tags.") ? 5 : 0));
  SlMeaning meaning = meaning_in_open_fibre(heading);

  if (!meaning.key)
    meaning = meaning_of(folded, is_table);
  if (!meaning.key)
    meaning = meaning_with_unit(heading, is_table);
  if (!meaning.key)
    return meaning_by_senses(heading, is_table);
  if (g_str_equal(meaning.key, "from") || g_str_equal(meaning.key, "to"))
    meaning.says = sl_text_says(heading, SL_TEXT_STATED).senses & SL_SAYS_POLE;
  return meaning;
}

/* The keys that are not a section's fields. */
static const struct {
  const char *key, *label;
} other_keys[] = {
    {SL_KEY_UNIT, N_("Unit of length")},
    {SL_KEY_MEDIUM, N_("Fibre or copper")},
    {SL_KEY_FIBRES, N_("Number of fibres")},
    {SL_KEY_CORES, N_("Number of cores")},
    {SL_KEY_PAIRS, N_("Number of pairs")},
    {SL_KEY_METAL_FREE, N_("Metal-free")},
    {SL_KEY_ARMOURED, N_("Armoured")},
    {SL_KEY_TRENCH, N_("Trench or pole line")},
    {SL_KEY_POLE, N_("Pole")},
    {SL_KEY_POINT, N_("Point")},
    {SL_KEY_PARENT, N_("Parent")},
    {SL_KEY_ORDER, N_("Order")},
    {SL_KEY_CHAINAGE, N_("Chainage")},
    {"from.chainage", N_("Chainage of the start")},
    {"to.chainage", N_("Chainage of the end")},
    {SL_KEY_KIND, N_("Type")},
    {SL_KEY_STATUS, N_("Status")},
    {SL_KEY_LATITUDE, N_("Latitude")},
    {SL_KEY_LONGITUDE, N_("Longitude")},
    {SL_KEY_X, N_("Easting")},
    {SL_KEY_Y, N_("Northing")},
    {SL_KEY_POSITION, N_("Latitude and longitude")},
    {"structure", N_("Kind of point")},
    {"users", N_("Users")},
};

SlMeaning
sl_meaning_of_answer(const char *answer)
{
  for (gsize i = 0; i < G_N_ELEMENTS(other_keys); i++)
    if (g_str_equal(answer, other_keys[i].key))
      return (SlMeaning){other_keys[i].key};
  return sl_heading_meaning(answer, TRUE);
}

char *
sl_meaning_answer(const SlMeaning *meaning)
{
  if (!meaning->key)
    return g_strdup("");
  if (g_str_equal(meaning->key, "length_m") && !g_str_equal(meaning->unit, "m"))
    return *meaning->unit ? g_strdup_printf("length (%s)", meaning->unit) : g_strdup("length");
  return *meaning->unit && !g_str_equal(meaning->key, "length_m")
             ? g_strdup_printf("%s (%s)", meaning->key, meaning->unit)
             : g_strdup(meaning->key);
}

char *
sl_meaning_label(const SlMeaning *meaning)
{
  const SlFlatField *flat = sl_flat_find(SL_KIND_SECTION, meaning->key);
  const char *label = flat ? flat->field->label : meaning->key ? N_("Recognised") : N_("Not used");

  for (gsize i = 0; i < G_N_ELEMENTS(other_keys); i++)
    label = g_strcmp0(meaning->key, other_keys[i].key) == 0 ? other_keys[i].label : label;
  return *meaning->unit ? g_strdup_printf("%s (%s)", _(label), meaning->unit) : g_strdup(_(label));
}

GStrv
sl_meaning_answers(void)
{
  g_autoptr(GStrvBuilder) answers = g_strv_builder_new();

  g_strv_builder_add_many(answers, "", "length_m", "length (km)", "length (ft)", "length (mi)",
                          NULL);
  for (const SlFlatField *flat = sl_flat_fields(SL_KIND_SECTION); flat->key; flat++)
    if (flat->field->type != SL_FIELD_LIST &&
        !(flat->field->flags & SL_FIELD_NO_FORM && flat->field->type != SL_FIELD_REFERENCE &&
          flat->field->type != SL_FIELD_ID) &&
        !g_str_equal(flat->key, "length_m"))
      g_strv_builder_add(answers, flat->key);
  for (gsize i = 0; i < G_N_ELEMENTS(other_keys); i++)
    g_strv_builder_add(answers, other_keys[i].key);
  return g_strv_builder_end(answers);
}
