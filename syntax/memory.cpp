#include "syntax/memory.hpp"

#include <gmp.h>

#include <cstdlib>
#include <new>
#include <utility>

namespace cohdiff::detail {
namespace {

// GMP may free a number's limbs just before it asks for more. If that request throws, the number still
// points at them. So the latest block is freed late, and not at all after a failure.
thread_local void* last_freed = nullptr;

void* granted(void* block) {
  if (block) return block;
  last_freed = nullptr;
  throw std::bad_alloc();
}

}  // namespace

void make_gmp_throw() {
  mp_set_memory_functions(
      [](std::size_t size) { return granted(std::malloc(size)); },
      [](void* block, std::size_t, std::size_t size) { return granted(std::realloc(block, size)); },
      [](void* block, std::size_t) { std::free(std::exchange(last_freed, block)); });
}

}  // namespace cohdiff::detail
