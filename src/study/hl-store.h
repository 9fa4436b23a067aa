/* Where a recording's study is kept, so that no label is lost and no one's work is overwritten. */
#pragma once

#include "study/hl-study.h"

#define HL_STUDY_EXTENSION ".hypnolens"

typedef struct _HlStore HlStore;

/* What to do where the study file cannot be taken as it is. That file is then left alone, and the
 * study is kept in the user's data folder. */
typedef enum
{
  HL_RECOVER_NOT, /* Fail with HL_ERROR_DAMAGED, HL_ERROR_NEWER or HL_ERROR_MISMATCH */
  HL_RECOVER_LAST_GOOD,
  HL_RECOVER_DESPITE_MISMATCH,
  HL_RECOVER_AFRESH,
} HlRecovery;

/* Finds the study: beside the recording, in the user's data folder or where the user put it. */
HlStore *hl_store_new (HlRecording *recording);
void hl_store_free (HlStore *self);

const char *hl_store_get_path (const HlStore *self);
gboolean hl_store_is_beside_recording (const HlStore *self);
gboolean hl_store_has_study (const HlStore *self);
gboolean hl_store_has_last_good (const HlStore *self);

/* Returns: the saved study, or a new one where there is none. */
HlStudy *hl_store_load (HlStore *self, HlRecovery recovery, GError **error);
/* Once it returns TRUE the study is on the disk; otherwise the old file is whole. Fails with
 * HL_ERROR_CONFLICT where someone else has saved since. */
gboolean hl_store_save (HlStore *self, const HlStudy *study, GError **error);
/* Saves elsewhere from now on, and notes where. Never replaces a file. */
gboolean hl_store_save_as (HlStore *self, const HlStudy *study, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (HlStore, hl_store_free)
