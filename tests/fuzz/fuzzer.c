/* libFuzzer's entry. The variable HL_FUZZ names the target. */
#include "base/hl-parallel.h"
#include "fuzz/hl-fuzz-targets.h"

int LLVMFuzzerTestOneInput (const guint8 *bytes, gsize length);

int
LLVMFuzzerTestOneInput (const guint8 *bytes, gsize length)
{
  const HlFuzzTarget *target = hl_fuzz_targets;

  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("HL_FUZZ")) != 0)
    target++;
  if (target->name == NULL)
    g_error ("HL_FUZZ names no target");
  g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  hl_parallel_set_threads (1);
  hl_fuzz_target_run (target, (const char *) bytes, length);
  return 0;
}
