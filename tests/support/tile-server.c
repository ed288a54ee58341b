#include "support/tile-server.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

static GString *
reply_of(Serving serving)
{
  g_autoptr(GdkPixbuf) tile =
      gdk_pixbuf_new(GDK_COLORSPACE_RGB, FALSE, 8, serving == SERVE_WIDE_TILE ? 1025 : 256, 256);
  g_autofree char *body = NULL;
  gsize size = 0;
  GString *reply =
      g_string_new(serving == SERVE_429 ? "HTTP/1.1 429 Too Many Requests\r\n"
                   : serving == SERVE_REDIRECT
                       ? "HTTP/1.1 302 Found\r\nLocation: http://127.0.0.1:1/elsewhere\r\n"
                       : "HTTP/1.1 200 OK\r\n");

  gdk_pixbuf_fill(tile, TILE_RGB << 8);
  if (serving == SERVE_TILES || serving >= SERVE_WIDE_TILE)
    gdk_pixbuf_save_to_buffer(tile, &body, &size, "png", NULL, NULL);
  else
    size = strlen(body = g_strdup("<html>Sign in</html>"));

  const gsize padding = serving == SERVE_LONG_TILE ? (2 << 20) - size : 0;
  g_string_append_printf(reply, "Connection: close\r\nContent-Length: %zu\r\n\r\n", size + padding);
  g_string_append_len(reply, body, (gssize)size);
  g_string_append_printf(reply, "%*s", (int)padding, "");
  return reply;
}

typedef struct {
  TileServer *server;
  GSocketConnection *connection;
} Visit;

static void
on_written(GObject *stream, GAsyncResult *result, gpointer data)
{
  g_autoptr(GIOStream) connection = data;

  g_output_stream_write_all_finish(G_OUTPUT_STREAM(stream), result, NULL, NULL);
  g_io_stream_close(connection, NULL, NULL);
}

static void
on_request(GObject *stream, GAsyncResult *result, gpointer data)
{
  g_autofree Visit *visit = data;
  g_autoptr(GSocketConnection) connection = visit->connection;
  g_autoptr(GBytes) head = g_input_stream_read_bytes_finish(G_INPUT_STREAM(stream), result, NULL);
  if (!head || g_bytes_get_size(head) == 0 || g_io_stream_is_closed(G_IO_STREAM(connection)) ||
      g_object_get_data(G_OBJECT(connection), "is-orphan"))
    return;

  g_ptr_array_add(visit->server->requests,
                  g_strndup(g_bytes_get_data(head, NULL), g_bytes_get_size(head)));
  if (visit->server->serving == SERVE_NOTHING)
    return;

  GBytes *reply = g_string_free_to_bytes(reply_of(visit->server->serving));
  g_object_set_data_full(G_OBJECT(connection), "reply", reply, (GDestroyNotify)g_bytes_unref);
  g_output_stream_write_all_async(g_io_stream_get_output_stream(G_IO_STREAM(connection)),
                                  g_bytes_get_data(reply, NULL), g_bytes_get_size(reply),
                                  G_PRIORITY_DEFAULT, NULL, on_written, g_object_ref(connection));
}

static gboolean
on_incoming(TileServer *server, GSocketConnection *connection)
{
  g_ptr_array_add(server->held, g_object_ref(connection));
  g_input_stream_read_bytes_async(
      g_io_stream_get_input_stream(G_IO_STREAM(connection)), 4096, G_PRIORITY_DEFAULT, NULL,
      on_request, g_memdup2(&(Visit){server, g_object_ref(connection)}, sizeof(Visit)));
  return TRUE;
}

TileServer *
tile_server_new(Serving serving)
{
  TileServer *server = g_new(TileServer, 1);
  g_autoptr(GSocketAddress) wanted = g_inet_socket_address_new_from_string("127.0.0.1", 0),
                            given = NULL;

  /* The requests must not go to a proxy that the environment names. */
  g_setenv("GIO_USE_PROXY_RESOLVER", "dummy", TRUE);
  *server = (TileServer){serving, NULL, g_ptr_array_new_with_free_func(g_free),
                         g_socket_service_new(), g_ptr_array_new_with_free_func(g_object_unref)};
  g_assert_true(g_socket_listener_add_address(G_SOCKET_LISTENER(server->service), wanted,
                                              G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL,
                                              &given, NULL));
  server->address = g_strdup_printf("http://127.0.0.1:%u/{z}/{x}/{y}.png",
                                    g_inet_socket_address_get_port(G_INET_SOCKET_ADDRESS(given)));
  g_signal_connect_swapped(server->service, "incoming", G_CALLBACK(on_incoming), server);
  return server;
}

void
tile_server_free(TileServer *server)
{
  for (guint i = 0; i < server->held->len; i++)
    g_object_set_data(server->held->pdata[i], "is-orphan", server->held->pdata[i]);
  g_signal_handlers_disconnect_by_data(server->service, server);
  g_socket_service_stop(server->service);
  g_socket_listener_close(G_SOCKET_LISTENER(server->service));
  g_object_unref(server->service);
  g_ptr_array_unref(server->held);
  g_ptr_array_unref(server->requests);
  g_free(server->address);
  g_free(server);
  while (g_main_context_iteration(NULL, FALSE))
    continue;
}
