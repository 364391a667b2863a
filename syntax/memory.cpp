#include "syntax/memory.hpp"

#include <gmp.h>

#include <array>
#include <cstdlib>
#include <new>
#include <utility>

namespace cohdiff::detail {
namespace {

// The blocks of one thread. They all come from malloc, as those of GMP's own functions do.
class Blocks {
 public:
  void* allocate(std::size_t size) {
    return size == sizeof(mp_limb_t) && spare_count_ > 0 ? spare_[--spare_count_]
                                                         : granted(std::malloc(size));
  }

  void* reallocate(void* block, std::size_t size) { return granted(std::realloc(block, size)); }

  // GMP may free a number's limbs just before it asks for more. If that request throws, the number still
  // points at them. So the latest block is freed late, and not at all after a failure.
  void release(void* block, std::size_t size) {
    void* const earlier = std::exchange(last_, block);
    const bool is_one_limb = std::exchange(last_size_, size) == sizeof(mp_limb_t);
    if (earlier && is_one_limb && spare_count_ < spare_.size())
      spare_[spare_count_++] = earlier;
    else
      std::free(earlier);
  }

 private:
  void* granted(void* block) {
    if (block) return block;
    last_ = nullptr;
    throw std::bad_alloc();
  }

  void* last_ = nullptr;
  std::size_t last_size_ = 0;
  std::array<void*, 1024> spare_{};  // most numbers have one limb and a short life, which malloc is slow at
  std::size_t spare_count_ = 0;
};

thread_local Blocks blocks;

}  // namespace

void make_gmp_throw() {
  mp_set_memory_functions(
      [](std::size_t size) { return blocks.allocate(size); },
      [](void* block, std::size_t, std::size_t size) { return blocks.reallocate(block, size); },
      [](void* block, std::size_t size) { blocks.release(block, size); });
}

}  // namespace cohdiff::detail
