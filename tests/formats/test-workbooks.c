/* The counts and addresses by which a workbook's XML places its cells. */
#include "formats/routes.h"

#define ROW(cells) "<row>" cells "</row>"
#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(number) "<c><v>" #number "</v></c>"
#define MERGE(range) "<mergeCell ref='" range "'/>"

static const char *
sheet_of(const char *rows, const char *merges)
{
  return archive_of("a.xlsx", "xl/workbook.xml",
                    "<workbook><sheets><sheet name='S' r:id='r1'/></sheets></workbook>",
                    "xl/_rels/workbook.xml.rels",
                    "<Relationships><Relationship Id='r1' Type='x/worksheet' Target='s.xml'/>"
                    "<Relationship Id='r2' Type='x/sharedStrings' Target='t.xml'/></Relationships>",
                    "xl/t.xml", "<sst><si><t>aerial</t></si><si><t>7</t></si></sst>", "xl/s.xml",
                    keep(g_strconcat("<worksheet><sheetData>", rows, "</sheetData><mergeCells>",
                                     merges, "</mergeCells></worksheet>", NULL)),
                    NULL);
}

static void
test_merges_in_any_order(void)
{
  static const char *const merges[] = {MERGE("B2:B3") MERGE("B4:B5") MERGE("B6:B7"),
                                       MERGE("B6:B7") MERGE("B4:B5") MERGE("B2:B3"),
                                       MERGE("B4:B5") MERGE("B6:B7") MERGE("B2:B3")};
  const char *rows = ROW(TEXT("Length (m)") TEXT("Installation")) ROW(NUMBER(1) TEXT("aerial"))
      ROW(NUMBER(2)) ROW(NUMBER(4) TEXT("buried")) ROW(NUMBER(8)) ROW(NUMBER(16) TEXT("aerial"))
          ROW(NUMBER(32));

  for (gsize i = 0; i < G_N_ELEMENTS(merges); i++)
    assert_close(tally_of(import_of(sheet_of(rows, merges[i]))->project).aerial_m, 1 + 2 + 16 + 32);
}

#define HEADER ROW(TEXT("Length (m)") TEXT("Installation"))

static void
assert_damaged(const char *path, int row, const char *text)
{
  assert_contains(refusal_of(path, NULL),
                  keep(g_strdup_printf("sheet “S” is damaged near row %d: “%s”", row, text)));
}

