#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <utility>

namespace cohdiff::cli {
namespace {

std::size_t visible_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\x1b')
      i = std::min(text.find('m', i), text.size());
    else if ((static_cast<unsigned char>(text[i]) & 0xC0) != 0x80)
      ++width;
  }
  return width;
}

}  // namespace

bool wants_colour(int descriptor) {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(descriptor) == 1 && !(refusal && *refusal) &&
         !(terminal && std::string_view(terminal) == "dumb");
}

std::ostream& Terminal::stream() {
  end_progress();
  wrote_ = true;
  return stream_;
}

std::string Terminal::styled(Style style, std::string_view text) const {
  return colour_ ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(style), text) : std::string(text);
}

void Terminal::table(const std::vector<std::vector<std::string>>& rows) {
  table(rows.front(), rows.size() - 1, [&](std::size_t i, bool) { return rows[i + 1]; });
}

void Terminal::table(const std::vector<std::string>& heading, std::size_t count, const RowMaker& row) {
  constexpr std::size_t widest = 100;
  std::vector<std::size_t> widths(heading.size());
  const auto measure = [&](const std::vector<std::string>& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i)
      widths[i] = std::max(widths[i], std::min(visible_width(cells[i]), widest));
  };
  const auto joined = [&](const std::vector<std::string>& cells) {
    std::string text;
    for (std::size_t i = 0; i < cells.size(); ++i) text += padded(cells[i], widths[i]) + "  ";
    return text.erase(text.find_last_not_of(' ') + 1);
  };
  measure(heading);
  for (std::size_t i = 0; i < count; ++i) measure(row(i, false));
  line(styled(Style::faint, joined(heading)));
  for (std::size_t i = 0; i < count; ++i) line(joined(row(i, true)));
}

void Terminal::progress(std::size_t done, std::size_t total) {
  using namespace std::chrono_literals;
  static const bool on_terminal = isatty(STDERR_FILENO) == 1;
  if (!on_terminal || wrote_) return;  // output that has begun is its own sign of life
  if (total > 0) count_ = fmt::format(" {} of {},", grouped(done), grouped(total));
  const auto now = Clock::now();
  if (now - start_ < 700ms || now - last_activity_ < 100ms) return;
  last_activity_ = now;
  showing_progress_ = true;
  std::cerr << fmt::format("\rworking:{} {} s (Ctrl-C stops)\x1b[K", count_, (now - start_) / 1s)
            << std::flush;
}

void Terminal::end_progress() {
  if (std::exchange(showing_progress_, false)) std::cerr << "\r\x1b[K" << std::flush;
}

std::string padded(std::string_view text, std::size_t width) {
  return std::string(text).append(width - std::min(width, visible_width(text)), ' ');
}

std::string bar(const Rational& share_of_largest) {
  constexpr int width = 30;
  constexpr std::array eighths{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"};
  const Rational length = share_of_largest * 8 * width;
  const int cells = boost::multiprecision::mpz_int(numerator(length) / denominator(length)).convert_to<int>();
  std::string text;
  for (int i = 0; i < cells / 8; ++i) text += "█";
  return text + eighths[cells % 8];
}

}  // namespace cohdiff::cli
