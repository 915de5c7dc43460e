// The printed form of values. The blocks that are open wait on a stack in memory, so that data may
// be of any depth.
#include "internal.h"

// A cell or an array has no shape, so while it is open its header has room to say so.
#define OPEN_BIT ((value)1 << DSR_SHAPE_SHIFT)

struct open_block {
  value block; // for a list, the part that is still to be printed
  size_t next; // how many items have been printed
  const char *closing;
};

struct value_printer {
  struct dsr_text *text;
  size_t stop; // the length of text at which to give up
  size_t depth;
};

static struct open_block *open_blocks;
static size_t open_block_capacity;

// ---- Strings ----

// The length of the well-formed UTF-8 sequence of several bytes that starts here, or 0.
// The zero byte after a string ends a sequence that is cut short.
static size_t utf8_length(const unsigned char *bytes) {
  static const uint32_t least_code[] = {0, 0, 0x80, 0x800, 0x10000};
  if (bytes[0] < 0xc0 || bytes[0] >= 0xf8)
    return 0;
  size_t length = 2 + (size_t)(bytes[0] >= 0xe0) + (size_t)(bytes[0] >= 0xf0);
  uint32_t code = bytes[0] & (0x7fU >> length);
  for (size_t index = 1; index < length; index++) {
    if ((bytes[index] & 0xc0) != 0x80)
      return 0;
    code = code << 6 | (bytes[index] & 0x3fU);
  }
  bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
  return code >= least_code[length] && code <= 0x10ffff && !is_surrogate ? length : 0;
}

static void show_byte(struct dsr_text *text, unsigned char byte) {
  static const char special[] = "\n\t\r\\\"";
  static const char letters[] = "ntr\\\"";
  static const char hex[] = "0123456789abcdef";
  const char *found = memchr(special, byte, sizeof special - 1);
  if (found != NULL)
    dsr_add_bytes(text, (char[]){'\\', letters[found - special]}, 2);
  else if (byte < ' ' || byte > '~')
    dsr_add_bytes(text, (char[]){'\\', 'x', hex[byte >> 4], hex[byte & 15]}, 4);
  else
    dsr_add_bytes(text, (char[]){(char)byte}, 1);
}

static void show_string(struct value_printer *printer, value string) {
  const unsigned char *next = (const unsigned char *)DSR_TEXT(string);
  const unsigned char *end = next + DSR_SIZE(string);
  dsr_add_text(printer->text, "\"");
  while (next < end && printer->text->length < printer->stop) {
    size_t length = utf8_length(next);
    if (length > 0)
      dsr_add_bytes(printer->text, (const char *)next, length);
    else
      show_byte(printer->text, *next);
    next += dsr_max(length, 1);
  }
  dsr_add_text(printer->text, next < end ? "...\"" : "\"");
}

// ---- Opening a value ----

static bool is_mutable_block(value v) {
  return DSR_HAS_KIND(v, DSR_CELL) || DSR_HAS_KIND(v, DSR_ARRAY);
}

static bool is_open(value v) {
  return is_mutable_block(v) && (DSR_HEADER(v) & OPEN_BIT) != 0;
}

static bool needs_parentheses(value payload) {
  if (DSR_IS_INT(payload))
    return DSR_LONG(payload) < 0;
  if (!DSR_IS_BLOCK(payload) || is_open(payload))
    return false;
  value kind = DSR_KIND(payload);
  return kind == DSR_VARIANT || kind == DSR_EXCEPTION || kind == DSR_CELL || kind == DSR_BYTES;
}

static void begin_items(struct value_printer *printer, value block, const char *opening,
                        const char *closing) {
  dsr_add_text(printer->text, opening);
  if (DSR_SIZE(block) == 0) {
    dsr_add_text(printer->text, closing);
    return;
  }
  if (printer->depth == open_block_capacity)
    open_blocks =
        dsr_grow_row(open_blocks, &open_block_capacity, printer->depth + 1, sizeof *open_blocks);
  open_blocks[printer->depth++] = (struct open_block){block, 0, closing};
  if (is_mutable_block(block))
    DSR_HEADER(block) |= OPEN_BIT;
}

static void begin_payload(struct value_printer *printer, value block) {
  bool is_own_payload = DSR_FIELD(block, 0) == block;
  if (DSR_SIZE(block) > 1 || (!is_own_payload && needs_parentheses(DSR_FIELD(block, 0))))
    begin_items(printer, block, " (", ")");
  else
    begin_items(printer, block, " ", "");
}

static void show_name(struct dsr_text *text, const char *sigil, value v) {
  dsr_add_text(text, sigil);
  dsr_add_text(text, dsr_running->names[dsr_name_of(v)]);
}

