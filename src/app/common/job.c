#include "app/common/job.h"

static guint n_jobs;

static void
let_go(SlJob *job)
{
  if (!job->owner)
    return;
  g_signal_handlers_disconnect_by_data(job->owner, job);
  *job->handle = NULL;
  job->owner = NULL;
}

static void
on_owner_gone(SlJob *job)
{
  if (!job->outlives_owner)
    sl_progress_cancel(&job->progress);
  let_go(job);
}

static void
run(GTask *task, gpointer unused, gpointer data, GCancellable *cancellable)
{
  SlJob *job = data;

  job->work(job);
  g_task_return_boolean(task, TRUE);
}

static void
on_done(GObject *unused, GAsyncResult *result, gpointer application)
{
  SlJob *job = g_task_get_task_data(G_TASK(result));
  GtkWidget *owner = job->owner;

  let_go(job);
  if (owner)
    job->finish(job, owner);
  if (job->clear)
    job->clear(job);
  g_clear_pointer(&job->snapshot, sl_project_free);
  g_clear_pointer(&job->guard, sl_guard_free);
  g_clear_error(&job->error);
  g_free(job);
  n_jobs--;
  g_application_release(application);
}

void
sl_job_start(SlJob *job, GtkWidget *owner, SlJob **handle)
{
  GApplication *application = g_application_get_default();
  g_autoptr(GTask) task = g_task_new(NULL, NULL, on_done, application);

  sl_job_cancel(handle);
  job->owner = owner;
  job->handle = handle;
  *handle = job;
  n_jobs++;
  g_signal_connect_swapped(owner, "unrealize", G_CALLBACK(on_owner_gone), job);
  g_signal_connect_swapped(owner, "destroy", G_CALLBACK(on_owner_gone), job);
  g_application_hold(application);
  g_task_set_task_data(task, job, NULL);
  g_task_run_in_thread(task, run);
}

void
sl_job_cancel(SlJob **handle)
{
  if (!*handle)
    return;
  sl_progress_cancel(&(*handle)->progress);
  let_go(*handle);
}

guint
sl_count_jobs(void)
{
  return n_jobs;
}
