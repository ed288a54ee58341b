#include "cli/meter.h"

#include "model/number.h"

#include <unistd.h>

#define ERASE_LINE "\r\033[K"

static void *
show(void *data)
{
  SlMeter *meter = data;

  while (!g_async_queue_timeout_pop(meter->done, G_USEC_PER_SEC / 2))
    g_printerr(ERASE_LINE "%s… %s", meter->doing,
               sl_number_percent(sl_progress_get(&meter->progress)).text);
  g_printerr(ERASE_LINE);
  return NULL;
}

SlProgress *
sl_meter_start(SlMeter *meter, const char *doing)
{
  *meter = (SlMeter){.doing = doing, .done = g_async_queue_new()};
  if (isatty(STDERR_FILENO))
    meter->thread = g_thread_new("meter", show, meter);
  return &meter->progress;
}

void
sl_meter_stop(SlMeter *meter)
{
  g_async_queue_push(meter->done, meter);
  if (meter->thread)
    g_thread_join(meter->thread);
  g_async_queue_unref(meter->done);
}
