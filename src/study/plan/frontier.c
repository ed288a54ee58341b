#include "study/plan/frontier.h"

#define IS_PICK (1U << 31)

/* Two traces joined, or a slot with its option. A trace is 1 + an index among these. */
typedef struct {
  guint32 left, right;
} Link;

GArray *
sl_traces_new(void)
{
  return g_array_new(FALSE, FALSE, sizeof(Link));
}

guint32
sl_trace_pick(SlTracer *tracer, guint slot, guint option)
{
  return option ? g_array_append_vals(tracer->traces, &(Link){slot | IS_PICK, option}, 1)->len : 0;
}

guint32
sl_trace_join(SlTracer *tracer, guint32 trace, guint32 other)
{
  return trace && other ? g_array_append_vals(tracer->traces, &(Link){trace, other}, 1)->len
                        : trace | other;
}

void
sl_trace_list(const SlTracer *tracer, guint32 trace, GArray *picks)
{
  g_autoptr(GArray) pending =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof trace), &trace, trace != 0);

  while (pending->len > 0) {
    const Link link =
        g_array_index(tracer->traces, Link, g_array_index(pending, guint32, pending->len - 1) - 1);
    g_array_set_size(pending, pending->len - 1);
    if (link.left & IS_PICK)
      g_array_append_vals(picks, &(SlPick){link.left & ~IS_PICK, link.right}, 1);
    else
      g_array_append_vals(pending, (guint32[]){link.left, link.right}, 2);
  }
}

GArray *
sl_frontier_new(void)
{
  return g_array_new(FALSE, FALSE, sizeof(SlPoint));
}

void
sl_frontier_unite(GArray *frontier, const GArray *points, double cost)
{
  const guint start = frontier->len;

  g_array_append_vals(frontier, points->data, points->len);
  for (guint i = start; i < frontier->len; i++)
    g_array_index(frontier, SlPoint, i).cost += cost;
}

static int
compare_points(const SlPoint *a, const SlPoint *b)
{
  if (a->cost != b->cost)
    return a->cost < b->cost ? -1 : 1;
  return (a->risk > b->risk) - (a->risk < b->risk);
}

/* Keeps the point that is the best bargain of each of so many runs, and both ends. */
static guint
thin(SlPoint *points, guint n, guint most)
{
  const guint run = n / MAX(most, 1) + 1;
  guint kept = 1;

  for (guint start = 1; start + 1 < n; start += run) {
    const guint end = MIN(start + run, n - 1);
    const SlPoint before = points[kept - 1];
    const double rate = (points[end].cost - before.cost) / (before.risk - points[end].risk);
    guint best = start;
    for (guint i = start; i < end; i++)
      if (points[i].cost + rate * points[i].risk < points[best].cost + rate * points[best].risk)
        best = i;
    points[kept++] = points[best];
  }
  points[kept++] = points[n - 1];
  return kept;
}

void
sl_frontier_prune(SlTracer *tracer, GArray *frontier)
{
  guint n = 0;

  /* The sort is stable, so of equal points the one that changes least stays. */
  g_array_sort(frontier, (GCompareFunc)compare_points);
  SlPoint *points = (SlPoint *)(gpointer)frontier->data;
  for (guint i = 0; i < frontier->len; i++) {
    if (n > 0 && points[i].risk >= points[n - 1].risk * (1 - 1e-14))
      continue;
    n -= n > 0 && points[i].cost <= points[n - 1].cost * (1 + 1e-14);
    points[n++] = points[i];
  }
  if (n > tracer->most_points) {
    n = thin(points, n, tracer->most_points);
    tracer->has_thinned = TRUE;
  }
  for (guint i = 0; i < n; i++) {
    points[i].trace = sl_trace_join(tracer, points[i].trace, points[i].other_trace);
    points[i].other_trace = 0;
  }
  g_array_set_size(frontier, n);
}

void
sl_frontier_add(SlTracer *tracer, GArray *frontier, const GArray *other)
{
  g_autoptr(GArray) own = g_array_copy(frontier);

  g_array_set_size(frontier, 0);
  for (guint j = 0; j < other->len; j++) {
    const SlPoint b = g_array_index(other, SlPoint, j);
    for (guint i = 0; i < own->len; i++) {
      const SlPoint a = g_array_index(own, SlPoint, i);
      g_array_append_vals(frontier, &(SlPoint){a.cost + b.cost, a.risk + b.risk, a.trace, b.trace},
                          1);
    }
    /* Two long frontiers would otherwise need the memory of their product. */
    if (frontier->len > 64 * tracer->most_points)
      sl_frontier_prune(tracer, frontier);
  }
  sl_frontier_prune(tracer, frontier);
}
