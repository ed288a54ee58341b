/* libFuzzer's entry. STRIKELINE_FUZZ names the target, and STRIKELINE_FUZZ_WORDS a file with a word
 * on each row, for it to try. */
#include "fuzz/follow.h"
#include "fuzz/mutate.h"
#include "fuzz/targets.h"
#include "methods/standards.h"

#include <stdint.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

static const FuzzTarget *target;
static GPtrArray *words;

int
LLVMFuzzerInitialize(const int *argc, char ***argv)
{
  g_autofree char *list = NULL;

  sl_register_standards();
  for (gsize i = 0; i < G_N_ELEMENTS(fuzz_targets); i++)
    if (g_strcmp0(g_getenv("STRIKELINE_FUZZ"), fuzz_targets[i].name) == 0)
      target = &fuzz_targets[i];
  g_assert_nonnull(target);
  g_assert_true(g_file_get_contents(g_getenv("STRIKELINE_FUZZ_WORDS"), &list, NULL, NULL));

  g_auto(GStrv) rows = g_strsplit(list, "\n", -1);
  words = g_ptr_array_new();
  for (char **row = rows; *row; row++)
    g_ptr_array_add(words, g_strdup(*row));
  return 0;
}

size_t
LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned int seed)
{
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  g_autofree char *text = g_strndup((const char *)data, size), *changed = NULL;
  const double chance = g_rand_double(random);

  if (target->reads_projects && chance < 0.7)
    changed = mutate_project(random, text);
  if (!changed && chance < (target->reads_projects ? 0.85 : 0.6))
    changed = mutate_text(random, text, words);
  if (!changed || strlen(changed) > most)
    return LLVMFuzzerMutate(data, size, most);
  size = strlen(changed);
  memcpy(data, changed, size);
  return size;
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
  g_autoptr(GBytes) input = g_bytes_new(data, size);

  follow_begin(input);
  target->run(input);
  return 0;
}
