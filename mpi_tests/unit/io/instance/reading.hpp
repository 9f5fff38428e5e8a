#pragma once

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "mtsp/io/read_instance.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::test {

/// Reads `bytes` as a file named "in".
inline LoadedInstance load(const std::string& bytes, const ReadOptions& options = {}) {
  return parse_instance(bytes, "in", options);
}

inline Instance parsed(const std::string& bytes, const ReadOptions& options = {}) {
  return load(bytes, options).instance;
}

inline Instance named_in(Instance instance, std::vector<std::string> ids) {
  instance.name = "in";
  instance.ids = std::move(ids);
  return instance;
}

/// The message of the InputError that `action` throws.
template <class Action>
std::string input_error_of(Action action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

struct BrokenFile {
  std::string bytes;
  std::string message;
};

inline void expect_refused(const std::vector<BrokenFile>& files, const ReadOptions& options = {}) {
  for (const BrokenFile& file : files) {
    EXPECT_THAT(input_error_of([&] { load(file.bytes, options); }),
                testing::HasSubstr(file.message))
        << file.bytes.substr(0, 200);
  }
}

inline void expect_read_as(const Instance& expected, const std::vector<std::string>& files) {
  for (const std::string& bytes : files) {
    Instance instance;
    EXPECT_EQ(input_error_of([&] { instance = parsed(bytes); }), "accepted") << bytes;
    EXPECT_TRUE(instance == expected) << bytes;
  }
}

}  // namespace mtsp::test
