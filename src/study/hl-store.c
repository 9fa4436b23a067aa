#include "study/hl-store.h"

#include "base/hl-error.h"
#include "io/hl-file.h"
#include "study/hl-study-file.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
#include <sys/file.h>

#define BACKUP_EXTENSION ".bak"
#define LOCK_TRIES 200
#define LOCK_PAUSE_US 10000

struct _HlStore
{
  char *fingerprint;
  guint n_epochs;
  GStatBuf recording;
  char *beside;
  char *pointer; /* In the data folder: holds the path of a study that is kept elsewhere */
  char *path;
  char *known; /* (nullable): the text of @path as it was last read or written */
};

static gboolean
exists (const char *path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

/* Whichever was saved last is the one that the user last worked on. */
static gboolean
is_newer (const char *path, const char *other)
{
  GStatBuf one, two;

  if (g_stat (path, &one) != 0)
    return FALSE;
  return g_stat (other, &two) != 0 || one.st_mtim.tv_sec > two.st_mtim.tv_sec
         || (one.st_mtim.tv_sec == two.st_mtim.tv_sec
             && one.st_mtim.tv_nsec >= two.st_mtim.tv_nsec);
}

static char *
find_newest (const HlStore *self)
{
  g_autofree char *elsewhere = NULL;

  return g_strdup (g_file_get_contents (self->pointer, &elsewhere, NULL, NULL)
                           && is_newer (elsewhere, self->beside)
                       ? elsewhere
                       : self->beside);
}

HlStore *
hl_store_new (HlRecording *recording)
{
  g_autofree char *path = g_canonicalize_filename (hl_recording_get_path (recording), NULL);
  HlStore *self = g_new0 (HlStore, 1);

  self->fingerprint = g_strdup (hl_recording_get_fingerprint (recording));
  self->n_epochs = hl_recording_get_n_epochs (recording);
  self->beside = g_strconcat (path, HL_STUDY_EXTENSION, NULL);
  self->pointer =
      g_strdup_printf ("%s/hypnolens/studies/%s.path", g_get_user_data_dir (), self->fingerprint);
  self->path = find_newest (self);
  g_stat (path, &self->recording);
  return self;
}

void
hl_store_free (HlStore *self)
{
  g_free (self->fingerprint);
  g_free (self->beside);
  g_free (self->pointer);
  g_free (self->path);
  g_free (self->known);
  g_free (self);
}

const char *
hl_store_get_path (const HlStore *self)
{
  return self->path;
}

gboolean
hl_store_is_beside_recording (const HlStore *self)
{
  return g_str_equal (self->path, self->beside);
}

gboolean
hl_store_has_study (const HlStore *self)
{
  return exists (self->path);
}

static HlStudy *
read_study (const HlStore *self, const char *path, gboolean of_any_recording, char **text,
            GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autofree char *contents = hl_file_read_text (path, &cause);
  g_autofree char *fingerprint = NULL;
  g_autoptr (HlStudy) study =
      contents != NULL ? hl_study_parse (contents, self->n_epochs, &fingerprint, error) : NULL;

  if (contents == NULL)
    hl_fail (error, HL_ERROR_DAMAGED, _ ("The study file cannot be read: %s"), cause->message);
  if (study != NULL && !of_any_recording && !g_str_equal (fingerprint, self->fingerprint))
    {
      hl_fail (error, HL_ERROR_MISMATCH,
               _ ("The study file beside this recording was made for another recording"));
      return NULL;
    }
  if (study != NULL && text != NULL)
    *text = g_steal_pointer (&contents);
  return g_steal_pointer (&study);
}

static HlStudy *
read_last_good (const HlStore *self, GError **error)
{
  g_autofree char *backup = g_strconcat (self->path, BACKUP_EXTENSION, NULL);

  return read_study (self, backup, FALSE, NULL, error);
}

gboolean
hl_store_has_last_good (const HlStore *self)
{
  g_autoptr (HlStudy) study = read_last_good (self, NULL);

  return study != NULL;
}

static void
move_to_data_folder (HlStore *self)
{
  g_autofree char *folder = g_path_get_dirname (self->pointer);

  g_clear_pointer (&self->known, g_free);
  for (guint number = 1; number == 1 || exists (self->path); number++)
    {
      g_free (self->path);
      self->path =
          g_strdup_printf ("%s/%s-%u" HL_STUDY_EXTENSION, folder, self->fingerprint, number);
    }
}

HlStudy *
hl_store_load (HlStore *self, HlRecovery recovery, GError **error)
{
  HlStudy *study;

  g_clear_pointer (&self->known, g_free);
  if (!exists (self->path))
    return hl_study_new (hl_review_new (self->n_epochs), NULL);
  if (recovery == HL_RECOVER_NOT)
    return read_study (self, self->path, FALSE, &self->known, error);

  if (recovery == HL_RECOVER_AFRESH)
    study = hl_study_new (hl_review_new (self->n_epochs), NULL);
  else
    study = recovery == HL_RECOVER_LAST_GOOD ? read_last_good (self, error)
                                             : read_study (self, self->path, TRUE, NULL, error);
  if (study != NULL)
    move_to_data_folder (self);
  return study;
}

/* The owner's, and no more open to others than the recording is. */
static int
choose_mode (const HlStore *self, const char *folder)
{
  GStatBuf status;
  const gid_t group =
      g_stat (folder, &status) == 0 && (status.st_mode & S_ISGID) ? status.st_gid : getegid ();

  if (!hl_store_is_beside_recording (self))
    return 0600;
  return 0600 | (self->recording.st_mode & (group == self->recording.st_gid ? 0064 : 0004));
}

static gboolean
is_as_known (const HlStore *self)
{
  g_autofree char *text = exists (self->path) ? hl_file_read_text (self->path, NULL) : NULL;
  g_autofree char *newest = find_newest (self);

  /* Another window may have had to move the study, and gone on there. */
  if (self->known != NULL && exists (newest) && !g_str_equal (newest, self->path))
    return FALSE;
  return !exists (self->path) || (text != NULL && g_strcmp0 (text, self->known) == 0);
}

static gboolean
note_path (const HlStore *self, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->pointer);

  if (hl_store_is_beside_recording (self) || self->known != NULL)
    return TRUE;
  if (g_mkdir_with_parents (folder, 0700) != 0)
    return hl_file_fail (error, errno, _ ("Cannot create the folder"));
  return g_file_set_contents (self->pointer, self->path, -1, error);
}