static void
test_damaged_xlsx(void)
{
  static const struct {
    const char *rows, *merges;
    int row;
    const char *text;
  } cases[] = {
      {HEADER ROW(NUMBER(1) "<c t='s'><v>one</v></c>"), "", 2, "one"},
      {HEADER ROW(NUMBER(1) "<c t='s'><v>0.9</v></c>"), "", 2, "0.9"},
      {HEADER ROW("<c s='x'><v>1</v></c>"), "", 2, "x"},
      {HEADER ROW("<c r='$B$2'><v>1</v></c>"), "", 2, "$B$2"},
      {HEADER "<row r='-2'>" NUMBER(1) "</row>", "", 2, "-2"},
      {HEADER ROW(NUMBER(1) TEXT("buried")) ROW(NUMBER(2) TEXT("aerial")), MERGE("B2:B-2"), 2,
       "B2:B-2"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_damaged(sheet_of(cases[i].rows, cases[i].merges), cases[i].row, cases[i].text);
}

/* A buried span of 1 m with the given attributes, above an aerial one of 10 m. */
static const char *
ods_of(const char *of_row, const char *of_cell)
{
  return archive_of(
      "a.ods", "content.xml",
      keep(g_strdup_printf(
          "<table name='S'><table-row><table-cell><p>Length (m)</p></table-cell>"
          "<table-cell><p>Installation</p></table-cell></table-row>"
          "<table-row %s><table-cell value='1'/><table-cell %s><p>buried</p></table-cell>"
          "</table-row><table-row><table-cell value='10'/><table-cell><p>aerial</p></table-cell>"
          "</table-row></table>",
          of_row, of_cell)),
      NULL);
}

static void
test_damaged_ods(void)
{
  assert_damaged(ods_of("", "number-rows-spanned='-1'"), 2, "-1");
  assert_damaged(ods_of("", "number-columns-repeated='two'"), 2, "two");
  assert_damaged(ods_of("number-rows-repeated='-180'", ""), 2, "-180");
  assert_damaged(ods_of("number-rows-repeated='1e3'", ""), 2, "1e3");
}

static void
test_repeats_past_the_limits(void)
{
  static const char *const cases[][2] = {
      {"number-rows-repeated='1000001'", ""},
      {"number-rows-repeated='99999999999999999999999'", ""},
      {"number-rows-repeated='20000'", "number-columns-repeated='1501'"}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++)
    assert_contains(refusal_of(ods_of(cases[i][0], cases[i][1]), NULL),
                    "sheet “S” repeats a cell of row 2 past the limit");
}

/* Spreadsheets fill the rest of a sheet with empty cells in this way. */
static void
test_repeated_empty_cells(void)
{
  const char *path = archive_of(
      "a.ods", "content.xml",
      "<table name='S'><table-row><table-cell><p>Length (m)</p></table-cell></table-row>"
      "<table-row><table-cell value='5'/></table-row><table-row number-rows-repeated='1048574'>"
      "<table-cell number-columns-repeated='16384'/></table-row></table>",
      NULL);

  assert_close(import_of(path)->length_m, 5);
}

/* XML Schema lets a whole number have spaces around it, a plus sign and leading zeros. */
static void
test_spellings_of_counts(void)
{
  assert_close(import_of(ods_of("number-rows-repeated=' +03 '", ""))->length_m, 3 * 1 + 10);
  g_assert_cmpstr(
      outline_of(import_of(sheet_of(
          HEADER "<row r=' 02'><c r='a2' t='s'><v> +1\n</v></c><c t='s'><v>0</v></c></row>", ""))),
      ==, "7 aerial");
}

static void
test_blank_index(void)
{
  const char *blank =
      outline_of(import_of(sheet_of(HEADER ROW(NUMBER(7) "<c t='s'><v> </v></c>"), "")));

  g_assert_cmpstr(blank, ==, outline_of(import_of(sheet_of(HEADER ROW(NUMBER(7)), ""))));
  g_assert_cmpstr(blank, !=, "7 aerial");
}

/* The cells of a column under @heading, of which those with s='1' have the number format @code. */
static double
length_in_format(const char *heading, const char *code, const char *rows)
{
  return import_of(archive_of(
                       "a.xlsx", "xl/workbook.xml",
                       "<workbook><sheets><sheet name='S' r:id='r1'/></sheets></workbook>",
                       "xl/_rels/workbook.xml.rels",
                       "<Relationships><Relationship Id='r1' Type='x/worksheet' Target='s.xml'/>"
                       "<Relationship Id='r2' Type='x/styles' Target='f.xml'/></Relationships>",
                       "xl/f.xml",
                       keep(g_strdup_printf(
                           "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>"
                           "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>",
                           code)),
                       "xl/s.xml",
                       keep(g_strdup_printf("<sheetData>" ROW(TEXT("%s")) "%s</sheetData>", heading,
                                            rows)),
                       NULL))
      ->length_m;
}

#define FORMATTED(number) ROW("<c s='1'><v>" #number "</v></c>")

static void
test_number_formats(void)
{
  assert_close(length_in_format("Length", "0 [$ft-409]", FORMATTED(100) ROW(NUMBER(900))), 304.8);
  assert_close(length_in_format("Length", "0\" ft\"", ROW("<c s='1' t='str'><v>100</v></c>")),
               30.48);
  assert_close(length_in_format("Length", "[Red]0.0,\" km\"", FORMATTED(1500)), 1500);
  assert_close(length_in_format("Length (km)", "0.0,", FORMATTED(1500)), 1500);
  assert_close(length_in_format("Length (m)", "0.0,\"k\"", FORMATTED(1500)), 1500);
  assert_close(length_in_format("Length (km)", "#,##0", FORMATTED(1500)), 1500000);
}

static void
test_thousands_in_ods(void)
{
  static const char *const cases[][3] = {{"400", "0 km", "1000"},
                                         {"1500", "1,500 km", "1000"},
                                         {"0.4", "0 km", "1"},
                                         {"1.5", "1,500 km", "1"}};
  static const double lengths_m[] = {400, 1500, 400, 1500};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *content = keep(g_strdup_printf(
        "<d><number display-factor='%s'/><table "
        "name='S'><table-row><table-cell><p>Length</p></table-cell></table-row>"
        "<table-row><table-cell value='%s'><p>%s</p></table-cell></table-row></table></d>",
        cases[i][2], cases[i][0], cases[i][1]));
    assert_close(import_of(archive_of("a.ods", "content.xml", content, NULL))->length_m,
                 lengths_m[i]);
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/workbooks/merges-in-any-order", test_merges_in_any_order);
  g_test_add_func("/workbooks/damaged-xlsx", test_damaged_xlsx);
  g_test_add_func("/workbooks/damaged-ods", test_damaged_ods);
  g_test_add_func("/workbooks/repeats-past-the-limits", test_repeats_past_the_limits);
  g_test_add_func("/workbooks/repeated-empty-cells", test_repeated_empty_cells);
  g_test_add_func("/workbooks/spellings-of-counts", test_spellings_of_counts);
  g_test_add_func("/workbooks/blank-index", test_blank_index);
  g_test_add_func("/workbooks/number-formats", test_number_formats);
  g_test_add_func("/workbooks/thousands-in-ods", test_thousands_in_ods);
  return g_test_run();
}
