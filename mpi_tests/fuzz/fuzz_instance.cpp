#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <map>
#include <string>

#include "mtsp/io/read_instance.hpp"
#include "mtsp/model/error.hpp"

namespace {

mtsp::InputFormat chosen_format() {
  using mtsp::InputFormat;
  const std::map<std::string, InputFormat> formats{{"tsplib", InputFormat::tsplib},
                                                   {"minmax", InputFormat::minmax},
                                                   {"points", InputFormat::points},
                                                   {"matrix", InputFormat::matrix}};
  const char* name = std::getenv("FORMAT");
  return name == nullptr ? InputFormat::detect : formats.at(name);
}

}  // namespace

/// A reader must either refuse its input by name or return sound nodes.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const mtsp::InputFormat format = chosen_format();
  // The size picks the options, so that every input stays an ordinary file.
  mtsp::ReadOptions options{size % 2 == 0, format, static_cast<mtsp::DecimalMark>(size % 3)};
  if (size % 7 == 0) {
    options.columns = {"id", "x", "y", "service"};
  }
  options.shortest_paths = size % 5 == 0;
  options.rules.resize(size % 4 == 0 ? 0 : 1, mtsp::Rule::all);
  mtsp::Instance instance;
  try {
    instance = mtsp::parse_instance({data, data + size}, "input", options).instance;
  } catch (const mtsp::InputError& error) {
    if (!std::string(error.what()).starts_with("input")) {
      throw;
    }
    return 0;
  }
  // Whether the fleet suits the nodes, and can keep their rules, is not the reader's to judge.
  instance.windows.clear();
  instance.deliver_to.clear();
  instance.skills.clear();
  instance.fleet = {.starts = {instance.fleet.has_start() ? instance.fleet.starts.at(0) : 0}};
  instance.validate();
  return 0;
}
