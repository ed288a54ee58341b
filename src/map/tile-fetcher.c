#include "map/tile-fetcher.h"

#include "config.h"
#include "formats/web.h"
#include "model/error.h"
#include "model/i18n.h"

enum {
  MOST_AT_ONCE = 2,
  PRUNE_EVERY = 200,
  TOO_MANY_REQUESTS = 429,
  UNAVAILABLE = 503,
  MOST_FAILURES = 4
};
enum {
  SHORTEST_LIFE_S = 60,
  USUAL_LIFE_S = 7 * 86400,
  LONGEST_LIFE_S = 366 * 86400,
  USUAL_PAUSE_S = 60,
  LONGEST_PAUSE_S = 86400
};
enum { PROP_PROBLEM = 1 };

struct _SlTileFetcher {
  GObject parent_instance;

  const SlWeb *web;
  char *address, *source, *host, *problem;
  guint timeout_s;
  GCancellable *cancellable;
  GArray *wanted;    /* SlTile, the first to fetch first */
  GHashTable *asked; /* the addresses that are under way, or have failed since the last pause */
  guint n_under_way, n_failures, n_stored;
  guint pause; /* a timer, while the server is left in peace */
};

typedef struct {
  SlTileFetcher *fetcher; /* only while the cancellable is not cancelled */
  GCancellable *cancellable;
  SlTile tile;
} Request;

static guint arrived_signal;

G_DEFINE_FINAL_TYPE(SlTileFetcher, sl_tile_fetcher, G_TYPE_OBJECT)

static void go_on(SlTileFetcher *self);

static void
take_problem(SlTileFetcher *self, char *problem)
{
  g_autofree char *before = self->problem;

  self->problem = problem;
  if (g_strcmp0(before, problem) != 0)
    g_object_notify(G_OBJECT(self), "problem");
}

static gboolean
on_pause_over(SlTileFetcher *self)
{
  self->pause = self->n_failures = 0;
  g_hash_table_remove_all(self->asked);
  go_on(self);
  return G_SOURCE_REMOVE;
}

static void
prune(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  sl_tile_cache_prune((guint64)SL_TILE_CACHE_MIB << 20);
  g_task_return_boolean(task, TRUE);
}

static void
take_tile(SlTileFetcher *self, SlTile tile)
{
  g_autofree char *url = sl_tile_url(self->address, tile);

  if (self->n_stored++ % PRUNE_EVERY == 0) {
    g_autoptr(GTask) task = g_task_new(NULL, NULL, NULL, NULL);
    g_task_run_in_thread(task, prune);
  }
  g_hash_table_remove(self->asked, url);
  self->n_failures = 0;
  if (!self->pause)
    take_problem(self, NULL);
  g_signal_emit(self, arrived_signal, 0);
}

static void
take_failure(SlTileFetcher *self, const SlWebReply *reply)
{
  const gboolean is_busy = reply->status == TOO_MANY_REQUESTS || reply->status == UNAVAILABLE;

  if ((is_busy || ++self->n_failures >= MOST_FAILURES) && !self->pause)
    self->pause = g_timeout_add(1000 * (guint)(is_busy && reply->retry_s > 0
                                                   ? MIN(reply->retry_s, LONGEST_PAUSE_S)
                                                   : USUAL_PAUSE_S),
                                G_SOURCE_FUNC(on_pause_over), self);
  take_problem(
      self,
      is_busy ? g_strdup_printf(_("%s asks for a pause, so no tiles are fetched for a while."),
                                self->host)
      : reply->body
          ? g_strdup_printf(
                _("%s sent something that is not a map tile, or the cache cannot be written."),
                self->host)
      : reply->status
          ? g_strdup_printf(_("%s answered with the status %u instead of a map tile."), self->host,
                            reply->status)
          : g_strdup_printf(_("%s does not answer. Only tiles from the cache are shown."),
                            self->host));
}

