/* The module that holds all use of libsoup. Only map tiles use it, and it is loaded when the user
 * switches those on. It belongs to the main thread. */
#pragma once

#include <gio/gio.h>

typedef struct {
  guint status;      /* of HTTP; 0 if there was no whole answer */
  GBytes *body;      /* NULL unless the status is 200 */
  gint64 lifetime_s; /* as the headers give it, or −1 */
  gint64 retry_s;    /* likewise */
} SlWebReply;

typedef void (*SlWebDone)(const SlWebReply *reply, gpointer data);

typedef struct {
  const char *version;
  /* Follows no redirection. @done is called exactly once, after cancelling too. */
  void (*fetch)(const char *url, guint timeout_s, GCancellable *cancellable, SlWebDone done,
                gpointer data);
} SlWeb;
