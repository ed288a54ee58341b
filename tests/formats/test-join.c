/* Loose lines become a network. Positions are in metres, and the tolerance is 5 m. */
#include "import/join/join.h"
#include "model/path.h"
#include "support/support.h"

typedef struct {
  const char *name, *lines, *outcome; /* lines have a semicolon between them */
} Case;

static const Case cases[] = {
    {"ring-with-a-gap", "0 0,100 0,100 100,0 100,0 3", "2 lines, 0 ends, 1 gaps"},
    {"ring-that-starts-in-small-steps", "0 0,2 0,4 0,6 0,100 0,100 100,0 100,0 7,0 5,0 3",
     "2 lines, 0 ends, 1 gaps"},
    {"ring-that-overshoots", "0 0,100 0,100 100,3 100,3 1", "2 lines, 0 ends, 1 gaps"},
    {"loop-at-the-end", "0 0,200 0,200 100,100 100,100 3", "3 lines, 1 ends, 1 branches"},
    {"loop-back-to-the-first-leg", "0 0,60 0,60 50,8 50,8 2", "3 lines, 1 ends, 1 branches"},
    {"hook-is-no-loop", "0 0,100 0,102 1,100 2", "1 lines, 2 ends"},
    {"hook-of-short-pieces", "0 0,100 0;100 0,102 1;102 1,100 2", "1 lines, 2 ends"},
    {"gap-after-bends", "0 0,50 9,100 0;103 0,150 9,200 0", "1 lines, 2 ends, 1 gaps"},
    {"gap-too-wide", "0 0,50 9,100 0;106 0,150 9,200 0", "2 lines, 4 ends"},
    {"end-before-a-nearer-line", "0 0,50 0,100 0;104 0,150 0,200 0;0 90,0 200",
     "2 lines, 4 ends, 1 gaps"},
    {"three-ends-nearly-meet", "0 0,50 0,100 0;103 0,150 0,200 0;101 2,101 50,101 100",
     "3 lines, 3 ends, 2 gaps"},
    {"branches-on-each-leg",
     "0 0,100 0,200 0,300 0;250 50,250 1;50 50,50 1;150 50,150 1;120 -50,120 -1",
     "9 lines, 6 ends, 4 branches"},
    {"repeat-reversed", "0 0,50 9,100 0;100 0,50 9,0 0", "1 lines, 2 ends, 1 repeats"},
    {"repeat-traced-again", "0 0,50 9,100 0;100 0,50 10,0 0", "1 lines, 2 ends, 1 repeats"},
    {"repeat-at-two-metres", "0 0,50 0,100 0;0 0,50 2,100 0", "1 lines, 2 ends, 1 repeats"},
    {"other-side-of-the-street", "0 0,50 2,100 0;0 0,50 -2,100 0", "2 lines, 0 ends"},
    {"repeat-among-many-ways",
     "0 0,50 30,100 0;0 0,50 10,100 0;0 0,50 50,100 0;0 0,50 70,100 0;0 0,50 90,100 0;0 0,50 "
     "20,100 0;0 0,50 31,100 0",
     "6 lines, 0 ends, 1 repeats"},
    {"repeats-along-a-line",
     "0 0,50 0,100 0;100 0,150 0,200 0;200 0,250 0,300 0;300 0,350 0,400 0;400 0,450 0,500 0;500 "
     "0,550 0,600 0;0 0,50 1,100 0;200 0,250 1,300 0",
     "1 lines, 2 ends, 2 repeats"},
};

static double
degree_m(void)
{
  return sl_position_distance((SlPosition){0, 0}, (SlPosition){.longitude = 0.001}) * 1000;
}

static SlPiece
piece_of(const char *text, gboolean is_backward)
{
  g_auto(GStrv) points = g_strsplit(text, ",", 0);
  const guint n = g_strv_length(points);
  SlPosition *positions = g_new0(SlPosition, n);

  g_test_queue_free(positions);
  for (guint i = 0; i < n; i++) {
    char *rest = points[is_backward ? n - 1 - i : i];
    positions[i].longitude = g_ascii_strtod(rest, &rest) / degree_m();
    positions[i].latitude = g_ascii_strtod(rest, NULL) / degree_m();
  }
  return (SlPiece){positions, n};
}

static const char *
outcome_of(const SlJoined *joined)
{
  g_autofree guint *n_lines = g_new0(guint, joined->joints->len);
  GString *text = g_string_new(NULL);
  guint n_ends = 0;

  for (guint i = 0; i < joined->lines->len; i++) {
    n_lines[g_array_index(joined->lines, SlJoinedLine, i).from]++;
    n_lines[g_array_index(joined->lines, SlJoinedLine, i).to]++;
  }
  for (guint i = 0; i < joined->joints->len; i++)
    n_ends += n_lines[i] == 1;
  g_string_printf(text, "%u lines, %u ends", joined->lines->len, n_ends);
  if (joined->n_gaps)
    g_string_append_printf(text, ", %u gaps", joined->n_gaps);
  if (joined->n_branches)
    g_string_append_printf(text, ", %u branches", joined->n_branches);
  if (joined->n_repeats)
    g_string_append_printf(text, ", %u repeats", joined->n_repeats);
  return keep(g_string_free(text, FALSE));
}

/* In any order and direction. Each metre is kept or accounted for. */
static void
check_case(gconstpointer data)
{
  const Case *own = data;
  g_auto(GStrv) lines = g_strsplit(own->lines, ";", 0);
  const guint n = g_strv_length(lines);
  g_autoptr(GRand) random = g_rand_new_with_seed(1);

  for (int round = 0; round < 20; round++) {
    g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(SlPiece));
    double drawn_m = 0;

    for (guint i = 0; i < n; i++) {
      const SlPiece piece = piece_of(lines[i], g_rand_boolean(random));
      g_array_insert_vals(pieces, g_rand_int_range(random, 0, (int)i + 1), &piece, 1);
      for (guint j = 1; j < piece.n_positions; j++)
        drawn_m += sl_position_distance(piece.positions[j - 1], piece.positions[j]);
    }

    g_autoptr(SlJoined) joined =
        sl_join(&(SlLooseLines){&g_array_index(pieces, SlPiece, 0), n, .tolerance_m = 5,
                                .distance_m = sl_position_distance},
                NULL);
    double kept_m = joined->repeats_m + joined->specks_m - joined->gaps_m;
    for (guint i = 0; i < joined->lines->len; i++)
      kept_m += g_array_index(joined->lines, SlJoinedLine, i).length_m;
    g_assert_cmpstr(outcome_of(joined), ==, own->outcome);
    g_assert_cmpfloat_with_epsilon(kept_m, drawn_m, 0.01);
  }
}

int
main(int argc, char **argv)
{
  test_init(&argc, &argv);
  g_test_set_nonfatal_assertions();
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *path = g_strconcat("/join/", cases[i].name, NULL);
    g_test_add_data_func(path, &cases[i], check_case);
  }
  return g_test_run();
}
