#include "semantics/checker/generator/idioms.hpp"

#include <vector>

#include "syntax/differential.hpp"
#include "syntax/program.hpp"
#include "syntax/typing.hpp"

namespace cohdiff::detail {
namespace {

// Braces hold alternatives, with bars between them. One is chosen at each occurrence.
const std::vector<std::string_view> plain_idioms{
    // A numeral bound by let, at its edges.
    R"(\g:nat -> nat. let y = {0|0|1|2} in g ({pred|pred|succ} {y|y|(pred y)|(succ y)}))",
    R"(\x:nat. let y = x in (\z:nat. ifz z then {y|z|1} else {z|pred z}) ({pred|pred|succ} {y|(pred y)|(succ y)}))",
    R"(\a:nat. let y = {0|1|2} in (fix \f:nat -> nat. \k:nat. ifz k then a else succ (f (pred k))) ({pred|succ} {y|(pred y)}))",
    // Nested calls, functions passed on, continuations and counters, under a count that goes down.
    R"(\a:nat. (fix \f:nat -> nat -> nat. \c:nat. \k:nat. let n = c in ifz n then {k|succ k|pred k} else f (pred n) (f (pred n) k)) {1|2} a)",
    R"(\g:nat -> nat. \a:nat. (fix \f:nat -> (nat -> nat) -> nat. \c:nat. \k:nat -> nat. let n = c in
       ifz n then k a else f (pred n) {k|(\y:nat. k (succ y))|(\y:nat. pred (k y))|(\y:nat. let z = y in k z)}) {1|2|3} g)",
    R"(\x:nat. \y:nat. (fix \f:nat -> nat -> nat. \c:nat. \k:nat. let n = c in let m = k in
       ifz n then m else {f (pred n) (succ m)|succ (f (pred n) m)|f (pred n) (pred m)}) x y)",
    R"(\a:nat. \b:nat. (fix \f:nat -> nat -> nat -> nat. \c:nat. \x:nat. \y:nat. let n = c in {let x = x in let y = y in|let y = y in|}
       ifz n then {x|y|ifz x then y else succ y} else f (pred n) {y x|y (succ x)|n x|y y}) {1|2|3} {a|2} b)",
    R"(\a:nat. (fix \f:nat -> nat -> nat -> nat. \c:nat. \x:nat. \y:nat. let n = c in let x = x in let y = y in
       ifz n then {x|y} else f (pred n) {y x|y x|y (succ x)|(pred y) x}) {1|2|3} {a|0} {3|4})",
    // A function given only some of its arguments, and passed on.
    R"(\a:nat. \b:nat. (fix \f:nat -> (nat -> nat -> nat) -> (nat -> nat) -> nat -> nat. \c:nat. \h:nat -> nat -> nat. \k:nat -> nat. \x:nat.
       ifz c then k x else f (pred c) h {(h x)|(h c)|(f 0 h k)} {x|b|(k x)}) {1|2} (\u:nat. \v:nat. ifz u then {v|a} else succ {u|v}) (\y:nat. y) a)",
    // The prelude's arithmetic, which the interpreter and env compute in one step, also where it is passed
    // on.
    R"(\x:nat. \y:nat. {add|sub|mul|div|mod|eq|le|lt} {x|x|(succ x)|3|(add x 2)} {y|y|x|2|(pred y)|(mul 2 y)})",
    R"(\x:nat. (\h:nat -> nat -> nat. h (h {x|4} {1|2}) {x|3}) {add|sub|mul|div|mod|eq})",
    // Lets that depend on few of those before them.
    R"(\x:nat. \y:nat. let a = x in let b = {y|succ a|1} in let c = ifz {a|b} then {y|1|b} else {0|a} in
       let d = {pred c|b|2} in let e = ifz {c|d} then {a|0} else {d|succ b} in {e|ifz d then e else a|c})",
};

