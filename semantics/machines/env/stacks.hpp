// The state of the environment machine, apart from its registers.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <new>

#include "semantics/machines/env/heap.hpp"
#include "semantics/machines/run.hpp"

namespace cohdiff::detail::env {

// Grows by realloc, which moves pages instead of copying them, and never initialises.
template <class T>
class Stack {
 public:
  Stack() { reserve(32); }
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { std::free(bottom_); }

  [[gnu::always_inline]] void push(T item) {
    if (top_ == end_) [[unlikely]]
      reserve(size() + 1);
    *top_++ = item;
  }
  T pop() { return *--top_; }
  T& top() { return top_[-1]; }
  T* data() { return bottom_; }
  const T* limit() const { return end_; }
  std::span<T> items() const { return {bottom_, top_}; }
  std::size_t size() const { return top_ - bottom_; }
  std::size_t capacity() const { return end_ - bottom_; }
  std::size_t bytes() const { return capacity() * item_bytes; }

  [[gnu::noinline]] void reserve(std::size_t wanted) {
    const std::size_t used = size();
    wanted += wanted / 2;
    T* moved = static_cast<T*>(std::realloc(bottom_, wanted * item_bytes));
    if (!moved) throw std::bad_alloc();
    bottom_ = moved;
    top_ = moved + used;
    end_ = moved + wanted;
  }

 private:
  static constexpr std::size_t item_bytes =
      sizeof(T);  // NOLINT(bugprone-sizeof-expression): T may be a pointer

  T* bottom_ = nullptr;
  T* top_ = nullptr;
  T* end_ = nullptr;
};

struct Stacks {
  Stack<const Code*> frames;
  Stack<Value> arguments;
  Stack<Value> slots;  // used by position, not by push and pop
  std::string word;    // of the result being returned; the outermost bit is last
  std::string held;    // the words of tests and bound terms, while their branches run
  std::string tokens;  // one for each D that has been entered: '1' once spent
  std::string sides;   // one for each sum under way

  std::size_t bytes() const { return frames.bytes() + arguments.bytes() + slots.bytes() + held.capacity(); }
};

// A step for people: `code` is about to do `op`, which receives `result` if it is a frame.
TraceLine describe(const Code& code, Op op, Value result, const Stacks& stacks, std::uint64_t step,
                   const Printer& printer);

}  // namespace cohdiff::detail::env
