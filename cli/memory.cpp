#include "cli/memory.hpp"

#include <flint/flint.h>
#include <gmp.h>
#ifdef __GLIBC__
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <utility>

namespace cohdiff::cli {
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
    if (state_ != State::open && !open()) return std::free(block);
    void* const earlier = std::exchange(last_, block);
    const bool is_one_limb = std::exchange(last_size_, size) == sizeof(mp_limb_t);
    if (earlier && is_one_limb && spare_count_ < spare_.size())
      spare_[spare_count_++] = earlier;
    else
      std::free(earlier);
  }

 private:
  enum class State { unused, open, closed };

  // False once the thread is ending: numbers may still be freed after the blocks have been.
  bool open() {
    if (state_ == State::closed) return false;
    thread_local const std::unique_ptr<Blocks, void (*)(Blocks*)> closer(this,
                                                                         [](Blocks* own) { own->close(); });
    state_ = State::open;
    return true;
  }

  void close() {
    state_ = State::closed;
    std::free(std::exchange(last_, nullptr));
    while (spare_count_ > 0) std::free(spare_[--spare_count_]);
  }

  void* granted(void* block) {
    if (block) return block;
    last_ = nullptr;
    throw std::bad_alloc();
  }

  State state_ = State::unused;
  void* last_ = nullptr;
  std::size_t last_size_ = 0;
  std::array<void*, 1024> spare_{};  // most numbers have one limb and a short life, which malloc is slow at
  std::size_t spare_count_ = 0;
};

thread_local Blocks blocks;

}  // namespace

// It is only advice, on the first stretch of the heap, which malloc is made to reserve at once and to keep.
void prefer_huge_pages() {
#ifdef __GLIBC__
  constexpr int stretch = 32 << 20;
  constexpr int usual_pad = 128 << 10;
  char* const start = static_cast<char*>(sbrk(0));
  mallopt(M_TOP_PAD, stretch);
  mallopt(M_TRIM_THRESHOLD, 2 * stretch);
  mallopt(M_MMAP_THRESHOLD, stretch / 4);
  void* volatile block = std::malloc(stretch / 8);
  std::free(block);
  mallopt(M_TOP_PAD, usual_pad);
  madvise(start, static_cast<char*>(sbrk(0)) - start, MADV_HUGEPAGE);
#endif
}

void make_arithmetic_throw() {
  static constexpr auto granted = [](void* block) { return block ? block : throw std::bad_alloc(); };
  __flint_set_memory_functions(
      [](std::size_t size) { return granted(std::malloc(size)); },
      [](std::size_t count, std::size_t size) { return granted(std::calloc(count, size)); },
      [](void* block, std::size_t size) { return granted(std::realloc(block, size)); }, std::free);
  mp_set_memory_functions(
      [](std::size_t size) { return blocks.allocate(size); },
      [](void* block, std::size_t, std::size_t size) { return blocks.reallocate(block, size); },
      [](void* block, std::size_t size) { blocks.release(block, size); });
}

}  // namespace cohdiff::cli
