/* A village for the planner's tests and benchmark. */
#pragma once

#include "model/project.h"

/* Aerial copper from one exchange, along streets of 37 m spans that fork, with a house on a drop at
 * most poles. It has prices, and is judged under K.47, IEC 61663-2 and K.89. The caller frees it.
 */
SlProject *village_project(guint n_houses);
