#include "base/hl-parallel.h"

typedef struct
{
  HlParallelFunc func;
  gpointer user_data;
  guint count;
  int next;
} Loop;

static int chosen_threads;
static _Thread_local gboolean inside_loop;

void
hl_parallel_set_threads (guint n_threads)
{
  g_atomic_int_set (&chosen_threads, n_threads);
}

guint
hl_parallel_get_threads (void)
{
  const guint n_threads = g_atomic_int_get (&chosen_threads);

  return n_threads > 0 ? n_threads : g_get_num_processors ();
}

static gpointer
take_turns (gpointer data)
{
  Loop *loop = data;
  guint index;

  inside_loop = TRUE;
  while ((index = g_atomic_int_add (&loop->next, 1)) < loop->count)
    loop->func (index, loop->user_data);
  inside_loop = FALSE;
  return NULL;
}

void
hl_parallel_for (guint count, HlParallelFunc func, gpointer user_data)
{
  const guint n_threads = inside_loop ? 1 : MIN (count, hl_parallel_get_threads ());
  Loop loop = { .func = func, .user_data = user_data, .count = count };
  g_autoptr (GPtrArray) threads = NULL;

  if (n_threads <= 1)
    {
      for (guint index = 0; index < count; index++)
        func (index, user_data);
      return;
    }

  threads = g_ptr_array_new ();
  while (threads->len + 1 < n_threads)
    {
      /* Under a memory cap a thread may not start; the others then take its turns. */
      GThread *thread = g_thread_try_new ("hl-parallel", take_turns, &loop, NULL);

      if (thread == NULL)
        break;
      g_ptr_array_add (threads, thread);
    }
  take_turns (&loop);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (threads->pdata[i]);
}
