#include "io/text/json_document.hpp"

#include <fmt/format.h>
#include <rapidjson/error/en.h>
#include <rapidjson/filereadstream.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string_view>
#include <system_error>

#include "io/text/bytes.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp {
namespace {

/// A RapidJSON stream that knows its line and column, even in a pipe.
class JsonInput : public rapidjson::FileReadStream {
 public:
  using FileReadStream::FileReadStream;

  char Take() {
    const char byte = FileReadStream::Take();
    if (byte == '\n') {
      ++line_;
      line_start_ = Tell();
    }
    return byte;
  }

  void skip_byte_order_mark() {
    for (const char byte : std::string_view("\ufeff")) {
      if (Peek() != byte) {
        return;
      }
      Take();
    }
    line_start_ = Tell();
  }

  [[nodiscard]] std::string place() const {
    return fmt::format("line {}, column {}", line_, Tell() - line_start_ + 1);
  }

 private:
  std::size_t line_ = 1;
  std::size_t line_start_ = 0;
};

/// Passes the parser's events on to a document. It limits the depth, as the parser recurses, and
/// converts numbers with from_chars, as RapidJSON 1.1 can be wrong in their last digit.
class JsonBuilder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, JsonBuilder> {
 public:
  explicit JsonBuilder(JsonDocument& document) : document_(document) {}

  bool Null() { return document_.Null(); }
  bool Bool(bool flag) { return document_.Bool(flag); }
  bool String(const char* text, rapidjson::SizeType size, bool copy) {
    return document_.String(text, size, copy);
  }
  bool StartObject() { return descend() && document_.StartObject(); }
  bool StartArray() { return descend() && document_.StartArray(); }
  bool EndObject(rapidjson::SizeType size) {
    --depth_;
    return document_.EndObject(size);
  }
  bool EndArray(rapidjson::SizeType size) {
    --depth_;
    return document_.EndArray(size);
  }

  bool RawNumber(const char* text, rapidjson::SizeType size, bool /*copy*/) {
    const auto converts_to = [&](auto& number) {
      const auto [end, error] = std::from_chars(text, text + size, number);
      return error == std::errc() && end == text + size;
    };
    if (std::uint64_t count = 0; converts_to(count)) {
      return document_.Uint64(count);
    }
    if (std::int64_t whole = 0; converts_to(whole)) {
      return document_.Int64(whole);
    }
    if (double real = 0; converts_to(real)) {
      return document_.Double(real);
    }
    // from_chars also refuses what is too near 0, which other readers take as 0.
    const bool tiny = std::strtod(std::string(text, size).c_str(), nullptr) == 0;
    return tiny ? document_.Double(0) : refuse("A number is out of range.");
  }

  /// Why the builder stopped the parser; null if it did not.
  [[nodiscard]] const char* refusal() const { return refusal_; }

 private:
  bool descend() {
    static_assert(input::max_document_depth == 64);
    return ++depth_ <= input::max_document_depth ||
           refuse("It is nested too deeply: the limit is 64 levels.");
  }

  bool refuse(const char* cause) {
    refusal_ = cause;
    return false;
  }

  JsonDocument& document_;
  int depth_ = 0;
  const char* refusal_ = nullptr;
};

const char* json_error_cause(rapidjson::ParseErrorCode code) {
  return code == rapidjson::kParseErrorStringInvalidEncoding ? "The text is not UTF-8."
                                                             : rapidjson::GetParseError_En(code);
}

[[noreturn]] void fail_to_read_json(const std::string& path) {
  throw InputError(fmt::format("cannot read {}: {}", path, std::generic_category().message(errno)));
}

/// Closes `stream`. `expected` is what the text should have been, for the message.
JsonDocument parse_json_stream(std::FILE* stream, const std::string& path,
                               std::string_view expected) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(stream, std::fclose);
  if (!file) {
    fail_to_read_json(path);
  }
  std::array<char, 1 << 16> buffer{};
  JsonInput input(file.get(), buffer.data(), buffer.size());
  input.skip_byte_order_mark();
  auto parse = [&](JsonDocument& document) {
    constexpr unsigned flags =
        rapidjson::kParseValidateEncodingFlag | rapidjson::kParseNumbersAsStringsFlag;
    JsonBuilder builder(document);
    rapidjson::GenericReader<rapidjson::UTF8<>, rapidjson::UTF8<>, JsonAllocator> reader;
    const rapidjson::ParseResult outcome = reader.Parse<flags>(input, builder);
    if (std::ferror(file.get()) != 0) {
      fail_to_read_json(path);
    }
    if (outcome.IsError()) {
      throw InputError(
          fmt::format("{}: not {}: {}: {}", path, expected, input.place(),
                      builder.refusal() ? builder.refusal() : json_error_cause(outcome.Code())));
    }
    return true;
  };
  JsonDocument document;
  document.Populate(parse);
  return document;
}

}  // namespace

JsonDocument read_json_file(const std::string& path) {
  return parse_json_stream(std::fopen(path.c_str(), "rb"), path, "a JSON result");
}

JsonDocument parse_json_text(std::string_view text, const std::string& name) {
  return parse_json_stream(fmemopen(const_cast<char*>(text.data()), text.size(), "r"), name,
                           "valid JSON");
}

}  // namespace mtsp
