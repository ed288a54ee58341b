/* libFuzzer's entry. STRIKELINE_FUZZ names the target. */
#include "fuzz/targets.h"
#include "methods/standards.h"

#include <stdint.h>

int
LLVMFuzzerInitialize(const int *argc, char ***argv)
{
  sl_register_standards();
  return 0;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
  g_autoptr(GBytes) input = g_bytes_new(data, size);

  for (gsize i = 0; i < G_N_ELEMENTS(fuzz_targets); i++)
    if (g_strcmp0(g_getenv("STRIKELINE_FUZZ"), fuzz_targets[i].name) == 0)
      fuzz_targets[i].run(input);
  return 0;
}
