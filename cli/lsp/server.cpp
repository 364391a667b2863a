// The life of the server, and what each message does. All its state belongs to one thread.
#include "cli/lsp/server.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

#include "cli/lsp/features.hpp"
#include "cli/lsp/inbox.hpp"

namespace cohdiff::cli::lsp {
namespace {

using namespace std::chrono_literals;

const std::map<std::string, Json (*)(const Question&), std::less<>> features{
    {"textDocument/hover", hover},
    {"textDocument/definition", definition},
    {"textDocument/completion", completion},
    {"textDocument/documentSymbol", document_symbols},
};

Json own_capabilities() {
  constexpr int whole_texts = 1;
  return {{"positionEncoding", "utf-16"},
          {"textDocumentSync",
           {{"openClose", true}, {"change", whole_texts}, {"save", {{"includeText", false}}}}},
          {"hoverProvider", true},
          {"definitionProvider", true},
          {"completionProvider", Json::object()},
          {"documentSymbolProvider", true}};
}

std::optional<std::int32_t> version_in(const Json& params) {
  const Json& version = member(params, {"textDocument", "version"});
  if (!version.is_number_integer() || std::abs(version.get<double>()) > INT32_MAX) return std::nullopt;
  return version.get<std::int32_t>();
}

class Server {
 public:
  Server(std::istream& in, std::ostream& out, CheckOptions options)
      : inbox_(in), out_(out), checker_(std::move(options)) {}

  bool runs_until_shut_down() {
    for (;;) {
      const std::optional<Message> message = inbox_.next(is_checking() ? 40ms : 24h);
      if (message && is_notice(*message, "exit")) return stage_ == Stage::shut_down;
      if (message) take(*message);
      publish_all();
    }
  }

 private:
  enum class Stage { new_born, serving, shut_down };

  void take(const Message& message) {
    switch (message.is) {
      case Message::Is::malformed: return out_.refuse(message.id, *message.fault);
      case Message::Is::request: return respond(message);
      case Message::Is::notification:
        if (stage_ == Stage::serving)
          logging_faults(message.method, [&] { heed(message.method, message.params); });
        return;
      case Message::Is::result:
        if (Document* checked = checked_under(message.id)) checked->analysis->checks->show_progress();
        return;
      case Message::Is::error: return;
    }
  }

  void respond(const Message& request) try {
    out_.answer(request.id, result_of(request));
  } catch (const Refusal& refusal) {
    out_.refuse(request.id, refusal);
  } catch (const Interrupted&) {
    out_.refuse(request.id, {Refusal::cancelled, "cancelled"});
  } catch (const std::exception& fault) {
    out_.refuse(request.id, {Refusal::internal_error, fault.what()});
  }

  Json result_of(const Message& request) {
    if (stage_ == Stage::shut_down) throw Refusal(Refusal::invalid_request, "the server has shut down");
    if (request.method == "initialize") return initialize(request.params);
    if (stage_ == Stage::new_born) throw Refusal(Refusal::not_initialized, "initialize comes first");
    if (request.method == "shutdown") {
      workspace_.documents.clear();
      stage_ = Stage::shut_down;
      return nullptr;
    }
    const auto feature = features.find(request.method);
    if (feature == features.end())
      throw Refusal(Refusal::method_not_found, "there is no request " + request.method);
    const InterruptScope scope([&] { return inbox_.holds_cancellation_of(request.id); });
    InterruptScope::poll();
    Document& document = named_in(request.params);
    workspace_.analyse(document);
    return feature->second({request.params, capabilities_, workspace_, document});
  }

  Json initialize(const Json& params) {
    if (stage_ != Stage::new_born) throw Refusal(Refusal::invalid_request, "initialize comes only once");
    capabilities_ = member(params, {"capabilities"});
    stage_ = Stage::serving;
    return {{"capabilities", own_capabilities()},
            {"serverInfo", {{"name", "cohdiff"}, {"version", COHDIFF_VERSION}}}};
  }

