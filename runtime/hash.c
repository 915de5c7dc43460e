// Hashing. Values that `compare` finds equal hash alike, and a hash depends on the value alone: not
// on addresses, on the numbering of names, or on whether a payload is spread.
#include "internal.h"

// Only the first so many parts of a value count. That bounds the time, the depth of the recursion
// below, and the walk round a cycle.
#define HASHED_PARTS 64
#define HASH_BITS 30

struct hash_state {
  uint64_t hash;
  size_t parts_left;
};

// The product carries every bit upwards, and the shift brings the high ones down again.
static inline uint64_t mix_word(uint64_t hash, uint64_t word) {
  hash = (hash ^ word) * 0x9e3779b97f4a7c15;
  return hash ^ hash >> 32;
}

static inline uint64_t mix_bytes(uint64_t hash, const char *bytes, size_t length) {
  uint64_t word = 0;
  size_t index = 0;
  for (; index + sizeof word <= length; index += sizeof word) {
    memcpy(&word, bytes + index, sizeof word);
    hash = mix_word(hash, word);
  }
  for (word = length; index < length; index++)
    word = word << 8 | (unsigned char)bytes[index];
  return mix_word(hash, word);
}

static uint64_t mix_name(uint64_t hash, value named) {
  static uint64_t *by_name; // each is worked out when it is first needed
  if (by_name == NULL)
    by_name = dsr_new_row(dsr_running->name_count, sizeof *by_name);
  size_t name = dsr_name_of(named);
  if (by_name[name] == 0)
    by_name[name] = mix_bytes(0, dsr_running->names[name], strlen(dsr_running->names[name]));
  return mix_word(hash, by_name[name]);
}

static void mix_value(struct hash_state *state, value v);

static void mix_fields(struct hash_state *state, value block, enum dsr_kind kind) {
  const uint32_t *order = kind == DSR_RECORD ? dsr_fields_by_label(block) : NULL;
  state->hash = mix_word(state->hash, DSR_MAKE_HEADER(kind, 0, DSR_SIZE(block)));
  for (size_t index = 0; index < DSR_SIZE(block) && state->parts_left > 0; index++)
    mix_value(state, DSR_FIELD(block, order != NULL ? order[index] : index));
}

static void mix_payload(struct hash_state *state, value block) {
  if (state->parts_left == 0)
    return;
  if (DSR_SIZE(block) == 1) {
    mix_value(state, DSR_FIELD(block, 0));
  } else {
    state->parts_left--; // for the tuple that is not there
    mix_fields(state, block, DSR_TUPLE);
  }
}

static void mix_value(struct hash_state *state, value v) {
  state->parts_left--;
  if (!DSR_IS_BLOCK(v)) {
    bool is_tag = !DSR_IS_INT(v) && v >= DSR_TAG(0);
    state->hash = is_tag ? mix_name(state->hash, v) : mix_word(state->hash, v);
    return;
  }
  enum dsr_kind kind = (enum dsr_kind)DSR_KIND(v);
  if (kind == DSR_STRING || kind == DSR_BYTES) {
    state->hash = mix_bytes(state->hash, DSR_TEXT(v), DSR_SIZE(v));
  } else if (kind == DSR_VARIANT || kind == DSR_EXCEPTION) {
    state->hash = mix_name(state->hash, v);
    mix_payload(state, v);
  } else if (kind != DSR_CLOSURE) {
    mix_fields(state, v, kind);
  }
}

static inline dsr_int finish_hash(uint64_t hash) {
  return DSR_INT(mix_word(hash, 0) >> (64 - HASH_BITS));
}

dsr_int dsr_primitive_hash(value v) {
  if (DSR_IS_INT(v))
    return finish_hash(mix_word(0, v));
  struct hash_state state = {0, HASHED_PARTS};
  mix_value(&state, v);
  return finish_hash(state.hash);
}
