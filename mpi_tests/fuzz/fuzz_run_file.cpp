#include <cstddef>
#include <cstdint>
#include <string>

#include "cli/options/run_file_syntax.hpp"
#include "io/text/decode.hpp"
#include "mtsp/model/error.hpp"

/// Reads a run file as far as its keys and values. Only InputError may stop it.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    mtsp::input::Source source("run.toml");
    mtsp::cli::parse_run_file(mtsp::input::decode_text({data, data + size}, source), source);
  } catch (const mtsp::InputError&) {
    return 0;
  }
  return 0;
}
