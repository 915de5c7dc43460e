// The C side of call_c.dsr. Int is long, Bool is bool, and String is const char *.
#include <stdbool.h>
#include <string.h>

long gcd(long a, long b) {
  return b == 0 ? a : gcd(b, a % b);
}

bool is_palindrome(const char *text) {
  size_t length = strlen(text);
  for (size_t index = 0; index < length / 2; index++)
    if (text[index] != text[length - 1 - index])
      return false;
  return true;
}
