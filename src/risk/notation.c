#include "risk/notation.h"

#include "model/describe.h"
#include "model/i18n.h"
#include "model/number.h"

enum {
  OPERAND_DIGITS = 4, /* one more than a result, so that redoing a sum gives its three */
  MOST_TERMS_SHOWN = 12,
};

void
sl_notation_append_verbatim(GString *out, const char *text, SlTextStyle style)
{
  g_autofree char *escaped = style == SL_PLAIN ? NULL : g_markup_escape_text(text, -1);
  g_string_append(out, escaped ? escaped : text);
}

/* The length of the index or exponent that follows the mark at @text. */
static gsize
script_length(const char *text)
{
  gsize n = 1;
  while (g_ascii_isalnum(text[n]) ||
         (text[0] == '^' && text[n] == '.' && g_ascii_isdigit(text[n + 1])))
    n++;
  return n - 1;
}

void
sl_notation_append(GString *out, const char *text, SlTextStyle style)
{
  g_autoptr(GString) safe = g_string_new(NULL);

  sl_notation_append_verbatim(safe, text, style);
  for (const char *c = safe->str; *c; c++) {
    const gsize length = style != SL_PLAIN && (*c == '_' || *c == '^') ? script_length(c) : 0;
    if (length == 0) {
      g_string_append_c(out, *c);
      continue;
    }
    const char *tag = *c == '_' ? "sub" : "sup";
    g_string_append_printf(out, "<%s>%.*s</%s>", tag, (int)length, c + 1, tag);
    c += length;
  }
}

char *
sl_notation(const char *text, SlTextStyle style)
{
  GString *out = g_string_new(NULL);
  sl_notation_append(out, text, style);
  return g_string_free(out, FALSE);
}

char *
sl_notation_clause(const char *clause)
{
  /* Translators: these words stand before a number, as in “K.47 eq. 5”. */
  static const char *const words[] = {N_("eq."),   N_("clause"),   N_("Table"),
                                      N_("annex"), N_("appendix"), N_("note")};
  GString *text = g_string_new(clause);

  for (gsize i = 0; i < G_N_ELEMENTS(words); i++)
    g_string_replace(text, words[i], _(words[i]), 0);
  return g_string_free(text, FALSE);
}

char *
sl_step_value_text(const SlStep *step)
{
  if (!step->formula)
    return sl_describe_value(step->record, step->field);

  /* A looked-up factor is exact: 0.5, not 0.500. */
  const SlNumberText number =
      step->formula->expression ? sl_number_result(step->value) : sl_number_trimmed(step->value, 3);
  return sl_number_with_unit(number, step->formula->unit);
}

typedef struct {
  GString *out;
  const SlStep *step;
  SlTextStyle style;
  gboolean numbers; /* rather than symbols */
} Setter;

static void
set_operand(const Setter *setter, guint index, gboolean binds_tightly)
{
  const SlTerm *term = &setter->step->operands[index];
  const gboolean is_link = setter->style == SL_LINKED && term->step;

  if (is_link)
    g_string_append_printf(setter->out, "<a href=\"%u\">", index);
  if (setter->numbers || !term->step) {
    const SlNumberText number = sl_number_trimmed(term->value, OPERAND_DIGITS);
    const gboolean enclose = binds_tightly && strchr(number.text, ' ');
    g_string_append_printf(setter->out, enclose ? "(%s)" : "%s", number.text);
  } else {
    sl_notation_append(setter->out, sl_step_symbol(term->step), setter->style);
  }
  if (is_link)
    g_string_append(setter->out, "</a>");
}

/* The length of the number, operand or bracketed group that starts at @c. */
static gsize
atom_length(const char *c)
{
  if (*c != '(')
    return strspn(c, "$0123456789.");
  gsize n = 1;
  for (int depth = 1; depth > 0; n++)
    depth += (c[n] == '(') - (c[n] == ')');
  return n;
}

static void set_expression(const Setter *setter, const char *start, const char *end);

static void
set_enclosed(const Setter *setter, const char *atom, const char *open, const char *close)
{
  const gsize bracket = *atom == '(';
  g_string_append(setter->out, open);
  set_expression(setter, atom + bracket, atom + atom_length(atom) - bracket);
  g_string_append(setter->out, close);
}

static const char *
set_power(const Setter *setter, const char *exponent)
{
  const gboolean is_plain = setter->style == SL_PLAIN;

  if (atom_length(exponent) == 1 && *exponent == '2')
    g_string_append(setter->out, "²");
  else if (is_plain && *exponent == '(')
    set_enclosed(setter, exponent, "^(", ")");
  else
    set_enclosed(setter, exponent, is_plain ? "^" : "<sup>", is_plain ? "" : "</sup>");
  return exponent + atom_length(exponent);
}

static const char *
set_root(const Setter *setter, const char *group)
{
  const gboolean is_single = atom_length(group + 1) + 2 == atom_length(group);

  if (setter->style != SL_PLAIN)
    set_enclosed(setter, group, "√<span overline=\"single\">", "</span>");
  else
    set_enclosed(setter, group, is_single ? "√" : "√(", is_single ? "" : ")");
  return group + atom_length(group);
}

