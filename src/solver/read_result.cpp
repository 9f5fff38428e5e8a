#include "mtsp/solver/read_result.hpp"

#include "io/result/result_json.hpp"
#include "options/repeat_command.hpp"
#include "solver/request.hpp"

namespace mtsp {

CheckpointReader open_checkpoint(const std::string& path, const Warn& warn) {
  CheckpointReader checkpoint(path);
  if (warn && !checkpoint.warning().empty()) {
    warn(checkpoint.warning());
  }
  return checkpoint;
}

StandaloneResult read_result(const std::string& path, const Warn& on_warning) {
  if (!looks_like_checkpoint(path)) {
    return standalone_result(read_result_file(path));
  }
  const CheckpointReader checkpoint = open_checkpoint(path, on_warning);
  Result result = checkpoint.state().result;
  if (result.routes.empty()) {
    throw InputError(path + " holds no solution yet");
  }
  complete_command(result.run);
  return {checkpoint.instance(), result};
}

}  // namespace mtsp
