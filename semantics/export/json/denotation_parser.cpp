#include "semantics/export/json/denotation_parser.hpp"

#include <istream>

#include "syntax/fuel.hpp"
#include "syntax/unicode.hpp"

namespace cohdiff::detail {
namespace {

using nlohmann::json;

// A stream whose first bytes can be looked at before they are read.
class Blocks : public std::streambuf {
 public:
  explicit Blocks(std::istream& source) : source_(source) {}
  std::string_view first() { return sgetc(), std::string_view(gptr(), egptr()); }

 private:
  int_type underflow() override {
    source_.read(block_.data(), static_cast<std::streamsize>(block_.size()));
    setg(block_.data(), block_.data(), block_.data() + source_.gcount());
    return source_.gcount() > 0 ? traits_type::to_int_type(block_[0]) : traits_type::eof();
  }

  std::istream& source_;
  std::array<char, 1 << 14> block_{};
};

// The events of nlohmann's parser. A stored entry is three lines, for its point, its coefficient and its
// upper bound, and then `y` if it is infinite or else `n`. A field that was given starts with `=`.
class DenotationEvents {
 public:
  StoredDenotation stored;

  bool null() { return scalar(nullptr); }
  bool number_integer(std::int64_t number) { return scalar(number); }
  bool number_float(double number, const std::string&) { return scalar(number); }
  static bool binary(json::binary_t&) { return false; }

  bool boolean(bool truth) {
    if (next_ == Role::infinite) is_infinite_ = truth;
    return scalar(truth);
  }

  bool number_unsigned(std::uint64_t number) {
    if (next_ != Role::value) return scalar(number);
    open_.back().value = number;
    return true;
  }

  bool string(std::string& text) {
    if (next_ == Role::word) {
      if (text.find_first_not_of("01") != std::string::npos) wrong_field("word", "made of 0 and 1");
      open_.back().word = text;
    } else if (next_ == Role::coefficient || next_ == Role::upper) {
      if (text.find('\n') != std::string::npos) wrong_field(key_, "one line");
      (next_ == Role::upper ? upper_ : coefficient_).assign("=").append(text);
    } else {
      scalar(text);
    }
    return true;
  }

  bool key(std::string& name) {
    key_.swap(name);
    next_ = role_of_field(open_.back().role, key_);
    return true;
  }

  bool start_object(std::size_t) {
    if (next_ == Role::entry) stored.starts.push_back(stored.texts.size());
    if (next_ == Role::point && open_.back().role == Role::multiset &&
        std::exchange(open_.back().is_filled, true))
      stored.texts += ", ";
    return open(next_ == Role::entry || next_ == Role::point ? nullptr : placed(json::value_t::object));
  }

  bool start_array(std::size_t) {
    if (next_ == Role::multiset) stored.texts += '[';
    open(next_ == Role::args || next_ == Role::multiset ? nullptr : placed(json::value_t::array));
    next_ = role_of_item(open_.back().role);
    return true;
  }

  bool end_object() {
    if (open_.back().role == Role::point) end_point(open_.back());
    if (open_.back().role == Role::entry) end_entry(open_.back());
    return close();
  }

  bool end_array() {
    if (open_.back().role == Role::multiset) stored.texts += "] -> ";
    return close();
  }

  static bool parse_error(std::size_t, const std::string&, const json::exception& error) { not_json(error); }

 private:
  static constexpr std::size_t most_values = 10'000'000;

  enum class Role {
    document,
    head,
    entries,
    entry,
    coefficient,
    upper,
    infinite,
    point,
    args,
    multiset,
    word,
    value,
    ignored
  };

  struct Open {
    Role role;
    json* kept;              // if it is part of the head
    bool is_filled = false;  // an entry has its point, a point its arguments, or a multiset an element
    std::optional<std::string> word;
    std::optional<std::uint64_t> value;
  };

  static Role role_of_field(Role object, std::string_view name) {
    using enum Role;
    if (object == point)
      return name == "args" ? args : name == "word" ? word : name == "value" ? value : ignored;
    if (object == entry && name == "point") return point;
    if (object == entry)
      return name == "coefficient" ? coefficient
             : name == "upper"     ? upper
             : name == "infinite"  ? infinite
                                   : ignored;
    if (object == document && name == "entries") return entries;
    return object == ignored || object == infinite ? ignored : head;
  }

