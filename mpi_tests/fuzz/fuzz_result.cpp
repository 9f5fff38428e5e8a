#include <sys/mman.h>
#include <unistd.h>

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "io/result/result_json.hpp"
#include "model/routes.hpp"

/// Follows a result file as `report` and `verify` do. Only InputError may stop it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const int memory_file = memfd_create("result", 0);
  if (ftruncate(memory_file, 0) != 0 || pwrite(memory_file, data, size, 0) < 0) {
    std::abort();
  }
  try {
    const auto file = mtsp::read_result_file("/dev/fd/" + std::to_string(memory_file));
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
