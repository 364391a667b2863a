// Runs one command, and turns whatever goes wrong into a message and an exit status.
#include "cli/execute.hpp"

#include <unistd.h>

#include <iostream>

#include "cli/command_line.hpp"
#include "cli/output_file.hpp"
#include "cli/signals.hpp"

namespace cohdiff::cli {
namespace {

ExitStatus report_error(const Error& error, bool json) {
  std::cerr << error.report() << '\n';
  if (json) std::cout << to_json(error) << '\n';
  return bad_input;
}

ExitStatus perform(const Command& command, const SessionAt& session) {
  const Options& options = command.options;
  std::optional<OutputFile> file;
  if (options.output && *options.output != "-") file.emplace(*options.output);
  Terminal out(file ? file->stream() : std::cout, !file && wants_colour(STDOUT_FILENO));
  const InterruptScope scope = stop_on_interrupt(out);
  const Program definitions = session ? session(parameter_values(options)) : Program();
  const ExitStatus status = command.perform({options, definitions, out});
  if (file) file->commit();
  return status;
}

}  // namespace

InterruptScope stop_on_interrupt(Terminal& out) {
  return InterruptScope([&out] {
    out.progress();
    return take_interrupt();
  });
}

ExitStatus execute(std::vector<std::string> words, const SessionAt& session) {
  const bool json = asks_for_json(words);
  const auto work = [&] {
    const auto parsed = parse_command_line(std::move(words));
    const auto* command = std::get_if<std::unique_ptr<Command>>(&parsed);
    if (!command) std::cout << std::get<std::string>(parsed);
    const ExitStatus status = command ? perform(**command, session) : done;
    if (!std::cout.flush()) throw Error("cannot write to standard output");
    return status;
  };
  return reporting_errors(work, json);
}

ExitStatus reporting_errors(const std::function<ExitStatus()>& work, bool json) {
  try {
    return work();
  } catch (const Error& error) {
    return report_error(error, json);
  } catch (const Interrupted&) {
    std::cerr << "interrupted\n";
    return interrupted;
  } catch (const OutOfRoom& limit) {
    return report_error(Error(limit.what()), json);
  } catch (const OutOfFuel&) {
    return report_error(Error("this is too large to finish: raise --fuel"), json);
  } catch (const std::bad_alloc&) {
    return report_error(Error("out of memory: lower --fuel, --max-size or --max-nat"), json);
  } catch (const std::system_error& error) {
    return report_error(Error(error.what()), json);
  } catch (const std::exception& error) {
    return report_error(Error(std::string("a fault in cohdiff itself: ") + error.what()), json);
  }
}

}  // namespace cohdiff::cli
