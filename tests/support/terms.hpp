#pragma once

#include "syntax/printer.hpp"
#include "syntax/program.hpp"
#include "tests/support/catch.hpp"

template <>
struct Catch::StringMaker<cohdiff::Term> {
  static std::string convert(const cohdiff::Term& term) { return cohdiff::Printer().preview(term, 1000); }
};

namespace cohdiff::testing {

// A term that can use a few standard definitions.
inline Term term(std::string_view text) {
  static const Program prelude = parse_program(R"(
    def add = fix \add:nat -> nat -> nat. \x:nat. \y:nat. let a = x in ifz a then y else succ (add (pred a) y)
    def mul = fix \mul:nat -> nat -> nat. \x:nat. \y:nat.
      let a = x in let b = y in ifz a then 0 else add b (mul (pred a) b)
    def fact = fix \fact:nat -> nat. \x:nat. let n = x in ifz n then 1 else mul n (fact (pred n))
    def xor = \x:nat. ifz x then (ifz x then 0 else 1) else (ifz x then 1 else 0)
    def twice = \f:nat -> nat. \x:nat. f (f x)
    def loop = fix \x:nat. x
    def up = fix \up:nat -> nat. \x:nat. up (succ x)
    -- From 1 it never ends, since it looks for an even number among the odd ones. Nothing here can see that.
    def search = fix \search:nat -> nat. \x:nat. let n = x in ifz mod n 254 then 0 else search (succ (succ n))
    def both = \a:nat. \b:nat. ifz a then (ifz b then 0 else zero[nat]) else zero[nat]
    def tree = fix \f:nat -> nat. \x:nat. ifz coin(1/2) then x else both (f x) (f x)
  )");
  return prelude.parse_term(Source::from_bytes("<test>", text));
}

inline std::string repeated(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

// Sixty definitions that each use the last one twice.
inline std::string doubling_definitions(const std::string& name) {
  std::string text = "def " + name + "0 = 0\n";
  for (int i = 0; i < 60; ++i) {
    const std::string last = name + std::to_string(i);
    text.append("def ").append(name).append(std::to_string(i + 1));
    text.append(" = ifz ").append(last).append(" then ").append(last).append(" else 1\n");
  }
  return text;
}

}  // namespace cohdiff::testing
