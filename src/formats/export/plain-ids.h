/* An id may be any text, but other formats drop the spaces around it, and cannot hold control
 * characters. Two nodes would then become one, or a section would lose its cable. */
#pragma once

#include "model/project.h"

/* Gives each cable, node and section whose id would not come back another, and counts them. */
guint sl_project_make_ids_plain(SlProject *project);
