#include "factor.h"

long scale(long n) {
  return FACTOR * n;
}
