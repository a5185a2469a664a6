#include "cli/commands.hpp"
#include "cli/exhaustion.hpp"
#include "cli/parser.hpp"
#include "formats/io/output.hpp"

#include <confinv/report.hpp>

#include <csignal>
#include <filesystem>

namespace confinv::cli {
namespace {

std::vector<Command> all_commands() {
  std::vector<Command> commands = computing_commands();
  for (const auto study :
       {compare_command, crowding_command, reference_command, verify_command, reproduce_command})
    commands.push_back(study());
  return commands;
}

Exit fail(Exit status, std::string_view message) {
  io::print_error(message);
  return status;
}

Exit run(const std::vector<std::string>& words) {
  try {
    return dispatch(all_commands(), words);
  } catch (const AccuracyError& error) {
    return fail(Exit::shortfall, error.what());
  } catch (const Error& error) {
    return fail(Exit::bad_input, error.what());
  } catch (const std::filesystem::filesystem_error& error) {
    return fail(Exit::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return fail(Exit::bad_input, out_of_memory);
  } catch (const std::system_error& error) {
    return fail(Exit::bad_input, std::string("the system refused a thread or a file: ") + error.what());
  } catch (const std::exception& error) {
    return fail(Exit::internal_error, std::string("internal error: ") + error.what());
  }
}

}  // namespace
}  // namespace confinv::cli

int main(int argc, char** argv) {
  confinv::io::reserve_standard_descriptors();
  // A closed pipe or a full quota then fails the write, which is reported and cleaned up after.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  confinv::cli::report_fatal_failures();
  return static_cast<int>(confinv::cli::run({argv + 1, argv + argc}));
}
