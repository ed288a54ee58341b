/* What XML and plain text may look like as bytes. */
#include "document/encoding.h"
#include "formats/routes.h"

static const char *
kml_in(const char *charset, const char *prolog, const char *name)
{
  const char *text =
      keep(g_strconcat(prolog, "<kml xsi:schemaLocation='undeclared'>\n<Placemark><name>", name,
                       "</name><LineString><coordinates>0,0 0.01,0</coordinates></LineString>"
                       "</Placemark></kml>",
                       NULL));
  gsize size = 0;
  g_autofree char *bytes = g_convert(text, -1, charset, "UTF-8", NULL, &size, NULL);

  g_assert_true(g_file_set_contents(scratch("a.kml"), bytes, (gssize)size, NULL));
  return scratch("a.kml");
}

#define DECLARED(charset) "<?xml version='1.0' encoding='" charset "'?>"

static void
test_declarations(void)
{
  static const char *const cases[][3] = {
      {"UTF-8", "", "Bé"},
      {"UTF-8", "\uFEFF" DECLARED("UTF-8"), "Bé"},
      {"UTF-8", "\r\n\r\n" DECLARED("utf-8"), "Bé"},
      {"UTF-8", "<!DOCTYPE kml SYSTEM 'absent.dtd'><!-- <!ENTITY is only a word here -->", "Bé"},
      {"UTF-16", DECLARED("UTF-16"), "Bé"},
      {"UTF-16BE", DECLARED("UTF-16"), "Bé"},
      {"ISO-8859-1", DECLARED("ISO-8859-1"), "Bé"},
      {"WINDOWS-1252", DECLARED("windows-1252"), "L’Étang"},
      {"WINDOWS-1251", DECLARED("windows-1251"), "Село"},
      {"SHIFT_JIS", DECLARED("Shift_JIS"), "東京"}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_contains(text_of(import_of(kml_in(cases[i][0], cases[i][1], cases[i][2]))->project),
                    cases[i][2]);
}

static void
test_refusals(void)
{
  g_autoptr(GString) names = g_string_new(NULL);

  assert_contains(refusal_of(kml_in("WINDOWS-1252", DECLARED("UTF-8"), "Bé"), NULL), "UTF-8");
  assert_contains(refusal_of(kml_in("UTF-8", "", "A & B"), NULL), "a.kml:2:");
  assert_contains(refusal_of(kml_in("UTF-8", "<!DOCTYPE kml SYSTEM 'a.dtd'>", "&lost;"), NULL),
                  "lost");
  assert_contains(
      refusal_of(kml_in("UTF-8", "<!DOCTYPE kml [<!ENTITY % p SYSTEM 'a.dtd'>%p;]>", "A"), NULL),
      "XML entities");
  for (int i = 0; i < 60000; i++)
    g_string_append_printf(names, "<a%d/>", i);
  assert_contains(refusal_of(kml_in("UTF-8", "", names->str), NULL), "limit of 50000");
}

/* Detectors that go by the words of a language get such tables wrong. */
static void
test_one_accent_among_numbers(void)
{
  static const char *const names[] = {"Peña", "Müller", "São João", "2×0.5 mm²", "5 €"},
                           *const charsets[] = {"WINDOWS-1252", "UTF-8", "UTF-16", "UTF-16BE"};

  for (gsize i = 0; i < G_N_ELEMENTS(names) * G_N_ELEMENTS(charsets); i++) {
    const gsize charset = i % G_N_ELEMENTS(charsets);
    g_autoptr(GString) table = g_string_new("name,lat,lon\r\n");
    gboolean is_guessed = FALSE;
    gsize size = 0;

    for (int row = 0; row < 1000; row++)
      g_string_append_printf(table, "P%d,4.%d,11.%d\r\n", row, row * 7, row * 13);
    g_string_append_printf(table, "%s,4,11\r\n", names[i / G_N_ELEMENTS(charsets)]);

    char *data = g_convert(table->str, -1, charsets[charset], "UTF-8", NULL, &size, NULL);
    g_autoptr(GBytes) bytes = g_bytes_new_take(data, size),
                      text = sl_decode_text(bytes, &is_guessed, NULL);
    g_assert_cmpmem(g_bytes_get_data(text, NULL), g_bytes_get_size(text), table->str, table->len);
    g_assert_cmpint(is_guessed, ==, charset == 0);
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/xml/declarations", test_declarations);
  g_test_add_func("/xml/refusals", test_refusals);
  g_test_add_func("/text/one-accent-among-numbers", test_one_accent_among_numbers);
  return g_test_run();
}
