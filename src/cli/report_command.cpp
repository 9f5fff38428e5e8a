#include <fmt/core.h>

#include <filesystem>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/repeat_command.hpp"
#include "cli/restart.hpp"
#include "io/result/result_json.hpp"
#include "io/result/write_result.hpp"

namespace mtsp::cli {
namespace {

StandaloneResult read_result_or_checkpoint(const std::string& path) {
  if (!looks_like_checkpoint(path)) {
    return standalone_result(read_result_file(path));
  }
  const CheckpointReader checkpoint = open_checkpoint(path);
  Result result = checkpoint.state().result;
  if (result.routes.empty()) {
    throw InputError(path + " holds no solution yet");
  }
  complete_command(result.run);
  return {checkpoint.instance(), result};
}

}  // namespace

ExitCode report_command(const Arguments& arguments) {
  const std::string& path = arguments.files.front();
  std::vector<std::string> outputs = arguments.texts("output");
  if (outputs.empty()) {
    outputs.push_back(std::filesystem::path(path).replace_extension(".html"));
  }
  const auto [instance, result] = read_result_or_checkpoint(path);
  for (const std::string& output : outputs) {
    std::error_code absent;
    if (std::filesystem::equivalent(output, path, absent)) {
      throw InputError(fmt::format("{} cannot be both the input and the report", output));
    }
    check_output_path(output);
    check_output_suits(output, instance);
  }
  for (const std::string& output : outputs) {
    write_result(output, instance, result);
    note("Wrote " + output);
  }
  return finished;
}

}  // namespace mtsp::cli
