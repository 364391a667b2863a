#pragma once

namespace cohdiff::detail {

// From now on GMP throws std::bad_alloc where it would abort. This holds for the whole process, so it is for
// the fronts to ask.
void make_gmp_throw();

}  // namespace cohdiff::detail
