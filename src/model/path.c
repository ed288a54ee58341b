#include "model/path.h"

#include <math.h>

#define METRES_A_DEGREE 111195.0

void
sl_position_offset(SlPosition from, SlPosition to, double *east_m, double *north_m)
{
  *east_m = remainder(to.longitude - from.longitude, 360) * METRES_A_DEGREE *
            cos(from.latitude * G_PI / 180);
  *north_m = (to.latitude - from.latitude) * METRES_A_DEGREE;
}

double
sl_position_distance(SlPosition from, SlPosition to)
{
  double east_m = 0, north_m = 0;

  sl_position_offset(from, to, &east_m, &north_m);
  return hypot(east_m, north_m);
}

SlPosition
sl_position_between(SlPosition from, SlPosition to, double share)
{
  return (SlPosition){
      remainder(from.longitude + share * remainder(to.longitude - from.longitude, 360), 360),
      from.latitude + share * (to.latitude - from.latitude)};
}

GArray *
sl_path_new(const SlPosition *positions, guint n)
{
  return g_array_append_vals(g_array_sized_new(FALSE, FALSE, sizeof(SlPosition), n), positions, n);
}

SlPathCut
sl_path_cut(const GArray *path, double share)
{
  const SlPosition *at = &g_array_index(path, SlPosition, 0);
  double left_m = 0;
  guint leg = 0;

  for (guint i = 0; i + 1 < path->len; i++)
    left_m += share * sl_position_distance(at[i], at[i + 1]);
  for (; leg + 2 < path->len && left_m > sl_position_distance(at[leg], at[leg + 1]); leg++)
    left_m -= sl_position_distance(at[leg], at[leg + 1]);

  const double along = left_m > 0 ? MIN(left_m / sl_position_distance(at[leg], at[leg + 1]), 1) : 0;
  const SlPosition point = sl_position_between(at[leg], at[leg + 1], along);
  return (SlPathCut){
      g_array_append_vals(sl_path_new(at, leg + 1), &point, 1), sl_path_new(&point, 1),
      g_array_append_vals(sl_path_new(&point, 1), at + leg + 1, path->len - leg - 1)};
}
