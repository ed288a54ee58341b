#include "cli/grid.h"

struct SlGrid {
  char *alignments;
  GPtrArray *cells;
};

static guint
width_of(const char *text)
{
  guint width = 0;
  for (const char *c = text; *c; c = g_utf8_next_char(c)) {
    const gunichar character = g_utf8_get_char(c);
    if (!g_unichar_iszerowidth(character))
      width += g_unichar_iswide(character) ? 2 : 1;
  }
  return width;
}

static void
pad(GString *out, guint width)
{
  g_string_append_printf(out, "%*s", (int)width, "");
}

SlGrid *
sl_grid_new(const char *alignments)
{
  SlGrid *grid = g_new(SlGrid, 1);
  *grid = (SlGrid){g_strdup(alignments), g_ptr_array_new_with_free_func(g_free)};
  return grid;
}

void
sl_grid_take(SlGrid *grid, char *text)
{
  g_ptr_array_add(grid->cells, text ? text : g_strdup(""));
}

void
sl_grid_add(SlGrid *grid, const char *text)
{
  sl_grid_take(grid, g_strdup(text));
}

void
sl_grid_finish(SlGrid *grid, GString *out, guint indent)
{
  const gsize n_columns = strlen(grid->alignments);
  g_autofree guint *widths = g_new0(guint, n_columns);

  for (guint i = 0; i < grid->cells->len; i++)
    widths[i % n_columns] = MAX(widths[i % n_columns], width_of(grid->cells->pdata[i]));
  for (guint i = 0; i < grid->cells->len; i++) {
    const gsize column = i % n_columns;
    const guint spare = widths[column] - width_of(grid->cells->pdata[i]);
    const gboolean is_right = grid->alignments[column] == 'r';

    pad(out, (column ? 2 : indent) + (is_right ? spare : 0));
    g_string_append(out, grid->cells->pdata[i]);
    pad(out, is_right ? 0 : spare);
    if (column == n_columns - 1) {
      while (out->len && out->str[out->len - 1] == ' ')
        g_string_truncate(out, out->len - 1);
      g_string_append_c(out, '\n');
    }
  }
  g_ptr_array_unref(grid->cells);
  g_free(grid->alignments);
  g_free(grid);
}

void
sl_append_wrapped(GString *out, const char *text, guint indent, guint hang)
{
  enum { LINE_WIDTH = 96 };
  g_auto(GStrv) words = g_strsplit(text, " ", -1);
  guint column = indent;

  pad(out, indent);
  for (guint i = 0; words[i]; i++) {
    /* 1.32 × 10⁻³ stays on one line. */
    const gboolean is_tied =
        i > 0 && (g_str_equal(words[i], "×") || g_str_equal(words[i - 1], "×"));
    if (i > 0 && !is_tied && column + 1 + width_of(words[i]) > LINE_WIDTH) {
      g_string_append_c(out, '\n');
      pad(out, column = indent + hang);
    } else if (i > 0) {
      g_string_append_c(out, ' ');
      column++;
    }
    g_string_append(out, words[i]);
    column += width_of(words[i]);
  }
  g_string_append_c(out, '\n');
}
