/* Price lists as people type them. */
#include "formats/price-list.h"
#include "formats/routes.h"

/* The prices after a list of @rows under @header. NULL, with a @message, if it is refused. */
static const SlPrices *
read_list(const char *currency, const char *header, const char *rows, const char **message)
{
  const SlProject *start = parse(keep(g_strdup_printf(
      "{'strikeline':1,'prices':{'currency':'%s'},'alternatives':[{}]}", currency)));
  g_autoptr(SlDocument) document = sl_document_new(sl_project_copy(start));
  g_autoptr(GError) error = NULL;
  guint n_taken = 0;

  sl_edit_read_price_list(document,
                          file_of("prices.csv", keep(g_strconcat(header, "\n", rows, NULL))),
                          &n_taken, &error);
  *message = error ? keep(g_strdup(error->message)) : "";
  return error ? NULL : keep_project(sl_project_copy(sl_document_project(document)))->prices;
}

static const char *
rows_of(const char *aerial, const char *repair, const char *rest)
{
  return keep(g_strdup_printf("aerial_per_m;%s\nrepair_aerial;%s\n%s", aerial, repair, rest));
}

static void
test_spellings(void)
{
  /* The project's currency, the heading, both prices, what follows, and the currency afterwards. */
  static const char *const cases[][6] = {
      {"EUR", "price", "€12.50", "12,500", "", "EUR"},
      {"EUR", "price", "12,50 €", "12.500 €", "", "EUR"},
      {"EUR", "price", "12,50\u00a0€/m", "12\u202f500,00\u00a0EUR", "", "EUR"},
      {"EUR", "price", "12.5 euro", "EUR 12,500", "", "EUR"},
      {"", "price", "€ 12.50", "12,500 eur", "", "EUR"},
      {"", "Price (USD)", "$12.50", "US$12,500.00", "", "USD"},
      {"BRL", "Preço", "R$ 12,50", "R$ 12.500", "", "BRL"},
      {"Rs.", "price", "Rs. 12.50", "Rs 12,500", "", "Rs."},
      {"KSh", "price", "KSh 12.50", "12500", "", "KSh"},
      {"£", "price", "12.50", "GBP 12,500", "Total;£12,512.50\n", "£"},
      {"EUR", "price", "12.50", "12,500", "\nGrand total (excl. VAT);=SUM(B2:B3)\n", "EUR"},
      {"EUR", "price", "12.50", "12,500", ";12,512.50\n", "EUR"},
      {"EUR", "price", "12.50", "12,500", "Subtotal;1\naerial_per_m;12.5\n", "EUR"}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *const *own = cases[i], *message = NULL;
    const SlPrices *prices = read_list(own[0], keep(g_strconcat("item;", own[1], NULL)),
                                       rows_of(own[2], own[3], own[4]), &message);
    g_test_message("List %zu", i);
    g_assert_cmpstr(message, ==, "");
    assert_close(prices->aerial_per_m, 12.5);
    assert_close(prices->repair_aerial, 12500);
    g_assert_cmpstr(prices->currency, ==, own[5]);
  }
}

static void
test_refusals(void)
{
  static const char *const cases[][5] = {
      {"EUR", "$12.50", "1", "", "is in $, but the others are in EUR"},
      {"$", "12 USD", "12 CAD", "", "is in CAD, but the others are in USD"},
      {"EUR", "12", "12,500", "", "“12,500” could be"},
      {"EUR", "12", "12.500", "", "“12.500” could be"},
      {"EUR", "12.50", "12,500", "buried_per_m;7,5\n", "“12,500” could be"},
      {"EUR", "12€50", "1", "", "not a number"},
      {"EUR", "-€12", "1", "", "negative"},
      {"EUR", "12", "1", "life_years;€20\n", "not a number"},
      {"EUR", "12", "1", "VAT;3\n", "“VAT” is not a known item"},
      {"EUR", "12", "1", ";99\n", "not a known item"}};

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    const char *const *own = cases[i], *message = NULL;
    g_assert_null(read_list(own[0], "item;price", rows_of(own[1], own[2], own[3]), &message));
    assert_contains(message, own[4]);
  }
}

/* In a file with commas between its cells a point is a decimal sign, as in our own lists. */
static void
test_plain_numbers(void)
{
  const char *message = NULL;

  assert_close(read_list("EUR", "item,price", "aerial_per_m,1.125\n", &message)->aerial_per_m,
               1.125);
}

/* A route's table could have the heading “Drop” or “Cable”. */
static void
test_header_among_other_rows(void)
{
  const char *message = NULL;

  assert_close(read_list("EUR", "Cable prices\nitem,description,price",
                         "aerial_per_m,Poles,12.5\ncable:c,Drop,1.2\n", &message)
                   ->aerial_per_m,
               12.5);
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_add_func("/price-list/spellings", test_spellings);
  g_test_add_func("/price-list/refusals", test_refusals);
  g_test_add_func("/price-list/plain-numbers", test_plain_numbers);
  g_test_add_func("/price-list/header-among-other-rows", test_header_among_other_rows);
  return g_test_run();
}