// They allocate enough to be collected, and need what they hold afterwards.
const std::vector<std::string_view> long_idioms{
    R"(\a:nat. (fix \f:nat -> nat -> nat. \c:nat. \k:nat. let n = c in
       ifz n then k else f (pred n) (ifz n then {0|k} else k)) {70|150} (ifz 0 then a else 1))",
    R"(\g:nat -> nat. (fix \f:nat -> (nat -> nat) -> nat. \c:nat. \k:nat -> nat. let n = c in
       ifz n then k {0|1} else {f (pred n) (\y:nat. k y)|pred (succ (f (pred n) (\y:nat. k y)))}) {60|120} g)",
};

const std::vector<std::string_view> chance_idioms{
    // Recursion that branches, on each side of its critical point.
    R"(\a:nat. fix \t:nat. ifz coin({1/2|4999999/10000000|5000001/10000000|49/100|1/3|3/4}) then {0|0|a} else let b = t in t)",
    R"(\a:nat. ifz (fix \t:nat. ifz coin({1/2|4999999/10000000|499999999/1000000000|51/100}) then 0 else let b = t in t) then a else 1)",
    R"(\a:nat. fix \t:nat. ifz coin({2/3|6666666/10000000|1/2|3/4}) then {0|a} else let b = t in let c = t in {t|ifz b then t else c})",
    R"(\a:nat. fix \t:nat. ifz coin({1/2|3/5|2/5}) then {coin(1/3)|a} else ifz t then {t|1} else {t|0|zero[nat]})",
    // A parameter that is bound by let, and then tossed again.
    R"(\a:nat. (fix \f:nat -> nat -> nat. \c:nat. \x:nat. let n = c in let y = x in
       ifz n then (ifz y then x else {x|a}) else f (pred n) {x|coin(2/5)|(succ y)}) {0|1|2} {a|coin(1/3)})",
    // Retrying, and walking between two ends.
    R"(\a:nat. fix \r:nat. let b = coin(1/3) in ifz b then {a|r} else ifz coin(2/5) then r else {b|0|a})",
    R"(\a:nat. (fix \w:nat -> nat. \k:nat. let n = k in ifz n then a else ifz pred (pred (pred n)) then
       (ifz coin({1/2|2/5}) then w (succ n) else w (pred n)) else {1|n}) {1|2})",
    // Counters, added on return or passed on. What follows may use an argument along several routes.
    R"(\x:nat. \y:nat. let n = fix \c:nat. ifz coin({9/10|99/100|999/1000}) then 0 else succ c in
       ifz {n|pred n} then {1|y} else ifz x then (ifz {x|y} then {0|1} else 0) else (ifz x then 0 else {0|1}))",
    R"(\a:nat. {ifz|ifz pred} ((fix \f:nat -> nat. \k:nat. let n = k in ifz coin({9/10|999/1000}) then n else f (succ n)) {0|a}) then 0 else {1|a})",
    R"(\a:nat. ifz (fix \c:nat. ifz coin({1/2|3/4}) then a else succ c) then {0|1} else {1|a})",
    R"(\x:nat. let n = fix \c:nat. ifz coin({9/10|99/100|999/1000}) then 0 else succ c in
       ifz {n|pred n} then 1 else let a = x in let b = x in {0|let c = x in 0})",
    // Nested calls and functions passed on, under a coin.
    R"(\a:nat. (fix \f:nat -> nat. \k:nat. ifz coin({3/4|1/4|99/100}) then k else {f (f k)|let n = f k in f n|let n = f k in f n}) a)",
    R"(\g:nat -> nat. \a:nat. (fix \f:(nat -> nat) -> nat. \k:nat -> nat. ifz coin({3/4|999/1000}) then k a
       else f {k|(\y:nat. pred (k y))|(\y:nat. ifz y then k 1 else k 0)}) g)",
    // A loop of many states, and a counter that is bound on return.
    R"(\a:nat. (fix \f:nat -> nat. \k:nat. let n = k in ifz coin(1/3) then (ifz n then a else {1|n}) else ifz coin({1/2|2/5}) then f n
       else ifz pred (pred (pred (pred (pred n)))) then f (succ n) else f {0|0|1}) {0|3})",
    R"(\a:nat. let m = fix \c:nat. ifz coin({3/4|99/100}) then {0|a} else let r = c in {succ r|ifz r then 1 else pred r|ifz r then 2 else 0} in {ifz m then 0 else 1|m})",
    // Bayesian networks with evidence: one that keeps many variables alive, and one that keeps few.
    R"(\x:nat. let a = coin(1/3) in let b = {x|coin(1/2)} in let c = ifz a then {b|x} else 1 in let d = ifz b then coin(3/4) else {0|a} in
       let e = {succ c|coin(2/5)} in let f = ifz d then {0|x} else e in let g = ifz a then (ifz b then c else d) else (ifz e then f else 0) in
       {ifz g then a else zero[nat]|ifz g then zero[nat] else x|let h = ifz g then e else 1 in h})",
    R"(\x:nat. let a = coin(1/3) in let b = ifz a then x else coin(3/4) in let c = ifz {a|b} then coin(2/5) else {1|b} in
       let d = coin(1/2) in let e = ifz {c|d} then {b|coin(1/3)} else {d|0} in ifz {e|c} then {a|b|d} else {zero[nat]|e})",
};