static const char *
set_constant(const Setter *setter, const char *text)
{
  char *end = NULL;
  const SlNumberText number = sl_number_trimmed(g_ascii_strtod(text, &end), 6);
  const char *one_times = "1 × ";

  g_string_append(setter->out,
                  number.text + (g_str_has_prefix(number.text, one_times) ? strlen(one_times) : 0));
  return end;
}

static void
set_expression(const Setter *setter, const char *start, const char *end)
{
  for (const char *c = start; c < end;) {
    if (*c == '$') {
      const gboolean is_divisor = c - start >= 2 && c[-2] == '/';
      set_operand(setter, (guint)(c[1] - '1'), is_divisor || c[2] == '^');
      c += 2;
    } else if (*c == '^') {
      c = set_power(setter, c + 1);
    } else if (g_ascii_isdigit(*c)) {
      c = set_constant(setter, c);
    } else if (g_str_has_prefix(c, "sqrt")) {
      c = set_root(setter, c + strlen("sqrt"));
    } else if (g_str_has_prefix(c, "pi")) {
      g_string_append(setter->out, "π");
      c += strlen("pi");
    } else if (*c == '*' || *c == '-') {
      g_string_append(setter->out, *c++ == '*' ? "×" : "−");
    } else {
      g_string_append_c(setter->out, *c++);
    }
  }
}

/* A sum or maximum over any number of terms. */
static void
set_series(const Setter *setter, gboolean is_sum)
{
  const SlStep *step = setter->step;
  const char *separator = is_sum ? " + " : ", ";
  g_autoptr(GPtrArray) symbols = g_ptr_array_new();

  g_string_append(setter->out, is_sum ? "" : "max(");
  for (guint i = 0; i < step->n_operands && setter->numbers; i++) {
    g_string_append(setter->out, i ? separator : "");
    if (i == MOST_TERMS_SHOWN) {
      g_string_append(setter->out, "…");
      break;
    }
    set_operand(setter, i, FALSE);
  }
  for (guint i = 0; i < MIN(step->n_operands, 1000) && !setter->numbers; i++) {
    const char *symbol = step->operands[i].step ? sl_step_symbol(step->operands[i].step) : NULL;
    if (!symbol || g_ptr_array_find_with_equal_func(symbols, symbol, g_str_equal, NULL))
      continue;
    g_string_append_printf(setter->out, "%s%s", symbols->len ? separator : "", is_sum ? "Σ " : "");
    sl_notation_append(setter->out, symbol, setter->style);
    g_ptr_array_add(symbols, (char *)symbol);
  }
  if (step->n_operands == 0 || (!setter->numbers && symbols->len == 0))
    g_string_append(setter->out, setter->numbers ? "0" : "Σ");
  g_string_append(setter->out, is_sum ? "" : ")");
}

static char *
set_step(const SlStep *step, SlTextStyle style, gboolean numbers)
{
  const char *expression = step->formula ? step->formula->expression : NULL;
  if (!expression)
    return NULL;

  const Setter setter = {g_string_new(NULL), step, style, numbers};
  if (g_str_equal(expression, SL_SUM) || g_str_equal(expression, SL_LARGEST))
    set_series(&setter, g_str_equal(expression, SL_SUM));
  else
    set_expression(&setter, expression, expression + strlen(expression));
  return g_string_free(setter.out, FALSE);
}

char *
sl_step_formula_text(const SlStep *step, SlTextStyle style)
{
  return set_step(step, style, FALSE);
}

char *
sl_step_numbers_text(const SlStep *step, SlTextStyle style)
{
  return set_step(step, style, TRUE);
}

char *
sl_step_equation(const SlStep *step, SlTextStyle style)
{
  GString *out = g_string_new(NULL);
  g_autofree char *formula = sl_step_formula_text(step, style);
  g_autofree char *numbers = sl_step_numbers_text(step, style);
  g_autofree char *value = sl_step_value_text(step);

  sl_notation_append(out, sl_step_symbol(step), style);
  if (formula && step->n_operands > 0)
    g_string_append_printf(out, " = %s = %s", formula, numbers);
  g_string_append(out, " = ");
  sl_notation_append_verbatim(out, value, style);
  return g_string_free(out, FALSE);
}

char *
sl_step_remark(const SlStep *step, SlTextStyle style)
{
  g_autoptr(GString) out = g_string_new(NULL);

  sl_notation_append(out, sl_translate(step->formula->note), style);
  for (guint i = 0; i < step->n_operands && !step->formula->expression; i++) {
    const SlStep *operand = step->operands[i].step;
    if (!operand)
      continue;
    g_autofree char *value = sl_step_value_text(operand);
    g_autofree char *text = g_strdup_printf(_("%s: %s."), sl_step_label(operand), value);
    g_string_append(out, out->len ? " " : "");
    sl_notation_append_verbatim(out, text, style);
  }
  return out->len ? g_strdup(out->str) : NULL;
}
