/* The knapsack on a tree, exactly. From the leaves up, each branch keeps its Pareto frontier of
 * value against the weight of its heaviest way. A point is dropped unless the lightest choice of
 * the groups above leaves it room, and of those that fit under the cheapest choice one is enough.
 */
#include "study/plan/tree-knapsack.h"

/* The search gives up past these. */
enum { MOST_POINTS = 20000, MOST_TRACES = 1500000 };

#define NO_ITEM G_MAXUINT

/* How a point came about: an item on top of one earlier point, or two points side by side. */
typedef struct {
  guint item;
  guint parts[2]; /* one more than an index into the traces; 0 for none */
} Trace;

typedef struct {
  SlLoad load;
  Trace trace;
  guint number; /* one more than the index of its trace, once that is kept */
} Point;

typedef struct {
  const SlKnapsack *groups;
  GArray *traces;
} Solver;

/* The room that the groups above a point leave it: with their cheapest items, and their lightest.
 */
typedef struct {
  double least, most;
} Room;

static int
compare_points(const Point *a, const Point *b)
{
  if (a->load.value != b->load.value)
    return a->load.value < b->load.value ? -1 : 1;
  return (a->load.weight > b->load.weight) - (a->load.weight < b->load.weight);
}

/* @points are in order of rising value. */
static void
prune(const Solver *solver, GArray *points, Room room)
{
  double lightest = INFINITY;
  guint n = 0;

  for (guint i = 0; i < points->len && lightest > room.least; i++) {
    Point point = g_array_index(points, Point, i);
    if (point.load.weight > room.most || point.load.weight >= lightest)
      continue;
    lightest = point.load.weight;
    point.number = g_array_append_vals(solver->traces, &point.trace, 1)->len;
    g_array_index(points, Point, n++) = point;
  }
  g_array_set_size(points, n);
}

static GArray *
add_group(const Solver *solver, const GArray *below, guint group)
{
  const SlKnapsack *groups = solver->groups;
  GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));

  for (guint item = groups->firsts[group]; item < groups->firsts[group + 1]; item++) {
    for (guint i = 0; i < below->len; i++) {
      const Point *own = &g_array_index(below, Point, i);
      const SlLoad load = {own->load.value + groups->items[item].value,
                           own->load.weight + groups->items[item].weight};
      g_array_append_vals(points, &(Point){load, {item, {own->number}}}, 1);
    }
  }
  g_array_sort(points, (GCompareFunc)compare_points);
  return points;
}

/* Only lightening the heavier side gains anything. */
static GArray *
put_side_by_side(const GArray *left, const GArray *right)
{
  GArray *points = g_array_new(FALSE, FALSE, sizeof(Point));

  for (guint i = 0, j = 0; i < left->len && j < right->len;) {
    const Point *a = &g_array_index(left, Point, i), *b = &g_array_index(right, Point, j);
    const SlLoad load = {a->load.value + b->load.value, MAX(a->load.weight, b->load.weight)};

    g_array_append_vals(points, &(Point){load, {NO_ITEM, {a->number, b->number}}}, 1);
    if (a->load.weight > b->load.weight)
      i++;
    else
      j++;
  }
  return points;
}

static void
follow_traces(const Solver *solver, guint number, guint *picks)
{
  const SlKnapsack *groups = solver->groups;
  g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
  g_autofree guint8 *is_picked = g_new0(guint8, groups->firsts[groups->n_groups] + 1);

  g_array_append_vals(open, &number, 1);
  for (guint i = 0; i < open->len; i++) {
    if (g_array_index(open, guint, i) == 0)
      continue;

    const Trace *trace = &g_array_index(solver->traces, Trace, g_array_index(open, guint, i) - 1);
    if (trace->item != NO_ITEM)
      is_picked[trace->item] = TRUE;
    g_array_append_vals(open, trace->parts, 2);
  }
  for (guint group = 0; group < groups->n_groups; group++)
    for (guint item = groups->firsts[group]; item < groups->firsts[group + 1]; item++)
      if (is_picked[item])
        picks[group] = item;
}

static Room
room_after(const SlKnapsack *groups, Room room, guint group, double sign)
{
  return (Room){room.least - sign * groups->items[groups->firsts[group]].weight,
                room.most - sign * groups->items[groups->firsts[group + 1] - 1].weight};
}

/* By branch, for the caller to free: the room below its groups. */
static Room *
find_rooms(const SlKnapsack *groups, const GArray *branches, double capacity)
{
  Room *rooms = g_new0(Room, branches->len + 1);

  for (guint i = 0; i < branches->len; i++) {
    const SlBranch *branch = &g_array_index(branches, SlBranch, i);

    rooms[i] = branch->parent == SL_NO_BRANCH ? (Room){capacity, capacity} : rooms[branch->parent];
    for (guint group = branch->first_group; group < branch->first_group + branch->n_groups; group++)
      rooms[i] = room_after(groups, rooms[i], group, 1);
  }
  return rooms;
}

static void
replace(GArray **points, GArray *others)
{
  g_array_unref(*points);
  *points = others;
}

gboolean
sl_tree_knapsack_enumerate(const SlKnapsack *groups, const GArray *branches, double capacity,
                           SlPacking *packing)
{
  g_autoptr(GArray) traces = g_array_new(FALSE, FALSE, sizeof(Trace));
  g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autofree Room *rooms = find_rooms(groups, branches, capacity);
  const Solver solver = {groups, traces};

  /* The last frontier is that of all the trees side by side. */
  for (guint i = 0; i <= branches->len; i++) {
    const double weight = i < branches->len ? g_array_index(branches, SlBranch, i).end_weight : 0;
    g_ptr_array_add(all, g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Point)),
                                             &(Point){{0, weight}}, 1));
  }
  rooms[branches->len] = (Room){capacity, capacity};

  GArray **frontiers = (GArray **)all->pdata;
  for (guint i = branches->len; i-- > 0;) {
    const SlBranch *branch = &g_array_index(branches, SlBranch, i);
    const guint parent = MIN(branch->parent, branches->len);
    Room room = rooms[i];

    for (guint group = branch->first_group + branch->n_groups; group-- > branch->first_group;) {
      room = group == branch->first_group ? rooms[parent] : room_after(groups, room, group, -1);
      replace(&frontiers[i], add_group(&solver, frontiers[i], group));
      prune(&solver, frontiers[i], room);
      if (frontiers[i]->len > MOST_POINTS || traces->len > MOST_TRACES)
        return FALSE;
    }
    replace(&frontiers[parent], put_side_by_side(frontiers[parent], frontiers[i]));
    prune(&solver, frontiers[parent], rooms[parent]);
    g_array_set_size(frontiers[i], 0);
  }
  packing->fits = frontiers[branches->len]->len > 0;
  packing->bound =
      packing->fits ? g_array_index(frontiers[branches->len], Point, 0).load.value : INFINITY;
  if (packing->fits)
    follow_traces(&solver, g_array_index(frontiers[branches->len], Point, 0).number,
                  packing->picks);
  return TRUE;
}
