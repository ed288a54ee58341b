#include "config.h"
#include "formats/web.h"

#include <gmodule.h>
#include <libsoup/soup.h>

enum { MOST_BYTES = 2 << 20 };

typedef struct {
  SoupMessage *message;
  GCancellable *cancellable, *outer; /* the first is cancelled by the second, or when time is up */
  gulong handler;
  guint timer;
  char *buffer;
  SlWebDone done;
  gpointer data;
} Fetch;

static SoupSession *session;

/* A header that holds a date, or a number of seconds. */
static gint64
seconds_until(SoupMessageHeaders *headers, const char *name)
{
  const char *text = soup_message_headers_get_one(headers, name);
  g_autoptr(GDateTime) date =
      text && !g_ascii_isdigit(*text) ? soup_date_time_new_from_http_string(text) : NULL;

  if (date)
    return MAX(g_date_time_to_unix(date) - time(NULL), 0);
  return text && g_ascii_isdigit(*text) ? g_ascii_strtoll(text, NULL, 10) : -1;
}

static gint64
lifetime_of(SoupMessageHeaders *headers)
{
  const char *control = soup_message_headers_get_list(headers, "Cache-Control");
  GHashTable *rules = soup_header_parse_param_list(control ? control : "");
  const char *age = g_hash_table_lookup(rules, "max-age");
  const gint64 lifetime_s =
      age ? MAX(g_ascii_strtoll(age, NULL, 10), 0) : seconds_until(headers, "Expires");

  soup_header_free_param_list(rules);
  return lifetime_s;
}

/* @length is −1 if the answer is not whole. */
static void
finish(Fetch *fetch, gssize length)
{
  SoupMessageHeaders *headers = soup_message_get_response_headers(fetch->message);
  const guint status = length < 0 ? 0 : soup_message_get_status(fetch->message);
  g_autoptr(GBytes) body =
      status == SOUP_STATUS_OK ? g_bytes_new(fetch->buffer, (gsize)length) : NULL;

  fetch->done(
      &(SlWebReply){status, body, lifetime_of(headers), seconds_until(headers, "Retry-After")},
      fetch->data);
  g_clear_handle_id(&fetch->timer, g_source_remove);
  g_cancellable_disconnect(fetch->outer, fetch->handler);
  g_object_unref(fetch->outer);
  g_object_unref(fetch->cancellable);
  g_object_unref(fetch->message);
  g_free(fetch->buffer);
  g_free(fetch);
}

static void
on_read(GObject *stream, GAsyncResult *result, gpointer data)
{
  Fetch *fetch = data;
  gsize length = 0;
  const gboolean is_read =
      g_input_stream_read_all_finish(G_INPUT_STREAM(stream), result, &length, NULL);
  const gboolean is_whole = is_read && length < MOST_BYTES;

  /* Closing would otherwise wait for the rest of an answer that is not wanted. */
  if (!is_whole)
    g_cancellable_cancel(fetch->cancellable);
  g_input_stream_close_async(G_INPUT_STREAM(stream), G_PRIORITY_DEFAULT, fetch->cancellable, NULL,
                             NULL);
  /* An answer that is too long for a tile counts as an empty one. */
  finish(fetch, is_read ? (gssize)(is_whole ? length : 0) : -1);
}

static void
on_sent(GObject *unused, GAsyncResult *result, gpointer data)
{
  Fetch *fetch = data;
  g_autoptr(GInputStream) stream = soup_session_send_finish(session, result, NULL);

  if (!stream) {
    finish(fetch, -1);
    return;
  }
  fetch->buffer = g_malloc(MOST_BYTES);
  g_input_stream_read_all_async(stream, fetch->buffer, MOST_BYTES, G_PRIORITY_DEFAULT,
                                fetch->cancellable, on_read, fetch);
}

static gboolean
on_time_up(Fetch *fetch)
{
  fetch->timer = 0;
  g_cancellable_cancel(fetch->cancellable);
  return G_SOURCE_REMOVE;
}

static void
on_cancelled(GCancellable *outer, GCancellable *own)
{
  g_cancellable_cancel(own);
}

static void
start_fetch(const char *url, guint timeout_s, GCancellable *cancellable, SlWebDone done,
            gpointer data)
{
  SoupMessage *message = soup_message_new(SOUP_METHOD_GET, url);
  if (!message) {
    done(&(SlWebReply){0, NULL, -1, -1}, data);
    return;
  }

  Fetch *fetch = g_new(Fetch, 1);
  *fetch =
      (Fetch){message, g_cancellable_new(), g_object_ref(cancellable), .done = done, .data = data};
  fetch->handler =
      g_cancellable_connect(cancellable, G_CALLBACK(on_cancelled), fetch->cancellable, NULL);
  fetch->timer = g_timeout_add(1000 * timeout_s, G_SOURCE_FUNC(on_time_up), fetch);
  soup_message_add_flags(message, SOUP_MESSAGE_NO_REDIRECT);
  soup_session_send_async(session, message, G_PRIORITY_DEFAULT, fetch->cancellable, on_sent, fetch);
}

G_MODULE_EXPORT const SlWeb *sl_web_start(void);

const SlWeb *
sl_web_start(void)
{
  static const SlWeb web = {SL_VERSION, start_fetch};

  if (!session)
    session = soup_session_new_with_options("user-agent",
                                            "Strikeline/" SL_VERSION " (" SL_APP_ID ")", NULL);
  return &web;
}
