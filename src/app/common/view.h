/* The base of the widgets that show a part of one SlEditor.
 *
 * Property: "editor", which is set once. A view hands it on to the views within it, so a template
 * can nest them without any code. */
#pragma once

#include "app/common/widgets.h"

#define SL_TYPE_VIEW (sl_view_get_type())
G_DECLARE_DERIVABLE_TYPE(SlView, sl_view, SL, VIEW, GtkBox)

struct _SlViewClass {
  GtkBoxClass parent_class;

  /* Called once, after the views within have been attached. @editor lives as long as @view. */
  void (*attach)(SlView *view, SlEditor *editor);
};