static gboolean
write_locked (HlStore *self, const char *folder, const char *text, GError **error)
{
  g_autofree char *backup = g_strconcat (self->path, BACKUP_EXTENSION, NULL);
  g_autofree char *own = g_path_get_dirname (self->pointer);

  if (!is_as_known (self))
    return hl_fail (error, HL_ERROR_CONFLICT,
                    _ ("Another window or program has changed the study since it was opened here"));
  if (g_str_equal (own, folder))
    g_mkdir_with_parents (folder, 0700);
  if (!g_file_set_contents_full (self->path, text, -1,
                                 G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                 choose_mode (self, folder), error)
      || !note_path (self, error))
    return FALSE;

  g_free (self->known);
  self->known = g_strdup (text);
  /* Only a spare, so it need not wait for the disk, and its failure loses nothing. */
  g_unlink (backup);
  g_file_set_contents_full (backup, text, -1, G_FILE_SET_CONTENTS_NONE, choose_mode (self, folder),
                            NULL);
  return TRUE;
}

/* Locking the folder makes the check and the write one step. Where it cannot be locked, the check
 * still stands. */
static gboolean
write_text (HlStore *self, const char *text, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (self->path);
  const int lock = g_open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC, 0);
  gboolean written;

  for (guint i = 0;
       lock >= 0 && i < LOCK_TRIES && flock (lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
       i++)
    g_usleep (LOCK_PAUSE_US);
  written = write_locked (self, folder, text, error);
  if (lock >= 0)
    g_close (lock, NULL);
  return written;
}

static gboolean
is_read_only (const GError *error)
{
  return g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_ACCES)
         || g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_PERM)
         || g_error_matches (error, G_FILE_ERROR, G_FILE_ERROR_ROFS);
}

gboolean
hl_store_save (HlStore *self, const HlStudy *study, GError **error)
{
  g_autofree char *text = hl_study_to_text (study, self->fingerprint);
  g_autofree char *newest = NULL;
  g_autoptr (GError) cause = NULL;

  if (write_text (self, text, &cause))
    return TRUE;
  if (!is_read_only (cause) || !hl_store_is_beside_recording (self))
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  newest = find_newest (self);
  if (!g_str_equal (newest, self->beside))
    return hl_fail (error, HL_ERROR_CONFLICT,
                    _ ("Another window or program has changed the study since it was opened here"));
  move_to_data_folder (self);
  return write_text (self, text, error);
}

gboolean
hl_store_save_as (HlStore *self, const HlStudy *study, const char *path, GError **error)
{
  g_autofree char *text = hl_study_to_text (study, self->fingerprint);
  HlStore moved = *self;

  if (exists (path))
    return hl_fail (
        error, HL_ERROR_CONFLICT,
        _ ("A file of that name exists. Choose another name, so that nothing is lost."));
  moved.path = g_canonicalize_filename (path, NULL);
  moved.known = NULL;
  if (!write_text (&moved, text, error))
    {
      g_free (moved.path);
      return FALSE;
    }
  g_free (self->path);
  g_free (self->known);
  *self = moved;
  return TRUE;
}
