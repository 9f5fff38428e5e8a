#include <cstddef>
#include <cstdint>
#include <string>

#include "io/text/decode.hpp"
#include "mtsp/model/error.hpp"
#include "options/run_file_syntax.hpp"

/// Reads a run file as far as its keys and values. Only InputError may stop it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    mtsp::input::Source source("run.toml");
    mtsp::parse_run_file(mtsp::input::decode_text({data, data + size}, source), source);
  } catch (const mtsp::InputError&) {
    return 0;
  }
  return 0;
}
