// Writing to channels. Standard error is never held back, nor is a whole line on a terminal.
// A program cannot go on without its standard output, so a failure there ends it.
#include "internal.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

bool dsr_write_all(int descriptor, const char *bytes, size_t length) {
  while (length > 0) {
    ssize_t written = write(descriptor, bytes, length);
    if (written >= 0) {
      bytes += written;
      length -= (size_t)written;
    } else if (errno == EAGAIN) {
      dsr_await(descriptor, POLLOUT, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

// A reader that has gone away, such as `head`, has all it wants: that needs no message.
_Noreturn void dsr_end_without_output(void) {
  bool reader_left = errno == EPIPE;
  if (!reader_left)
    dsr_report_write_failure("standard output");
  dsr_flush_channels();
  dsr_clean_up();
  _exit(reader_left ? 128 + SIGPIPE : DSR_FAULT_STATUS);
}

static bool write_through(const struct dsr_channel *channel, const char *bytes, size_t length) {
  bool written = dsr_write_all(channel->descriptor, bytes, length);
  if (!written && channel->number == DSR_OUTPUT)
    dsr_end_without_output();
  return written;
}

bool dsr_flush(struct dsr_channel *channel) {
  size_t length = channel->end;
  channel->end = 0;
  return write_through(channel, channel->buffer, length);
}

void dsr_flush_output(void) {
  dsr_flush(&dsr_standard[DSR_OUTPUT]);
}

bool dsr_write(struct dsr_channel *channel, const char *bytes, size_t length) {
  if (length > DSR_BUFFER_BYTES - channel->end) {
    if (!dsr_flush(channel))
      return false;
    if (length > DSR_BUFFER_BYTES)
      return write_through(channel, bytes, length);
  }
  dsr_copy(channel->buffer + channel->end, bytes, length);
  channel->end += length;
  bool by_line = channel->number == DSR_ERRORS || dsr_is_terminal(channel);
  return !by_line || memchr(bytes, '\n', length) == NULL || dsr_flush(channel);
}

// ---- The runtime's own messages ----

void dsr_report(const char *text) {
  dsr_write(&dsr_standard[DSR_ERRORS], text, strlen(text));
}

void dsr_report_number(int64_t number) {
  struct dsr_digits digits;
  dsr_report(dsr_decimal(&digits, number));
}

void dsr_report_write_failure(const char *target) {
  const char *reason = strerror(errno);
  dsr_report("error: cannot write to ");
  dsr_report(target);
  dsr_report(": ");
  dsr_report(reason);
  dsr_report("\n");
}

// ---- Primitives ----

static dsr_bool write_for_program(struct dsr_channel *channel, const char *bytes, size_t length) {
  if (channel == NULL || !channel->writes)
    return DSR_BOOL(dsr_failure(EBADF));
  if (channel->number != DSR_ERRORS)
    return DSR_BOOL(dsr_outcome(dsr_write(channel, bytes, length)));
  dsr_flush_output(); // so that the two streams keep their order if they go to one place
  return DSR_BOOL(dsr_outcome(dsr_write(channel, bytes, length) && dsr_flush(channel)));
}

dsr_bool dsr_primitive_channel_write(value channel, value string) {
  struct dsr_channel *found = dsr_find_channel(channel);
  size_t length = dsr_expect_string(string);
  return write_for_program(found, DSR_TEXT(string), length);
}

dsr_bool dsr_primitive_channel_write_byte(value channel, value byte) {
  struct dsr_channel *found = dsr_find_channel(channel);
  char character = (char)dsr_expect_int(byte);
  return write_for_program(found, &character, 1);
}
