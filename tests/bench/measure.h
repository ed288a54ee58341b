/* Shared by the benchmarks. Each prints its figures, and fails if it misses a target. */
#pragma once

#include <glib.h>
#include <stdio.h>

static inline double
now_ms(void)
{
  return (double)g_get_monotonic_time() / 1000;
}

static inline gboolean
meets(const char *what, double figure, double most)
{
  printf("%-64s %8.3f (at most %g)%s\n", what, figure, most, figure <= most ? "" : "  MISSED");
  return figure <= most;
}

static inline int
compare_times(const void *a, const void *b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static inline double
median(double *times, size_t n)
{
  qsort(times, n, sizeof *times, compare_times);
  return times[n / 2];
}
