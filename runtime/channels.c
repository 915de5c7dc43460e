// Channels: open files, each with a buffer. Programs know them by numbers that are never used
// twice, so a channel that was closed cannot be mistaken for a later one.
#include "internal.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

static char standard_buffers[3][DSR_BUFFER_BYTES];

struct dsr_channel dsr_standard[3] = {
    {.number = DSR_INPUT, .descriptor = 0, .buffer = standard_buffers[0]},
    {.number = DSR_OUTPUT, .descriptor = 1, .writes = true, .buffer = standard_buffers[1]},
    {.number = DSR_ERRORS, .descriptor = 2, .writes = true, .buffer = standard_buffers[2]},
};

static struct dsr_channel *opened_channels; // the newest first
static int64_t last_channel_number = DSR_ERRORS;

// The link that holds the opened channel with this number, or else the NULL at the end.
static struct dsr_channel **link_to_channel(int64_t number) {
  struct dsr_channel **link = &opened_channels;
  while (*link != NULL && (*link)->number != number)
    link = &(*link)->next;
  return link;
}

struct dsr_channel *dsr_find_channel(value number) {
  int64_t wanted = dsr_expect_int(number);
  if (wanted >= DSR_INPUT && wanted <= DSR_ERRORS)
    return &dsr_standard[wanted];
  struct dsr_channel *channel = *link_to_channel(wanted);
  if (channel == NULL)
    dsr_failure(EBADF);
  return channel;
}

bool dsr_is_terminal(struct dsr_channel *channel) {
  if (channel->device == DSR_DEVICE_UNKNOWN)
    channel->device = isatty(channel->descriptor) ? DSR_DEVICE_TERMINAL : DSR_DEVICE_OTHER;
  return channel->device == DSR_DEVICE_TERMINAL;
}

bool dsr_await(int descriptor, short events, int milliseconds) {
  struct pollfd request = {.fd = descriptor, .events = events};
  return poll(&request, 1, milliseconds) > 0;
}

bool dsr_flush_channels(void) {
  bool all_written = true;
  for (struct dsr_channel *channel = opened_channels; channel != NULL; channel = channel->next) {
    if (channel->writes && !dsr_flush(channel)) {
      dsr_report_write_failure("a file that was left open");
      all_written = false;
    }
  }
  dsr_flush_output();
  dsr_flush(&dsr_standard[DSR_ERRORS]);
  return all_written;
}

dsr_bool dsr_primitive_channel_flush(value unit) {
  dsr_expect_unit(unit);
  dsr_flush_output();
  bool written = true;
  for (struct dsr_channel *channel = opened_channels; written && channel; channel = channel->next)
    written = !channel->writes || dsr_flush(channel);
  return DSR_BOOL(dsr_outcome(written));
}

// If a standard stream is closed, a new file would take its descriptor and get its traffic.
static int open_above_standard(const char *path, int flags) {
  int descriptor = open(path, flags | O_CLOEXEC, 0666);
  if (descriptor < 0 || descriptor > DSR_ERRORS)
    return descriptor;
  int higher = fcntl(descriptor, F_DUPFD_CLOEXEC, DSR_ERRORS + 1);
  close(descriptor);
  return higher;
}

dsr_int dsr_primitive_channel_open(value path, value mode) {
  static const int modes[] = {O_RDONLY, O_WRONLY | O_CREAT | O_TRUNC,
                              O_WRONLY | O_CREAT | O_APPEND};
  const char *name = dsr_system_text(path);
  int flags = modes[dsr_expect_index(mode, sizeof modes / sizeof *modes)];
  int descriptor = name != NULL ? open_above_standard(name, flags) : -1;
  if (!dsr_outcome(descriptor >= 0))
    return DSR_INT(-1);
  struct dsr_channel *channel = dsr_new_row(1, sizeof *channel);
  size_t capacity = 0;
  channel->buffer = dsr_grow_row(NULL, &capacity, DSR_BUFFER_BYTES, 1);
  channel->number = ++last_channel_number;
  channel->descriptor = descriptor;
  channel->writes = flags != O_RDONLY;
  channel->next = opened_channels;
  opened_channels = channel;
  return DSR_INT(channel->number);
}

// Closing a channel again does nothing, and closing a standard one only flushes it.
dsr_bool dsr_primitive_channel_close(value channel) {
  struct dsr_channel *closing = dsr_find_channel(channel);
  bool written = dsr_outcome(closing == NULL || !closing->writes || dsr_flush(closing));
  struct dsr_channel **link = link_to_channel(DSR_LONG(channel));
  if (*link == NULL)
    return DSR_BOOL(written);
  closing = *link;
  *link = closing->next;
  bool closed = close(closing->descriptor) == 0;
  bool succeeded = written && dsr_outcome(closed);
  free(closing->buffer);
  free(closing);
  return DSR_BOOL(succeeded);
}

dsr_int dsr_primitive_channel_position(value channel) {
  const struct dsr_channel *found = dsr_find_channel(channel);
  off_t offset = found != NULL ? lseek(found->descriptor, 0, SEEK_CUR) : -1;
  if (found == NULL || !dsr_outcome(offset >= 0))
    return DSR_INT(-1);
  off_t buffered = (off_t)(found->end - found->start);
  return DSR_INT(found->writes ? offset + buffered : offset - buffered);
}

dsr_bool dsr_primitive_channel_seek(value channel, value position) {
  struct dsr_channel *found = dsr_find_channel(channel);
  off_t offset = dsr_expect_int(position);
  if (found == NULL || !dsr_outcome((!found->writes || dsr_flush(found)) &&
                                    lseek(found->descriptor, offset, SEEK_SET) >= 0))
    return DSR_FALSE;
  found->start = found->end = 0;
  return DSR_TRUE;
}

dsr_int dsr_primitive_channel_length(value channel) {
  struct dsr_channel *found = dsr_find_channel(channel);
  struct stat status = {0};
  if (found == NULL ||
      !dsr_outcome((!found->writes || dsr_flush(found)) && fstat(found->descriptor, &status) == 0))
    return DSR_INT(-1);
  return DSR_INT(status.st_size);
}

dsr_bool dsr_primitive_channel_is_terminal(value channel) {
  struct dsr_channel *found = dsr_find_channel(channel);
  return DSR_BOOL(found != NULL && dsr_is_terminal(found));
}
