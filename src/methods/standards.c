/* EACH_STANDARD comes from the list in meson.build. */
#include "methods/standards.h"

#include "risk/method.h"

#define STANDARD(name) extern const SlMethod sl_##name##_method;
EACH_STANDARD
#undef STANDARD

void
sl_register_standards(void)
{
#define STANDARD(name) sl_method_register(&sl_##name##_method);
  EACH_STANDARD
}
