// FLINT's headers, and an owner for its integers.
#pragma once

#include <gmp.h>
// FLINT 3 declares its functions on GMP's types only if gmp.h came first.
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/ulong_extras.h>

namespace cohdiff::detail {

// FLINT keeps a pool of integers for each thread, until the thread says otherwise.
inline void free_flint_pool_with_thread() {
  thread_local const struct Pool {
    ~Pool() { flint_cleanup(); }
  } pool;
}

class FlintInteger {
 public:
  FlintInteger() { free_flint_pool_with_thread(); }
  explicit FlintInteger(mpz_srcptr value) : FlintInteger() { fmpz_set_mpz(&value_, value); }
  FlintInteger(const FlintInteger&) = delete;
  FlintInteger& operator=(const FlintInteger&) = delete;
  ~FlintInteger() { fmpz_clear(&value_); }

  fmpz* get() { return &value_; }

 private:
  fmpz value_ = 0;
};

}  // namespace cohdiff::detail
