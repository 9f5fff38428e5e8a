#pragma once

namespace mtsp {

/// Describes one algorithm parameter. Options, range checks and checkpoints all read these, through
/// `for_each_parameter(parameters, visit)`, which calls `visit(Parameter, field)` for each field.
struct Parameter {
  /// The option without its dashes; also its key in checkpoints.
  const char* name;
  const char* help;
  double minimum;
  double maximum;
};

}  // namespace mtsp
