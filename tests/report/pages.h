/* Writes a report and reads it back. What these give lives until the test ends. */
#pragma once

#include "support/support.h"

/* Gives the path of the PDF, which qpdf has checked. */
const char *write_pdf(const SlProject *project);
/* With single spaces for all white space. Page 0 stands for all. */
const char *text_on(const char *path, int page);
/* @text with @by for each match of the regular expression. */
const char *replaced(const char *text, const char *pattern, const char *by);
