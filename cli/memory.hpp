#pragma once

namespace cohdiff::cli {

// From now on GMP and FLINT throw std::bad_alloc where they would abort. This replaces their allocators for
// the whole process, so only the command may do it, and never the library.
void make_arithmetic_throw();

// A chart is made of small blocks, and taking a page fault for every few of them is a good part of its time.
void prefer_huge_pages();

}  // namespace cohdiff::cli
