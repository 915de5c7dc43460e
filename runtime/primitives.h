// The operations that the library declares as `External name : type = "%primitive"`.
// The compiler's table of them is stage2/scope/primitives.dsr; a test holds the two together.
//
// A primitive checks its arguments and faults at dsr_current_site. It may collect, but it never
// raises and never calls DSR code. Only those on arrays keep an argument or return one.
#ifndef DSR_PRIMITIVES_H
#define DSR_PRIMITIVES_H

#include "value.h"

// Each of these is a value; the name says what a primitive returns.
typedef value dsr_int, dsr_bool, dsr_unit, dsr_string, dsr_bytes;

// ---- Any value ----

dsr_bool dsr_primitive_equal(value left, value right);
dsr_int dsr_primitive_compare(value left, value right);
dsr_int dsr_primitive_hash(value v);
dsr_string dsr_primitive_show(value v);
dsr_unit dsr_primitive_print(value v);
// Prints the value of a top-level phrase: a string in quotes, and nothing for ().
dsr_unit dsr_primitive_print_result(value v);

// ---- Integers ----

dsr_int dsr_primitive_int_and(value left, value right);
dsr_int dsr_primitive_int_or(value left, value right);
dsr_int dsr_primitive_int_xor(value left, value right);
// Counts are taken modulo 64.
dsr_int dsr_primitive_int_shift_left(value number, value count);
dsr_int dsr_primitive_int_shift_right(value number, value count);
dsr_int dsr_primitive_int_shift_right_logical(value number, value count);
dsr_string dsr_primitive_int_to_string(value number);

// ---- Arrays ----

value dsr_primitive_array_make(value length, value item);
dsr_int dsr_primitive_array_length(value array);
value dsr_primitive_array_get(value array, value index);
dsr_unit dsr_primitive_array_set(value array, value index, value item);
dsr_unit dsr_primitive_array_blit(value source, value from, value target, value to, value count);

// ---- Strings and bytes ----

dsr_int dsr_primitive_string_length(value string);
dsr_int dsr_primitive_string_get(value string, value index);
dsr_string dsr_primitive_string_append(value left, value right);
dsr_string dsr_primitive_string_sub(value string, value from, value count);
// The first index of `byte` at or after `from`, or -1.
dsr_int dsr_primitive_string_index(value string, value from, value byte);
dsr_unit dsr_primitive_string_blit(value source, value from, value target, value to, value count);
// Wherever a byte is stored, it is the low eight bits of the integer given.
dsr_bytes dsr_primitive_bytes_make(value length, value byte);
dsr_int dsr_primitive_bytes_length(value bytes);
dsr_int dsr_primitive_bytes_get(value bytes, value index);
dsr_unit dsr_primitive_bytes_set(value bytes, value index, value byte);
dsr_string dsr_primitive_bytes_sub_string(value bytes, value from, value count);
dsr_unit dsr_primitive_bytes_blit(value source, value from, value target, value to, value count);

// ---- The system ----
// From here on, a primitive that fails returns False, -1 or "", and leaves a reason behind.

// Why the last primitive that can fail did so, or "" if it did not.
dsr_string dsr_primitive_system_error(value unit);
dsr_unit dsr_primitive_exit(value status);
dsr_int dsr_primitive_argument_count(value unit);
dsr_string dsr_primitive_argument(value index);
dsr_string dsr_primitive_executable_name(value unit);
dsr_string dsr_primitive_environment_get(value name);
dsr_bool dsr_primitive_environment_set(value name, value text);
dsr_int dsr_primitive_time_microseconds(value unit);
dsr_int dsr_primitive_processor_microseconds(value unit);
// Whether so many more bytes fit in the heap, with a margin. An interpreter asks, in order to
// report `out of memory` on behalf of the program that it runs.
dsr_bool dsr_primitive_heap_has_room(value bytes);

// ---- Channels ----
// A channel is a number, never used twice; 0, 1 and 2 are the standard streams.

// The modes are 0 to read, 1 to write from the start, and 2 to append.
dsr_int dsr_primitive_channel_open(value path, value mode);
dsr_bool dsr_primitive_channel_close(value channel);
dsr_bool dsr_primitive_channel_write(value channel, value string);
dsr_bool dsr_primitive_channel_write_byte(value channel, value byte);
dsr_bool dsr_primitive_channel_flush(value unit); // flushes them all
// At the end of the input, these four give -1 or "" with no reason.
dsr_int dsr_primitive_channel_read_byte(value channel);
dsr_string dsr_primitive_channel_read(value channel, value most);
dsr_string dsr_primitive_channel_read_line(value channel); // with its line feed, if it has one
dsr_string dsr_primitive_channel_read_all(value channel);
// Whether a read would return at once, or does within the time given.
dsr_bool dsr_primitive_channel_ready(value channel, value milliseconds);
dsr_int dsr_primitive_channel_position(value channel);
dsr_bool dsr_primitive_channel_seek(value channel, value position);
dsr_int dsr_primitive_channel_length(value channel);
dsr_bool dsr_primitive_channel_is_terminal(value channel);

// ---- Files and folders ----

// 0 for a regular file, 1 for a folder, and 2 for anything else.
dsr_int dsr_primitive_file_kind(value path);
dsr_int dsr_primitive_file_size(value path);
dsr_bool dsr_primitive_file_is_executable(value path);
dsr_bool dsr_primitive_file_same(value first, value second);
dsr_string dsr_primitive_file_real_path(value path);
dsr_bool dsr_primitive_file_remove(value path);
dsr_bool dsr_primitive_file_rename(value from, value to);
// Gives the file all of its new contents, or leaves it as it was.
dsr_bool dsr_primitive_file_replace(value path, value contents, value executable);
// Opens a file for good, and gives a descriptor that survives process_exec.
dsr_int dsr_primitive_file_hold(value path);
dsr_bool dsr_primitive_folder_make(value path, value permissions);
dsr_bool dsr_primitive_folder_remove(value path);
dsr_bool dsr_primitive_folder_enter(value path);
// The names in a folder, each followed by a zero byte.
dsr_string dsr_primitive_folder_read(value path);
// A new folder inside `parent`, removed with its contents however the process ends.
dsr_string dsr_primitive_temporary_make(value parent);
dsr_unit dsr_primitive_temporary_remove(value path);

// ---- Processes ----
// `words` is the argument vector, each word followed by a zero byte.

// Gives the child's number. The last three are the channels that become its standard streams.
dsr_int dsr_primitive_process_start(value path, value words, value in, value out, value errors);
// The child's exit status, or 256 plus the signal that ended it.
dsr_int dsr_primitive_process_wait(value child);
// Tidies up as at exit, and replaces this process. It returns only if that fails.
dsr_bool dsr_primitive_process_exec(value path, value words);

// ---- The terminal ----

dsr_bool dsr_primitive_terminal_set_raw(value raw);
dsr_int dsr_primitive_terminal_width(value unit);
// From now on Ctrl-C sets a flag, which interrupt_take reads and clears.
dsr_unit dsr_primitive_interrupt_catch(value unit);
dsr_bool dsr_primitive_interrupt_take(value unit);

#endif
