// FLINT's headers, and an owner for its integers.
#pragma once

#include <gmp.h>
// FLINT 3 declares its functions on GMP's types only if gmp.h came first.
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/ulong_extras.h>

#include <cstdlib>
#include <new>

namespace cohdiff::solver {

// FLINT aborts when memory runs out, unless its allocator throws first.
inline void make_flint_throw() {
  static constexpr auto granted = [](void* block) { return block ? block : throw std::bad_alloc(); };
  [[maybe_unused]] static const bool done =
      (__flint_set_memory_functions(
           [](std::size_t size) { return granted(std::malloc(size)); },
           [](std::size_t count, std::size_t size) { return granted(std::calloc(count, size)); },
           [](void* block, std::size_t size) { return granted(std::realloc(block, size)); }, std::free),
       true);
  // Each thread keeps a pool of integers until it says otherwise.
  thread_local const struct Pool {
    ~Pool() { flint_cleanup(); }
  } pool;
}

class FlintInteger {
 public:
  FlintInteger() { make_flint_throw(); }
  explicit FlintInteger(mpz_srcptr value) : FlintInteger() { fmpz_set_mpz(&value_, value); }
  FlintInteger(const FlintInteger&) = delete;
  FlintInteger& operator=(const FlintInteger&) = delete;
  ~FlintInteger() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }

 private:
  fmpz value_ = 0;
};

}  // namespace cohdiff::solver
