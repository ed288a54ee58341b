/* Where the program's own files are. */
#pragma once

/* @built, within the build folder, if the program runs from there; or else @installed. */
char *sl_own_path(const char *built, const char *installed);
