// Reading from channels.
#include "internal.h"

#include <limits.h>
#include <poll.h>
#include <unistd.h>

static struct dsr_text text_read;

static struct dsr_channel *find_input(value number) {
  struct dsr_channel *channel = dsr_find_channel(number);
  errno = EBADF;
  return dsr_outcome(channel != NULL && !channel->writes) ? channel : NULL;
}

// Says whether there is a byte in the buffer, after reading more if need be.
static bool fill_buffer(struct dsr_channel *channel) {
  if (channel == NULL)
    return false;
  if (channel->start < channel->end)
    return true;
  // Whoever is to type, or to answer down a pipe, must first see the question.
  if (channel->number == DSR_INPUT || dsr_is_terminal(channel))
    dsr_flush_output();
  for (;;) {
    ssize_t count = read(channel->descriptor, channel->buffer, DSR_BUFFER_BYTES);
    if (dsr_outcome(count >= 0)) {
      channel->start = 0;
      channel->end = (size_t)count;
      return count > 0;
    }
    if (errno == EAGAIN)
      dsr_await(channel->descriptor, POLLIN, -1);
    else if (errno != EINTR || dsr_interrupt_is_pending())
      return false;
  }
}

static void take_from_buffer(struct dsr_channel *channel, size_t count) {
  dsr_add_bytes(&text_read, channel->buffer + channel->start, count);
  channel->start += count;
}

dsr_int dsr_primitive_channel_read_byte(value channel) {
  struct dsr_channel *input = find_input(channel);
  return DSR_INT(fill_buffer(input) ? (unsigned char)input->buffer[input->start++] : -1);
}

dsr_string dsr_primitive_channel_read(value channel, value most) {
  struct dsr_channel *input = find_input(channel);
  size_t wanted = dsr_expect_length(most);
  if (wanted > 0 && fill_buffer(input))
    take_from_buffer(input, dsr_min(wanted, input->end - input->start));
  return dsr_take_string(&text_read);
}

dsr_string dsr_primitive_channel_read_line(value channel) {
  struct dsr_channel *input = find_input(channel);
  const char *line_feed = NULL;
  while (line_feed == NULL && fill_buffer(input)) {
    const char *next = input->buffer + input->start;
    size_t available = input->end - input->start;
    line_feed = memchr(next, '\n', available);
    take_from_buffer(input, line_feed != NULL ? (size_t)(line_feed + 1 - next) : available);
  }
  return dsr_take_string(&text_read);
}

dsr_string dsr_primitive_channel_read_all(value channel) {
  struct dsr_channel *input = find_input(channel);
  while (fill_buffer(input))
    take_from_buffer(input, input->end - input->start);
  return dsr_take_string(&text_read);
}

dsr_bool dsr_primitive_channel_ready(value channel, value milliseconds) {
  const struct dsr_channel *input = find_input(channel);
  int patience = (int)dsr_min(dsr_expect_length(milliseconds), INT_MAX);
  return DSR_BOOL(input != NULL &&
                  (input->start < input->end || dsr_await(input->descriptor, POLLIN, patience)));
}