// Numerals without a bound. Most soon end, so that the machines can follow them to within the precision.
const std::vector<std::string_view> unbounded_idioms{
    // One tested counter, with steps of one or two, a phase, or a test of its parity.
    R"(\a:nat. (fix \w:nat -> nat. \k:nat. let n = k in ifz {n|n|pred n} then {a|n|0} else
       ifz coin({99/100|999/1000|999/1000|1/3|1/2}) then w {(pred n)|(pred n)|(sub n 2)} else w {(succ n)|(add n 2)}) {1|2|3})",
    R"(\a:nat. (fix \w:nat -> nat -> nat. \q:nat. \k:nat. let d = q in let n = k in ifz n then {d|ifz d then a else 1} else
       ifz coin({99/100|999/1000}) then w {d|(not d)} (pred n) else ifz {d|mod n 2|le n 2} then w {1|d} (succ n) else w 0 {n|(succ n)}) 0 {1|2})",
    R"(\a:nat. (fix \w:nat -> nat. \k:nat. let n = k in ifz n then 0 else ifz coin({99/100|999/1000}) then w (pred n)
       else ifz a then {succ|add 2|id} (w (succ n)) else let r = w n in {succ r|add r 2|r}) {1|2|40})",
    // Accumulators that are returned, tested at the end, or never read.
    R"(\a:nat. {id|pred|eq 2|(\g:nat. mod g 2)|(\g:nat. le g 3)|(\g:nat. let s = g in add s s)} ((fix \f:nat -> nat. \k:nat. let n = k in
       ifz coin({99/100|999/1000}) then {n|n|add n a} else f {(succ n)|(add n 2)|(add coin(1/2) n)}) {0|1}))",
    R"(\a:nat. (fix \f:nat -> nat. \k:nat. let n = k in ifz coin({99/100|999/1000}) then {a|coin(1/3)}
       else f {(succ n)|(add n n)|(ifz mod n 2 then add n 3 else succ n)}) 1)",
    R"(\a:nat. (fix \f:nat -> nat -> nat. \x:nat. \y:nat. ifz coin({99/100|999/1000}) then {x|x|a|add x x|ifz x then 0 else 1}
       else f {(add x coin(1/2))|(succ x)|y|(add x y)} {(succ y)|(add y a)|x}) {0|a} 1)",
    // A chain with states that are alike, which is large enough to be lumped and thinned.
    R"(\a:nat. (fix \w:nat -> nat -> nat. \q:nat. \k:nat. let d = q in let n = k in ifz n then a else ifz eq n {6|7} then {1|d} else
       ifz coin({1/2|2/5}) then w {d|(mod (succ d) 4)} (succ n) else w {uniform(4)|(mod (succ d) 4)} (pred n)) {0|uniform(4)} 3)",
};

