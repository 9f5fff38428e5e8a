#pragma once

#include <rapidjson/prettywriter.h>
#include <rapidjson/writer.h>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "io/text/escape.hpp"
#include "io/text/text_output.hpp"

namespace mtsp {

/// A node's ID, written as a number if is_numeric_id, else as a string.
struct JsonId {
  std::string text;
};

/// A real number that is written without ".0" where it is whole.
struct ShortReal {
  double value;
};

/// A TextOutput as a RapidJSON stream. It escapes '<', which JSON has only within strings, so that
/// the text is safe inside a <script> element.
struct JsonOutput {
  using Ch = char;

  void Put(char byte) { byte == '<' ? file.write("\\u003c") : file.put(byte); }
  void Flush() {}

  TextOutput& file;
};

/// Streams one JSON value to a file, with no document tree, so that a million cities need no
/// memory. Doubles read back exactly, or are null if not finite. Strings pass through valid_text.
template <class Writer>
class BasicJsonWriter {
 public:
  explicit BasicJsonWriter(TextOutput& file) : output_{file}, writer_(output_) {
    if constexpr (indented) {
      writer_.SetIndent(' ', 2);
    }
  }

  /// Names the value that is written next.
  BasicJsonWriter& key(std::string_view name) {
    value(name);
    return *this;
  }

  void value(std::nullptr_t) { writer_.Null(); }
  void value(const char* text) { value(std::string_view(text)); }
  void value(std::string_view text) {
    const std::string valid = valid_text(text);
    writer_.String(valid.data(), static_cast<rapidjson::SizeType>(valid.size()));
  }
  void value(bool flag) { writer_.Bool(flag); }
  void value(std::signed_integral auto number) { writer_.Int64(number); }
  void value(std::uint64_t number) { writer_.Uint64(number); }
  void value(double number) { std::isfinite(number) ? writer_.Double(number) : writer_.Null(); }
  void value(ShortReal real) {
    const bool whole = std::abs(real.value) < 1e15 && real.value == std::trunc(real.value);
    whole ? value(static_cast<std::int64_t>(real.value)) : value(real.value);
  }
  void value(const JsonId& id) {
    is_numeric_id(id.text) ? value(std::stoll(id.text)) : value(id.text);
  }

  template <class Value>
  void value(const std::optional<Value>& maybe) {
    maybe ? value(*maybe) : value(nullptr);
  }

  /// An object of the keys and values that `write_members()` writes.
  void object(std::invocable auto write_members) {
    writer_.StartObject();
    write_members();
    writer_.EndObject();
  }

  /// An array of the values that `write_items()` writes.
  void array(std::invocable auto write_items) {
    writer_.StartArray();
    write_items();
    writer_.EndArray();
  }

  /// An array of `value_of(item)` for each of `items`, on one line.
  template <class Items, class ValueOf = std::identity>
  void list(const Items& items, ValueOf value_of = {}) {
    on_one_line([&] {
      for (const auto& item : items) {
        value(value_of(item));
      }
    });
  }

  /// An array of the given values, on one line.
  void row(const auto&... values) {
    on_one_line([&] { (value(values), ...); });
  }

 private:
  static constexpr bool indented = std::same_as<Writer, rapidjson::PrettyWriter<JsonOutput>>;

  void on_one_line(std::invocable auto write_items) {
    writer_.StartArray();
    set_layout(rapidjson::kFormatSingleLineArray);
    write_items();
    writer_.EndArray();
    set_layout(rapidjson::kFormatDefault);
  }

  void set_layout([[maybe_unused]] rapidjson::PrettyFormatOptions layout) {
    if constexpr (indented) {
      writer_.SetFormatOptions(layout);
    }
  }

  JsonOutput output_;
  Writer writer_;
};

using IndentedJsonWriter = BasicJsonWriter<rapidjson::PrettyWriter<JsonOutput>>;
using CompactJsonWriter = BasicJsonWriter<rapidjson::Writer<JsonOutput>>;

}  // namespace mtsp