  static Role role_of_item(Role list) {
    using enum Role;
    if (list == ignored || list == infinite) return ignored;
    return list == entries ? entry : list == args ? multiset : list == multiset ? point : head;
  }

  // A value that no entry has a use for: it goes into the head, is passed over, or is in the wrong place.
  template <class Value>
  json* placed(const Value& value) {
    switch (next_) {
      case Role::document: return &(stored.head = json(value));
      case Role::head:
      case Role::entries: break;
      case Role::ignored:
      case Role::infinite: return nullptr;
      case Role::entry: missing_field("point");
      case Role::point: missing_field("args");
      case Role::args: wrong_field("args", "a list");
      case Role::multiset: wrong_field("args", "a list of lists of points");
      case Role::value: wrong_field("value", "a natural number");
      default: wrong_field(key_, "a string");
    }
    hold(values_of_head_, most_values);
    json& parent = *open_.back().kept;
    return parent.is_array() ? &parent.emplace_back(value) : &(parent[key_] = json(value));
  }

  template <class Value>
  bool scalar(const Value& value) {
    placed(value);
    return true;
  }

  static void hold(std::size_t& count, std::size_t most) {
    if (++count > most) throw Error("one part of this JSON is larger than the limit of 10,000,000 values");
  }

  bool open(json* kept) {
    constexpr std::size_t deepest = 3 * 1000 + 6;
    if (open_.size() == deepest)
      throw Error("a point or another value is nested deeper than the limit of 1,000");
    const bool is_field = next_ == Role::args || (next_ == Role::point && open_.back().role == Role::entry);
    if (is_field && std::exchange(open_.back().is_filled, true)) wrong_field(key_, "given once");
    open_.push_back({next_, kept});
    return true;
  }

  bool close() {
    open_.pop_back();
    if (!open_.empty()) next_ = role_of_item(open_.back().role);
    return true;
  }

  void end_point(const Open& point) {
    if (!point.is_filled || !point.word || !point.value)
      missing_field(!point.is_filled ? "args" : !point.word ? "word" : "value");
    if (!point.word->empty()) (stored.texts += *point.word) += ':';
    stored.texts += std::to_string(*point.value);
    hold(points_of_entry_, most_values / 4);  // an object and its three fields
  }

  void end_entry(const Open& entry) {
    if (!entry.is_filled) missing_field("point");
    points_of_entry_ = 0;
    for (std::string* text : {&coefficient_, &upper_}) {
      (stored.texts += '\n') += *text;
      text->clear();
    }
    stored.texts += std::exchange(is_infinite_, false) ? "\ny" : "\nn";
    if (stored.texts.size() > std::size_t{1} << 30)
      throw Error("the entries are larger than the limit of 1 GiB");
    if (stored.starts.size() % 256 == 0) InterruptScope::poll();
  }

  std::vector<Open> open_;
  Role next_ = Role::document;
  std::string key_;
  std::string coefficient_;
  std::string upper_;
  bool is_infinite_ = false;
  std::size_t values_of_head_ = 0;
  std::size_t points_of_entry_ = 0;
};

}  // namespace

StoredEntry StoredDenotation::entry_at(std::size_t start) const {
  std::string_view rest = std::string_view(texts).substr(start);
  const auto next_line = [&] {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    return line;
  };
  const auto given = [](std::string_view line) {
    return line.empty() ? std::nullopt : std::optional(line.substr(1));
  };
  return {next_line(), given(next_line()), given(next_line()), rest[0] == 'y'};
}

StoredDenotation parse_denotation(std::istream& text) {
  DenotationEvents events;
  Blocks blocks(text);
  std::istream bytes(&blocks);
  if (encoding_of(blocks.first()).unit == 1) {
    json::sax_parse(bytes, &events);
  } else {
    std::string wide;  // as PowerShell saves it
    for (char byte = 0; wide.size() < std::size_t{1} << 29 && bytes.get(byte);) wide += byte;
    json::sax_parse(normalised_text(wide), &events);
  }
  require_format(events.stored.head);
  return std::move(events.stored);
}

}  // namespace cohdiff::detail
