#include "io/hl-file.h"

#include "base/hl-error.h"
#include "io/hl-limits.h"
#include "io/hl-recording.h"
#include "io/hl-text.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

#define CHUNK_BYTES 65536
#define STUDY_HEAD_BYTES 128

gboolean
hl_file_fail (GError **error, int saved_errno, const char *what)
{
  g_set_error (error, G_IO_ERROR, g_io_error_from_errno (saved_errno), "%s: %s", what,
               g_strerror (saved_errno));
  return FALSE;
}

/* In pieces, since a pipe or a device does not say how long it is. */
static GBytes *
read_up_to (const char *path, gsize length, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  gssize n_read = 1;

  if (stream == NULL)
    return NULL;
  while (n_read > 0 && bytes->len < length)
    {
      const gsize done = bytes->len, wanted = MIN (CHUNK_BYTES, length - done);

      g_byte_array_set_size (bytes, done + wanted);
      n_read =
          g_input_stream_read (G_INPUT_STREAM (stream), bytes->data + done, wanted, NULL, error);
      if (n_read < 0)
        return NULL;
      g_byte_array_set_size (bytes, done + n_read);
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

GBytes *
hl_file_read_head (const char *path, gsize length)
{
  /* Reading a pipe would use it up. */
  GBytes *bytes =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? read_up_to (path, length, NULL) : NULL;

  return bytes != NULL ? bytes : g_bytes_new_static ("", 0);
}

char *
hl_file_read_text (const char *path, GError **error)
{
  const gsize limit = (gsize) HL_MAX_TEXT_MB * HL_BYTES_PER_MB;
  g_autoptr (GBytes) bytes = read_up_to (path, limit + 1, error);

  if (bytes == NULL)
    return NULL;
  if (g_bytes_get_size (bytes) <= limit)
    return hl_text_decode (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
  hl_fail (error, HL_ERROR_LIMIT, _ ("The file is larger than the limit of %d MB for text"),
           HL_MAX_TEXT_MB);
  return NULL;
}

JsonNode *
hl_file_read_json (const char *path, GError **error)
{
  g_autofree char *text = hl_file_read_text (path, error);

  return text != NULL ? hl_json_parse (text, -1, error) : NULL;
}

gboolean
hl_file_write_setting (const char *path, JsonNode *root, GError **error)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *text = hl_json_to_text (root);

  if (g_mkdir_with_parents (folder, 0700) != 0)
    return hl_file_fail (error, errno, _ ("Cannot create the folder"));
  return g_file_set_contents (path, text, -1, error);
}

gboolean
hl_file_check_export (const char *path, GError **error)
{
  g_autoptr (GBytes) head = hl_file_read_head (path, STUDY_HEAD_BYTES);
  g_autoptr (HlRecording) recording = NULL;

  if (g_bytes_get_size (head) > 0
      && g_strstr_len (g_bytes_get_data (head, NULL), g_bytes_get_size (head), HL_STUDY_FORMAT))
    return hl_fail (error, HL_ERROR_CONFLICT,
                    _ ("This is a study file, which an export never replaces"));
  if (!hl_recording_sniff (path))
    return TRUE;

  recording = hl_recording_open (path, NULL);
  return (recording != NULL && hl_recording_get_n_signals (recording) == 0)
         || hl_fail (error, HL_ERROR_CONFLICT,
                     _ ("This is a recording, which an export never replaces"));
}

/* A device or a pipe cannot be replaced, only written to. */
static gboolean
write_through (const char *path, const char *contents, gsize length, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GFileOutputStream) stream = g_file_append_to (file, 0, NULL, error);

  return stream != NULL
         && g_output_stream_write_all (G_OUTPUT_STREAM (stream), contents, length, NULL, NULL,
                                       error);
}

gboolean
hl_file_write_export (const char *path, const char *contents, gssize length, GError **error)
{
  if (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (path, G_FILE_TEST_IS_REGULAR))
    return write_through (path, contents, length < 0 ? strlen (contents) : (gsize) length, error);
  return hl_file_check_export (path, error) && g_file_set_contents (path, contents, length, error);
}
