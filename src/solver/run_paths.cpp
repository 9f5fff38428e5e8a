#include <fmt/format.h>

#include <filesystem>
#include <map>

#include "io/atomic_file.hpp"
#include "io/result/write_result.hpp"
#include "mtsp/model/error.hpp"
#include "solver/request.hpp"

namespace mtsp {
namespace {

namespace fs = std::filesystem;

fs::path real_path(const std::string& path) {
  std::error_code unresolved;
  const fs::path absolute = fs::absolute(path, unresolved);
  const fs::path real = fs::weakly_canonical(absolute, unresolved);
  return unresolved ? absolute : real;
}

void check_no_clash(const Arguments& arguments, const Request& request) {
  std::map<fs::path, std::string> roles;
  const auto claim = [&](const std::string& path, const std::string& role) {
    if (path.empty() || path == "-" || arguments.held_files.contains(path)) {
      return;
    }
    const std::string& first = roles.emplace(real_path(path), role).first->second;
    if (first != role) {
      throw InputError(fmt::format("{} cannot be both {} and {}", path, first, role));
    }
  };
  claim(arguments.files.empty() ? "" : arguments.files.front(), "an input");
  claim(arguments.text("matrix"), "an input");
  claim(arguments.text("fleet"), "an input");
  claim(request.options.config, "an input");
  claim(request.options.restart, "the checkpoint");
  claim(request.options.checkpoint, "the checkpoint");
  claim(request.options.initial, "a result");
  for (const std::string& output : request.options.outputs) {
    claim(output, "a result");
  }
  claim(request.options.trace, "the trace");
}

void check_checkpoint_is_free(const Arguments& arguments, const Request& request) {
  const std::string& path = request.options.checkpoint;
  const std::optional<std::string> owner = checkpoint_run_id(path);
  const bool continued = request.saved && (request.options.restart.empty() ||
                                           real_path(request.options.restart) == real_path(path));
  if (!owner || continued || *owner == request.job.state.run_id || request.options.overwrite) {
    return;
  }
  throw InputError(
      owner->empty() ? fmt::format("{} exists and is no checkpoint; replace it with {}", path,
                                   arguments.spell("overwrite"))
                     : fmt::format("{} is another run's checkpoint; continue that run with {}, or "
                                   "replace it with {}",
                                   path, arguments.spell("restart"), arguments.spell("overwrite")));
}

}  // namespace

void check_run_paths(const Arguments& arguments, const Request& request) {
  check_no_clash(arguments, request);
  for (const std::string& output : request.options.outputs) {
    check_output_suits(output, request.job.instance);
  }
  if (!request.options.checkpoint.empty()) {
    check_checkpoint_is_free(arguments, request);
    check_writable(request.options.checkpoint);
  }
}

std::vector<std::string> relative_to_checkpoint(const std::vector<std::string>& paths,
                                                const std::string& checkpoint) {
  std::vector<std::string> relative;
  relative.reserve(paths.size());
  for (const std::string& path : paths) {
    relative.push_back(real_path(path).lexically_proximate(real_path(checkpoint).parent_path()));
  }
  return relative;
}

std::string beside_checkpoint(const std::string& relative, const std::string& checkpoint) {
  return (real_path(checkpoint).parent_path() / relative).lexically_normal();
}

}  // namespace mtsp
