#include "cli/run.h"

#include <sys/wait.h>

Run
run_words(const char **words)
{
  Run done;

  g_assert_true(g_spawn_sync(NULL, (char **)words, NULL, 0, NULL, NULL, &done.out, &done.err,
                             &done.status, NULL));
  g_assert_true(WIFEXITED(done.status));
  return (Run){WEXITSTATUS(done.status), keep(done.out), keep(done.err)};
}

JsonNode *
find(const char *json, const char *path)
{
  g_autoptr(JsonNode) root = json_from_string(json, NULL);
  JsonNode *matches = json_path_query(path, root, NULL);

  g_test_queue_destroy((GDestroyNotify)json_node_unref, matches);
  if (json_array_get_length(json_node_get_array(matches)) == 0)
    g_error("There is no %s", path);
  return json_array_get_element(json_node_get_array(matches), 0);
}

const char *
write_file(const char *name, const char *json)
{
  g_assert_true(
      g_file_set_contents(scratch(name), keep(g_strdelimit(g_strdup(json), "'", '"')), -1, NULL));
  return scratch(name);
}