static void begin_block(struct value_printer *printer, value block) {
  switch ((enum dsr_kind)DSR_KIND(block)) {
  case DSR_TUPLE:
    begin_items(printer, block, "(", ")");
    break;
  case DSR_CONS:
    begin_items(printer, block, "[", "]");
    break;
  case DSR_RECORD:
    begin_items(printer, block, "{", "}");
    break;
  case DSR_ARRAY:
    begin_items(printer, block, "[|", "|]");
    break;
  case DSR_VARIANT:
  case DSR_EXCEPTION:
    show_name(printer->text, DSR_KIND(block) == DSR_VARIANT ? "`" : "#", block);
    begin_payload(printer, block);
    break;
  case DSR_CELL:
    dsr_add_text(printer->text, "Ref");
    begin_payload(printer, block);
    break;
  case DSR_CLOSURE:
    dsr_add_text(printer->text, "<function>");
    break;
  case DSR_BYTES:
    dsr_add_text(printer->text, "Bytes.of_string ");
    show_string(printer, block);
    break;
  case DSR_STRING:
    show_string(printer, block);
    break;
  }
}

// Prints a value up to its first item, if it has any, and then leaves it open.
static void begin_value(struct value_printer *printer, value v) {
  static const char *const constants[DSR_FIRST_TAG] = {"False", "True", "()", "[]"};
  struct dsr_digits digits;
  if (DSR_IS_INT(v))
    dsr_add_text(printer->text, dsr_decimal(&digits, DSR_LONG(v)));
  else if (is_open(v))
    dsr_add_text(printer->text, "...");
  else if (DSR_IS_BLOCK(v))
    begin_block(printer, v);
  else if (v < DSR_TAG(0))
    dsr_add_text(printer->text, constants[v >> 2]);
  else
    show_name(printer->text, "`", v);
}

// ---- The items of the innermost open block ----

static void close_block(struct value_printer *printer) {
  const struct open_block *innermost = &open_blocks[--printer->depth];
  dsr_add_text(printer->text, innermost->closing);
  if (is_mutable_block(innermost->block))
    DSR_HEADER(innermost->block) &= ~OPEN_BIT;
}

static bool has_more_items(const struct open_block *open) {
  if (!DSR_IS_BLOCK(open->block))
    return false;
  return DSR_KIND(open->block) == DSR_CONS || open->next < DSR_SIZE(open->block);
}

// Prints what comes before the next item, and gives the item.
static value next_item(struct dsr_text *text, struct open_block *open) {
  value block = open->block;
  value kind = DSR_KIND(block);
  size_t index = open->next++;
  if (index > 0)
    dsr_add_text(text, kind == DSR_TUPLE || kind == DSR_VARIANT ? ", " : "; ");
  if (kind == DSR_CONS) {
    open->block = DSR_FIELD(block, 1);
    return DSR_FIELD(block, 0);
  }
  if (kind == DSR_RECORD) {
    dsr_add_text(text, dsr_label_of(block, index));
    dsr_add_text(text, " = ");
  }
  return DSR_FIELD(block, index);
}

void dsr_add_value(struct dsr_text *text, value v, size_t limit) {
  struct value_printer printer = {text, text->length + dsr_min(limit, SIZE_MAX / 2), 0};
  bool gave_up = false;
  begin_value(&printer, v);
  while (printer.depth > 0) {
    struct open_block *innermost = &open_blocks[printer.depth - 1];
    if (gave_up || !has_more_items(innermost)) {
      close_block(&printer);
      continue;
    }
    value item = next_item(text, innermost);
    gave_up = text->length >= printer.stop;
    if (gave_up)
      dsr_add_text(text, "...");
    else
      begin_value(&printer, item);
  }
}

// ---- Primitives ----

static struct dsr_text shown;

dsr_string dsr_primitive_show(value v) {
  dsr_add_value(&shown, v, SIZE_MAX);
  return dsr_take_string(&shown);
}

dsr_unit dsr_primitive_print(value v) {
  struct dsr_channel *output = &dsr_standard[DSR_OUTPUT];
  if (DSR_HAS_KIND(v, DSR_STRING)) {
    dsr_write(output, DSR_TEXT(v), DSR_SIZE(v));
  } else {
    dsr_add_value(&shown, v, SIZE_MAX);
    dsr_write(output, shown.bytes, shown.length);
    dsr_clear_text(&shown);
  }
  dsr_write(output, "\n", 1);
  return DSR_UNIT;
}

dsr_unit dsr_primitive_print_result(value v) {
  if (v == DSR_UNIT)
    return DSR_UNIT;
  return dsr_primitive_print(DSR_HAS_KIND(v, DSR_STRING) ? dsr_primitive_show(v) : v);
}