// Recursion whose calls wait for each other, so that the order of the interpreter's work varies.
const std::vector<std::string_view> tangled_idioms{
    // Walks on several counters that are not tail calls.
    R"(\a:nat. (fix \g:nat -> nat -> nat. \x:nat. \y:nat. let x = x in let y = y in ifz x then {1|1|a} else ifz y then 0 else
       ifz coin({1/2|2/5}) then {not|not|compose not not|id|pred} (g (succ x) (pred y)) else {not|not|compose not not} (g (pred x) (succ y))) {1|2|3|4|5} {3|4|5|7|9})",
    R"(\a:nat. (fix \g:nat -> nat -> nat -> nat. \x:nat. \y:nat. \z:nat. let x = x in let y = y in let z = z in
       ifz x then 0 else ifz y then 1 else ifz z then {2|a} else ifz coin(1/3) then {not|pred} (g (succ x) (pred y) z)
       else ifz coin(1/2) then not (g x (succ y) (pred z)) else {not|id} (g (pred x) y (succ z))) {1|2} {1|2} {1|2|3})",
    // One recursive subterm, shared between call sites and closures.
    R"(\a:nat. (\f:nat -> (nat -> nat) -> nat. (\c:nat. ifz coin({1/2|1/3}) then f {0|0|1} (\x:nat. c)
       else {fix \g:nat. c|fix \g:nat. ifz coin(1/2) then c else g}) (f 1 {id|id|succ|(\x:nat. a)}))
       (fix \f:nat -> (nat -> nat) -> nat. \m:nat. \k:nat -> nat. let m = m in ifz m then k {0|m} else ifz coin(1/2) then {0|k m}
       else let r = f 1 (\x:nat. k x) in {ifz r then 1 else 2|not r|ifz r then 1 else ifz pred r then 2 else 0}))",
    R"(\a:nat. (\f:nat -> (nat -> nat) -> nat. (\c:nat. ifz coin({1/2|2/5}) then {fix \g:nat. c|c|f 0 (\x:nat. c)} else f 0 (\x:nat. c)) (f 1 {id|succ}))
       (fix \f:nat -> (nat -> nat) -> nat. \m:nat. \k:nat -> nat. let m = m in ifz m then k {0|m} else ifz coin({1/2|2/3}) then {0|k m|a}
       else ifz f 1 (\x:nat. k x) then 1 else {2|0}))",
};

std::string with_choices_made(std::string_view pattern, Random& random) {
  std::string text;
  for (std::size_t open = 0; (open = pattern.find('{')) != std::string_view::npos;) {
    const std::size_t close = pattern.find('}');
    std::vector<std::string_view> options;
    for (std::size_t from = open + 1; from <= close; from += options.back().size() + 1)
      options.push_back(pattern.substr(from, std::min(pattern.find('|', from), close) - from));
    text.append(pattern.substr(0, open)).append(options[random.below(options.size())]);
    pattern.remove_prefix(close + 1);
  }
  return text.append(pattern);
}

// A function from nat to nat as one component of its differential, at an argument with a value in both.
Term through_its_differential(const Term& function, Random& random) {
  using namespace make;
  const Term a = var(0, Type::nat());
  const Term pair = ifz(0, coin("2/3"), inj(false, 0, a), inj(true, 0, a));
  Fuel fuel;
  const Term derivative = differential(function, fuel);
  return lam("a", Type::nat(), proj(function[0].may_use(0) && random.one_in(2), 0, app(derivative, pair)));
}

}  // namespace

Term random_idiom(Random& random, bool coins) {
  if (coins && random.one_in(4)) {
    const Term tangled =
        parse_term(with_choices_made(tangled_idioms[random.below(tangled_idioms.size())], random));
    return random.one_in(4) ? through_its_differential(tangled, random) : tangled;
  }
  const auto& idioms = coins && random.one_in(5)    ? unbounded_idioms
                       : coins && !random.one_in(5) ? chance_idioms
                       : random.one_in(16)          ? long_idioms
                                                    : plain_idioms;
  return parse_term(with_choices_made(idioms[random.below(idioms.size())], random));
}

}  // namespace cohdiff::detail