  // Any other notification is ignored.
  void heed(const std::string& method, const Json& params) {
    if (method == "textDocument/didOpen") {
      const std::string& uri = text_member(params, {"textDocument", "uri"});
      workspace_.open(uri, text_member(params, {"textDocument", "text"})).version = version_in(params);
    } else if (method == "textDocument/didChange") {
      Document& document = named_in(params);
      for (const Json& change : member(params, {"contentChanges"})) document.apply(change);
      document.version = version_in(params);
    } else if (method == "textDocument/didSave") {
      check_asserts(named_in(params));
    } else if (method == "textDocument/didClose") {
      const Document& document = named_in(params);
      out_.notify("textDocument/publishDiagnostics", {{"uri", document.uri}, {"diagnostics", Json::array()}});
      workspace_.close(document);
    } else if (method == "window/workDoneProgress/cancel") {
      if (Document* checked = checked_under(member(params, {"token"}))) {
        checked->analysis->checks->cancel();
        checked->is_published = false;
      }
    }
  }

  void check_asserts(Document& document) {
    const InterruptScope scope([] { return false; });
    const Draft& draft = workspace_.analyse(document).draft;
    auto& checks = document.analysis->checks = std::make_unique<Checks>(draft.asserts(), checker_, out_);
    if (member(capabilities_, {"window", "workDoneProgress"}) == true)
      checks->offer_progress(fmt::format("asserts {}", ++saves_));
  }

  // What was edited comes before what imports it.
  void publish_all() {
    std::vector<Document*> open;
    for (auto& [name, document] : workspace_.documents) open.push_back(&document);
    std::stable_partition(open.begin(), open.end(), [](const Document* each) { return !each->is_published; });
    for (Document* document : open)
      if (!inbox_.holds_an_edit()) logging_faults(document->name, [&] { publish(*document); });
  }

  // An edit that arrives meanwhile puts this off.
  void publish(Document& document) try {
    const InterruptScope scope([&] { return inbox_.holds_an_edit(); });
    const Analysis& analysis = workspace_.analyse(document);
    const bool has_news = analysis.checks && analysis.checks->collect();
    if (std::exchange(document.is_published, true) && !has_news) return;
    Json params{{"uri", document.uri},
                {"diagnostics", diagnostics({nullptr, capabilities_, workspace_, document})}};
    if (document.version) params["version"] = *document.version;
    out_.notify("textDocument/publishDiagnostics", std::move(params));
  } catch (const Interrupted&) {
    document.is_published = false;
  }

  template <class Work>
  void logging_faults(const std::string& subject, Work work) try {
    work();
  } catch (const std::exception& fault) {
    constexpr int error = 1;
    out_.notify("window/logMessage",
                {{"type", error}, {"message", fmt::format("{}: {}", subject, fault.what())}});
  }

  Document& named_in(const Json& params) {
    return workspace_.at(text_member(params, {"textDocument", "uri"}));
  }

  template <class Wanted>
  Document* with_checks(Wanted wanted) {
    for (auto& [name, document] : workspace_.documents)
      if (document.analysis && document.analysis->checks && wanted(*document.analysis->checks))
        return &document;
    return nullptr;
  }
  Document* checked_under(const Json& token) {
    return with_checks(
        [&](const Checks& checks) { return !checks.token().empty() && token == checks.token(); });
  }
  bool is_checking() {
    return with_checks([](const Checks& checks) { return checks.is_running(); }) != nullptr;
  }

  Inbox inbox_;
  Outbox out_;
  Checker checker_;
  Workspace workspace_;  // after those, which its checks use to the end
  Stage stage_ = Stage::new_born;
  Json capabilities_;
  std::uint64_t saves_ = 0;
};

}  // namespace

ExitStatus serve(const Invocation& call) {
  const CheckOptions options = call.check_options();
  if (isatty(STDIN_FILENO))
    std::cerr << "cohdiff: this waits for an editor to speak the Language Server Protocol; Ctrl-C ends it\n";
  std::cin.tie(nullptr);  // or the thread that reads would flush the output
  return Server(std::cin, std::cout, options).runs_until_shut_down() ? done : check_failed;
}

}  // namespace cohdiff::cli::lsp