static void
on_reply(const SlWebReply *reply, gpointer data)
{
  g_autofree Request *request = data;
  g_autoptr(GCancellable) cancellable = request->cancellable;
  if (g_cancellable_is_cancelled(cancellable))
    return;

  g_autoptr(SlTileFetcher) self = g_object_ref(request->fetcher);
  const gint64 lifetime_s = reply->lifetime_s < 0
                                ? USUAL_LIFE_S
                                : CLAMP(reply->lifetime_s, SHORTEST_LIFE_S, LONGEST_LIFE_S);

  self->n_under_way--;
  if (reply->body && sl_tile_cache_store(self->source, request->tile, reply->body, lifetime_s))
    take_tile(self, request->tile);
  else
    take_failure(self, reply);
  go_on(self);
}

static void
go_on(SlTileFetcher *self)
{
  for (guint i = 0; i < self->wanted->len && self->n_under_way < MOST_AT_ONCE && !self->pause;
       i++) {
    const SlTile tile = g_array_index(self->wanted, SlTile, i);
    g_autofree char *url = sl_tile_url(self->address, tile);

    if (g_hash_table_contains(self->asked, url) || sl_tile_cache_is_fresh(self->source, tile))
      continue;
    g_hash_table_add(self->asked, g_strdup(url));
    self->n_under_way++;
    self->web->fetch(
        url, self->timeout_s, self->cancellable, on_reply,
        g_memdup2(&(Request){self, g_object_ref(self->cancellable), tile}, sizeof(Request)));
  }
}

static void
sl_tile_fetcher_get_property(GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_string(value, SL_TILE_FETCHER(object)->problem);
}

static void
sl_tile_fetcher_finalize(GObject *object)
{
  SlTileFetcher *self = SL_TILE_FETCHER(object);

  g_cancellable_cancel(self->cancellable);
  g_object_unref(self->cancellable);
  g_clear_handle_id(&self->pause, g_source_remove);
  g_array_unref(self->wanted);
  g_hash_table_unref(self->asked);
  g_free(self->address);
  g_free(self->source);
  g_free(self->host);
  g_free(self->problem);
  G_OBJECT_CLASS(sl_tile_fetcher_parent_class)->finalize(object);
}

static void
sl_tile_fetcher_class_init(SlTileFetcherClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS(klass);

  object_class->get_property = sl_tile_fetcher_get_property;
  object_class->finalize = sl_tile_fetcher_finalize;
  g_object_class_install_property(
      object_class, PROP_PROBLEM,
      g_param_spec_string("problem", NULL, NULL, NULL, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS));
  arrived_signal = g_signal_new("arrived", SL_TYPE_TILE_FETCHER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 0);
}

static void
sl_tile_fetcher_init(SlTileFetcher *self)
{
  self->cancellable = g_cancellable_new();
  self->wanted = g_array_new(FALSE, FALSE, sizeof(SlTile));
  self->asked = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
}

SlTileFetcher *
sl_tile_fetcher_new(const char *address, guint timeout_s, GError **error)
{
  g_autoptr(SlTileFetcher) self = g_object_new(SL_TYPE_TILE_FETCHER, NULL);
  if (!sl_tile_address_check(address, &self->host, error))
    return NULL;

  const SlWeb *(*start)(void) =
      (const SlWeb *(*)(void))sl_module_load("strikeline-web", "sl_web_start");
  self->web = start ? start() : NULL;
  if (!self->web || !g_str_equal(self->web->version, SL_VERSION)) {
    g_set_error_literal(
        error, SL_ERROR, SL_ERROR_NO_MODULE,
        _("Map tiles need the package strikeline-maps, or a build with libsoup-3.0-dev."));
    return NULL;
  }
  self->address = g_strdup(address);
  self->source = sl_tile_source_of(address);
  self->timeout_s = timeout_s;
  return g_steal_pointer(&self);
}

void
sl_tile_fetcher_ask(SlTileFetcher *self, const SlMapFrame *frame)
{
  g_array_unref(self->wanted);
  self->wanted = sl_tiles_of(frame);
  go_on(self);
}

const char *
sl_tile_fetcher_source(SlTileFetcher *self)
{
  return self->source;
}

const char *
sl_tile_fetcher_problem(SlTileFetcher *self)
{
  return self->problem;
}

gboolean
sl_tile_fetcher_is_busy(SlTileFetcher *self)
{
  return self->n_under_way > 0;
}
