#include <cstddef>
#include <cstdint>

#include "io/result/result_json.hpp"
#include "memory_file.hpp"
#include "model/routes.hpp"

/// Follows a result file as `report` and `verify` do. Only InputError may stop it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    const auto file = mtsp::read_result_file(memory_file(data, size));
    mtsp::standalone_result(file);
    auto square = mtsp::Instance::from_points({{0, 0}, {3, 0}, {3, 4}, {0, 4}}, 1);
    mtsp::adopt_fleet(file, square);
    square.validate();
    mtsp::find_route_fault(square, mtsp::result_on(file, square).routes);
  } catch (const mtsp::InputError&) {
    return 0;
  }
  return 0;
}
