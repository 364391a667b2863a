// The only file that knows libedit.
#include <fcntl.h>
#include <histedit.h>
#include <langinfo.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <clocale>
#include <filesystem>
#include <iostream>
#include <utility>

#include "cli/repl/line_reader.hpp"
#include "cli/signals.hpp"
#include "cli/terminal.hpp"

namespace cohdiff::cli {
namespace {

constexpr int history_length = 1000;

// Empty if there is nowhere to keep it.
std::filesystem::path history_path() {
  using std::filesystem::path;
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  if (state && *state) return path(state) / "cohdiff/history";
  return home && *home ? path(home) / ".local/state/cohdiff/history" : path();
}

// libedit drops what the locale cannot decode, and programs are UTF-8 whatever the locale.
void decode_as_utf8() {
  for (const char* locale : {"", "C.UTF-8", "en_US.UTF-8"})
    if (std::setlocale(LC_CTYPE, locale) && std::string_view(nl_langinfo(CODESET)) == "UTF-8") return;
}

std::string common_start(const std::vector<std::string>& words) {
  const std::string& first = words.front();
  std::size_t length = first.size();
  for (const std::string& word : words)
    length = std::min<std::size_t>(length, std::ranges::mismatch(first, word).in1 - first.begin());
  while (length > 0 && (first[length] & 0xC0) == 0x80) --length;  // not half a character
  return first.substr(0, length);
}

class LineEditor : public LineReader {
 public:
  explicit LineEditor(Completer completer) : completer_(std::move(completer)) {
    if (!editor_ || !history_) throw std::bad_alloc();
    EditLine* editor = editor_.get();
    el_set(editor, EL_CLIENTDATA, this);
    el_set(
        editor, EL_PROMPT, +[](EditLine* asking) { return owner(asking).prompt_; });
    el_set(editor, EL_EDITOR, "emacs");
    el_set(editor, EL_SIGNAL, 1);
    el_set(editor, EL_HIST, history, history_.get());
    el_wset(editor, EL_ADDFN, L"complete", L"Complete a word", &on_key<&LineEditor::complete>);
    el_wset(editor, EL_ADDFN, L"abandon", L"Abandon the entry", &on_key<&LineEditor::abandon>);
    // While a line is edited Ctrl-C is a key, since a signal between two reads would be missed.
    el_set(editor, EL_SETTY, "-d", "-intr", nullptr);
    for (const auto& [key, action] : {std::pair("^I", "complete"),
                                      {"^C", "abandon"},
                                      {"^R", "em-inc-search-prev"},
                                      {"^W", "ed-delete-prev-word"},
                                      {"\\e[3~", "ed-delete-next-char"}})
      el_set(editor, EL_BIND, key, action, nullptr);
    el_source(editor, nullptr);

    std::error_code ignored;
    std::filesystem::create_directories(path_.parent_path(), ignored);
    on_history(H_SETSIZE, history_length);
    on_history(H_SETUNIQUE, 1);
    on_history(H_LOAD, path_.c_str());
  }

  std::optional<std::string> read(const char* prompt) override {
    prompt_ = prompt;
    int length = 0;
    const char* text = el_gets(editor_.get(), &length);
    if (take_interrupt() || std::exchange(is_abandoned_, false)) {
      std::cout << "^C" << std::endl;
      throw Interrupted();
    }
    if (!text) {
      std::cout << std::endl;
      return std::nullopt;
    }
    std::string line = text;
    if (line.ends_with('\n')) line.pop_back();
    if (line.find_first_not_of(' ') != std::string::npos) {
      on_history(H_ENTER, line.c_str());
      append_to_history_file(line);
    }
    return line;
  }

  bool indented_line_follows() override {
    pollfd input{.fd = fileno(stdin), .events = POLLIN};
    std::wstring next(1, L'\0');
    if (poll(&input, 1, 0) != 1 || el_wgetc(editor_.get(), next.data()) != 1) return false;
    el_wpush(editor_.get(), next.c_str());
    el_set(editor_.get(), EL_PREP_TERM, 0);
    return next == L" " || next == L"\t";
  }

 private:
  static LineEditor& owner(EditLine* editor) {
    void* data = nullptr;
    el_get(editor, EL_CLIENTDATA, &data);
    return *static_cast<LineEditor*>(data);
  }

  template <auto action>
  static unsigned char on_key(EditLine* editor, wint_t) {
    return (owner(editor).*action)();
  }

  void on_history(int operation, auto argument) {
    HistEvent event;
    history(history_.get(), &event, operation, argument);
  }

  // Another prompt may have written since this one began, so the file is read again, under a lock.
  void append_to_history_file(const std::string& line) const {
    const SignalsHeld held;
    const std::unique_ptr<History, decltype(&history_end)> shared(history_init(), history_end);
    const int lock = shared ? open(path_.c_str(), O_RDWR | O_CREAT, 0600) : -1;
    if (lock < 0) return;
    flock(lock, LOCK_EX);
    HistEvent event;
    history(shared.get(), &event, H_SETSIZE, history_length);
    history(shared.get(), &event, H_SETUNIQUE, 1);
    history(shared.get(), &event, H_LOAD, path_.c_str());
    history(shared.get(), &event, H_ENTER, line.c_str());
    history(shared.get(), &event, H_SAVE, path_.c_str());
    close(lock);
  }

  unsigned char abandon() {
    is_abandoned_ = true;
    return CC_EOF;
  }

  unsigned char insert(const std::string& text) {
    el_insertstr(editor_.get(), text.c_str());
    return CC_REFRESH;
  }

  unsigned char complete() {
    const LineInfo* line = el_line(editor_.get());
    const std::string before(line->buffer, line->cursor);
    const bool is_indentation = before.find_first_not_of(' ') == std::string::npos;
    if (is_indentation && prompt_[0] == ' ') return insert("  ");
    const auto [typed, words] = completer_(before);
    if (words.empty()) return CC_ERROR;
    const std::string rest = common_start(words).substr(typed.size());
    if (words.size() == 1) return insert(words[0].ends_with('/') ? rest : rest + " ");
    if (!rest.empty()) return insert(rest);
    offer(words, typed.rfind('/') + 1);
    return CC_REDISPLAY;
  }

  void offer(const std::vector<std::string>& words, std::size_t folder_length) {
    const std::size_t shown = std::min<std::size_t>(words.size(), 100);
    std::size_t width = 0;
    for (std::size_t i = 0; i < shown; ++i) width = std::max(width, words[i].size() - folder_length + 2);
    int screen = 80;
    el_get(editor_.get(), EL_GETTC, "co", &screen, nullptr);
    const std::size_t columns = std::max<std::size_t>(screen / width, 1);
    for (std::size_t i = 0; i < shown; ++i)
      std::cout << (i % columns == 0 ? "\n" : "") << padded(words[i].substr(folder_length), width);
    if (shown < words.size()) std::cout << "\nand " << grouped(words.size() - shown) << " more";
    std::cout << std::endl;
  }

  Completer completer_;
  std::filesystem::path path_ = history_path();
  std::unique_ptr<History, decltype(&history_end)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, decltype(&el_end)> editor_{el_init("cohdiff", stdin, stdout, stderr), el_end};
  const char* prompt_ = "";
  bool is_abandoned_ = false;
};

}  // namespace

std::unique_ptr<LineReader> line_editor(Completer completer) {
  decode_as_utf8();
  return std::make_unique<LineEditor>(std::move(completer));
}

}  // namespace cohdiff::cli
